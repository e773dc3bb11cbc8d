/* Tables and figures for a paper. */
#ifndef REPORT_LATEX_H
#define REPORT_LATEX_H

#include "harness/analysis/findings.h"

/* Writes FOLDER/latex. Each .tex file is one figure or table. */
bool write_latex(const struct findings *findings, const char *folder, struct failure *failure);

#endif
