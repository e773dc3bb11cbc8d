/* One page over several reports: the findings, the first figure and the main counters of each. */
#include "harness/report/report.h"

#include "harness/report/counter_wording.h"
#include "harness/report/page.h"
#include "harness/report/table.h"
#include "harness/report/tables.h"
#include "harness/results/journal.h"
#include "harness/support/files.h"
#include "harness/support/notice.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Relative, so that the page and the folders can move together. */
static void write_link(FILE *out, const char *page_path, const char *folder)
{
    char *page_folder = folder_of(page_path), *resolved = absolute_path(page_folder),
         *to = absolute_path(folder);
    char *from = join_path(resolved, ""), *target = join_path(to, "report.html");
    size_t common = 0;
    for (size_t i = 0; from[i] && from[i] == target[i]; i++)
        if (from[i] == '/')
            common = i + 1;
    for (const char *at = from + common; (at = strchr(at, '/')); at++)
        fputs("../", out);
    for (const unsigned char *at = (const unsigned char *)target + common; *at; at++)
        fprintf(out, isalnum(*at) || strchr("/.-_", *at) ? "%c" : "%%%02X", *at);
    free(page_folder);
    free(resolved);
    free(to);
    free(from);
    free(target);
}

static void write_entry(FILE *out, const char *page_path, const struct store *store,
                        const char *folder)
{
    struct analysis *analyses = analyse(store);
    size_t figure_count;
    struct figure *figures = plan_figures(store, analyses, &figure_count);
    fputs("<h2><a href=\"", out);
    write_link(out, page_path, folder);
    fputs("\">", out);
    write_html_text(out, store->name);
    fputs("</a></h2>\n", out);
    write_element(out, "p", text_at_or(store->manifest, KEY_DESCRIPTION, ""));
    if (figure_count > 0)
        embed_figure(out, &figures[0], folder);
    struct findings findings = find_all(store, analyses, NO_VARIANT);
    write_findings(out, &findings);
    free_findings(&findings);
    struct table counters = counters_table(store, analyses);
    if (has_rows(&counters))
        write_html_table(out, &counters);
    free_table(&counters);
    /* The L1 cache is the one that every size outgrows, and that means the same everywhere. */
    uint32_t misses = metric_called(store, "l1d-misses");
    if (misses == UINT32_MAX || !store->source_of[misses])
        misses = metric_called(store, "cache-misses");
    for (const struct figure *figure = figures; figure < figures + figure_count; figure++)
        if (figure->analysis == analyses && figure->divisor == PER_EDGE &&
            (figure->metric == metric_called(store, "instructions") || figure->metric == misses))
            embed_figure(out, figure, folder);
    free(figures);
    free_analyses(analyses, store);
}

bool write_index(const char *path, char *const *folders, size_t count, struct failure *failure)
{
    struct output page;
    if (!open_output(&page, path, failure))
        return false;
    begin_page(page.stream, "bneck results");
    fputs("<p class=\"quiet\">Each heading leads to the whole report.</p>\n", page.stream);
    bool is_loaded = true;
    const char *stand_in = NULL;
    for (size_t i = 0; is_loaded && i < count; i++) {
        struct store store;
        is_loaded = load_store(&store, folders[i], false, failure);
        if (is_loaded && !stand_in && (stand_in = tell_stand_in(&store))) {
            write_element(page.stream, "p class=\"quiet\"", stand_in);
            notice("%s `bneck doctor` says why.", stand_in);
        }
        if (is_loaded)
            write_entry(page.stream, path, &store, folders[i]);
        free_store(&store);
    }
    end_page(page.stream);
    return close_output(&page, failure) && is_loaded;
}
