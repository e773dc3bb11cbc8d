/* The gnuplot script of one figure. */
#include "harness/report/gnuplot_marks.h"

#include "harness/report/counter_wording.h"
#include "harness/support/text.h"

#include <stdlib.h>
#include <string.h>

/* Okabe and Ito's colours, then Tol's, all safe for colour-blind readers. The counts of colours
 * and markers share no factor, so that pairs do not repeat. */
static const char *const colours[] = {"#0072B2", "#D55E00", "#009E73", "#CC79A7",
                                      "#E69F00", "#56B4E9", "#000000", "#332288",
                                      "#999933", "#882255", "#777777"};
static const int markers[] = {7, 5, 9, 13, 11, 6, 4, 8, 12, 10};

#define BOUND_ENTRY "its bound, scaled"
#define TIMEOUT_ENTRY "timed out"

struct layout {
    struct span x, y, ratio;
    size_t legend_entries, longest_entry;
    bool has_timeouts;
    double width, height;      /* inches */
    double legend, below_axis; /* inches that these take at the bottom */
    size_t legend_columns;
    double legend_column_width;
};

static void widen(struct span *span, double value)
{
    *span = (struct span){fmin(span->least, value), fmax(span->most, value)};
}

static bool has_data(const struct figure *figure, size_t variant, size_t column_offset)
{
    for (size_t s = 0; s < plotted_sizes(figure->analysis); s++) {
        struct plotted plotted = plotted_at(figure, variant, s);
        if (!isnan(*(const double *)((const char *)&plotted + column_offset)))
            return true;
    }
    return false;
}

#define HAS(figure, variant, member) has_data(figure, variant, offsetof(struct plotted, member))

static struct phrase marker_of(size_t variant)
{
    struct phrase marker;
    snprintf(marker.text, sizeof marker.text, "lc rgb '%s' pt %d ps 0.7 * marker",
             colours[variant % LENGTH_OF(colours)], markers[variant % LENGTH_OF(markers)]);
    return marker;
}

/* The plain steps of a parameter's sweep share the first one's marker and legend entry. */
static size_t style_of(const struct figure *figure, size_t variant)
{
    const struct store *store = figure->analysis->store;
    for (size_t v = 0; is_plain_step(&figure->sweep, store, variant) && v < variant; v++)
        if (is_plain_step(&figure->sweep, store, v) && HAS(figure, v, y.value))
            return v;
    return variant;
}

static bool is_in_legend(const struct figure *figure, size_t variant)
{
    return figure->is_profile || (style_of(figure, variant) == variant &&
                                  (HAS(figure, variant, y.value) || HAS(figure, variant, timeout)));
}

static struct phrase legend_entry(const struct figure *figure, size_t variant)
{
    const struct store *store = figure->analysis->store;
    struct phrase entry = variant_phrase(store, variant);
    size_t used = strlen(entry.text);
    if (is_plain_step(&figure->sweep, store, variant))
        snprintf(entry.text, sizeof entry.text, "%s", figure->sweep.algorithm);
    else if (!isnan(swept_value(&figure->sweep, store, variant)))
        snprintf(entry.text + used, sizeof entry.text - used, ": %s",
                 store->variants[variant].params);
    else if (HAS(figure, variant, fitted))
        snprintf(entry.text + used, sizeof entry.text - used, ": %.200s",
                 bound_phrase(figure->analysis->series[variant].fits[figure->metric].bound).text);
    return entry;
}

static size_t longest_category(const struct analysis *analysis)
{
    size_t longest = 0;
    for (size_t s = 0; !is_sweep(analysis) && s < plotted_sizes(analysis); s++)
        if (text_width(size_phrase(analysis, s).text) > longest)
            longest = text_width(size_phrase(analysis, s).text);
    return longest;
}

static bool slants_categories(const struct analysis *analysis)
{
    return longest_category(analysis) * plotted_sizes(analysis) > 40;
}

static struct layout lay_out(const struct figure *figure)
{
    const struct analysis *analysis = figure->analysis;
    struct layout layout = {.x = {NAN, NAN},
                            .y = {NAN, NAN},
                            .ratio = {0.5, 1.1},
                            .longest_entry =
                                strlen(figure->shows_bound ? BOUND_ENTRY : TIMEOUT_ENTRY)};
    for (size_t v = 0; v < analysis->store->variant_count; v++) {
        for (size_t s = 0; s < plotted_sizes(analysis); s++) {
            struct plotted plotted = plotted_at(figure, v, s);
            const double heights[] = {plotted.y.low, plotted.y.high, plotted.fitted,
                                      plotted.timeout};
            for (size_t i = 0; i < LENGTH_OF(heights); i++)
                widen(&layout.y, heights[i]);
            widen(&layout.ratio, plotted.y.low / plotted.fitted);
            widen(&layout.ratio, plotted.y.high / plotted.fitted);
            if (!isnan(plotted.y.value) || !isnan(plotted.timeout))
                widen(&layout.x, plotted.x);
            layout.has_timeouts |= !isnan(plotted.timeout) && !figure->is_profile;
        }
        layout.legend_entries += is_in_legend(figure, v);
        if (text_width(legend_entry(figure, v).text) > layout.longest_entry)
            layout.longest_entry = text_width(legend_entry(figure, v).text);
    }
    layout.legend_entries += (size_t)figure->shows_bound + layout.has_timeouts;
    layout.width = is_wide(figure) ? 9 : 4.5;
    layout.legend_column_width = 0.6 + 0.068 * (double)layout.longest_entry;
    layout.legend_columns = (size_t)fmax(
        1, fmin((double)layout.legend_entries, (layout.width - 0.2) / layout.legend_column_width));
    layout.legend =
        0.12 + 0.2 * ceil((double)layout.legend_entries / (double)layout.legend_columns);
    layout.below_axis = !figure->is_profile && slants_categories(analysis)
                            ? 0.4 + 0.045 * (double)longest_category(analysis)
                            : 0.65;
    layout.height = 2.9 + layout.legend + layout.below_axis;
    return layout;
}

/* The powers of ten that gnuplot can compute with. Points beyond them are not drawn. */
#define LEAST_POWER (-307.0)
#define MOST_POWER 307.0

/* In logarithms, since the ends' product or ratio may be no double. */
static struct span pad_powers(struct span span)
{
    double least = fmin(fmax(log10(span.least), LEAST_POWER), MOST_POWER),
           most = fmin(fmax(log10(span.most), LEAST_POWER), MOST_POWER),
           centre = (least + most) / 2, reach = fmax(0.55 * (most - least), log10(1.7));
    return (struct span){fmax(centre - reach, LEAST_POWER), fmin(centre + reach, MOST_POWER)};
}

/* Powers of ten over a wide span, and 1, 2, 5 over a narrow one. */
static void write_log_axis(FILE *out, char axis, struct span span)
{
    struct span powers = pad_powers(span);
    double least = pow(10, powers.least), most = pow(10, powers.most),
           decades = powers.most - powers.least;
    int label_step = decades < 10 ? 1 : 2 * (int)ceil(decades / 20),
        tic_step = label_step > 10 ? label_step : 1;
    fprintf(out, "set logscale %c\nset %crange [%.6g:%.6g]\nset %ctics (", axis, axis, least, most,
            axis);
    const char *gap = "";
    for (int power = (int)floor(log10(least)); power <= (int)ceil(log10(most)); power++) {
        for (int digit = 1; digit <= 9; digit++) {
            double value = digit * pow(10, power);
            bool is_labelled = digit == 1 ? power % label_step == 0
                                          : (decades < 2.2 && (digit == 2 || digit == 5)) ||
                                                (decades < 0.9 && (digit == 3 || digit == 7));
            if (value < least || value > most || (decades >= 7 && digit > 1) ||
                power % tic_step != 0)
                continue;
            if (!is_labelled)
                fprintf(out, "%s'' %g 1", gap, value);
            else if (least >= 1e-3 && most < 1e5)
                fprintf(out, "%s'%g' %g", gap, value, value);
            else if (digit == 1)
                fprintf(out, "%s'10^{%d}' %g", gap, power, value);
            else
                fprintf(out, "%s'%d·10^{%d}' %g", gap, digit, power, value);
            gap = ", ";
        }
    }
    if (decades < 0.9 && least < 1.5 && most > 1.5)
        fputs(", '1.5' 1.5", out);
    fputs(")\n", out);
}

static void write_x_axis(FILE *out, const struct figure *figure, const struct layout *layout)
{
    const struct analysis *analysis = figure->analysis;
    if (figure->sweep.algorithm) {
        write_log_axis(out, 'x', layout->x);
        write_param_marks(out, figure);
        return;
    }
    if (is_sweep(analysis)) {
        write_log_axis(out, 'x', layout->x);
        fprintf(out, "set xlabel '%s'\n",
                same_text(analysis->family->axis, "m") ? "edges m" : "vertices n");
        return;
    }
    fprintf(out, "set xrange [-0.6:%.1f]\nset xtics noenhanced %s(",
            (double)plotted_sizes(analysis) - 0.4,
            slants_categories(analysis) ? "rotate by 35 right " : "");
    for (size_t s = 0; s < plotted_sizes(analysis); s++) {
        /* A tic's label is a format for printf, so a name's % signs are doubled. */
        char label[2 * sizeof(struct phrase)], *end = label;
        struct phrase name = size_phrase(analysis, s);
        for (const char *at = name.text; *at; at++)
            end += snprintf(end, 3, *at == '%' ? "%c%%" : "%c", *at);
        *end = '\0';
        fputs(s ? ", " : "", out);
        write_quoted(out, label);
        fprintf(out, " %zu", s);
    }
    fputs(")\n", out);
}

/* Placed by hand: gnuplot's own key drops the entries that it guesses will not fit. Without a
 * marker, the sample is the dashed line. */
static void write_legend_entry(FILE *out, const struct layout *layout, size_t place,
                               const char *marker, const char *text)
{
    size_t row = place / layout->legend_columns, column = place % layout->legend_columns;
    double left = fmax(
        0.1,
        (layout->width - layout->legend_column_width * (double)layout->legend_columns) / 2 + 0.15);
    double x = left + layout->legend_column_width * (double)column,
           y = (layout->legend - 0.12 - 0.2 * (double)row) / layout->height;
    if (marker)
        fprintf(out, "set label '' at screen %.4f, %.4f point %s\n", (x + 0.15) / layout->width, y,
                marker);
    else
        fprintf(out,
                "set arrow from screen %.4f, %.4f to screen %.4f, %.4f nohead lc rgb '#444444' dt "
                "2 lw 1.2\n",
                x / layout->width, y, (x + 0.3) / layout->width, y);
    fputs("set label ", out);
    write_quoted(out, text);
    fprintf(out, " at screen %.4f, %.4f noenhanced\n", (x + 0.38) / layout->width, y);
}

static void write_legend(FILE *out, const struct figure *figure, const struct layout *layout)
{
    size_t place = 0;
    for (size_t v = 0; v < figure->analysis->store->variant_count; v++) {
        if (is_in_legend(figure, v))
            write_legend_entry(out, layout, place++, marker_of(v).text,
                               legend_entry(figure, v).text);
    }
    if (figure->shows_bound)
        write_legend_entry(out, layout, place++, NULL, BOUND_ENTRY);
    if (layout->has_timeouts)
        write_legend_entry(out, layout, place, "lc rgb '#444444' pt 2 ps marker", TIMEOUT_ENTRY);
}

static void write_measured_panel(FILE *out, const struct figure *figure)
{
    const char *gap = "plot ";
    for (size_t v = 0; v < figure->analysis->store->variant_count; v++) {
        if (!HAS(figure, v, y.value) && !HAS(figure, v, timeout))
            continue;
        bool is_joined = is_sweep(figure->analysis);
        fprintf(out, "%sdata index %zu using 1:2:3:4 with %s ls %zu", gap, v,
                is_joined ? "yerrorlines" : "yerrorbars", v + 1);
        gap = ", \\\n     ";
        if (HAS(figure, v, fitted))
            fprintf(out, "%sdata index %zu using 1:5 with lines ls %zu dt 2", gap, v, v + 1);
        if (HAS(figure, v, timeout))
            fprintf(out, "%sdata index %zu using 1:6 with points ls %zu pt 2 ps marker", gap, v,
                    v + 1);
    }
    fputc('\n', out);
}

static void write_ratio_panel(FILE *out, const struct figure *figure, const struct layout *layout)
{
    fputs("set lmargin at screen 0.575\nset rmargin at screen 0.965\nset title 'a level line grows "
          "as its bound'\nset ylabel 'measured / scaled bound'\n",
          out);
    write_log_axis(out, 'y', layout->ratio);
    fputs("plot 1 with lines lc rgb '#444444' dt 2", out);
    for (size_t v = 0; v < figure->analysis->store->variant_count; v++)
        if (HAS(figure, v, fitted))
            fprintf(
                out,
                ", \\\n     data index %zu using 1:($2/$5):($3/$5):($4/$5) with yerrorlines ls %zu",
                v, v + 1);
    fputc('\n', out);
}

static void write_profile_axes(FILE *out, const struct analysis *analysis)
{
    double reach = fmin(profile_reach(analysis), pow(10, MOST_POWER));
    write_log_axis(out, 'x', (struct span){1, reach});
    fprintf(out,
            "set xrange [%.6g:%.6g]\nset xlabel 'solved within so many times the fastest time'\n"
            "set yrange [-0.03:1.03]\nset ytics ('0%%%%' 0, '25%%%%' 0.25, '50%%%%' 0.5, '75%%%%' "
            "0.75, '100%%%%' 1)\n",
            pow(reach, -0.03), reach);
}

static void write_profile_panel(FILE *out, const struct figure *figure)
{
    for (size_t v = 0; v < figure->analysis->store->variant_count; v++)
        fprintf(out, "%sdata index %zu with steps ls %zu, data index %zu with points ls %zu",
                v ? ", \\\n     " : "plot ", v, v + 1, v, v + 1);
    fputc('\n', out);
}

static void write_panels(FILE *out, const struct figure *figure, const struct layout *layout)
{
    const struct analysis *analysis = figure->analysis;
    fputs("set multiplot\nset border lc rgb '#444444'\nset grid lc rgb '#e6e6e6' lt 1 lw 0.6\nset "
          "tics nomirror out scale 0.7, 0.35\nset errorbars 0.6\n",
          out);
    for (size_t v = 0; v < analysis->store->variant_count; v++)
        fprintf(out, "set style line %zu %s lw 1.2\n", v + 1, marker_of(style_of(figure, v)).text);
    fprintf(out, "set tmargin at screen %.4f\nset bmargin at screen %.4f\n",
            1 - 0.45 / layout->height, (layout->legend + layout->below_axis) / layout->height);
    double slant_room = !figure->is_profile && slants_categories(analysis)
                            ? 0.055 * (double)longest_category(analysis)
                            : 0;
    fprintf(out, "set lmargin at screen %.4f\nset rmargin at screen %.3f\n",
            fmin(0.4, fmax(0.9, slant_room) / layout->width),
            has_ratio_panel(figure) ? 0.47 : 0.94);
    fputs("unset key\n", out);
    if (figure->is_profile) {
        write_profile_axes(out, analysis);
    } else {
        write_x_axis(out, figure, layout);
        write_log_axis(out, 'y', layout->y);
    }
    if (is_sweep(analysis) &&
        (figure->metric == METRIC_SECONDS || analysis->store->is_counter[figure->metric]))
        write_cache_marks(out, figure, layout->x);
    const char *cache = cache_of_metric(analysis->store, figure->metric);
    char *title = format_text("%s on %s%s%s%s", analysis->store->problem, analysis->family->name,
                              cache ? ", " : "", cache ? cache : "", cache ? " cache" : "");
    fputs("set title ", out);
    write_quoted(out, title);
    fprintf(out, " noenhanced offset 0, %s\nset ylabel ", figure->sweep.algorithm ? "0.4" : "0.1");
    write_quoted(out, figure->quantity);
    fputs(" noenhanced\n", out);
    free(title);
    if (has_ratio_panel(figure)) {
        write_measured_panel(out, figure);
        write_legend(out, figure, layout);
        write_ratio_panel(out, figure, layout);
    } else {
        write_legend(out, figure, layout);
        (figure->is_profile ? write_profile_panel : write_measured_panel)(out, figure);
    }
    fputs("unset multiplot\n", out);
}

void write_figure_script(FILE *out, const struct figure *figure)
{
    struct layout layout = lay_out(figure);
    fprintf(out, SCRIPT_MARK "\nset encoding utf8\nstem = '%s'\ndata = stem . '.dat'\n",
            figure->stem);
    fprintf(out,
            "do for [format in '%s'] {\nreset\nmarker = format eq 'png' ? 2.4 : "
            "format eq 'pdf' ? %.1f : 1\n",
            figure->is_for_print ? "pdf" : "svg pdf png", figure->is_for_print ? 0.9 : 0.6);
    fprintf(out,
            "if (format eq 'svg') { set terminal svg size %.0f, %.0f dynamic font 'DejaVu Sans,12' "
            "background 'white' }\n",
            layout.width * 100, layout.height * 100);
    fprintf(out,
            "if (format eq 'pdf') { set terminal pdfcairo size %.2fin, %.2fin font 'DejaVu "
            "Sans,13' }\n",
            layout.width, layout.height);
    fprintf(out,
            "if (format eq 'png') { set terminal pngcairo size %.0f, %.0f font 'DejaVu Sans,10' "
            "fontscale 1.8 linewidth 2 dashlength 0.8 }\n",
            layout.width * 200, layout.height * 200);
    fputs("set output stem . '.' . format\n", out);
    write_panels(out, figure, &layout);
    fputs("unset output\n}\n", out);
}
