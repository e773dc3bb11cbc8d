#include "harness/analysis/statistics.h"

#include "harness/support/memory.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>
#include <math.h>
#include <stdlib.h>

/* For a normal law, both σ over the mean absolute deviation, and the median's error over the
 * mean's. */
#define ROOT_OF_HALF_PI 1.2533141373155

/* An outlier counts as so many times the upper quartile of the deviations (winsorising). */
#define FARTHEST_DEVIATION 2.5

/* Noise differs from size to size, so the other sizes count for this much at most. */
enum { MOST_BORROWED_FREEDOM = 8 };

double median_of(struct sample sample)
{
    if (sample.count == 0)
        return NAN;
    gsl_sort(sample.values, 1, sample.count);
    return gsl_stats_median_from_sorted_data(sample.values, 1, sample.count);
}

struct scatter scatter_of(struct sample sample)
{
    if (sample.count < 2)
        return (struct scatter){0, 0};
    double median = median_of(sample), *deviations = NEW_ARRAY(double, sample.count), sum = 0;
    for (size_t i = 0; i < sample.count; i++)
        deviations[i] = fabs(sample.values[i] - median);
    double quartile = gsl_stats_select(deviations, 1, sample.count, sample.count * 3 / 4);
    for (size_t i = 0; i < sample.count; i++)
        sum += quartile > 0 ? fmin(deviations[i], FARTHEST_DEVIATION * quartile) : deviations[i];
    free(deviations);
    double freedom = (double)sample.count - 1;
    return (struct scatter){ROOT_OF_HALF_PI * sum / freedom, freedom};
}

double deviation_by_repetition(const struct sample *rows, size_t count)
{
    size_t repetitions = count > 1 ? rows->count : 0;
    for (size_t i = 0; i < count; i++)
        repetitions = rows[i].count < repetitions ? rows[i].count : repetitions;
    if (repetitions < 2)
        return 0;
    double *medians = NEW_ARRAY(double, repetitions + count), *column = medians + repetitions;
    for (size_t r = 0; r < repetitions; r++) {
        for (size_t i = 0; i < count; i++)
            column[i] = rows[i].values[r];
        medians[r] = median_of((struct sample){column, count});
    }
    double deviation = scatter_of((struct sample){medians, repetitions}).deviation;
    free(medians);
    return deviation * sqrt((double)count / (double)repetitions);
}

struct scatter pool(struct scatter first, struct scatter second)
{
    double freedom = first.freedom + second.freedom,
           sum = first.deviation * first.freedom + second.deviation * second.freedom;
    return (struct scatter){freedom > 0 ? sum / freedom : 0, freedom};
}

struct scatter typical_scatter(const struct scatter *sizes, size_t count)
{
    struct sample deviations = {NEW_ARRAY(double, count), 0};
    struct scatter typical = {0, 0};
    for (size_t i = 0; i < count; i++) {
        typical.freedom += sizes[i].freedom;
        if (sizes[i].deviation > 0)
            deviations.values[deviations.count++] = sizes[i].deviation;
    }
    typical.deviation = deviations.count ? median_of(deviations) : 0;
    free(deviations.values);
    return typical;
}

struct scatter moderated(struct scatter own, struct scatter family)
{
    return (struct scatter){fmax(own.deviation, family.deviation),
                            fmin(own.freedom + MOST_BORROWED_FREEDOM, family.freedom)};
}

double standard_error(struct scatter scatter, double count)
{
    /* A few values do better than the limit says, the more so if the middle two are averaged. This
     * is within 3% of the exact error at every count. */
    double gain = fmod(count, 2) == 0 ? 1.3 : 0.5;
    return scatter.freedom > 0 ? ROOT_OF_HALF_PI * scatter.deviation / sqrt(count + gain) : NAN;
}

double margin_of_error(struct scatter scatter, double count, double miss)
{
    double error = standard_error(scatter, count);
    return error > 0 ? gsl_cdf_tdist_Qinv(miss / 2, scatter.freedom) * error : error;
}
