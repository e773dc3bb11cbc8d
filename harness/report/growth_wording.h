/* How the measurements grow, set against the bounds, in words and as a table. */
#ifndef REPORT_GROWTH_WORDING_H
#define REPORT_GROWTH_WORDING_H

#include "harness/analysis/findings.h"
#include "harness/report/table.h"

/* What the verdicts mean, in a paragraph. */
extern const char verdicts_explained[];

/* "as the bound" and the like; a dash for NULL, and if there is no bound or no sweep. */
const char *verdict_phrase(const struct fit *fit);

/* NULL if nothing of the variant is swept. The caller frees it. */
char *tell_growth(const struct findings *findings, size_t family, size_t variant);

/* The brief one leaves out the counters and the formulas, to fit the column of a paper. */
struct table fits_table(const struct findings *findings, size_t family, bool is_brief);

#endif
