#include "harness/report/reasons.h"

#include "harness/report/counter_wording.h"
#include "harness/support/text.h"

#include <stdlib.h>
#include <string.h>

static const char *const passes[] = {"rounds", "phases", "tests", "augmentations"};

/* Two figures within this factor are about the same. */
#define ALIKE 1.1

bool is_step_count(const char *name)
{
    return ends_with(name, "_scans") || ends_with(name, "_visits") || ends_with(name, "_steps") ||
           ends_with(name, "_words") || same_text(name, "comparisons");
}

/* One variant at one size. */
struct place {
    const struct analysis *analysis;
    size_t variant, size;
};

static double value_of(struct place place, uint32_t metric)
{
    return metric == UINT32_MAX
               ? NAN
               : summary_at(place.analysis, place.variant, place.size)->metrics[metric].value;
}

static double per_operation(struct place place, uint32_t metric)
{
    double operations = value_of(place, METRIC_OPERATIONS);
    return operations > 0 ? value_of(place, metric) / operations : NAN;
}

static struct phrase time_per_operation(struct place place)
{
    struct phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "%s ns",
             rounded(1e9 * per_operation(place, METRIC_SECONDS)).text);
    return phrase;
}

static bool is_counted(struct place place)
{
    return per_operation(place, METRIC_SECONDS) > 0 && place.analysis->sizes[place.size].m > 0;
}

static double per_edge(struct place place)
{
    return value_of(place, METRIC_OPERATIONS) / place.analysis->sizes[place.size].m;
}

/* Real ones first. Of the simulated, those of the first level tell more, as the graph is small. */
static uint32_t miss_metric(const struct store *store)
{
    static const char *const names[] = {"cache-misses", "l1d-misses"};
    for (size_t i = 0; i < 2 * LENGTH_OF(names); i++) {
        uint32_t metric = counter_metric(store, names[(i + i / 2) % 2], i >= 2);
        if (metric != UINT32_MAX && store->source_of[metric])
            return metric;
    }
    return UINT32_MAX;
}

/* Of a sweep, only the smaller sizes may have been simulated. */
static size_t size_with_misses(const struct analysis *analysis, size_t size)
{
    uint32_t metric = miss_metric(analysis->store);
    for (size_t s = size + 1; s-- > (analysis->family->axis ? 0 : size);) {
        bool has_all = true;
        for (size_t v = 0; v < analysis->store->variant_count; v++)
            has_all &= !is_counted((struct place){analysis, v, size}) ||
                       !isnan(per_operation((struct place){analysis, v, s}, metric));
        if (has_all)
            return s;
    }
    return SIZE_MAX;
}

struct kind {
    uint32_t metric;
    double share;
};

static int compare_kinds(const void *first, const void *second)
{
    const struct kind *a = first, *b = second;
    return a->share != b->share ? (a->share < b->share) - (a->share > b->share)
                                : (a->metric > b->metric) - (a->metric < b->metric);
}

static struct phrase action_phrase(const char *kind)
{
    static const char *const actions[][2] = {
        {"edge_scans", "look at an edge"},      {"vertex_visits", "visit a vertex"},
        {"comparisons", "compare two weights"}, {"heap_steps", "work on a heap"},
        {"set_steps", "find or merge sets"},    {"table_words", "fill or read a table"}};
    struct phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "are %.100s", count_phrase(kind).text);
    for (size_t i = 0; i < LENGTH_OF(actions); i++)
        if (same_text(kind, actions[i][0]))
            snprintf(phrase.text, sizeof phrase.text, "%s", actions[i][1]);
    return phrase;
}

/* "52% compare two weights and 31% look at an edge": at most so many kinds, from the commonest
 * down. */
static void tell_kinds(FILE *out, struct place place, size_t most)
{
    const struct store *store = place.analysis->store;
    struct kind kinds[MAX_METRICS];
    size_t count = 0;
    for (uint32_t metric = FIXED_METRICS; metric < store->metrics.count; metric++)
        if (is_step_count(name_at(&store->metrics, metric)) &&
            per_operation(place, metric) >= 0.005)
            kinds[count++] = (struct kind){metric, per_operation(place, metric)};
    qsort(kinds, count, sizeof *kinds, compare_kinds);
    count = count < most ? count : most;
    for (size_t i = 0; i < count; i++) {
        if (kinds[i].share >= 0.995)
            fputs(kinds[i].share < 1 ? "nearly all" : "all", out);
        else
            fprintf(out, "%s%.0f%%", separator(i, count), 100 * kinds[i].share);
        fprintf(out, " %s", action_phrase(name_at(&store->metrics, kinds[i].metric)).text);
    }
}

static char *kinds_of(struct place place, size_t most)
{
    struct text_buffer buffer;
    tell_kinds(open_text(&buffer), place, most);
    return close_text(&buffer);
}

static void tell_passes(FILE *out, struct place slow, struct place fast)
{
    for (size_t i = 0; i < LENGTH_OF(passes); i++) {
        uint32_t metric = metric_called(slow.analysis->store, passes[i]);
        double more = value_of(slow, metric), fewer = value_of(fast, metric);
        if (more > ALIKE * fewer) {
            fprintf(out, " It makes %s %s against %s.", with_thousands(round(more)).text, passes[i],
                    with_thousands(round(fewer)).text);
            return;
        }
    }
}

/* "once in 5,800 operations". */
static struct phrase miss_rate(struct place place)
{
    double rate = per_operation(place, miss_metric(place.analysis->store));
    struct phrase phrase = {"never"};
    if (rate > 0.5)
        snprintf(phrase.text, sizeof phrase.text, "%s times in 10 operations",
                 with_thousands(round(10 * rate)).text);
    else if (rate > 0)
        snprintf(phrase.text, sizeof phrase.text, "once in %s operations",
                 with_thousands(round(strtod(rounded(1 / rate).text, NULL))).text);
    return phrase;
}

static void tell_misses(FILE *out, struct place slow, struct place fast)
{
    const struct store *store = slow.analysis->store;
    uint32_t metric = miss_metric(store);
    size_t size = size_with_misses(slow.analysis, slow.size);
    if (size == SIZE_MAX)
        return;
    if (size == slow.size)
        fputs(" It", out);
    else
        fprintf(out, " At %s it", size_phrase(slow.analysis, size).text);
    slow.size = fast.size = size;
    const char *cache = ends_with(name_at(&store->metrics, metric), "l1d-misses")
                            ? "L1"
                            : cache_of_metric(store, metric);
    fprintf(out, " has to fetch data from beyond the %s%s%scache %s, and %s %s.",
            is_simulated_metric(store, metric) ? "simulated " : "", cache ? cache : "",
            cache ? " " : "", miss_rate(slow).text, store->variants[fast.variant].title,
            miss_rate(fast).text);
}

static void tell_against(FILE *out, struct place slow, struct place fast)
{
    const struct store *store = slow.analysis->store;
    double work = per_edge(slow) / per_edge(fast),
           cost = per_operation(slow, METRIC_SECONDS) / per_operation(fast, METRIC_SECONDS);
    char *kinds = kinds_of(slow, 2);
    bool is_alike = work <= ALIKE && work >= 1 / ALIKE;
    fprintf(out, "%s does %s operations %s %s (%s for each edge, against %s), ",
            variant_phrase_for(store, slow.variant, METRIC_OPERATIONS).text,
            is_alike   ? "about as many"
            : work > 1 ? "more"
                       : "fewer",
            is_alike ? "as" : "than",
            variant_phrase_for(store, fast.variant, METRIC_OPERATIONS).text,
            as_count(per_edge(slow)).text, as_count(per_edge(fast)).text);
    fprintf(out, "%s each takes %s (%s against %s).",
            (work > ALIKE) != (cost > ALIKE) && (work < 1 / ALIKE || cost < 1 / ALIKE) ? "but"
                                                                                       : "and",
            cost > ALIKE       ? "longer"
            : cost < 1 / ALIKE ? "less time"
                               : "about as long",
            time_per_operation(slow).text, time_per_operation(fast).text);
    if (*kinds)
        fprintf(out, " Of its operations, %s.", kinds);
    free(kinds);
    tell_passes(out, slow, fast);
    tell_misses(out, slow, fast);
}

char *tell_reasons(const struct findings *findings, size_t family)
{
    const struct analysis *analysis = &findings->analyses[family];
    struct text_buffer buffer;
    FILE *out = open_text(&buffer);
    size_t told = 0;
    FOR_FINDINGS (cause, findings, family, FOUND_CAUSE) {
        if (told++ == 0)
            fprintf(out, "%s %s,", analysis->family->axis ? "At" : "On",
                    size_phrase(analysis, cause->size).text);
        fputc(' ', out);
        tell_against(out, (struct place){analysis, cause->variant, cause->size},
                     (struct place){analysis, cause->other, cause->size});
    }
    return close_text(&buffer);
}

static void add_passes_cell(struct table *table, struct place place)
{
    struct text_buffer buffer;
    FILE *out = open_text(&buffer);
    for (size_t i = 0, told = 0; i < LENGTH_OF(passes); i++) {
        double count = round(value_of(place, metric_called(place.analysis->store, passes[i])));
        if (count > 0)
            fprintf(out, "%s%s %.*s", told++ ? ", " : "", with_thousands(count).text,
                    (int)strlen(passes[i]) - (count == 1), passes[i]);
    }
    char *text = close_text(&buffer);
    add_cell(table, "%s", *text ? text : "-");
    free(text);
}

struct table reasons_table(const struct analysis *analysis)
{
    const struct store *store = analysis->store;
    struct table table = {0};
    size_t size = largest_shared(analysis);
    if (size == SIZE_MAX)
        return table;
    size_t missing_size = size_with_misses(analysis, size);
    add_column(&table, "variant", false);
    add_column(&table, "time", true);
    add_column(&table, "operations per edge", true);
    add_column(&table, "time per operation", true);
    if (missing_size != SIZE_MAX && miss_metric(store) != UINT32_MAX) {
        char *heading =
            format_text("%s%s%s", metric_phrase(store, miss_metric(store)).text,
                        missing_size == size ? "" : ", at ",
                        missing_size == size ? "" : size_phrase(analysis, missing_size).text);
        add_column(&table, heading, false);
        free(heading);
    }
    bool shows_misses = table.column_count > 4;
    add_column(&table, "what the operations do", false);
    add_column(&table, "passes", false);
    for (size_t v = 0; v < store->variant_count; v++) {
        struct place place = {analysis, v, size};
        if (!is_counted(place))
            continue;
        add_cell(&table, "%s", variant_phrase(store, v).text);
        add_cell(&table, "%s", as_duration(value_of(place, METRIC_SECONDS)).text);
        add_cell(&table, "%s", as_count(per_edge(place)).text);
        add_cell(&table, "%s", time_per_operation(place).text);
        if (shows_misses)
            add_cell(&table, "%s", miss_rate((struct place){analysis, v, missing_size}).text);
        char *kinds = kinds_of(place, MAX_METRICS);
        add_cell(&table, "%s", *kinds ? kinds : "-");
        free(kinds);
        add_passes_cell(&table, place);
    }
    return table;
}
