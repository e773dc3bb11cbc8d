#include "harness/report/gnuplot_marks.h"

#include "harness/support/text.h"

#include <stdlib.h>

void write_quoted(FILE *out, const char *text)
{
    char *printable = copy_text(text);
    make_printable(printable);
    fputc('\'', out);
    /* Only single quotes keep gnuplot from running `commands`, and it misreads doubled apostrophes
     * in a row. So each is a string of its own. */
    for (const char *at = printable; *at; at++) {
        fprintf(out, *at == '\'' ? "'.\"%c\".'" : "%c", *at);
        /* Its SVG would hold this as a character reference, unless a word joiner parts it. */
        if (starts_with(at, "&#"))
            fputs("\u2060", out);
    }
    fputc('\'', out);
    free(printable);
}

static void write_upright_mark(FILE *out, double x, const char *text)
{
    fprintf(out,
            "set arrow from %.9g, graph 0 to %.9g, graph 1 nohead back lc rgb '#888888' dt 3\nset "
            "label ",
            x, x);
    write_quoted(out, text);
    fprintf(out, " at %.9g, graph 1 center offset 0, 0.6 tc rgb '#666666' noenhanced\n", x);
}

static void mark_cache(FILE *out, const struct analysis *analysis, struct span x, const char *name,
                       double bytes)
{
    for (const struct size_class *size = analysis->sizes + 1;
         size < analysis->sizes + analysis->size_count; size++) {
        double share =
            log(bytes / size[-1].graph_bytes) / log(size->graph_bytes / size[-1].graph_bytes);
        double at = pow(size[-1].size, 1 - share) * pow(size->size, share);
        if (share >= 0 && share < 1 && at >= x.least && at <= x.most)
            write_upright_mark(out, at, name);
    }
}

void write_cache_marks(FILE *out, const struct figure *figure, struct span x)
{
    const struct store *store = figure->analysis->store;
    if (is_simulated_metric(store, figure->metric)) {
        mark_cache(out, figure->analysis, x, "L1", SIMULATED_L1_BYTES);
        mark_cache(out, figure->analysis, x, "last level", SIMULATED_LAST_LEVEL_BYTES);
        return;
    }
    size_t i;
    json_t *cache;
    json_array_foreach (json_object_get(json_object_get(store->manifest, KEY_MACHINE), KEY_CACHES),
                        i, cache) {
        char name[32];
        snprintf(name, sizeof name, "L%.0f", number_at(cache, KEY_LEVEL));
        mark_cache(out, figure->analysis, x, name, number_at(cache, KEY_BYTES));
    }
}

static void join_to_next_step(FILE *out, const struct figure *figure, struct plotted from)
{
    const struct store *store = figure->analysis->store;
    struct plotted to = {.x = INFINITY, .y.value = NAN};
    for (size_t v = 0; v < store->variant_count; v++) {
        double x = swept_value(&figure->sweep, store, v);
        if (x > from.x && x < to.x)
            to = plotted_at(figure, v, 0);
    }
    if (!isnan(to.y.value))
        fprintf(out, "set arrow from %.9g, %.9g to %.9g, %.9g nohead back lc rgb '#444444'\n",
                from.x, from.y.value, to.x, to.y.value);
}

void write_param_marks(FILE *out, const struct figure *figure)
{
    const struct store *store = figure->analysis->store;
    fputs("set xlabel ", out);
    write_quoted(out, figure->sweep.param);
    fputs(" noenhanced\n", out);
    for (size_t v = 0; v < store->variant_count; v++) {
        struct plotted plotted = plotted_at(figure, v, 0);
        if (isnan(plotted.y.value))
            continue;
        if (isnan(swept_value(&figure->sweep, store, v))) {
            fprintf(
                out,
                "set arrow from graph 0, first %.9g to graph 1, first %.9g nohead back ls %zu\n",
                plotted.y.value, plotted.y.value, v + 1);
            continue;
        }
        join_to_next_step(out, figure, plotted);
        if (!is_plain_step(&figure->sweep, store, v))
            write_upright_mark(out, plotted.x, store->variants[v].name);
    }
}
