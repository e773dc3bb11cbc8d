#include "harness/report/report.h"

#include "harness/report/caveats.h"
#include "harness/report/csv_files.h"
#include "harness/report/latex.h"
#include "harness/report/page.h"
#include "harness/report/tables.h"
#include "harness/results/journal.h"
#include "harness/support/files.h"
#include "harness/support/notice.h"
#include "harness/support/text.h"
#include "harness/system/last_words.h"

#include <stdlib.h>

enum { MOST_FAULTS_TOLD = 3 };

bool write_report(const struct findings *findings, const char *folder, struct failure *failure)
{
    size_t figure_count;
    struct figure *figures = plan_figures(findings->store, findings->analyses, &figure_count);
    char *plots = join_path(folder, "plots");
    struct output page;
    bool is_open = write_csv_files(findings, folder, failure) &&
                   draw_figures(figures, figure_count, plots, failure) &&
                   open_output_in(&page, folder, "report.html", failure);
    if (is_open)
        write_report_page(page.stream, findings, figures, figure_count, folder);
    free(figures);
    free(plots);
    return is_open && close_output(&page, failure);
}

static void tell_failures(const struct store *store, size_t variant)
{
    size_t faults = 0, skips = 0;
    for (size_t i = 0; i < store->instance_count && faults < MOST_FAULTS_TOLD; i++) {
        const struct cell *cell = cell_at(store, i, variant);
        const struct run *run = first_failure(cell);
        if (!run || !cell->detail)
            continue;
        if (is_fault(run->status) ||
            (run->status == RUN_SKIPPED && !starts_with(cell->detail, SKIPPED_AFTER_LIMIT) &&
             skips++ == 0)) {
            char *message =
                format_text("%s on '%s': %s: %s", store->variants[variant].label,
                            store->instances[i].name, status_name(run->status), cell->detail);
            tell_with_last_words(message);
            free(message);
        }
        if (is_fault(run->status)) {
            notice("to repeat it: %s", cell->repeat);
            faults++;
        }
    }
}

void tell_troubles(const struct findings *findings)
{
    for (size_t v = 0; v < findings->store->variant_count; v++)
        tell_failures(findings->store, v);
    char *caveats = tell_caveats(findings);
    if (caveats)
        notice("%s", caveats);
    free(caveats);
}

bool report_on_folder(const char *folder, struct report_wishes wishes, struct failure *failure)
{
    struct store store;
    if (!load_store(&store, folder, wishes.merges_shards, failure)) {
        free_store(&store);
        return false;
    }
    struct analysis *analyses = analyse(&store);
    struct findings findings = find_all(&store, analyses, NO_VARIANT);
    bool is_written = write_report(&findings, folder, failure) &&
                      (!wishes.writes_latex || write_latex(&findings, folder, failure));
    if (is_written) {
        char *page = join_path(folder, "report.html");
        tell_troubles(&findings);
        if (wishes.shows_table) {
            struct table overview = overview_table(&findings);
            print_table(stdout, &overview);
            struct table counters = counters_table(&store, analyses);
            if (has_rows(&counters)) {
                putchar('\n');
                print_table(stdout, &counters);
            }
            free_table(&counters);
        }
        printf("%sReport: %s\n", wishes.shows_table ? "\n" : "", page);
        free(page);
        char *latex = join_path(folder, "latex");
        if (wishes.writes_latex)
            printf("LaTeX: %s\n", latex);
        free(latex);
    }
    free_findings(&findings);
    free_analyses(analyses, &store);
    free_store(&store);
    return is_written;
}
