/* What a solution consists of, and when two agree, whatever the problem. */
#ifndef CORE_ANSWER_H
#define CORE_ANSWER_H

#include "core/problem.h"

/* Relative, for sums of weights. Bottlenecks are exact. */
#define SUM_TOLERANCE 1e-9

/* Its right answers may differ, and come with a lower bound. */
static inline bool is_approximate(const struct problem *problem)
{
    return problem->answer.factor != NULL;
}

/* What to call an accepted solution. */
static inline const char *status_of_solution(const struct problem *problem)
{
    return is_approximate(problem) ? "approximate" : "optimal";
}

/* Below this, every integer is a double. */
#define EXACT_INTEGER_LIMIT 0x1p53

static inline bool is_exact_integer(double value)
{
    return fabs(value) < EXACT_INTEGER_LIMIT && (double)(int64_t)value == value;
}

static inline bool is_close_sum(double a, double b)
{
    return fabs(a - b) <= SUM_TOLERANCE * fmin(fabs(a), fabs(b));
}

/* NaN, for no value, agrees with itself. */
static inline bool values_agree(const struct problem *problem, double a, double b)
{
    return a == b || (isnan(a) && isnan(b)) ||
           (problem->graph.weights != WEIGHTS_ARE_COMPARED && is_close_sum(a, b));
}

static inline bool has_centers(const struct problem *problem)
{
    return problem->answer.array == ANSWER_CENTERS;
}

/* Its answer has an entry for each vertex. */
static inline bool is_by_vertex(const struct problem *problem)
{
    return problem->answer.array == ANSWER_PARTS || has_centers(problem);
}

/* For a solution of that size; BNECK_NONE gives the most that any needs. */
static inline size_t answer_bytes(const struct problem *problem, const bneck_graph *graph,
                                  uint32_t size)
{
    if (problem->answer.array == ANSWER_FLOW)
        return graph->m * sizeof(double);
    if (is_by_vertex(problem))
        return graph->n * sizeof(uint32_t);
    uint32_t most = is_approximate(problem) ? graph->m : graph->n;
    return (size > most ? most : size) * sizeof(uint32_t);
}

static inline const void *answer_array(const struct problem *problem,
                                       const bneck_solution *solution)
{
    return problem->answer.array == ANSWER_FLOW    ? (const void *)solution->flow
           : problem->answer.array == ANSWER_PARTS ? solution->part
           : has_centers(problem)                  ? solution->center
                                                   : solution->edges;
}

static inline void set_answer_array(const struct problem *problem, bneck_solution *solution,
                                    void *array)
{
    if (problem->answer.array == ANSWER_FLOW)
        solution->flow = array;
    else if (has_centers(problem))
        solution->center = array;
    else
        *(problem->answer.array == ANSWER_PARTS ? &solution->part : &solution->edges) = array;
}

/* The same three for what proves a lower bound: witnesses for centers, and otherwise moats. A NULL
 * solution gives the most bytes that any needs. */
static inline size_t bound_bytes(const struct problem *problem, const bneck_graph *graph,
                                 const bneck_request *request, const bneck_solution *solution)
{
    if (has_centers(problem))
        return (1 + (size_t)fmin(request->center_count, graph->n)) * sizeof(uint32_t);
    size_t most = is_approximate(problem) ? 2 * (size_t)graph->n : 0;
    return (solution && solution->dual.moat_count < most ? solution->dual.moat_count : most) *
           sizeof(bneck_moat);
}

static inline void *bound_array(const struct problem *problem, const bneck_solution *solution)
{
    return has_centers(problem) ? (void *)solution->witnesses : solution->dual.moats;
}

static inline void set_bound_array(const struct problem *problem, bneck_solution *solution,
                                   void *array)
{
    if (has_centers(problem))
        solution->witnesses = array;
    else
        solution->dual.moats = array;
}

#endif
