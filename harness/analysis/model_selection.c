/* Each order of growth is fitted with a constant, and with one lower term. An order is ruled out if
 * it fits clearly worse than the closest of all these models. The verdict is the side of the bound
 * on which the remaining orders lie. */
#include "harness/analysis/model_selection.h"

#include "harness/analysis/models.h"
#include "harness/analysis/orders.h"
#include "harness/support/memory.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

/* The part of the largest measurement that an order must give, to be called the growth. Beside
 * a term of the bound that only lacks its logarithm, the bound's leading term needs less. */
#define LEAST_SHARE 0.5
#define LEAST_SHARE_OF_BOUND 0.25
#define MOST_SHARE 1.5

/* With a smaller share, log n plus a constant cannot be told from sqrt(log n). */
#define LEAST_TIGHT_SHARE 0.6

/* An order is ruled out if its chi-square exceeds the least by this much, and by so many times the
 * part of the least that noise does not explain. Such errors are not independent. */
#define THRESHOLD 5.0
#define UNEXPLAINED_WEIGHT 4.0

/* A lower term can mimic a logarithm, so one that the bound lacks has to earn its place. It stays
 * within the threshold if it fits as well as the closest model without. */
#define LOWER_TERM_PENALTY 4.0

/* A power that is closer than this to the bound's cannot be told from logarithms. */
#define LEAST_POWER_GAP 0.25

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

/* Holds the leading term of a fitted model between those shares, and keeps the better of two. */
static void offer(struct model *best, struct model model, double least_share, double most_share,
                  double penalty, const struct fit *fit)
{
    double share = share_at_largest(&model, 0, fit),
           held = fmin(fmax(share, least_share), most_share);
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
        double penalty = t > 0 && !is_of_bound ? LOWER_TERM_PENALTY : 0;
        /* A lower power and a constant together could mimic anything. */
        model.count -= is_power && !is_of_bound;
        fit_model(&model, 0, fit->points, fit->count);
        offer(&candidate.closest, model, 0, INFINITY, penalty, fit);
        offer(&candidate.leading, model,
              is_of_bound && !is_power ? LEAST_SHARE_OF_BOUND : LEAST_SHARE, MOST_SHARE, penalty,
              fit);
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

/* A constant above the smallest measurement only offsets a negative term. */
static bool is_mostly_constant(const struct model *model, const struct sweep *sweep,
                               const struct fit *fit)
{
    return is_constant(sweep, &model->terms[model->count - 1]) &&
           share_at_largest(model, model->count - 1, fit) > LEAST_SHARE &&
           fit->points->measured > LEAST_SHARE * fit->points[fit->count - 1].measured;
}

/* 1 or -1 if measured / bound rises or falls over the larger half of the sizes, by a third of what
 * a logarithm would and by two standard errors; otherwise 0. A lucky formula alone must not
 * overrule the bound. */
static int late_trend(const struct fit *fit)
{
    const struct observation *middle = &fit->points[(fit->count - 1) / 2],
                             *last = &fit->points[fit->count - 1];
    double change = last->measured / bound_at(fit->bound, last) /
                    (middle->measured / bound_at(fit->bound, middle)),
           least = fmax(cbrt(log(last->size) / log(middle->size)),
                        exp(2 * hypot(last->noise, middle->noise)));
    return (change > least) - (change < 1 / least);
}

static void judge(struct fit *fit, const struct sweep *sweep, const struct candidate *candidates,
                  size_t count, double limit)
{
    size_t fitting = 0, below = 0, above = 0, distant = 0;
    bool may_be_constant = false, bound_leads = false;
    double of_bound = INFINITY, of_fitting = INFINITY;
    for (const struct candidate *candidate = candidates; candidate < candidates + count;
         candidate++) {
        const struct model *model = &candidate->leading;
        may_be_constant |= candidate->closest.chi_square <= limit &&
                           is_mostly_constant(&candidate->closest, sweep, fit);
        if (compare_terms(sweep->course, candidate->closest.terms, &sweep->leading) == 0)
            of_bound = fmin(of_bound, candidate->closest.chi_square);
        if (!(model->chi_square <= limit))
            continue;
        of_fitting = fmin(of_fitting, model->chi_square);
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
    else if (distant > 0 && of_fitting < of_bound && late_trend(fit) != 0 &&
             (late_trend(fit) > 0 ? above : below) == fitting)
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

void select_orders(struct fit *fit)
{
    struct sweep sweep = sweep_of(fit->bound, fit->points, fit->count, fit->exponent.value);
    struct term orders[MOST_ORDERS];
    size_t count = list_orders(&sweep, fit->exponent.value, orders);
    struct candidate *candidates = NEW_ARRAY(struct candidate, count + 1);
    const struct model *closest = &candidates->leading;
    for (size_t c = 0; c < count; c++) {
        candidates[c] = fit_order(fit, &sweep, &orders[c], true);
        if (candidates[c].leading.chi_square < closest->chi_square)
            closest = &candidates[c].leading;
    }
    /* Another power counts only if it rules out all the usual orders. */
    candidates[count] = fit_power(fit, &sweep);
    if (limit_for(&candidates[count].leading, fit->count) < closest->chi_square)
        closest = &candidates[count++].leading;
    /* It stays finite, so that a model that could not be fitted never remains. */
    double limit = fmin(limit_for(closest, fit->count), DBL_MAX);
    if (fit->bound)
        judge(fit, &sweep, candidates, count, limit);
    if (fit->doubt != DOUBT_CONSTANT)
        name_orders(fit, &sweep, candidates, count, limit);
    free(candidates);
}
