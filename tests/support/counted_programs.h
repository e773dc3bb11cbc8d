/* Textbook algorithms that count their steps on random input, and whose growth is proven. */
#ifndef TESTS_COUNTED_PROGRAMS_H
#define TESTS_COUNTED_PROGRAMS_H

#include <gsl/gsl_rng.h>

struct counted_program {
    const char *bounds[3]; /* its own, a slower one and a faster one */
    double (*run)(size_t n, gsl_rng *random);
};

enum { COUNTED_PROGRAMS = 6 };
extern const struct counted_program counted_programs[COUNTED_PROGRAMS];

#endif
