/* report.html: what was found, then each family's figures and tables, then how it was measured. */
#include "harness/report/page.h"

#include "harness/report/caveats.h"
#include "harness/report/counter_wording.h"
#include "harness/report/growth_wording.h"
#include "harness/report/own_tables.h"
#include "harness/report/reasons.h"
#include "harness/report/tables.h"
#include "harness/support/text.h"

#include <stdlib.h>

static void write_opening(FILE *out, const struct store *store)
{
    if (*text_at_or(store->manifest, KEY_DESCRIPTION, ""))
        write_element(out, "p", text_at(store->manifest, KEY_DESCRIPTION));
    size_t runs = count_runs(store, NULL), answers = count_runs(store, is_answer);
    char *line = format_text(
        "%s: %s runs of %zu variant%s on %s instance%s. %s answers were verified%s.",
        store->problem, with_thousands((double)runs).text, store->variant_count,
        plural(store->variant_count), with_thousands((double)store->instance_count).text,
        plural(store->instance_count), with_thousands((double)answers).text,
        answers < runs ? "; the other runs are listed below" : "");
    write_element(out, "p class=\"quiet\"", line);
    free(line);
}

/* The note may be NULL. */
static void write_folded_table(FILE *out, const char *heading, struct table table, bool is_open,
                               const char *note)
{
    fprintf(out, "<details%s>", is_open ? " open" : "");
    write_element(out, "summary", heading);
    if (note)
        write_element(out, "p class=\"quiet\"", note);
    write_html_table(out, &table);
    fputs("</details>\n", out);
}

static void write_filled_table(FILE *out, const char *heading, struct table table)
{
    if (has_rows(&table))
        write_folded_table(out, heading, table, true, NULL);
    else
        free_table(&table);
}

static void write_family(FILE *out, const struct findings *findings, size_t family,
                         const struct figure *figures, size_t figure_count, const char *folder)
{
    const struct analysis *analysis = &findings->analyses[family];
    const struct point *point = analysis->sizes[0].point;
    const struct stored_instance *first = &analysis->store->instances[point->instances[0]];
    write_element(out, "h2", analysis->family->name);
    char *scope =
        format_text("First instance: %s%s%s. %s%s", first->name, *first->options ? ", with " : "",
                    first->options, tell_scope(findings, family),
                    plotted_sizes(analysis) < analysis->size_count
                        ? " The figures show only the first files; the tables have all."
                        : "");
    write_element(out, "p class=\"quiet\"", scope);
    free(scope);
    for (size_t i = 0; i < figure_count; i++)
        if (figures[i].analysis == analysis)
            embed_figure(out, &figures[i], folder);
    struct table reasons = reasons_table(analysis, false),
                 fits = fits_table(findings, family, false);
    if (has_rows(&reasons)) {
        char *heading =
            format_text("Where the time goes, %s %s", analysis->family->axis ? "at" : "on",
                        size_phrase(analysis, largest_shared(analysis)).text);
        write_folded_table(out, heading, reasons, true, NULL);
        free(heading);
    } else {
        free_table(&reasons);
    }
    if (has_rows(&fits))
        write_folded_table(out, "Growth against the bounds", fits, false, verdicts_explained);
    else
        free_table(&fits);
    write_filled_table(out, "Speed-up", speedup_table(findings, family));
    write_filled_table(out, "The variants' own figures", own_figures_table(analysis));
    write_folded_table(out, "Times", times_table(findings, family), !is_sweep(analysis),
                       "A ratio sets each run against the fastest variant's run on the same "
                       "instance, and is the median of those. It need not be the quotient of the "
                       "two times shown. Its interval is in brackets.");
    write_folded_table(out, "Operations, memory and counters", costs_table(analysis), false, NULL);
}

static char *describe_command(const struct stored_variant *variant, const json_t *entry)
{
    struct text_buffer buffer;
    FILE *out = open_text(&buffer);
    fprintf(out, "%s: the command %s, %s", variant->label, text_at_or(entry, KEY_COMMAND, "?"),
            variant->self_reported & OWN_SECONDS
                ? "which reports its own time. Its wall time, memory and counters are the whole "
                  "process's."
                : "timed as a whole process, with its start-up, reading and writing.");
    const json_t *files = json_object_get(entry, KEY_FILES);
    for (size_t i = 0; i < json_array_size(files); i++)
        if (json_is_string(json_array_get(files, i)))
            fprintf(out, "%s%s%s", i ? ", " : " It is identified by ",
                    json_string_value(json_array_get(files, i)),
                    i + 1 < json_array_size(files) ? "" : ".");
    return close_text(&buffer);
}

static void write_variants(FILE *out, const struct store *store)
{
    size_t i;
    json_t *variant;
    fputs("<ul>\n", out);
    json_array_foreach (json_object_get(store->manifest, KEY_VARIANTS), i, variant) {
        const char *plugin = text_at(variant, KEY_PLUGIN), *label = store->variants[i].label;
        char *line = text_at(variant, KEY_SUMMARY)
                         ? format_text("%s: %s. %s.", label, text_at(variant, KEY_SUMMARY),
                                       text_at_or(variant, KEY_CITATION, "?"))
                     : plugin ? format_text("%s: the plug-in %s.", label, plugin)
                              : describe_command(&store->variants[i], variant);
        write_element(out, "li", line);
        free(line);
    }
    fputs("</ul>\n", out);
}

static void write_conditions(FILE *out, const struct store *store)
{
    const json_t *manifest = store->manifest, *machine = json_object_get(manifest, KEY_MACHINE);
    struct text_buffer buffer;
    FILE *line = open_text(&buffer);
    fprintf(line, "%s (%s)", text_at_or(machine, KEY_CPU, "?"),
            text_at_or(machine, KEY_ARCHITECTURE, "?"));
    if (text_at(machine, KEY_CORE_KIND))
        fprintf(line, ", on one kind of core: %s", text_at(machine, KEY_CORE_KIND));
    size_t i;
    json_t *cache;
    json_array_foreach (json_object_get(machine, KEY_CACHES), i, cache)
        fprintf(line, ", L%.0f %s", number_at(cache, KEY_LEVEL),
                as_bytes(number_at(cache, KEY_BYTES)).text);
    fprintf(line, "; %s. bneck %s, commit %s; %s, with %s.", text_at_or(machine, KEY_KERNEL, "?"),
            text_at_or(manifest, KEY_VERSION, "?"), text_at_or(manifest, KEY_COMMIT, "unknown"),
            text_at_or(manifest, KEY_COMPILER, "?"), text_at_or(manifest, KEY_FLAGS, "?"));
    char *conditions = close_text(&buffer), *counters = tell_counters(store);
    write_element(out, "p", conditions);
    write_element(out, "p", counters);
    struct table events = events_table(store);
    if (has_rows(&events))
        write_html_table(out, &events);
    free_table(&events);
    free(conditions);
    free(counters);
}

static void write_method(FILE *out, const struct store *store)
{
    fputs("<h2>How it was measured</h2>\n", out);
    write_variants(out, store);
    fputs("<p>A time is the solve alone, on a loaded graph, in a process of its own on one core. ",
          out);
    fputs(flag_at(store->manifest, KEY_COLD) ? "It is that process's first solve, with no warm-up. "
                                             : "A solve of under half a second has had a warm-up. ",
          out);
    fputs(
        "The variants take turns in a rotating order. "
        "Points are medians with 95% intervals. Ratios are paired unless they are marked "
        "otherwise, and their intervals hold for all comparisons at once, 95 times in 100.</p>\n"
        "<p>Operations are counted in a separate run, and are the same on every machine, so their "
        "growth speaks of the algorithm. The growth of the time includes the processor's caches: "
        "the dotted lines L1, L2 and L3 mark where the graph outgrows each.</p>\n",
        out);
    write_conditions(out, store);
    fputs("<details><summary>The config</summary>\n", out);
    write_element(out, "pre", text_at_or(store->manifest, KEY_CONFIG, ""));
    fputs("</details>\n", out);
}

void write_report_page(FILE *out, const struct findings *findings, const struct figure *figures,
                       size_t figure_count, const char *folder)
{
    const struct store *store = findings->store;
    begin_page(out, store->name);
    write_opening(out, store);
    fputs("<h2>What was found</h2>\n", out);
    write_findings(out, findings);
    fputs("<p class=\"quiet\">An operation is one elementary step, such as looking at an edge or "
          "comparing two weights. A bound, written O(…), says how fast their number may grow at "
          "worst.</p>\n",
          out);
    for (size_t f = 0; f < store->family_count; f++)
        write_family(out, findings, f, figures, figure_count, folder);
    for (size_t f = store->family_count; f < store->family_count + findings->joint_count; f++) {
        char *heading = format_text("%s, taken together", family_of(findings, f).name);
        write_element(out, "h2", heading);
        write_folded_table(out, "Growth against the bounds", fits_table(findings, f, false), false,
                           "These sweeps differ only in their density. A bound is a worst case, so "
                           "the sweep that grows fastest against it gives the verdict.");
        free(heading);
    }
    struct table failures = failures_table(store);
    if (has_rows(&failures)) {
        fputs("<h2>Runs without an answer</h2>\n<p class=\"quiet\">A variant that hits a limit "
              "also skips the rest of that size, and the larger sizes.</p>\n",
              out);
        write_html_table(out, &failures);
    }
    free_table(&failures);
    write_method(out, store);
    end_page(out);
}
