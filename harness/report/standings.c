#include "harness/report/standings.h"

#include "harness/report/counter_wording.h"
#include "harness/support/memory.h"
#include "harness/support/text.h"

#include <stdlib.h>

/* Every sentence begins with a blank. */
struct telling {
    FILE *out;
    const struct findings *findings;
    const struct store *store;
    const struct analysis *analysis;
    size_t family;
};

static int compare_ratios(const void *first, const void *second)
{
    const struct finding *a = *(const struct finding *const *)first,
                         *b = *(const struct finding *const *)second;
    double x = a->comparison.ratio.value, y = b->comparison.ratio.value;
    return x != y ? (x > y) - (x < y) : (a > b) - (a < b);
}

/* All that have this outcome against the fastest, from the nearest on. */
static void tell_outcome(struct telling *telling, size_t size, enum ratio_outcome outcome)
{
    static const char *const openings[] = {[OUTCOME_SLOWER] = "Clearly slower",
                                           [OUTCOME_SAME] = "The same within 5%",
                                           [OUTCOME_UNDECIDED] = "Undecided",
                                           [OUTCOME_FASTER] =
                                               "Yet clearly faster in most pairs of runs"};
    const struct finding **ratios =
        NEW_ARRAY(const struct finding *, telling->store->variant_count);
    size_t count = 0;
    for (size_t v = 0; v < telling->store->variant_count; v++) {
        ratios[count] = finding_at(telling->findings, telling->family, FOUND_RATIO, size, v);
        count += ratios[count] && !isnan(ratios[count]->comparison.ratio.value) &&
                 ratios[count]->comparison.outcome == outcome;
    }
    qsort((void *)ratios, count, sizeof(const struct finding *), compare_ratios);
    if (count > 0)
        fprintf(telling->out, " %s: ", openings[outcome]);
    for (size_t i = 0; i < count; i++) {
        struct comparison comparison = ratios[i]->comparison;
        fprintf(telling->out, "%s%s (%s×%s%s%s)%s", separator(i, count),
                variant_phrase(telling->store, ratios[i]->variant).text,
                in_full(comparison.ratio.value).text, i ? "" : " as long",
                comparison.is_paired ? "" : ", not paired", advice_phrase(comparison).text,
                i + 1 == count ? "." : "");
    }
    free((void *)ratios);
}

static void tell_size(struct telling *telling, const struct finding *fastest)
{
    const struct analysis *analysis = telling->analysis;
    const struct summary *summary = summary_at(analysis, fastest->variant, fastest->size);
    fprintf(telling->out, " %s %s, %s %s %s.", analysis->family->axis ? "At" : "On",
            size_phrase(analysis, fastest->size).text,
            variant_phrase(telling->store, fastest->variant).text,
            fastest->total > 1 ? (fastest->is_clear ? "is fastest, with" : "has the least median,")
            : fastest->is_clear && telling->store->variant_count > 1 ? "alone finishes, and takes"
                                                                     : "takes",
            as_duration(summary->metrics[METRIC_SECONDS].value).text);
    static const enum ratio_outcome outcomes[] = {OUTCOME_FASTER, OUTCOME_SAME, OUTCOME_UNDECIDED,
                                                  OUTCOME_SLOWER};
    for (size_t i = 0; i < LENGTH_OF(outcomes); i++)
        tell_outcome(telling, fastest->size, outcomes[i]);
}

static void tell_crossover(struct telling *telling, const struct finding *crossover)
{
    const struct stored_variant *variants = telling->store->variants;
    struct estimate size = crossover->figure;
    fprintf(telling->out, " %s overtakes %s near %s = %s (between %s and %s).",
            variants[crossover->variant].title, variants[crossover->other].title,
            telling->analysis->family->axis,
            with_thousands(strtod(rounded(size.value).text, NULL)).text,
            with_thousands(size.low).text, with_thousands(size.high).text);
}

static void tell_files(struct telling *telling)
{
    struct finding_range all = findings_of(telling->findings, telling->family, FOUND_WINS);
    size_t files = telling->analysis->size_count, undecided = 0;
    if (telling->store->variant_count == 1 || all.begin == all.end)
        return;
    for (const struct finding *wins = all.begin; wins < all.end; wins++)
        if (wins->count > 0)
            fprintf(telling->out, " %s is clearly fastest on %zu of %zu files.",
                    variant_phrase(telling->store, wins->variant).text, wins->count, files);
    FOR_FINDINGS (fastest, telling->findings, telling->family, FOUND_FASTEST)
        undecided += !fastest->is_clear;
    if (undecided > 0)
        fprintf(telling->out, " On %zu of %zu files no variant is clearly fastest.", undecided,
                files);
    fputs(" Against the least median on each file, by the geometric mean, ", telling->out);
    for (const struct finding *wins = all.begin; wins < all.end; wins++) {
        fprintf(telling->out, wins == all.begin ? "%s%s takes %s× as long" : "%s%s %s×",
                separator((size_t)(wins - all.begin), (size_t)(all.end - all.begin)),
                variant_phrase(telling->store, wins->variant).text,
                rounded(wins->figure.value).text);
        if (wins->total < files)
            fprintf(telling->out, " (on the %zu that it finished)", wins->total);
    }
    fputc('.', telling->out);
}

static void tell_speedup(struct telling *telling, const struct finding *speedup)
{
    const struct stored_variant *fewest = &telling->store->variants[speedup->other];
    fprintf(telling->out, " From %.0f to %.0f threads, the speed-up of %s %s %s is %s.",
            fewest->threads, telling->store->variants[speedup->variant].threads, fewest->series,
            telling->analysis->family->axis ? "at" : "on",
            size_phrase(telling->analysis, speedup->size).text,
            ratio_phrase(speedup->comparison.ratio).text);
}

static void tell_quality(struct telling *telling)
{
    struct finding_range all = findings_of(telling->findings, telling->family, FOUND_QUALITY);
    if (all.begin != all.end)
        fprintf(telling->out, " The %s over the proven lower bound, where it is greatest:",
                value_name(telling->store));
    for (const struct finding *quality = all.begin; quality != all.end; quality++)
        fprintf(telling->out, " %s %.3f×%c", telling->store->variants[quality->variant].title,
                quality->figure.value, quality + 1 == all.end ? '.' : ',');
}

static void tell_dropout(struct telling *telling, const struct finding *dropout)
{
    const char *label = telling->store->variants[dropout->variant].title;
    const struct summary *summary = summary_at(telling->analysis, dropout->variant, dropout->size);
    if (dropout->count == telling->analysis->size_count)
        fprintf(telling->out, " %s was skipped throughout.", label);
    else if (dropout->total == telling->analysis->size_count)
        fprintf(telling->out, " %s was not run.", label);
    else
        fprintf(telling->out, " %s has no result for %s: %s.", label,
                size_phrase(telling->analysis, dropout->size).text, summary_status(summary));
}

static char *close_sentences(struct text_buffer *buffer)
{
    char *text = close_text(buffer);
    return *text ? memmove(text, text + 1, strlen(text)) : text;
}

static struct telling begin_telling(struct text_buffer *buffer, const struct findings *findings,
                                    size_t family)
{
    return (struct telling){open_text(buffer), findings, findings->store,
                            &findings->analyses[family], family};
}

static void tell_beside_ranking(struct telling *telling)
{
    FOR_FINDINGS (crossover, telling->findings, telling->family, FOUND_CROSSOVER)
        tell_crossover(telling, crossover);
    FOR_FINDINGS (speedup, telling->findings, telling->family, FOUND_SPEEDUP)
        if (speedup->is_headline)
            tell_speedup(telling, speedup);
    tell_quality(telling);
}

char *tell_winner(const struct findings *findings, size_t family)
{
    struct text_buffer buffer;
    struct telling telling = begin_telling(&buffer, findings, family);
    if (largest_solved(telling.analysis) == SIZE_MAX)
        fputs(" No variant has finished an instance.", telling.out);
    FOR_FINDINGS (fastest, findings, family, FOUND_FASTEST)
        if (fastest->is_headline)
            tell_size(&telling, fastest);
    tell_files(&telling);
    tell_beside_ranking(&telling);
    FOR_FINDINGS (dropout, findings, family, FOUND_DROPOUT)
        tell_dropout(&telling, dropout);
    return close_sentences(&buffer);
}

char *tell_remarks(const struct findings *findings, size_t family)
{
    struct text_buffer buffer;
    struct telling telling = begin_telling(&buffer, findings, family);
    tell_beside_ranking(&telling);
    return close_sentences(&buffer);
}

/* The nearest of those that are not clearly slower, or else the nearest; NULL if there is none. */
static const struct finding *runner_up(const struct telling *telling, size_t size)
{
    const struct finding *nearest = NULL;
    FOR_FINDINGS (ratio, telling->findings, telling->family, FOUND_RATIO) {
        if (ratio->size != size || isnan(ratio->comparison.ratio.value))
            continue;
        int order = nearest ? (ratio->comparison.outcome == OUTCOME_SLOWER) -
                                  (nearest->comparison.outcome == OUTCOME_SLOWER)
                            : -1;
        if (order < 0 ||
            (order == 0 && compare_ratios((const void *)&ratio, (const void *)&nearest) < 0))
            nearest = ratio;
    }
    return nearest;
}

static void tell_lead_at(struct telling *telling, size_t size)
{
    const struct analysis *analysis = telling->analysis;
    size_t variant = fastest_at(analysis, size);
    const struct finding *next = runner_up(telling, size),
                         *fastest = finding_at(telling->findings, telling->family, FOUND_FASTEST,
                                               size, variant);
    FILE *out = telling->out;
    if (analysis->family->axis)
        fprintf(out, " On %s at", analysis->family->title);
    fprintf(out, " %s%s, %s %s %s", analysis->family->axis ? "" : "On ",
            size_phrase(analysis, size).text, variant_phrase(telling->store, variant).text,
            next && fastest->is_clear                                ? "is fastest, with"
            : fastest->is_clear && telling->store->variant_count > 1 ? "alone finishes, in"
                                                                     : "takes",
            as_duration(summary_at(analysis, variant, size)->metrics[METRIC_SECONDS].value).text);
    if (next)
        fprintf(out, ", and %s%s takes %s× as long%s",
                fastest->total > 2 && fastest->is_clear ? "the runner-up " : "",
                variant_phrase(telling->store, next->variant).text,
                in_full(next->comparison.ratio.value).text,
                next->comparison.outcome == OUTCOME_SAME        ? ", which is the same within 5%"
                : next->comparison.outcome == OUTCOME_UNDECIDED ? ", which is no clear difference"
                                                                : "");
    fputc('.', out);
}

static void tell_lead_on_files(struct telling *telling, struct finding_range all)
{
    const struct finding *best = all.begin;
    for (const struct finding *wins = all.begin; wins < all.end; wins++)
        best = wins->count > best->count ? wins : best;
    fprintf(telling->out, " Of the %zu instances in %s, ", telling->analysis->size_count,
            telling->analysis->family->title);
    if (telling->store->variant_count == 1)
        fprintf(telling->out, "%s finishes %zu.", telling->store->variants->title, best->total);
    else if (best->count == 0)
        fputs("none has a clearly fastest variant.", telling->out);
    else
        fprintf(telling->out, "%s is clearly fastest on %zu.",
                variant_phrase(telling->store, best->variant).text, best->count);
}

char *tell_lead(const struct findings *findings, size_t family)
{
    struct text_buffer buffer;
    struct telling telling = begin_telling(&buffer, findings, family);
    const struct analysis *analysis = telling.analysis;
    struct finding_range wins = findings_of(findings, family, FOUND_WINS);
    if (largest_solved(analysis) == SIZE_MAX)
        fprintf(telling.out, " On %s no variant has finished an instance.",
                analysis->family->title);
    else if (wins.begin != wins.end)
        tell_lead_on_files(&telling, wins);
    else if (analysis->family->axis)
        tell_lead_at(&telling, largest_contested(analysis));
    else
        FOR_FINDINGS (fastest, findings, family, FOUND_FASTEST)
            tell_lead_at(&telling, fastest->size);
    return close_sentences(&buffer);
}

char *tell_overall(const struct findings *findings)
{
    struct text_buffer buffer;
    FILE *out = open_text(&buffer);
    size_t families = findings->store->family_count, decided = 0;
    FOR_FINDINGS (overall, findings, WHOLE_EXPERIMENT, FOUND_OVERALL) {
        const char *scope = overall->total < families ? " that it applies to" : "";
        if (overall->count > 0 && overall->count == overall->total)
            fprintf(out, " %s is clearly fastest on every family%s.",
                    variant_phrase(findings->store, overall->variant).text, scope);
        else if (overall->count > 0)
            fprintf(out, " %s is clearly fastest on %zu of the %zu families%s.",
                    variant_phrase(findings->store, overall->variant).text, overall->count,
                    overall->total, scope);
        decided += overall->count;
    }
    if (decided > 0 && decided < families)
        fprintf(out, " On %zu of the %zu no variant is.", families - decided, families);
    if (decided == 0 && families > 1 && findings->store->variant_count > 1)
        fprintf(out, " No variant is clearly fastest on any of the %zu families.", families);
    return close_sentences(&buffer);
}
