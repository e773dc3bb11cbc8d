#include "harness/analysis/profile.h"

#include "harness/support/memory.h"

#include <gsl/gsl_sort.h>
#include <stdlib.h>

static double seconds_at(const struct analysis *analysis, size_t variant, size_t size)
{
    return summary_at(analysis, variant, size)->metrics[METRIC_SECONDS].value;
}

struct sample profile_of(const struct analysis *analysis, size_t variant)
{
    struct sample ratios = {NEW_ARRAY(double, analysis->size_count), 0};
    for (size_t s = 0; s < analysis->size_count; s++) {
        double own = seconds_at(analysis, variant, s), least = own;
        for (size_t v = 0; v < analysis->store->variant_count; v++)
            least = fmin(least, seconds_at(analysis, v, s));
        double ratio = own == least ? 1 : own / least;
        if (isfinite(ratio))
            ratios.values[ratios.count++] = ratio;
    }
    gsl_sort(ratios.values, 1, ratios.count);
    return ratios;
}
