/* Everything is positioned here: gnuplot cannot measure LaTeX's text, and its own key drops the
 * entries that it guesses will not fit. */
#include "harness/report/figure_layout.h"

#include "harness/report/gnuplot.h"
#include "harness/report/sentences.h"
#include "harness/support/memory.h"

#include <stdlib.h>
#include <string.h>

#define LEAST_PANEL_WIDTH 1.55 /* with its axis */
#define TICS_WIDTH 0.47
#define RIGHT_MARGIN 0.19
#define ROW_GAP 0.1
#define AXIS_HEIGHT 0.46
#define ENTRY_GAP 0.12
#define LABEL_OVERHANG 0.1

/* In DejaVu Sans at 8 points, which is wider than the fonts of papers. */
static double width_of(const char *text)
{
    double ems = 0;
    for (const unsigned char *at = (const unsigned char *)text; *at; at++)
        ems += strchr("ijlIJ .,:;'|/", *at) ? 0.31
               : strchr("frt()-", *at)      ? 0.39
               : strchr("mwMW%@+=", *at)    ? 0.9
               : isupper(*at)               ? 0.7
               : *at >= 0xE3                ? 1 /* the first byte of an ideograph */
               : (*at & 0xC0) != 0x80       ? 0.62
                                            : 0;
    return ems * 8 / 72;
}

void break_line(char *text, double width)
{
    char *middle = text + strlen(text) / 2, *best = NULL;
    for (char *blank = text; width_of(text) > width && (blank = strchr(blank, ' ')); blank++)
        best = !best || labs(blank - middle) < labs(best - middle) ? blank : best;
    if (best)
        *best = '\n';
}

/* Whether the figure shows a variant of another problem under the same title. */
static bool has_namesake(const struct figure *figure, const struct store *store, size_t variant)
{
    for (size_t p = 0; p < figure->panel_count; p++) {
        const struct panel *panel = &figure->panels[p];
        const struct store *other = panel->analysis->store;
        for (size_t c = 0; c < panel->curve_count; c++)
            if (!same_text(other->problem, store->problem) &&
                same_text(other->variants[panel->curves[c].variant].title,
                          store->variants[variant].title))
                return true;
    }
    return false;
}

static struct legend_entry entry_for(const struct figure *figure, const struct panel *panel,
                                     size_t curve)
{
    const struct store *store = panel->analysis->store;
    size_t v = panel->curves[curve].variant;
    struct phrase name = variant_phrase_for(store, v, panel->metric);
    if (scales_weakly(panel->analysis) && store->variants[v].series)
        name = phrase_of("%s%s", store->variants[v].series,
                         name.text + strnlen(store->variants[v].title, strlen(name.text)));
    if (is_unnamed_step(&panel->sweep, store, v))
        name = phrase_of("%s", store->variants[v].short_title);
    else if (!isnan(swept_value(&panel->sweep, store, v)))
        name = phrase_of("%s: %s", name.text, store->variants[v].params);
    else if (panel->sweep.algorithm)
        name = phrase_of("%s (not swept)", name.text);
    if (has_namesake(figure, store, v))
        name = phrase_of("%s (%s)", name.text, store->problem);
    return (struct legend_entry){.style = panel->curves[curve].style,
                                 .name = name,
                                 .bound = contents_of(panel, curve) & HAS_BOUND
                                              ? panel->analysis->series[v].fits[panel->metric].bound
                                              : NULL};
}

/* A variant is listed once for each bound that it has. */
static void add_entry(struct layout *layout, struct legend_entry entry)
{
    for (size_t i = 0; entry.kind == ENTRY_VARIANT && i < layout->legend_count; i++) {
        struct legend_entry *known = &layout->legend[i];
        if (known->style == entry.style &&
            (!known->bound || !entry.bound || same_text(known->bound, entry.bound))) {
            known->bound = known->bound ? known->bound : entry.bound;
            return;
        }
    }
    *APPEND(layout->legend, layout->legend_count) = entry;
}

static double widest_entry(const struct legend_entry *entries, size_t count)
{
    double widest = 0;
    for (const struct legend_entry *entry = entries; entry < entries + count; entry++)
        widest = fmax(
            widest,
            SAMPLE_WIDTH + SAMPLE_GAP + ENTRY_GAP + width_of(entry->name.text) +
                (entry->bound ? width_of(": ") + width_of(bound_phrase(entry->bound).text) : 0));
    return widest;
}

/* Column by column, in the fewest lines that fit, from the height `bottom` up. Returns the top. */
static double position_entries(struct legend_entry *entries, size_t count, double width,
                               double bottom)
{
    size_t lines = 0;
    for (double total = INFINITY; total > width && lines < count;) {
        lines++;
        total = 0;
        for (size_t i = 0; i < count; i += lines) {
            size_t end = i + lines < count ? i + lines : count;
            for (size_t j = i; j < end; j++) {
                entries[j].x = total;
                entries[j].y = bottom + LINE_HEIGHT * ((double)(lines - (j - i)) - 0.5);
            }
            total += widest_entry(entries + i, end - i);
        }
        total -= ENTRY_GAP;
        for (size_t i = 0; i < count; i++)
            entries[i].x += fmax(0.02, (width - total) / 2);
    }
    return bottom + LINE_HEIGHT * (double)lines;
}

/* Returns its height. In print, the caption explains the dashes and crosses. */
static double lay_out_legend(struct layout *layout, const struct figure *figure)
{
    for (const struct panel *panel = figure->panels; panel < figure->panels + figure->panel_count;
         panel++)
        for (size_t c = 0; c < panel->curve_count; c++)
            if (contents_of(panel, c))
                add_entry(layout, entry_for(figure, panel, c));
    size_t variants = layout->legend_count;
    layout->has_long_entry = widest_entry(layout->legend, variants) - ENTRY_GAP > figure->width;
    unsigned contents = figure->medium == FOR_PRINT ? 0 : contents_of_figure(figure);
    if (contents & HAS_BOUND)
        add_entry(layout, (struct legend_entry){ENTRY_BOUND, .name = {"its bound, scaled"}});
    if (contents & HAS_TIMEOUTS)
        add_entry(layout, (struct legend_entry){ENTRY_TIMEOUT, .name = {"timed out"}});
    double top = position_entries(layout->legend + variants, layout->legend_count - variants,
                                  figure->width, 0.03);
    return position_entries(layout->legend, variants, figure->width, top);
}

static double longest_instance(const struct panel *panel)
{
    double longest = 0;
    for (size_t s = 0; names_instances(panel) && s < plotted_sizes(panel->analysis); s++)
        longest = fmax(longest, width_of(size_phrase(panel->analysis, s).text));
    return longest;
}

/* The angle of the instances' names: 0 if they fit, and otherwise the least at which they neither
 * collide nor leave the figure. */
static int angle_of(const struct panel *panel, double left, double width)
{
    double spacing = width / ((double)plotted_sizes(panel->analysis) + 0.2),
           longest = longest_instance(panel);
    int angle = longest <= spacing ? 0 : 30;
    while (angle > 0 && angle < 90 &&
           (spacing * sin(angle * M_PI / 180) < 0.8 * LINE_HEIGHT ||
            longest * cos(angle * M_PI / 180) > left + spacing / 2))
        angle += 15;
    return angle;
}

struct phrase y_label(const struct figure *figure, size_t panel, size_t row)
{
    const char *quantity = figure->panels[panel].quantity;
    struct phrase label = figure->rows[row] == ROW_MEASURED ? phrase_of("%s", quantity)
                          : figure->row_count > 1           ? phrase_of("over bound")
                                                            : phrase_of("%s / bound", quantity);
    make_printable(label.text);
    return label;
}

static double label_width(const struct figure *figure, double height)
{
    double widest = 0;
    for (size_t p = 0; p < figure->panel_count; p++)
        for (size_t row = 0; row < figure->row_count; row++)
            widest = fmax(widest, width_of(y_label(figure, p, row).text));
    return LINE_HEIGHT * (widest > height + LABEL_OVERHANG ? 2 : 1);
}

/* The panels from `first` to `end`, side by side, from the height `bottom` up. Returns the top. */
static double lay_out_band(struct layout *layout, const struct figure *figure, size_t first,
                           size_t end, size_t across, double bottom)
{
    bool is_mixed = false;
    for (size_t p = 1; p < figure->panel_count; p++)
        is_mixed |= !same_text(figure->panels->quantity, figure->panels[p].quantity);
    double share = figure->width / (double)across,
           height = fmin(fmax(0.62 * share, 1.3), figure->medium == FOR_PRINT ? 1.9 : 2.1),
           label = label_width(figure, height),
           step = (figure->width - RIGHT_MARGIN - (is_mixed ? -ROW_GAP : label)) / (double)across,
           width = step - TICS_WIDTH - (is_mixed ? label + ROW_GAP : 0), below = 0, above = 0.06;
    for (size_t p = first; p < end; p++) {
        struct frame *frame = layout->frames[p];
        *frame = (struct frame){.left = label + TICS_WIDTH + step * (double)(p - first),
                                .width = width,
                                .heading_width = width + ROW_GAP,
                                .label_height = height + LABEL_OVERHANG};
        if (p == first || is_mixed)
            frame->label_x = frame->left - TICS_WIDTH - LINE_HEIGHT / 4;
        frame->angle = angle_of(&figure->panels[p], frame->left, width);
        below = fmax(below, frame->angle ? 0.25 + longest_instance(&figure->panels[p]) *
                                                      sin(frame->angle * M_PI / 180)
                                         : AXIS_HEIGHT);
        char *heading = panel_heading(figure, p);
        break_line(heading, frame->heading_width);
        above = fmax(above, *heading ? 0.08 + LINE_HEIGHT * (strchr(heading, '\n') ? 2 : 1) : 0);
        free(heading);
    }
    bottom += below;
    for (size_t r = figure->row_count; r-- > 0;) {
        double own =
            figure->row_count > 1 && figure->rows[r] == ROW_OVER_BOUND ? 0.55 * height : height;
        for (size_t p = first; p < end; p++) {
            layout->frames[p][r] = layout->frames[p][0];
            layout->frames[p][r].bottom = bottom;
            layout->frames[p][r].height = own;
        }
        bottom += own + (r > 0 ? ROW_GAP : 0);
    }
    return bottom + above + (layout->has_marks ? MARK_HEIGHT : 0);
}

struct layout lay_out(const struct figure *figure)
{
    size_t count = figure->panel_count,
           bands = figure->panels->follows_change
                       ? count
                       : (size_t)ceil((double)count / floor(figure->width / LEAST_PANEL_WIDTH)),
           across = (count + bands - 1) / bands;
    struct layout layout = {.frames = zeroed_array(count, sizeof *layout.frames)};
    for (size_t p = 0; p < count; p++)
        layout.has_marks |=
            has_cache_marks(&figure->panels[p]) || has_param_marks(&figure->panels[p]);
    layout.height = lay_out_legend(&layout, figure);
    for (size_t first = (bands - 1) * across; bands-- > 0; first -= across)
        layout.height =
            lay_out_band(&layout, figure, first, first + across < count ? first + across : count,
                         across, layout.height);
    return layout;
}

void free_layout(struct layout *layout)
{
    free(layout->legend);
    free(layout->frames);
}
