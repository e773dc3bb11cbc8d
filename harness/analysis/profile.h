/* Dolan and Moré's performance profile of a family. */
#ifndef ANALYSIS_PROFILE_H
#define ANALYSIS_PROFILE_H

#include "harness/analysis/analysis.h"

/* The variant's time over the fastest's, for each file or size that it finished, from the least to
 * the greatest. The caller frees the values. */
struct sample profile_of(const struct analysis *analysis, size_t variant);

#endif
