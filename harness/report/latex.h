/* Tables and figures for a paper. Each .tex file in the folder is one of them. */
#ifndef REPORT_LATEX_H
#define REPORT_LATEX_H

#include "harness/analysis/findings.h"
#include "harness/report/figure.h"

/* The chosen figures, or all. `style` may be NULL. */
bool write_latex_figures(struct figure_list figures, bool writes_all, const char *folder,
                         const char *style, struct failure *failure);

bool write_latex_tables(const struct findings *findings, const char *folder,
                        struct failure *failure);

#endif
