/* Medians, and Student's intervals for them from a variance that is pooled over a family. */
#ifndef ANALYSIS_STATISTICS_H
#define ANALYSIS_STATISTICS_H

#include <stdbool.h>
#include <stddef.h>

#define CONFIDENCE 0.95

/* With fewer degrees of freedom, Student's quantile hides even a factor of two. */
enum { ENOUGH_FREEDOM = 5 };

/* NaN for what cannot be said. */
struct estimate {
    double value, low, high;
};

/* The functions here sort it. */
struct sample {
    double *values;
    size_t count;
};

/* NaN for an empty sample. */
double median_of(struct sample sample);

/* An estimate of a standard deviation. Zeros stand for no knowledge. */
struct scatter {
    double deviation, freedom;
};

/* From the absolute deviations about the median, which an outlier moves less than their squares. */
struct scatter scatter_of(struct sample sample);

/* Instances share their solver seeds, so a seed's luck does not average out over them. This is the
 * least deviation between instances that allows for it. Each row holds an instance's values, still
 * in the order of the repetitions. */
double deviation_by_repetition(const struct sample *rows, size_t count);

struct scatter pool(struct scatter first, struct scatter second);

/* Of a family's sizes: the median deviation, which a disturbed size does not move, and all their
 * freedom. */
struct scatter typical_scatter(const struct scatter *sizes, size_t count);

/* A size borrows degrees of freedom from its family, and is never taken to be quieter than that. */
struct scatter moderated(struct scatter own, struct scatter family);

/* Of the median of so many values; NaN if the scatter has no freedom. */
double standard_error(struct scatter scatter, double count);

/* Half the width of an interval for that median, which misses the truth with this probability. */
double margin_of_error(struct scatter scatter, double count, double miss);

#endif
