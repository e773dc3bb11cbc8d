/* Least-squares fits of a·f + b·g + c to a series, for an order f and a lower term g. */
#ifndef ANALYSIS_MODELS_H
#define ANALYSIS_MODELS_H

#include "harness/analysis/terms.h"

enum { MOST_MODEL_TERMS = MOST_TERMS + 1 };

struct model {
    struct term terms[MOST_MODEL_TERMS]; /* the leading one first */
    double coefficients[MOST_MODEL_TERMS];
    size_t count;
    /* The sum of the squared errors on a log scale, each in units of its noise; infinite if the
     * terms cannot be told apart. */
    double chi_square;
};

/* Sets the coefficients from `first` on, and the chi-square. */
void fit_model(struct model *model, size_t first, const struct observation *points, size_t count);

/* The part of a measurement that one term gives. */
double share_of_term(const struct model *model, size_t term, const struct observation *at);

/* As an expression, which the caller frees. Terms that give next to nothing are left out. */
char *spell_model(const struct model *model, const struct observation *points, size_t count);

#endif
