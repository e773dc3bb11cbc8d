#ifndef REPORT_CAVEATS_H
#define REPORT_CAVEATS_H

#include "harness/analysis/findings.h"

/* What weakens the findings, or NULL. The caller frees it. */
char *tell_caveats(const struct findings *findings, bool tells_shared_cache);

/* That remark alone, which several folders need only once. */
char *tell_shared_cache(const struct store *stores, size_t count);

/* The same of runs that had to share their core, for a folder that is compared with another. */
char *tell_contention(const struct store *store);

/* What the family's intervals have sampled, and so hold for. */
const char *tell_scope(const struct findings *findings, size_t family);

#endif
