/* Two search trees for as long as they are likely to be the quicker way, which is O(m) steps at
 * most, and then push-relabel from the flow that they found.
 *
 * The trees win where paths are few or short: if a small cut lies near one end of a well-knit
 * network, or if most vertices are tied to an end, as an image's pixels are.
 */
#include "core/citations.h"
#include "problems/max_flow/search/preflow.h"
#include "problems/max_flow/search/short_paths.h"
#include "problems/max_flow/search/two_trees.h"

#include <math.h>

enum { SAMPLES = 128, MANY_MAGNITUDES = 16 };

/* The steps that the trees may take for each arc. The more are tied to an end, the more they get.
 */
#define PLAIN_STEPS 0.25
#define LEAST_TIED_STEPS 5.0
#define MOST_TIED_STEPS 256.0

/* And under scaling for each vertex, of which a small network counts as having this many. */
#define SCALED_STEPS 30.0
#define LEAST_SCALED_VERTICES 512.0

/* A tiny network is left to the trees, whose flows seldom go round in circles. */
#define FREE_STEPS 1000.0

/* Grows with the square of the share of the arcs that leave an end, which in an image is a sixth.
 */
static double tied_steps(const struct whole_network *network, double arcs)
{
    double share =
        ((double)degree_of(network, network->source) + degree_of(network, network->target)) / arcs;
    return MOST_TIED_STEPS * fmin(1, 32 * share * share);
}

/* With capacities of many magnitudes, the shortest paths are countless and carry next to nothing.
 * Otherwise there is no scaling. */
static struct scaling scaling_for(const struct whole_network *network)
{
    uint64_t arcs = network->first_arc[network->n], magnitudes = 0;
    for (uint64_t i = 0; arcs > 0 && i < SAMPLES; i++) {
        const int64_t *pair = pair_of(network, (uint32_t)(i * arcs / SAMPLES));
        if (pair[0] | pair[1])
            magnitudes |= UINT64_C(1) << (63 - __builtin_clzll((uint64_t)(pair[0] | pair[1])));
    }
    if (__builtin_popcountll(magnitudes) < MANY_MAGNITUDES)
        return (struct scaling){0, 0};
    return (struct scaling){(int64_t)(magnitudes / 16), (int64_t)(magnitudes & -magnitudes)};
}

static bool maximise(struct whole_network *network)
{
    struct solver *solver = network->solver;
    size_t mark = solver->scratch_count;
    double arcs = network->first_arc[network->n] + 1.0, steps = tied_steps(network, arcs);
    struct scaling scaling = {0, 0};
    if (steps >= LEAST_TIED_STEPS) {
        if (!fill_short_paths(*network))
            return false;
        release_scratch(solver, mark);
    } else {
        scaling = scaling_for(network);
        steps = PLAIN_STEPS;
        if (scaling.dust > 0)
            steps += SCALED_STEPS * fmax(network->n, LEAST_SCALED_VERTICES) / arcs;
    }
    if (augment_between_trees(network, scaling, (int64_t)(FREE_STEPS + steps * arcs)))
        return true;
    release_scratch(solver, mark);
    return !solver->out_of_memory && push_and_relabel(network);
}

static bneck_status solve(struct solver *solver)
{
    return solve_in_whole_units(solver, maximise);
}

const struct variant max_flow_tuned = {
    {.problem = "max-flow",
     .name = "tuned",
     .summary = "Two search trees for O(m) steps, then push-relabel, in exact whole units",
     .citation = THIS_PROJECT,
     .bounds = BOUND("n^2*m"),
     .is_default = true},
    solve};
