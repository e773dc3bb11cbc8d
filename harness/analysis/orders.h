/* The orders of growth that are set against a bound. */
#ifndef ANALYSIS_ORDERS_H
#define ANALYSIS_ORDERS_H

#include "harness/analysis/terms.h"

enum { MOST_ORDERS = 24, MOST_LOWER_TERMS = MOST_TERMS + 3 };

/* A bound along a sweep. */
struct sweep {
    struct course course;
    enum variable swept;
    struct term terms[MOST_TERMS];
    size_t term_count;
    struct term leading;
};

/* Without a bound, the whole power of the size that is nearest to the exponent stands in. */
struct sweep sweep_of(const char *bound, const struct observation *points, size_t count,
                      double exponent);

/* From the slowest to the fastest: the bound's leading term, and that term with other logarithms or
 * near the measured exponent. */
size_t list_orders(const struct sweep *sweep, double exponent, struct term orders[MOST_ORDERS]);

/* Whether it is less than a factor of log n from the bound, and has logarithms to tell them by. */
bool is_near_bound(const struct sweep *sweep, const struct term *order);

/* The terms that may go with an order. One has the next lower whole power of its logarithm. */
size_t list_lower_terms(const struct sweep *sweep, const struct term *order,
                        struct term lower[MOST_LOWER_TERMS]);

#endif
