/* Judging a series of measurements against a bound. docs/measuring.md gives the method. */
#ifndef ANALYSIS_FIT_H
#define ANALYSIS_FIT_H

#include "harness/analysis/statistics.h"
#include "harness/analysis/terms.h"

enum verdict { VERDICT_INCONCLUSIVE, VERDICT_TIGHT, VERDICT_BELOW, VERDICT_EXCEEDS };

/* Why a verdict is inconclusive. */
enum doubt {
    DOUBT_NONE,
    DOUBT_NO_BOUND,
    DOUBT_FEW_SIZES,
    DOUBT_STEPS,
    DOUBT_FIXED_VARIABLE,
    DOUBT_CONSTANT,
    DOUBT_LOWER_TERMS,
    DOUBT_RIVALS,
};

struct fit {
    const char *bound; /* NULL if there is none */
    struct observation *points;
    size_t count;
    struct estimate exponent; /* the slope of log(measured) against log(size) */
    struct estimate drift;    /* the slope of log(measured / bound) */
    double constant;          /* the geometric mean of measured / bound */
    double ceiling;           /* the greatest measured / bound */
    char *best;               /* the formula, with its coefficients; NULL if none fits */
    char **rivals;            /* the other orders that fit, from the slowest to the fastest */
    size_t rival_count;
    enum verdict verdict;
    enum doubt doubt;
};

/* Whether there is a fit, over more than one size. */
static inline bool is_swept(const struct fit *fit)
{
    return fit && fit->count > 0 && fit->points[fit->count - 1].size > fit->points->size;
}

/* Times and hardware counters are never as smooth as an algorithm's own counts. */
enum series_kind { COUNTED, MEASURED };

/* The observations go by rising size. It leaves out what has no logarithm. */
struct fit fit_bound(const char *bound, const struct observation *observations, size_t count,
                     enum series_kind kind);

/* Several sweeps of one series, which differ in their density. */
struct fit join_fits(const struct fit *const *fits, size_t count);

void free_fit(struct fit *fit);

const char *verdict_name(enum verdict verdict);

/* NULL for none. */
const char *doubt_name(enum doubt doubt);

#endif
