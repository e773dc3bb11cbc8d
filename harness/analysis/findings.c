#include "harness/analysis/findings.h"

#include "base/text.h"
#include "harness/analysis/profile.h"
#include "harness/analysis/ranking.h"
#include "harness/support/memory.h"

#include <stdlib.h>

/* More files than this are summed up. */
enum { MOST_HEADLINE_FILES = 3 };

/* The work on one family. */
struct inquiry {
    struct findings *findings;
    const struct store *store;
    const struct analysis *analysis;
    size_t family;
    struct ranking ranking;
    size_t *clear_wins; /* by variant */
    size_t leader;      /* clearly fastest at the largest size, or on most files */
};

static void add(struct inquiry *inquiry, enum finding_kind kind, struct finding finding)
{
    finding.kind = kind;
    finding.family = inquiry->family;
    *APPEND(inquiry->findings->items, inquiry->findings->count) = finding;
}

static double median_at(const struct analysis *analysis, size_t variant, size_t size, size_t metric)
{
    return summary_at(analysis, variant, size)->metrics[metric].value;
}

/* Returns whether the variant is known to be behind the other. */
static bool find_ratio(struct inquiry *inquiry, enum finding_kind kind, size_t size, size_t variant,
                       size_t other)
{
    const struct analysis *analysis = inquiry->analysis;
    const struct summary *summary = summary_at(analysis, variant, size);
    struct comparison comparison = compare_variants(&inquiry->ranking, size, variant, other);
    add(inquiry, kind,
        (struct finding){
            .size = size, .variant = variant, .other = other, .comparison = comparison});
    return comparison.outcome == OUTCOME_SLOWER ||
           (!summary->is_complete && !summary->is_left_out &&
            !same_text(summary_status(summary), "unfinished"));
}

/* Where variants dropped out, the last sizes that all and that two finished tell how they lost. */
static void find_ratios(struct inquiry *inquiry)
{
    const struct analysis *analysis = inquiry->analysis;
    size_t baseline = inquiry->findings->baseline, shared = largest_shared(analysis),
           contested = largest_contested(analysis), largest = largest_solved(analysis);
    for (size_t s = 0; s < analysis->size_count; s++) {
        struct finding fastest = {.size = s,
                                  .variant = fastest_at(analysis, s),
                                  .total = count_finishers(analysis, s),
                                  .is_clear = true,
                                  .is_headline = analysis->family->axis
                                                     ? s == shared || s == contested || s == largest
                                                     : analysis->size_count <= MOST_HEADLINE_FILES};
        for (size_t v = 0; v < inquiry->store->variant_count; v++) {
            if (v != fastest.variant && fastest.variant != NO_VARIANT)
                fastest.is_clear &= find_ratio(inquiry, FOUND_RATIO, s, v, fastest.variant);
            if (v != baseline && baseline != NO_VARIANT)
                find_ratio(inquiry, FOUND_BASELINE_RATIO, s, v, baseline);
        }
        if (fastest.variant == NO_VARIANT)
            continue;
        add(inquiry, FOUND_FASTEST, fastest);
        inquiry->clear_wins[fastest.variant] += fastest.is_clear;
        if (analysis->family->axis
                ? s == largest && fastest.is_clear
                : 2 * inquiry->clear_wins[fastest.variant] > analysis->size_count)
            inquiry->leader = fastest.variant;
    }
}

static void find_crossings(struct inquiry *inquiry)
{
    size_t count;
    struct crossover *crossovers = find_crossovers(&inquiry->ranking, &count);
    for (size_t c = 0; c < count; c++)
        add(inquiry, FOUND_CROSSOVER,
            (struct finding){
                .size = c,
                .variant = crossovers[c].later,
                .other = crossovers[c].earlier,
                .figure = {crossovers[c].size, crossovers[c].low, crossovers[c].high}});
    free(crossovers);
}

static void find_wins(struct inquiry *inquiry, size_t variant)
{
    if (inquiry->analysis->family->axis || inquiry->analysis->size_count <= MOST_HEADLINE_FILES)
        return;
    struct sample ratios = profile_of(inquiry->analysis, variant);
    struct finding wins = {.variant = variant,
                           .count = inquiry->clear_wins[variant],
                           .total = ratios.count,
                           .figure = {1, NAN, NAN}};
    for (size_t i = 0; i < ratios.count; i++)
        wins.figure.value *= pow(ratios.values[i], 1 / (double)ratios.count);
    if (ratios.count > 0)
        add(inquiry, FOUND_WINS, wins);
    free(ratios.values);
}

/* Against the variant that differs from this one only in having the fewest threads. */
static void find_speedups(struct inquiry *inquiry, size_t variant)
{
    const struct stored_variant *variants = inquiry->store->variants;
    size_t fewest = variant, most = variant, largest = largest_solved(inquiry->analysis);
    for (size_t v = 0; variants[variant].series && v < inquiry->store->variant_count; v++) {
        if (same_text(variants[v].series, variants[variant].series)) {
            fewest = variants[v].threads < variants[fewest].threads ? v : fewest;
            most = variants[v].threads > variants[most].threads ? v : most;
        }
    }
    for (size_t s = 0; fewest != variant && s < inquiry->analysis->size_count; s++) {
        struct comparison comparison = compare_variants(&inquiry->ranking, s, fewest, variant);
        if (!isnan(comparison.ratio.value))
            add(inquiry, FOUND_SPEEDUP,
                (struct finding){.size = s,
                                 .variant = variant,
                                 .other = fewest,
                                 .is_headline = s == largest && variant == most,
                                 .comparison = comparison});
    }
}

static void find_quality(struct inquiry *inquiry, size_t variant)
{
    uint32_t gap = metric_called(inquiry->store, GAP_METRIC);
    const struct family *family = inquiry->analysis->family;
    double worst = NAN;
    for (size_t p = 0; gap != UINT32_MAX && p < family->point_count; p++) {
        for (size_t i = 0; i < family->points[p].count; i++) {
            const struct cell *cell =
                cell_at(inquiry->store, family->points[p].instances[i], variant);
            for (size_t r = 0; r < cell->count; r++)
                worst = fmax(worst, metric_of(&cell->runs[r], gap));
        }
    }
    if (!isnan(worst))
        add(inquiry, FOUND_QUALITY,
            (struct finding){.variant = variant, .figure = {worst, NAN, NAN}});
}

/* Returns whether the variant applies to the family, and has been run there. */
static bool find_dropout(struct inquiry *inquiry, size_t variant)
{
    struct finding dropout = {.variant = variant, .size = SIZE_MAX};
    size_t sizes = inquiry->analysis->size_count;
    for (size_t s = sizes; s-- > 0;) {
        const struct summary *summary = summary_at(inquiry->analysis, variant, s);
        dropout.size = summary->is_complete ? dropout.size : s;
        dropout.count += same_text(summary_status(summary), status_name(RUN_SKIPPED));
        dropout.total += summary->is_left_out;
    }
    if (dropout.size != SIZE_MAX)
        add(inquiry, FOUND_DROPOUT, dropout);
    return dropout.count + dropout.total < sizes;
}

/* For the first and the last of those that are clearly slower than the fastest that counts. */
static void find_causes(struct inquiry *inquiry)
{
    const struct analysis *analysis = inquiry->analysis;
    size_t size = largest_shared(analysis), variants = inquiry->store->variant_count,
           fastest = NO_VARIANT, first = NO_VARIANT, last = NO_VARIANT;
    if (size == SIZE_MAX || analysis->metric != METRIC_SECONDS || !(analysis->sizes[size].m > 0))
        return;
    double *times = NEW_ARRAY(double, variants);
    for (size_t v = 0; v < variants; v++) {
        if (median_at(analysis, v, size, METRIC_OPERATIONS) > 0)
            times[v] = median_at(analysis, v, size, METRIC_SECONDS);
        if (times[v] > 0 && (fastest == NO_VARIANT || times[v] < times[fastest]))
            fastest = v;
    }
    for (size_t v = 0; v < variants; v++) {
        if (!(times[v] > 0) || v == fastest ||
            compare_variants(&inquiry->ranking, size, v, fastest).outcome != OUTCOME_SLOWER)
            continue;
        first = first == NO_VARIANT || times[v] < times[first] ? v : first;
        last = last == NO_VARIANT || times[v] > times[last] ? v : last;
    }
    for (size_t v = 0; v < variants; v++)
        if (v == first || v == last)
            add(inquiry, FOUND_CAUSE,
                (struct finding){.size = size, .variant = v, .other = fastest});
    free(times);
}

static void find_growth(struct inquiry *inquiry, size_t variant, const struct fit *fits)
{
    for (size_t metric = 0; metric < inquiry->store->metrics.count; metric++)
        if (fits[metric].count > 0)
            add(inquiry, FOUND_GROWTH,
                (struct finding){.variant = variant, .metric = metric, .fit = &fits[metric]});
}

/* A bound is a worst case, so one family that reaches it outweighs all that stay below. */
static void find_worst_growth(struct inquiry *inquiry, size_t variant)
{
    static const int gravity[] = {[VERDICT_INCONCLUSIVE] = 0,
                                  [VERDICT_BELOW] = 1,
                                  [VERDICT_TIGHT] = 2,
                                  [VERDICT_EXCEEDS] = 3};
    static const size_t metrics[] = {METRIC_OPERATIONS, METRIC_SECONDS};
    struct finding worst = {.variant = variant, .is_clear = true};
    for (size_t i = 0; i < LENGTH_OF(metrics) && !worst.fit; i++) {
        worst.metric = metrics[i];
        for (size_t f = 0; f < inquiry->store->family_count; f++) {
            const struct fit *fit =
                &inquiry->findings->analyses[f].series[variant].fits[metrics[i]];
            if (!is_swept(fit) || !fit->bound)
                continue;
            worst.is_clear &= fit->verdict != VERDICT_INCONCLUSIVE;
            if (!worst.fit || gravity[fit->verdict] > gravity[worst.fit->verdict]) {
                worst.fit = fit;
                worst.other = f;
            }
        }
    }
    if (worst.fit)
        add(inquiry, FOUND_WORST_GROWTH, worst);
}

static void find_worst_quality(struct inquiry *inquiry, size_t variant)
{
    const struct findings *findings = inquiry->findings;
    double worst = NAN;
    for (size_t i = 0; i < findings->count; i++)
        if (findings->items[i].kind == FOUND_QUALITY && findings->items[i].variant == variant)
            worst = fmax(worst, findings->items[i].figure.value);
    if (!isnan(worst))
        add(inquiry, FOUND_QUALITY,
            (struct finding){.variant = variant, .figure = {worst, NAN, NAN}});
}

static void find_in_family(struct findings *findings, size_t family, struct finding *overall)
{
    const struct store *store = findings->store;
    const struct analysis *analysis = &findings->analyses[family];
    struct inquiry inquiry = {findings,
                              store,
                              analysis,
                              family,
                              begin_ranking(analysis),
                              NEW_ARRAY(size_t, store->variant_count),
                              NO_VARIANT};
    find_ratios(&inquiry);
    find_crossings(&inquiry);
    find_causes(&inquiry);
    for (size_t v = 0; v < store->variant_count; v++) {
        find_wins(&inquiry, v);
        find_speedups(&inquiry, v);
        find_quality(&inquiry, v);
        find_growth(&inquiry, v, analysis->series[v].fits);
        overall[v].variant = v;
        overall[v].total += find_dropout(&inquiry, v);
        overall[v].count += v == inquiry.leader;
    }
    free(inquiry.clear_wins);
    free_ranking(&inquiry.ranking);
}

static int compare_findings(const void *first, const void *second)
{
    const struct finding *a = first, *b = second;
    const size_t keys[][2] = {{a->family, b->family},
                              {a->kind, b->kind},
                              {a->size, b->size},
                              {a->variant, b->variant},
                              {a->metric, b->metric}};
    for (size_t k = 0; k < LENGTH_OF(keys); k++)
        if (keys[k][0] != keys[k][1])
            return keys[k][0] < keys[k][1] ? -1 : 1;
    return 0;
}

struct findings find_all(const struct store *store, const struct analysis *analyses,
                         size_t baseline)
{
    struct findings findings = {store, analyses, baseline,
                                .unpaired_sizes = count_unpaired_sizes(store)};
    struct finding *overall = NEW_ARRAY(struct finding, store->variant_count);
    for (size_t f = 0; f < store->family_count; f++)
        find_in_family(&findings, f, overall);
    findings.joints = fit_jointly(store, analyses, &findings.joint_count);
    struct inquiry inquiry = {.findings = &findings, .store = store};
    for (size_t j = 0; j < findings.joint_count; j++) {
        inquiry.family = store->family_count + j;
        for (size_t v = 0; v < store->variant_count; v++)
            find_growth(&inquiry, v, findings.joints[j].fits[v]);
    }
    inquiry.family = WHOLE_EXPERIMENT;
    for (size_t v = 0;
         store->family_count > 1 && store->variant_count > 1 && v < store->variant_count; v++)
        add(&inquiry, FOUND_OVERALL, overall[v]);
    for (size_t v = 0; v < store->variant_count; v++) {
        find_worst_growth(&inquiry, v);
        find_worst_quality(&inquiry, v);
    }
    free(overall);
    if (findings.count > 0)
        qsort(findings.items, findings.count, sizeof *findings.items, compare_findings);
    return findings;
}

void free_findings(struct findings *findings)
{
    free_joint_fits(findings->joints, findings->joint_count, findings->store);
    free(findings->items);
}

/* The first that is not before the key. */
static const struct finding *lower_bound(const struct findings *findings, struct finding key)
{
    size_t low = 0, high = findings->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (compare_findings(&findings->items[middle], &key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? &findings->items[low] : findings->items;
}

struct finding_range findings_of(const struct findings *findings, size_t family,
                                 enum finding_kind kind)
{
    return (struct finding_range){
        lower_bound(findings, (struct finding){.family = family, .kind = kind}),
        lower_bound(findings, (struct finding){.family = family, .kind = kind, .size = SIZE_MAX})};
}

static const struct finding *look_up(const struct findings *findings, struct finding key)
{
    return findings->count == 0 ? NULL
                                : bsearch(&key, findings->items, findings->count,
                                          sizeof *findings->items, compare_findings);
}

const struct finding *finding_at(const struct findings *findings, size_t family,
                                 enum finding_kind kind, size_t size, size_t variant)
{
    return look_up(findings, (struct finding){family, kind, size, variant, .metric = 0});
}

const struct finding *ratio_at(const struct findings *findings, size_t family, size_t size,
                               size_t variant)
{
    return finding_at(findings, family,
                      findings->baseline == NO_VARIANT ? FOUND_RATIO : FOUND_BASELINE_RATIO, size,
                      variant);
}

const struct fit *growth_of(const struct findings *findings, size_t family, size_t variant,
                            size_t metric)
{
    const struct finding *growth =
        look_up(findings, (struct finding){family, FOUND_GROWTH, 0, variant, .metric = metric});
    return growth ? growth->fit : NULL;
}

struct family family_of(const struct findings *findings, size_t family)
{
    size_t families = findings->store->family_count;
    return family < families ? findings->store->families[family]
                             : (struct family){.name = findings->joints[family - families].name,
                                               .title = findings->joints[family - families].title,
                                               .axis = "n"};
}
