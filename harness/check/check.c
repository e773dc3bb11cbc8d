#include "harness/check/check.h"

#include "base/clock.h"
#include "base/numbers.h"
#include "harness/check/guarded_solve.h"
#include "harness/instances/export.h"
#include "harness/measure/measurement.h"
#include "harness/system/isolation.h"

#include <math.h>

#define CASE_SECONDS 2.0
#define CASE_BYTES 0x1p30
/* Each attempt that hangs costs the whole limit, so shrinking has a shorter one, and a budget. */
#define SHRINKING_CASE_SECONDS 0.25
#define SHRINKING_SECONDS 20.0
/* A command has to start as well, so it gets this many times its slowest run so far. */
#define AMPLE_MULTIPLE 4

struct batch {
    const struct check_plan *plan;
    uint32_t cases;
    const struct small_case *only; /* or NULL for the seeded cases */
    struct check_result *result;   /* shared with the child */
    struct failure *failure;
    double slowest; /* of a command's runs that ended by themselves */
};

static bool approximates(const struct instance *instance, double optimum,
                         struct judgement *judgement)
{
    double slack = 1 + SUM_TOLERANCE;
    if (judgement->lower_bound > optimum * slack)
        return DENY(judgement, "its lower bound is %s, but brute force finds the cost %s",
                    shortest(judgement->lower_bound).text, shortest(optimum).text);
    if (judgement->value * slack < optimum)
        return DENY(judgement, "its cost %s is below the %s that brute force finds",
                    shortest(judgement->value).text, shortest(optimum).text);
    struct question question = question_of(instance);
    return keeps_factor(&question, optimum, "the optimum", judgement);
}

static bool matches_brute_force(const struct instance *instance, const bneck_solution *solution,
                                struct judgement *judgement)
{
    struct optimum optimum = optimum_by_brute_force(instance);
    double value = bneck_oriented(instance->graph->sense, optimum.value);
    if (optimum.is_feasible != (solution != NULL))
        return DENY(judgement, "brute force finds the instance %s",
                    optimum.is_feasible ? "feasible" : "infeasible");
    if (solution && is_approximate(instance->problem))
        return approximates(instance, value, judgement);
    bool same_value = values_agree(instance->problem, value, judgement->value);
    return !solution ||
           (same_value && (optimum.size == BNECK_NONE || optimum.size == judgement->size)) ||
           DENY(judgement, "its value is %s with %u edges, but brute force finds %s",
                shortest(judgement->value).text, judgement->size, shortest(value).text);
}

static struct small_case case_at(const struct batch *batch, uint32_t index)
{
    const struct check_plan *plan = batch->plan;
    if (batch->only)
        return *batch->only;
    struct small_case small = plan->likeness
                                  ? draw_case_like(plan->problem, plan->likeness, plan->seed, index)
                                  : draw_case(plan->problem, plan->seed, index);
    /* Users' code may hold a weight in an int or a float, or print too few of its digits. */
    if (!plan->implementation->builtin && index % 2 == 1)
        crowd_weights(&small, index % 4 == 1 ? 0x1p-6 : 0x1p-28);
    return small;
}

static void try_case(const struct batch *batch, struct check_result *result)
{
    struct instance instance = instance_of_case(batch->plan->problem, &result->failing);
    struct judgement judgement = {0};
    struct guarded_solve guarded;
    solve_guarded(&guarded, batch->plan->implementation, &instance);
    const struct solving *solving = &guarded.solving;
    if (solving->status == BNECK_NOT_APPLICABLE)
        result->declined++;
    else if (solving->status != BNECK_OK && solving->status != BNECK_INFEASIBLE)
        result->has_failed = !DENY(&judgement, "%s", solving->error.message);
    else if (judge_answer(batch->plan->implementation, &instance, solving->solution, &judgement) &&
             matches_brute_force(&instance, solving->solution, &judgement))
        result->passed++;
    else
        result->has_failed = true;
    snprintf(result->reason, sizeof result->reason, "%s", judgement.reason);
    end_guarded_solve(&guarded);
    free_instance(&instance);
}

static void try_cases(void *context)
{
    const struct batch *batch = context;
    for (uint32_t index = 0; index < batch->cases && !batch->result->has_failed; index++) {
        batch->result->failing = case_at(batch, index);
        restart_time_limit();
        try_case(batch, batch->result);
    }
}

static struct check_result run_in_child(struct batch *batch, double seconds)
{
    batch->result = shared_memory(sizeof *batch->result);
    struct child_report report =
        run_isolated(try_cases, batch, (struct limits){seconds, CASE_BYTES, false});
    struct check_result result = *batch->result;
    free_shared_memory(batch->result, sizeof *batch->result);
    if (!result.has_failed && result.passed + result.declined < batch->cases) {
        result.has_failed = true;
        describe_ending(&report, result.reason, sizeof result.reason);
    }
    return result;
}

static void judge_command(struct batch *batch, const struct instance *instance,
                          const struct exchange *exchange, double seconds,
                          struct check_result *result)
{
    const struct implementation *implementation = batch->plan->implementation;
    double start = now();
    struct measurement run =
        measure_command(implementation, instance, (struct limits){seconds, INFINITY, true},
                        exchange, (struct counter_group){0});
    if (run.status != RUN_TIMEOUT)
        batch->slowest = fmax(batch->slowest, now() - start);
    bool claims_infeasible = run.status == RUN_INFEASIBLE;
    struct judgement judgement = {0};
    if (is_answer(run.status) &&
        !(judge_answer(implementation, instance, run.solution, &judgement) &&
          matches_brute_force(instance, run.solution, &judgement))) {
        run.status = RUN_WRONG;
        snprintf(run.detail, sizeof run.detail, "%s", judgement.reason);
    }
    bneck_solution_free(run.solution);
    result->passed += is_answer(run.status);
    result->has_failed = !is_answer(run.status);
    if (!result->has_failed)
        return;
    explain_command(&run, claims_infeasible, exchange);
    result->symptom = (int)run.status;
    snprintf(result->reason, sizeof result->reason, "%s", run.detail);
}

static struct check_result run_command(struct batch *batch, double seconds)
{
    const struct check_plan *plan = batch->plan;
    struct check_result result = {0};
    for (uint32_t index = 0; index < batch->cases && !result.has_failed && !batch->failure->code;
         index++) {
        result.failing = case_at(batch, index);
        struct instance instance = instance_of_case(plan->problem, &result.failing);
        struct exchange exchange = {0};
        if (why_not_exportable(&instance, plan->implementation->format))
            result.declined++;
        else if (export_exchange(&exchange, plan->stem, plan->implementation, &instance,
                                 batch->failure))
            judge_command(batch, &instance, &exchange, seconds, &result);
        free_exchange(&exchange);
        free_instance(&instance);
    }
    return result;
}

static struct check_result run_batch(struct batch *batch, bool is_shrinking)
{
    if (!batch->plan->implementation->command)
        return run_in_child(batch, is_shrinking ? SHRINKING_CASE_SECONDS : CASE_SECONDS);
    double ample = fmax(SHRINKING_CASE_SECONDS, AMPLE_MULTIPLE * batch->slowest);
    return run_command(batch, is_shrinking && batch->slowest > 0 ? fmin(ample, batch->plan->seconds)
                                                                 : batch->plan->seconds);
}

/* Takes any simplification that still fails in the same way, until a whole round finds none. */
static void shrink(struct batch batch, struct check_result *result)
{
    const struct check_plan *plan = batch.plan;
    double deadline = now() + SHRINKING_SECONDS;
    struct small_case simpler;
    batch.cases = 1;
    batch.only = &simpler;
    for (bool has_shrunk = true, applies; has_shrunk;) {
        has_shrunk = false;
        for (uint32_t step = 0; now() < deadline && simplify_case(plan->problem, &result->failing,
                                                                  step, &simpler, &applies);) {
            applies =
                applies && (!plan->likeness || is_like(plan->problem, &simpler, plan->likeness));
            struct check_result attempt =
                applies ? run_batch(&batch, true) : (struct check_result){0};
            if (!attempt.has_failed || attempt.symptom != result->symptom) {
                step++;
                continue;
            }
            has_shrunk = true;
            result->failing = simpler;
            snprintf(result->reason, sizeof result->reason, "%s", attempt.reason);
        }
    }
    batch.only = &result->failing;
    if (plan->implementation->command)
        run_batch(&batch, true); /* for its stderr */
}

bool check_as_planned(const struct check_plan *plan, struct check_result *result,
                      struct failure *failure)
{
    struct failure own = {0};
    struct batch batch = {.plan = plan, .cases = plan->cases, .failure = &own};
    *result = run_batch(&batch, false);
    if (result->has_failed)
        shrink(batch, result);
    if (own.code)
        set_failure(failure, own.code, "%s", own.message);
    return !own.code;
}

struct check_result check_implementation(const struct problem *problem,
                                         const struct implementation *implementation, uint32_t seed,
                                         uint32_t cases)
{
    struct check_result result;
    check_as_planned(&(struct check_plan){problem, implementation, .seed = seed, .cases = cases},
                     &result, &(struct failure){0});
    return result;
}
