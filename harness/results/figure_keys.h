/* A chosen figure, as a manifest records it: for those who write it and those who read it. */
#ifndef RESULTS_FIGURE_KEYS_H
#define RESULTS_FIGURE_KEYS_H

#include "base/text.h"

#include <ctype.h>
#include <string.h>

static const char KEY_LABELS[] = "labels", KEY_FIGURES[] = "figures", KEY_METRIC[] = "metric",
                  KEY_SHOW[] = "show", KEY_WIDTH[] = "width", KEY_CAPTION[] = "caption";

enum figure_row { ROW_MEASURED, ROW_OVER_BOUND, FIGURE_ROWS };
static const char *const figure_row_names[] = {"measured", "over-bound", NULL};

/* Inches. The first two are those of LaTeX's article in two columns. */
#define COLUMN_WIDTH 3.17
#define PAGE_WIDTH 6.48
#define LEAST_WIDTH 2.0
#define MOST_WIDTH 20.0

enum { LONGEST_FIGURE_NAME = 64 };

/* Of the files in which LaTeX finds a figure's picture. */
#define DRAWING_SUFFIX "-drawing"

/* bneck's own figures begin with a digit. */
static inline bool is_figure_name(const char *name)
{
    size_t length =
        strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_");
    return isalpha((unsigned char)*name) && !name[length] && length <= LONGEST_FIGURE_NAME &&
           !ends_with(name, DRAWING_SUFFIX);
}

#endif
