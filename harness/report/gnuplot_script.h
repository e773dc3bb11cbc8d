/* The gnuplot script of one figure. */
#ifndef REPORT_GNUPLOT_SCRIPT_H
#define REPORT_GNUPLOT_SCRIPT_H

#include "harness/report/figure.h"

/* The first line of every script, by which a later report knows the files that it may replace. */
#define SCRIPT_MARK "# Written by bneck. To redraw, run gnuplot on this file in this folder."

/* The copy of the user's style, beside the scripts. */
#define STYLE_FILE ".style.gp"

/* Between the stem and the extension of what is drawn beside an edited script's own pictures. */
#define NEW_SUFFIX ".new"

/* `suffix` is that or empty. The caller frees the script. */
char *script_of(const struct figure *figure, bool is_styled, const char *suffix);

#endif
