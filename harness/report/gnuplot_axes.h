/* The ranges, tics and labels of a panel's axes. */
#ifndef REPORT_GNUPLOT_AXES_H
#define REPORT_GNUPLOT_AXES_H

#include "harness/report/figure_layout.h"
#include "harness/report/gnuplot_text.h"

struct span {
    double least, most;
};

struct spans {
    struct span x, y, over_bound;
};

/* Of all that the panel draws. */
struct spans spans_of(const struct panel *panel);

void write_axes(struct script script, const struct panel *panel, size_t row,
                const struct frame *frame);

#endif
