#include "harness/check/evaluation.h"

#include "harness/check/guarded_solve.h"
#include "harness/system/isolation.h"

/* Changing, building and verifying an instance take about as long as this many operations for each
 * vertex and edge, and so many more. */
enum { WORK_PER_ITEM = 8, WORK_PER_SOLVE = 1000 };

static void refuse(struct hunt_state *state, const char *reason)
{
    snprintf(state->reason, sizeof state->reason, "%s", reason);
    state->ending = HUNT_REFUSED;
}

static void note_fault(struct hunt_state *state, enum run_status fault, const char *reason)
{
    snprintf(state->reason, sizeof state->reason, "%s", reason);
    state->fault = fault;
    state->ending = HUNT_FOUND_FAULT;
}

static double accept_count(struct hunt_state *state, const struct solving *solving)
{
    struct judgement judgement = {0};
    if (solving->status == BNECK_NOT_APPLICABLE) {
        snprintf(state->reason, sizeof state->reason, "%s does not apply: %s",
                 solving->implementation->name, solving->error.message);
    } else if (solving->status == BNECK_INVALID && solving->implementation->builtin) {
        refuse(state, solving->error.message);
    } else if (solving->status != BNECK_OK && solving->status != BNECK_INFEASIBLE) {
        note_fault(state, solving->status == BNECK_NO_MEMORY ? RUN_OUT_OF_MEMORY : RUN_CRASHED,
                   solving->error.message);
    } else if (!judge_answer(solving->implementation, solving->instance, solving->solution,
                             &judgement)) {
        note_fault(state, RUN_WRONG, judgement.reason);
    } else if (solving->solution) {
        return (double)solving->solution->operations;
    } else {
        snprintf(state->reason, sizeof state->reason, "one is infeasible: %s", judgement.reason);
    }
    return NAN;
}

static double count_operations(struct evaluator *evaluator,
                               const struct implementation *implementation,
                               const struct instance *instance)
{
    struct hunt_state *state = evaluator->state;
    struct guarded_solve guarded;
    state->running = implementation;
    state->solver_seed = instance->request.seed;
    restart_time_limit();
    solve_guarded(&guarded, implementation, instance);
    state->is_verifying = true;
    restart_time_limit();
    double count = accept_count(state, &guarded.solving);
    state->is_verifying = false;
    end_guarded_solve(&guarded);
    if (state->ending == HUNT_UNFINISHED)
        state->running = NULL;
    evaluator->work += fmax(count, 0) + WORK_PER_SOLVE +
                       WORK_PER_ITEM * ((double)instance->graph->n + instance->graph->m);
    return count;
}

struct effort evaluate_current(struct evaluator *evaluator, uint64_t first_seed, uint32_t seeds)
{
    const struct hunt *hunt = evaluator->hunt;
    struct hunt_state *state = evaluator->state;
    struct effort first = {NAN, NAN, 0};
    struct instance instance;
    struct failure failure = {0};
    if (!instance_of_candidate(&hunt->space, state->current, &instance, &failure))
        refuse(state, failure.message);
    instance.request.count_operations = true;
    double total = 0;
    for (uint32_t i = 0; i < seeds && state->ending == HUNT_UNFINISHED && !isnan(total); i++) {
        instance.request.seed = first_seed + i;
        double own = count_operations(evaluator, hunt->quarry, &instance);
        double rival =
            hunt->rival && !isnan(own) ? count_operations(evaluator, hunt->rival, &instance) : NAN;
        /* One more, since a count may be 0. */
        total += (own + 1) / (hunt->rival ? rival + 1 : 1);
        if (i == 0)
            first = (struct effort){own, rival, 0};
    }
    free_instance(&instance);
    first.score = isnan(total) ? 0 : total / seeds;
    return first;
}
