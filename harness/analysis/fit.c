/* Each order of growth is fitted with a constant, and with one lower term. An order is ruled out if
 * it fits clearly worse than the closest of all these models. The verdict is the side of the bound
 * on which the remaining orders lie. */
#include "harness/analysis/fit.h"

#include "harness/analysis/models.h"
#include "harness/analysis/orders.h"
#include "harness/support/memory.h"
#include "harness/support/text.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_fit.h>
#include <math.h>
#include <stdlib.h>

enum { FEWEST_SIZES = 4, LEAST_SPAN = 8 };

/* Whole numbers that stay below this are steps. */
enum { LEAST_SMOOTH_COUNT = 32 };

/* No formula is exact, even for counts that repeat. */
#define LEAST_COUNTED_NOISE 0.005
#define LEAST_MEASURED_NOISE 0.01

/* The part of the largest measurement that an order must give, to be called the growth. Beside
 * a term of the bound that only lacks its logarithm, the bound's leading term needs less. */
#define LEAST_SHARE 0.5
#define LEAST_SHARE_OF_BOUND 0.25
#define MOST_SHARE 1.25

/* With a smaller share, log n plus a constant cannot be told from sqrt(log n). */
#define LEAST_TIGHT_SHARE 0.6

/* An order is ruled out if its chi-square exceeds the least by this much, and by so many times the
 * part of the least that noise does not explain. Such errors are not independent. */
#define THRESHOLD 5.0
#define UNEXPLAINED_WEIGHT 4.0

/* A power that is closer than this to the bound's cannot be told from logarithms. */
#define LEAST_POWER_GAP 0.25

const char *verdict_name(enum verdict verdict)
{
    static const char *const names[] = {"inconclusive", "tight", "below", "exceeds"};
    return names[verdict];
}

const char *doubt_name(enum doubt doubt)
{
    static const char *const names[] = {[DOUBT_NONE] = NULL,
                                        [DOUBT_NO_BOUND] = "no bound",
                                        [DOUBT_FEW_SIZES] = "too few sizes",
                                        [DOUBT_STEPS] = "small steps",
                                        [DOUBT_FIXED_VARIABLE] = "n or m is fixed",
                                        [DOUBT_CONSTANT] = "mostly constant",
                                        [DOUBT_LOWER_TERMS] = "no order leads",
                                        [DOUBT_RIVALS] = "rival orders fit"};
    return names[doubt];
}

/* The best fits of one order: with any share, and with a share that makes it the growth. */
struct candidate {
    struct model closest, leading;
};

static bool is_constant(const struct sweep *sweep, const struct term *term)
{
    return compare_terms(sweep->course, term, &(struct term){0}) == 0;
}

/* Whether the model is the bound with two of its terms. */
static bool has_terms_of_bound(const struct sweep *sweep, const struct model *model)
{
    bool is_of_bound = false;
    for (size_t t = 0; model->count == 3 && t < sweep->term_count; t++)
        is_of_bound |= compare_terms(sweep->course, &model->terms[1], &sweep->terms[t]) == 0;
    return is_of_bound && compare_terms(sweep->course, model->terms, &sweep->leading) == 0;
}

static double share_at_largest(const struct model *model, size_t term, const struct fit *fit)
{
    return share_of_term(model, term, &fit->points[fit->count - 1]);
}

/* Holds the leading term of a fitted model to that share or more, and keeps the better of two. */
static void offer(struct model *best, struct model model, double least_share, double penalty,
                  const struct fit *fit)
{
    double share = share_at_largest(&model, 0, fit),
           held = fmin(fmax(share, least_share), MOST_SHARE);
    if (held != share) {
        model.coefficients[0] = held * fit->points[fit->count - 1].measured /
                                term_at(model.terms, &fit->points[fit->count - 1]);
        fit_model(&model, 1, fit->points, fit->count);
    }
    model.chi_square += penalty;
    if (model.chi_square < best->chi_square)
        *best = model;
}

static struct candidate fit_order(const struct fit *fit, const struct sweep *sweep,
                                  const struct term *order, bool has_lower_terms)
{
    struct candidate candidate = {{.chi_square = INFINITY}, {.chi_square = INFINITY}};
    /* A term of zeros is the constant. */
    struct term lower[1 + MOST_LOWER_TERMS] = {0};
    size_t count = 1 + (has_lower_terms ? list_lower_terms(sweep, order, lower + 1) : 0);
    for (size_t t = 0; t < count; t++) {
        struct model model = {{*order, lower[t]},
                              .count = t                           ? 3
                                       : is_constant(sweep, order) ? 1
                                                                   : 2};
        bool is_of_bound = has_terms_of_bound(sweep, &model),
             is_power = t > 0 && exponent_on(sweep->course, &lower[t], PLAIN) <
                                     exponent_on(sweep->course, order, PLAIN) - LEAST_POWER_GAP;
        /* A lower term can mimic a logarithm, so one that the bound lacks has to earn its place. A
         * power and a constant together could mimic anything. */
        double penalty = t > 0 && !is_of_bound ? THRESHOLD : 0;
        model.count -= is_power && !is_of_bound;
        fit_model(&model, 0, fit->points, fit->count);
        offer(&candidate.closest, model, 0, penalty, fit);
        offer(&candidate.leading, model,
              is_of_bound && !is_power ? LEAST_SHARE_OF_BOUND : LEAST_SHARE, penalty, fit);
    }
    return candidate;
}

static double limit_for(const struct model *closest, size_t sizes)
{
    double freedom = fmax((double)sizes - (double)closest->count, 1),
           unexplained = fmax(0, closest->chi_square - freedom);
    return closest->chi_square + THRESHOLD + UNEXPLAINED_WEIGHT * unexplained;
}

/* The best power of the size in hundredths, of those that no logarithms would mimic. */
static struct candidate fit_power(const struct fit *fit, const struct sweep *sweep)
{
    struct candidate best = {{.chi_square = INFINITY}, {.chi_square = INFINITY}};
    double own = exponent_on(sweep->course, &sweep->leading, PLAIN);
    for (int step = -10; step <= 50; step++) {
        struct term order = {0};
        double power = order.power[sweep->swept][PLAIN] =
            (round(100 * fit->exponent.value) + step) / 100;
        if (power < LEAST_POWER_GAP || fabs(power - own) < LEAST_POWER_GAP)
            continue;
        struct candidate candidate = fit_order(fit, sweep, &order, false);
        if (candidate.leading.chi_square < best.leading.chi_square)
            best = candidate;
    }
    return best;
}

static bool is_mostly_constant(const struct model *model, const struct sweep *sweep,
                               const struct fit *fit)
{
    return is_constant(sweep, &model->terms[model->count - 1]) &&
           share_at_largest(model, model->count - 1, fit) > LEAST_SHARE;
}

/* Whether measured / bound rises over the larger half of the sizes. */
static bool still_rises(const struct fit *fit)
{
    const struct observation *middle = &fit->points[(fit->count - 1) / 2],
                             *last = &fit->points[fit->count - 1];
    return last->measured / bound_at(fit->bound, last) >
           middle->measured / bound_at(fit->bound, middle);
}

static void judge(struct fit *fit, const struct sweep *sweep, const struct candidate *candidates,
                  size_t count, double limit)
{
    size_t fitting = 0, below = 0, above = 0, distant = 0;
    bool may_be_constant = false, bound_leads = false;
    for (const struct candidate *candidate = candidates; candidate < candidates + count;
         candidate++) {
        const struct model *model = &candidate->leading;
        may_be_constant |= candidate->closest.chi_square <= limit &&
                           is_mostly_constant(&candidate->closest, sweep, fit);
        if (!(model->chi_square <= limit))
            continue;
        int side = compare_terms(sweep->course, model->terms, &sweep->leading);
        fitting++;
        below += side < 0;
        above += side > 0;
        distant += side != 0 && !is_near_bound(sweep, model->terms);
        bound_leads |= side == 0 && (share_at_largest(model, 0, fit) >= LEAST_TIGHT_SHARE ||
                                     has_terms_of_bound(sweep, model));
    }
    if (may_be_constant && !is_constant(sweep, &sweep->leading))
        fit->doubt = DOUBT_CONSTANT;
    else if (distant == 0 && bound_leads)
        fit->verdict = VERDICT_TIGHT;
    else if (distant > 0 && (still_rises(fit) ? above : below) == fitting)
        fit->verdict = above ? VERDICT_EXCEEDS : VERDICT_BELOW;
    else
        fit->doubt = below + above > 0 ? DOUBT_RIVALS : DOUBT_LOWER_TERMS;
}

/* Akaike's criterion. */
static double score_of(const struct model *model)
{
    return model->chi_square + 2 * (double)model->count;
}

/* Under a tight verdict the best is the bound, since no order near it fits clearly better. */
static void name_orders(struct fit *fit, const struct sweep *sweep,
                        const struct candidate *candidates, size_t count, double limit)
{
    const struct model *best = NULL;
    for (size_t c = 0; c < count; c++) {
        const struct model *model = &candidates[c].leading;
        if (model->chi_square <= limit &&
            (fit->verdict == VERDICT_TIGHT
                 ? compare_terms(sweep->course, model->terms, &sweep->leading) == 0
                 : !best || score_of(model) < score_of(best)))
            best = model;
    }
    for (size_t c = 0; c < count; c++)
        if (candidates[c].leading.chi_square <= limit && &candidates[c].leading != best)
            *APPEND(fit->rivals, fit->rival_count) = spell_term(candidates[c].leading.terms);
    fit->best = best ? spell_model(best, fit->points, fit->count) : NULL;
}

static void compare_orders(struct fit *fit)
{
    struct sweep sweep = sweep_of(fit->bound, fit->points, fit->count, fit->exponent.value);
    struct term orders[MOST_ORDERS];
    size_t count = list_orders(&sweep, fit->exponent.value, orders);
    struct candidate *candidates = NEW_ARRAY(struct candidate, count + 1);
    const struct model *closest = &candidates->closest;
    for (size_t c = 0; c < count; c++) {
        candidates[c] = fit_order(fit, &sweep, &orders[c], true);
        closest = candidates[c].closest.chi_square < closest->chi_square ? &candidates[c].closest
                                                                         : closest;
    }
    /* Another power counts only if it rules out all the usual orders. */
    candidates[count] = fit_power(fit, &sweep);
    if (limit_for(&candidates[count].leading, fit->count) < closest->chi_square)
        closest = &candidates[count++].leading;
    double limit = limit_for(closest, fit->count);
    if (fit->bound)
        judge(fit, &sweep, candidates, count, limit);
    if (fit->doubt != DOUBT_CONSTANT)
        name_orders(fit, &sweep, candidates, count, limit);
    free(candidates);
}

/* The interval comes from the scatter about the line, so curvature widens it as noise does. */
static struct estimate slope_of(const double *x, const double *y, size_t count)
{
    double intercept, slope, intercept_variance, covariance, slope_variance, residue;
    gsl_fit_linear(x, 1, y, 1, count, &intercept, &slope, &intercept_variance, &covariance,
                   &slope_variance, &residue);
    double margin = count > 2 ? gsl_cdf_tdist_Pinv((1 + CONFIDENCE) / 2, (double)count - 2) *
                                    sqrt(slope_variance)
                              : NAN;
    return (struct estimate){slope, slope - margin, slope + margin};
}

static void measure_slopes(struct fit *fit)
{
    size_t count = fit->count;
    double *sizes = NEW_ARRAY(double, 3 * count), *values = sizes + count, *ratios = values + count;
    fit->constant = 1;
    for (size_t p = 0; p < count; p++) {
        double ratio = fit->points[p].measured / bound_at(fit->bound, &fit->points[p]);
        sizes[p] = log(fit->points[p].size);
        values[p] = log(fit->points[p].measured);
        ratios[p] = log(ratio);
        fit->constant *= pow(ratio, 1 / (double)count);
        fit->ceiling = fmax(fit->ceiling, ratio);
    }
    fit->exponent = slope_of(sizes, values, count);
    fit->drift = slope_of(sizes, ratios, count);
    free(sizes);
}

/* The median of whole numbers may end in a half or, over seeds, a quarter. */
static bool are_steps(const struct fit *fit)
{
    for (const struct observation *at = fit->points; at < fit->points + fit->count; at++)
        if (at->measured >= LEAST_SMOOTH_COUNT || 4 * at->measured != round(4 * at->measured))
            return false;
    return true;
}

/* Whether the bound has n or m in it, and that one does not grow. */
static bool has_fixed_variable(const struct fit *fit)
{
    const struct observation *first = fit->points, *last = &fit->points[fit->count - 1];
    return (last->n < 2 * first->n && uses_variable(fit->bound, 'n')) ||
           (last->m < 2 * first->m && uses_variable(fit->bound, 'm'));
}

static bool has_logarithm(double value)
{
    return value > 0 && isfinite(value);
}

static struct fit empty_fit(const char *bound)
{
    return (struct fit){.bound = bound,
                        .exponent = {NAN, NAN, NAN},
                        .drift = {NAN, NAN, NAN},
                        .constant = NAN,
                        .ceiling = NAN,
                        .doubt = bound ? DOUBT_NONE : DOUBT_NO_BOUND};
}

struct fit fit_bound(const char *bound, const struct observation *observations, size_t count,
                     enum series_kind kind)
{
    bool has_bound = false;
    for (size_t i = 0; i < count; i++)
        has_bound |= has_logarithm(bound_at(bound, &observations[i]));
    struct fit fit = empty_fit(has_bound ? bound : NULL);
    for (size_t i = 0; i < count; i++) {
        struct observation at = observations[i];
        /* A whole number may be half a step off the curve, and a size off by one. */
        double rounding = at.measured == round(at.measured) ? 1 / sqrt(12) / at.measured : 0,
               least = kind == COUNTED ? fmax(LEAST_COUNTED_NOISE, rounding) : LEAST_MEASURED_NOISE;
        at.noise = fmax(at.noise, fmax(least, 1 / at.size));
        if (has_logarithm(at.size) && has_logarithm(at.measured) &&
            (!has_bound || has_logarithm(bound_at(bound, &at))))
            *APPEND(fit.points, fit.count) = at;
    }
    double span = fit.count ? fit.points[fit.count - 1].size / fit.points->size : 0;
    if (span >= 2)
        measure_slopes(&fit);
    if (span >= 2 && kind == COUNTED && are_steps(&fit)) {
        fit.exponent = fit.drift = (struct estimate){NAN, NAN, NAN};
        fit.doubt = DOUBT_STEPS;
    } else if (fit.count < FEWEST_SIZES || span < LEAST_SPAN) {
        fit.doubt = DOUBT_FEW_SIZES;
    } else if (has_fixed_variable(&fit)) {
        fit.doubt = DOUBT_FIXED_VARIABLE;
    } else {
        compare_orders(&fit);
    }
    fit.bound = bound;
    return fit;
}

static int compare_sizes(const void *first, const void *second)
{
    const struct observation *a = first, *b = second;
    return a->size != b->size ? (a->size > b->size) - (a->size < b->size)
                              : (a->m > b->m) - (a->m < b->m);
}

/* The bound's own terms, if they come as close to the points as this. */
static char *weigh_terms(const struct fit *fit)
{
    struct model model = {0};
    model.count = expand_bound(fit->bound, fit->points, fit->count, model.terms);
    fit_model(&model, 0, fit->points, fit->count);
    for (size_t t = 0; t < model.count; t++)
        if (!(model.coefficients[t] > 0))
            return NULL;
    return model.chi_square <= (double)(fit->count - model.count)
               ? spell_model(&model, fit->points, fit->count)
               : NULL;
}

/* A bound is a worst case, so the sweep that grows fastest against it has the word. Only `below`
 * needs them all. */
struct fit join_fits(const struct fit *const *fits, size_t count)
{
    struct fit joint = empty_fit(fits[0]->bound);
    size_t verdicts[VERDICT_EXCEEDS + 1] = {0};
    for (size_t f = 0; f < count; f++) {
        verdicts[fits[f]->verdict]++;
        joint.doubt = fits[f]->doubt != DOUBT_NONE ? fits[f]->doubt : joint.doubt;
        for (size_t p = 0; p < fits[f]->count; p++) {
            struct observation *at = APPEND(joint.points, joint.count);
            *at = fits[f]->points[p];
            at->noise = 0.05;
        }
    }
    joint.verdict = verdicts[VERDICT_EXCEEDS]          ? VERDICT_EXCEEDS
                    : verdicts[VERDICT_TIGHT]          ? VERDICT_TIGHT
                    : verdicts[VERDICT_BELOW] == count ? VERDICT_BELOW
                                                       : VERDICT_INCONCLUSIVE;
    if (joint.verdict != VERDICT_INCONCLUSIVE)
        joint.doubt = DOUBT_NONE;
    if (joint.count > 0)
        qsort(joint.points, joint.count, sizeof *joint.points, compare_sizes);
    if (joint.verdict == VERDICT_TIGHT)
        joint.best = weigh_terms(&joint);
    return joint;
}

void free_fit(struct fit *fit)
{
    for (size_t r = 0; r < fit->rival_count; r++)
        free(fit->rivals[r]);
    free((void *)fit->rivals);
    free(fit->best);
    free(fit->points);
}
