#include "tests/support/counted_programs.h"

#include <stdbool.h>
#include <stdlib.h>

static int compare_and_count(const void *first, const void *second, void *comparisons)
{
    ++*(double *)comparisons;
    return (*(const double *)first > *(const double *)second) -
           (*(const double *)first < *(const double *)second);
}

static double library_sort(size_t n, gsl_rng *random)
{
    double *keys = calloc(n, sizeof *keys), comparisons = 0;
    for (size_t i = 0; i < n; i++)
        keys[i] = gsl_rng_uniform(random);
    qsort_r(keys, n, sizeof *keys, compare_and_count, &comparisons);
    free(keys);
    return comparisons;
}

/* The i-th key passes a uniform number of those before it. */
static double insertion_sort(size_t n, gsl_rng *random)
{
    double steps = 0;
    for (size_t i = 1; i < n; i++)
        steps += 1 + (double)gsl_rng_uniform_int(random, i + 1);
    return steps;
}

static double euclid_on_pairs(size_t n, gsl_rng *random)
{
    double divisions = 0;
    for (size_t i = 1; i <= n; i++) {
        for (size_t a = i, b = 1 + gsl_rng_uniform_int(random, n); b > 0; divisions++) {
            size_t rest = a % b;
            a = b;
            b = rest;
        }
    }
    return divisions;
}

static double coupon_collector(size_t n, gsl_rng *random)
{
    bool *is_held = calloc(n, sizeof *is_held);
    double draws = 0;
    for (size_t held = 0; held < n; draws++) {
        size_t coupon = gsl_rng_uniform_int(random, n);
        held += !is_held[coupon];
        is_held[coupon] = true;
    }
    free(is_held);
    return draws;
}

/* Into a table of 2n slots. */
static double linear_probing(size_t n, gsl_rng *random)
{
    bool *is_taken = calloc(2 * n, sizeof *is_taken);
    double probes = 0;
    for (size_t i = 0; i < n; i++) {
        size_t slot = gsl_rng_uniform_int(random, 2 * n);
        for (probes++; is_taken[slot]; probes++)
            slot = (slot + 1) % (2 * n);
        is_taken[slot] = true;
    }
    free(is_taken);
    return probes;
}

/* Shellsort with the gaps 2^p 3^q, each of which takes one pass. */
static double pratt_network(size_t n, __attribute__((unused)) gsl_rng *random)
{
    double comparators = 0;
    for (size_t two = 1; two < n; two *= 2)
        for (size_t gap = two; gap < n; gap *= 3)
            comparators += (double)(n - gap);
    return comparators;
}

const struct counted_program counted_programs[COUNTED_PROGRAMS] = {
    {{"n*log(n)", "n", "n*log(n)^2"}, library_sort},
    {{"n^2", "n*log(n)", "n^2*log(n)"}, insertion_sort},
    {{"n*log(n)", "n", "n*log(n)^2"}, euclid_on_pairs},
    {{"n*log(n)", "n", "n*log(n)^2"}, coupon_collector},
    {{"n", "sqrt(n)", "n*log(n)"}, linear_probing},
    {{"n*log(n)^2", "n*log(n)", "n*log(n)^3"}, pratt_network}};
