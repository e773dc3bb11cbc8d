/* Who is faster within a family, and where that changes. Only the findings use this. */
#ifndef ANALYSIS_RANKING_H
#define ANALYSIS_RANKING_H

#include "harness/analysis/analysis.h"

/* The sizes, of all families, at which some two variants did not take turns. */
size_t count_unpaired_sizes(const struct store *store);

/* The comparisons that have been asked for. */
struct ranking {
    const struct analysis *analysis;
    struct comparison **by_pair; /* and then by size */
};

struct ranking begin_ranking(const struct analysis *analysis);
void free_ranking(struct ranking *ranking);

/* From the runs of these two alone. It is corrected for all pairs of variants at all sizes of the
 * experiment, and widened by the possible drift if the two did not take turns. */
struct comparison compare_variants(struct ranking *ranking, size_t size, size_t subject,
                                   size_t baseline);

/* The fastest variant changes between two sizes, at each of which the two differ clearly. */
struct crossover {
    size_t earlier, later; /* variants */
    double size, low, high;
};

/* The caller frees them. */
struct crossover *find_crossovers(struct ranking *ranking, size_t *count);

#endif
