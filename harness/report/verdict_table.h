#ifndef REPORT_VERDICT_TABLE_H
#define REPORT_VERDICT_TABLE_H

#include "harness/analysis/findings.h"
#include "harness/report/table.h"

/* A column for each variant. Each family has a row for its time, and one each for the growth of its
 * operations and for the quality of approximations, where it has those. */
struct table verdict_table(const struct findings *findings);

/* How to read it. The caller frees it. */
char *explain_verdict_table(const struct findings *findings);

#endif
