/* The tables that the page and the terminal show. */
#ifndef REPORT_TABLES_H
#define REPORT_TABLES_H

#include "harness/analysis/findings.h"
#include "harness/report/table.h"

/* Each family at the largest size that was solved; every file. */
struct table overview_table(const struct findings *findings);

/* Instructions and cache misses: of each file, and of a sweep's largest size that has them. */
struct table counters_table(const struct store *store, const struct analysis *analyses);

/* Times at every size, and their ratios to the baseline's, or else to the fastest's. */
struct table times_table(const struct findings *findings, size_t family);

/* Operations, memory and counters at every size. */
struct table costs_table(const struct analysis *analysis);

/* The runs that gave no answer, other than those skipped after another hit a limit. */
struct table failures_table(const struct store *store);

static inline bool has_rows(const struct table *table)
{
    return table->cell_count > table->column_count;
}

#endif
