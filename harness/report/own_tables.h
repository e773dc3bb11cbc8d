/* Tables that only a user's own variants fill. Without such variants they have no rows. */
#ifndef REPORT_OWN_TABLES_H
#define REPORT_OWN_TABLES_H

#include "harness/analysis/findings.h"
#include "harness/report/table.h"

/* The counts and phases of plug-ins, and what commands report, at every size. */
struct table own_figures_table(const struct analysis *analysis);

struct table speedup_table(const struct findings *findings, size_t family);

#endif
