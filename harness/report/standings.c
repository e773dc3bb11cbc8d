#include "harness/report/standings.h"

#include "harness/report/wording.h"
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

static const char *separator(size_t index, size_t count)
{
    return index == 0 ? "" : index + 1 < count ? ", " : " and ";
}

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
                                           [OUTCOME_FASTER] = "Yet clearly faster, run by run"};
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
                rounded(comparison.ratio.value).text, i ? "" : " as long",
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
            variants[crossover->variant].label, variants[crossover->other].label,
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
    for (const struct finding *quality = all.begin; quality != all.end; quality++)
        fprintf(telling->out, "%s %s %.3f×%s",
                quality > all.begin ? ","
                                    : " Cost over the proven lower bound, where it is greatest:",
                telling->store->variants[quality->variant].label, quality->figure.value,
                quality + 1 == all.end ? "." : "");
}

static void tell_dropout(struct telling *telling, const struct finding *dropout)
{
    const char *label = telling->store->variants[dropout->variant].label;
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

char *tell_winner(const struct findings *findings, size_t family)
{
    struct text_buffer buffer;
    struct telling telling = {open_text(&buffer), findings, findings->store,
                              &findings->analyses[family], family};
    if (largest_solved(telling.analysis) == SIZE_MAX)
        fputs(" No variant has finished an instance.", telling.out);
    FOR_FINDINGS (fastest, findings, family, FOUND_FASTEST)
        if (fastest->is_headline)
            tell_size(&telling, fastest);
    FOR_FINDINGS (crossover, findings, family, FOUND_CROSSOVER)
        tell_crossover(&telling, crossover);
    tell_files(&telling);
    FOR_FINDINGS (speedup, findings, family, FOUND_SPEEDUP)
        if (speedup->is_headline)
            tell_speedup(&telling, speedup);
    tell_quality(&telling);
    FOR_FINDINGS (dropout, findings, family, FOUND_DROPOUT)
        tell_dropout(&telling, dropout);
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
    if (decided > 0)
        fputs(" A family counts by its largest size, or by most of its files.", out);
    return close_sentences(&buffer);
}
