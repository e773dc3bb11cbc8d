/* What the keys `labels` and `figures` ask for. Their names have been checked. */
#ifndef REPORT_CHOSEN_FIGURES_H
#define REPORT_CHOSEN_FIGURES_H

#include "harness/analysis/findings.h"
#include "harness/report/figure.h"

/* Sets the titles of the variants and families that the labels name. */
void apply_labels(struct store *store, const json_t *labels);

/* From the families of `count` experiments. A figure is left out if the list has its name. */
void add_chosen_figures(struct figure_list *figures, const json_t *choices,
                        const struct findings *experiments, size_t count);

#endif
