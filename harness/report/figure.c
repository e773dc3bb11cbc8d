/* Which figures there are, and the numbers in them. */
#include "harness/report/figure.h"

#include "base/text.h"
#include "harness/analysis/growth.h"
#include "harness/analysis/profile.h"
#include "harness/report/reasons.h"
#include "harness/support/memory.h"
#include "harness/support/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { FILES_FOR_A_PROFILE = 3 };

bool is_sweep(const struct analysis *analysis)
{
    for (size_t s = 1; analysis->family->axis && s < analysis->size_count; s++)
        if (analysis->sizes[s].size > analysis->sizes[0].size)
            return true;
    return false;
}

bool has_ratio_panel(const struct figure *figure)
{
    return figure->shows_bound && figure->metric < FIXED_METRICS && !figure->is_for_print;
}

bool is_wide(const struct figure *figure)
{
    return has_ratio_panel(figure) ||
           (!is_sweep(figure->analysis) && figure->analysis->size_count > 4 &&
            !figure->is_profile && !figure->is_for_print);
}

char *tell_figure(const struct figure *figure)
{
    const char *problem = figure->analysis->store->problem,
               *family = figure->analysis->family->name;
    if (figure->is_profile)
        return format_text(
            "Performance profile of %s on %s: the share of the files that each variant solves "
            "within so many times the fastest time. Higher is better.",
            problem, family);
    return format_text(
        "%s on %s: %s. Points are medians, with 95%% intervals.%s%s", problem, family,
        figure->quantity,
        figure->shows_bound
            ? " A dashed line is the variant's bound, scaled to touch its points from above."
            : "",
        has_ratio_panel(figure)
            ? " On the right each is divided by its dashed line: a level line grows as the bound "
              "does, a rising one faster, a falling one more slowly."
            : "");
}

size_t plotted_sizes(const struct analysis *analysis)
{
    return is_sweep(analysis) || analysis->size_count < MAX_CATEGORIES ? analysis->size_count
                                                                       : MAX_CATEGORIES;
}

struct plotted plotted_at(const struct figure *figure, size_t variant, size_t size)
{
    const struct analysis *analysis = figure->analysis;
    const struct summary *summary = summary_at(analysis, variant, size);
    double divisor = figure->divisor == PER_EDGE ? analysis->sizes[size].m
                     : figure->divisor == PER_CYCLE
                         ? summary->metrics[metric_called(analysis->store, "cycles")].value
                         : 1;
    if (figure->metric == METRIC_PEAK_BYTES)
        divisor = 0x1p20;
    struct estimate y = summary->metrics[figure->metric];
    struct plotted plotted = {analysis->sizes[size].size,
                              {y.value / divisor, y.low / divisor, y.high / divisor},
                              NAN,
                              figure->metric == METRIC_SECONDS ? summary->timeout : NAN};
    if (figure->sweep.algorithm) {
        plotted.x =
            fmax(swept_value(&figure->sweep, analysis->store, variant), figure->sweep.least);
    } else if (!is_sweep(analysis)) {
        double count = (double)analysis->store->variant_count;
        plotted.x = (double)size + ((double)variant - (count - 1) / 2) * fmin(0.15, 0.7 / count);
    } else if (!(plotted.x > 0)) {
        plotted.y.value = plotted.timeout = NAN;
    }
    if (!(plotted.y.value > 0 && isfinite(plotted.y.value)))
        plotted.y = (struct estimate){NAN, NAN, NAN};
    else if (!(plotted.y.low > 0))
        plotted.y.low = plotted.y.high = plotted.y.value;
    struct observation at = observation_at(analysis, size);
    const struct fit *fit = &analysis->series[variant].fits[figure->metric];
    double ceiling = figure->shows_bound && !isnan(plotted.y.value)
                         ? fit->ceiling * bound_at(fit->bound, &at)
                         : NAN;
    if (ceiling > 0 && isfinite(ceiling))
        plotted.fitted = ceiling;
    return plotted;
}

static bool has_points(const struct figure *figure, bool of_bound)
{
    for (size_t v = 0; v < figure->analysis->store->variant_count; v++) {
        for (size_t s = 0; s < plotted_sizes(figure->analysis); s++) {
            struct plotted plotted = plotted_at(figure, v, s);
            if (of_bound ? !isnan(plotted.fitted)
                         : !isnan(plotted.y.value) || !isnan(plotted.timeout))
                return true;
        }
    }
    return false;
}

void append_slug(char *stem, size_t size, const char *text)
{
    enum { LONGEST_SLUG = 48 };
    size_t length = strlen(stem),
           end = length + LONGEST_SLUG < size ? length + LONGEST_SLUG : size - 1;
    stem[length++] = '-';
    for (; *text && length < end; text++) {
        if (isalnum((unsigned char)*text))
            stem[length++] = (char)tolower((unsigned char)*text);
        else if (stem[length - 1] != '-')
            stem[length++] = '-';
    }
    stem[length - (stem[length - 1] == '-')] = '\0';
}

static struct figure describe(const struct store *store, const struct analysis *analyses,
                              size_t family, uint32_t metric, enum divisor divisor)
{
    static const char *const divisors[] = {"", " per edge", " per cycle"};
    struct figure figure = {.analysis = &analyses[family],
                            .metric = metric,
                            .divisor = divisor,
                            .shows_bound = !store->is_counter[metric],
                            .sweep = find_param_sweep(&analyses[family])};
    const char *name = name_at(&store->metrics, metric);
    const char *source =
        is_simulated_metric(store, metric) ? "simulated by Callgrind" : store->source_of[metric];
    if (source)
        snprintf(figure.quantity, sizeof figure.quantity, "%s%s (%s)",
                 same_text(name, "task-clock") ? "task-clock ns" : counter_of_metric(store, metric),
                 divisors[divisor], source);
    else
        snprintf(figure.quantity, sizeof figure.quantity, "%s",
                 metric < FIXED_METRICS             ? record_fields[metric].label
                 : same_text(name, "decrease_keys") ? "decrease-keys"
                                                    : name);
    snprintf(figure.stem, sizeof figure.stem, "%02zu", family + 1);
    append_slug(figure.stem, sizeof figure.stem, store->families[family].name);
    append_slug(figure.stem, sizeof figure.stem,
                divisor == PER_CYCLE ? "instructions-per-cycle" : name);
    figure.shows_bound =
        figure.shows_bound && is_sweep(&analyses[family]) && has_points(&figure, true);
    return figure;
}

static struct figure describe_profile(const struct store *store, const struct analysis *analyses,
                                      size_t family)
{
    struct figure figure = {.analysis = &analyses[family],
                            .metric = METRIC_SECONDS,
                            .is_profile = true,
                            .quantity = "share of the files"};
    snprintf(figure.stem, sizeof figure.stem, "%02zu", family + 1);
    append_slug(figure.stem, sizeof figure.stem, store->families[family].name);
    append_slug(figure.stem, sizeof figure.stem, "profile");
    return figure;
}

struct figure *plan_figures(const struct store *store, const struct analysis *analyses,
                            size_t *count)
{
    struct figure *figures = NULL;
    *count = 0;
    for (size_t f = 0; f < store->family_count; f++) {
        for (uint32_t metric = 0; metric < store->metrics.count; metric++) {
            const char *name = name_at(&store->metrics, metric);
            if (!is_summarised(metric) ||
                (metric >= FIXED_METRICS && !store->is_counter[metric] && is_step_count(name)))
                continue;
            if (metric == METRIC_OPERATIONS && !analyses[f].family->axis &&
                analyses[f].size_count >= FILES_FOR_A_PROFILE && store->variant_count > 1 &&
                largest_solved(&analyses[f]) != SIZE_MAX)
                *APPEND(figures, *count) = describe_profile(store, analyses, f);
            bool has_rate = metric == counter_metric(store, "instructions", false) &&
                            metric_called(store, "cycles") != UINT32_MAX;
            for (int pass = 0; pass <= has_rate; pass++) {
                struct figure figure = describe(store, analyses, f, metric,
                                                pass                        ? PER_CYCLE
                                                : store->is_counter[metric] ? PER_EDGE
                                                                            : AS_MEASURED);
                if (has_points(&figure, false))
                    *APPEND(figures, *count) = figure;
            }
        }
    }
    return figures;
}

double profile_reach(const struct analysis *analysis)
{
    double most = 1.5;
    for (size_t v = 0; v < analysis->store->variant_count; v++) {
        struct sample ratios = profile_of(analysis, v);
        most = fmax(most, ratios.count ? ratios.values[ratios.count - 1] : 1);
        free(ratios.values);
    }
    return pow(most, 1.08);
}

static void write_profile_data(FILE *out, const struct analysis *analysis)
{
    fputs("# One block for each variant, in the manifest's order.\n# time_over_fastest "
          "share_of_files\n",
          out);
    double files = (double)analysis->size_count;
    for (size_t v = 0; v < analysis->store->variant_count; v++) {
        struct sample ratios = profile_of(analysis, v);
        if (ratios.count == 0 || ratios.values[0] > 1)
            fputs("1 0\n", out);
        for (size_t i = 0; i < ratios.count; i++)
            if (i + 1 == ratios.count || ratios.values[i + 1] > ratios.values[i])
                fprintf(out, "%.9g %.9g\n", ratios.values[i], (double)(i + 1) / files);
        fprintf(out, "%.9g %.9g\n\n\n", 2 * profile_reach(analysis), (double)ratios.count / files);
        free(ratios.values);
    }
}

void write_figure_data(FILE *out, const struct figure *figure)
{
    if (figure->is_profile) {
        write_profile_data(out, figure->analysis);
        return;
    }
    const struct store *store = figure->analysis->store;
    fputs("# One block for each variant, in the manifest's order. The interval is 95%.\n# x median "
          "low high fitted_bound timeout\n",
          out);
    for (size_t v = 0; v < store->variant_count; v++) {
        for (size_t s = 0; s < plotted_sizes(figure->analysis); s++) {
            struct plotted plotted = plotted_at(figure, v, s);
            const double columns[] = {plotted.x,      plotted.y.value, plotted.y.low,
                                      plotted.y.high, plotted.fitted,  plotted.timeout};
            for (size_t c = 0; c < LENGTH_OF(columns); c++) {
                if (isnan(columns[c]))
                    fputs("NaN", out);
                else
                    fprintf(out, "%.9g", columns[c]);
                fputc(c + 1 < LENGTH_OF(columns) ? ' ' : '\n', out);
            }
        }
        fputs("\n\n", out);
    }
}
