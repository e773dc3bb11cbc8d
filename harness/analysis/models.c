#include "harness/analysis/models.h"

#include "harness/support/memory.h"
#include "harness/support/text.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <stdlib.h>

/* Columns of unit length that are closer than this to the span of the others are dependent. */
#define LEAST_PIVOT 1e-7

enum { STEPS = 3 };

#define NEGLIGIBLE_SHARE 1e-3

double share_of_term(const struct model *model, size_t term, const struct observation *at)
{
    return model->coefficients[term] * term_at(&model->terms[term], at) / at->measured;
}

/* False if the columns are dependent. */
static bool solve(double *cells, const double *targets, size_t count, size_t width,
                  double *coefficients)
{
    gsl_matrix_view view = gsl_matrix_view_array(cells, count, width);
    gsl_matrix *matrix = &view.matrix;
    gsl_vector_const_view wanted = gsl_vector_const_view_array(targets, count);
    double norms[MOST_MODEL_TERMS], reflections[MOST_MODEL_TERMS];
    for (size_t c = 0; c < width; c++) {
        gsl_vector_view column = gsl_matrix_column(matrix, c);
        norms[c] = gsl_blas_dnrm2(&column.vector);
        gsl_vector_scale(&column.vector, 1 / norms[c]);
    }
    gsl_vector_view tau = gsl_vector_view_array(reflections, width),
                    solution = gsl_vector_view_array(coefficients, width);
    gsl_linalg_QR_decomp(matrix, &tau.vector);
    for (size_t c = 0; c < width; c++)
        if (!(fabs(gsl_matrix_get(matrix, c, c)) > LEAST_PIVOT))
            return false;
    gsl_vector *residuals = must_have(gsl_vector_alloc(count));
    gsl_linalg_QR_lssolve(matrix, &tau.vector, &wanted.vector, &solution.vector, residuals);
    gsl_vector_free(residuals);
    for (size_t c = 0; c < width; c++)
        coefficients[c] /= norms[c];
    return true;
}

/* The model's value over the measured one. */
static double quotient_at(const struct model *model, size_t terms, const struct observation *at)
{
    double sum = 0;
    for (size_t t = 0; t < terms; t++)
        sum += share_of_term(model, t, at);
    return sum;
}

/* The first step minimises the relative errors. The others are Gauss-Newton steps on their
 * logarithms, without which no model could be more than 100% too low. */
void fit_model(struct model *model, size_t first, const struct observation *points, size_t count)
{
    size_t width = model->count - first;
    double *cells = NEW_ARRAY(double, (width + 2) * count), *targets = cells + width * count,
           *quotients = targets + count;
    struct model next = *model;
    model->chi_square = INFINITY;
    for (int step = 0; step < STEPS && width <= count; step++) {
        for (size_t p = 0; p < count; p++) {
            const struct observation *at = &points[p];
            double quotient = step ? quotients[p] : 1, weight = 1 / (quotient * at->noise);
            targets[p] = weight * (quotient * (1 - log(quotient)) - quotient_at(&next, first, at));
            for (size_t t = first; t < next.count; t++)
                cells[p * width + t - first] = weight * term_at(&next.terms[t], at) / at->measured;
        }
        if (width > 0 && !solve(cells, targets, count, width, next.coefficients + first))
            break;
        next.chi_square = 0;
        for (size_t p = 0; p < count; p++) {
            quotients[p] = quotient_at(&next, next.count, &points[p]);
            next.chi_square += pow(log(quotients[p]) / points[p].noise, 2);
        }
        if (!(next.chi_square < model->chi_square))
            break;
        *model = next;
    }
    free(cells);
}

char *spell_model(const struct model *model, const struct observation *points, size_t count)
{
    struct text_buffer buffer;
    FILE *out = open_text(&buffer);
    for (size_t t = 0, spelt = 0; t < model->count; t++) {
        if (fabs(share_of_term(model, t, points)) < NEGLIGIBLE_SHARE &&
            fabs(share_of_term(model, t, &points[count - 1])) < NEGLIGIBLE_SHARE)
            continue;
        char *term = spell_term(&model->terms[t]);
        fprintf(out, spelt++ ? "%+.4g%s%s" : "%.4g%s%s", model->coefficients[t],
                *term == '1' ? "" : "*", term + (*term == '1'));
        free(term);
    }
    return close_text(&buffer);
}
