/* Why one variant beats another: it does less, or each thing that it does is cheaper. */
#ifndef REPORT_REASONS_H
#define REPORT_REASONS_H

#include "harness/analysis/findings.h"
#include "harness/report/table.h"

/* Whether a count is one of the kinds of step that add up to `operations`. */
bool is_step_count(const char *name);

/* Both are of the largest instance that most variants finished, and empty if none counts its
 * operations. The text is only of clear differences. The caller frees the text. */
char *tell_reasons(const struct findings *findings, size_t family);
struct table reasons_table(const struct analysis *analysis);

#endif
