/* The same runs before and after a change. */
#ifndef ANALYSIS_CHANGE_H
#define ANALYSIS_CHANGE_H

#include "harness/analysis/analysis.h"

/* Runs that were not interleaved also differ by the machine's drift. */
#define USUAL_CHANGE_TOLERANCE 0.05

/* One variant at one size. The indices are those of the later results. */
struct change {
    const struct analysis *analysis;
    size_t size, variant;
    double old_median, new_median;
    struct comparison comparison;
    const char *not_judged; /* the reason, or NULL */
    bool is_gross;          /* judged by its size, where the interval left it open */
    bool has_like_seeds;    /* some solver seed has an answer on both sides */
    bool has_same_values;
    int has_same_operations; /* -1 where either side has no counts */
    bool has_new_failure;
};

/* A variant at a size, on so many instances on which the other folder has not run it. */
struct leftover {
    const struct analysis *analysis;
    size_t size, variant, instances;
};

struct leftovers {
    struct leftover *items;
    size_t count;
};

struct changes {
    struct change *items;
    size_t count;
    struct leftovers only_old, only_new;
};

/* Pairs variants by label, instances by identity and runs by solver seed, and compares the metric
 * by which the analyses rank. Each side is the analyses of a store that has a family. */
struct changes find_changes(const struct analysis *before, const struct analysis *after,
                            double tolerance);
void free_changes(struct changes *changes);

size_t count_regressions(const struct changes *changes);
bool is_regression(const struct change *change);

/* Whether some difference is no larger than the machine's own speed may change by. */
bool may_be_drift(const struct changes *changes);

#endif
