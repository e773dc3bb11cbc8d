#include "harness/measure/answer_log.h"

#include "core/answer.h"
#include "harness/support/memory.h"
#include "harness/system/isolation.h"

#include <stdalign.h>
#include <string.h>

/* The proof of its bound follows it, and then its answer's array. */
struct entry {
    bool is_solution, has_bound;
    bneck_solution solution; /* its pointers are the child's, and are never followed */
};

struct answer_entries {
    size_t last, end; /* offsets into the bytes */
    alignas(struct entry) char bytes[];
};

static bool has_same_bound(const struct instance *instance, const bneck_solution *a,
                           const bneck_solution *b)
{
    const void *first = bound_array(instance->problem, a),
               *second = bound_array(instance->problem, b);
    if (!first || !second)
        return first == second;
    return !(a->lower_bound > b->lower_bound) && a->dual.exponent == b->dual.exponent &&
           a->dual.moat_count == b->dual.moat_count &&
           memcmp(first, second,
                  bound_bytes(instance->problem, instance->graph, &instance->request, a)) == 0;
}

bool is_same_answer(const struct instance *instance, const bneck_solution *a,
                    const bneck_solution *b)
{
    if (!a || !b)
        return a == b;
    if (a->size != b->size || a->has_value != b->has_value || a->value != b->value ||
        a->root != b->root || !has_same_bound(instance, a, b))
        return false;
    size_t bytes = answer_bytes(instance->problem, instance->graph, a->size);
    return bytes == 0 || memcmp(answer_array(instance->problem, a),
                                answer_array(instance->problem, b), bytes) == 0;
}

static size_t padded(size_t bytes)
{
    return (bytes + alignof(struct entry) - 1) / alignof(struct entry) * alignof(struct entry);
}

static size_t bytes_of_bound(const struct instance *instance, const bneck_solution *solution)
{
    return bound_bytes(instance->problem, instance->graph, &instance->request, solution);
}

/* NULL gives the most that any solution needs. */
static size_t bytes_of_entry(const struct instance *instance, const bneck_solution *solution)
{
    return sizeof(struct entry) + padded(bytes_of_bound(instance, solution)) +
           padded(answer_bytes(instance->problem, instance->graph,
                               solution ? solution->size : BNECK_NONE));
}

size_t largest_answer(const struct instance *instance)
{
    return bytes_of_entry(instance, NULL);
}

struct answer_log open_answer_log(const struct instance *instance, size_t capacity)
{
    return (struct answer_log){instance, shared_memory(sizeof(struct answer_entries) + capacity),
                               capacity};
}

void close_answer_log(const struct answer_log *log)
{
    free_shared_memory(log->shared, sizeof(struct answer_entries) + log->capacity);
}

bool has_room_for(const struct answer_log *log, size_t answers)
{
    return log->shared->end + answers * largest_answer(log->instance) <= log->capacity;
}

static struct entry *entry_at(const struct answer_log *log, size_t offset)
{
    return (struct entry *)(void *)(log->shared->bytes + offset);
}

/* Makes *view a solution whose arrays are the entry's. Returns it, or NULL if it holds none. */
static bneck_solution *view_entry(const struct instance *instance, struct entry *entry,
                                  bneck_solution *view)
{
    const bneck_solution *posted = &entry->solution;
    *view = (bneck_solution){.has_value = posted->has_value,
                             .value = posted->value,
                             .size = posted->size,
                             .lower_bound = posted->lower_bound,
                             .dual = posted->dual,
                             .root = posted->root};
    view->dual.moats = NULL;
    char *arrays = (char *)(entry + 1);
    set_bound_array(instance->problem, view, entry->has_bound ? arrays : NULL);
    set_answer_array(instance->problem, view, arrays + padded(bytes_of_bound(instance, view)));
    return entry->is_solution ? view : NULL;
}

static void copy_arrays(const struct instance *instance, const bneck_solution *from,
                        const bneck_solution *to)
{
    const struct problem *problem = instance->problem;
    size_t bytes = answer_bytes(problem, instance->graph, from->size);
    if (bytes > 0)
        memcpy((void *)answer_array(problem, to), answer_array(problem, from), bytes);
    void *bound = bound_array(problem, to);
    const void *original = bound_array(problem, from);
    if (bound && original)
        memcpy(bound, original, bytes_of_bound(instance, from));
}

void log_answer(const struct answer_log *log, const bneck_solution *solution)
{
    const struct instance *instance = log->instance;
    struct answer_entries *shared = log->shared;
    bneck_solution view;
    if (shared->end > 0 && is_same_answer(instance, solution,
                                          view_entry(instance, entry_at(log, shared->last), &view)))
        return;
    struct entry *entry = entry_at(log, shared->end);
    if (solution) {
        *entry = (struct entry){true, bound_array(instance->problem, solution) != NULL, *solution};
        view_entry(instance, entry, &view);
        copy_arrays(instance, solution, &view);
    }
    shared->last = shared->end;
    shared->end += bytes_of_entry(instance, &entry->solution);
}

static bneck_solution *copy_solution(const struct instance *instance, const bneck_solution *view)
{
    const struct problem *problem = instance->problem;
    bneck_solution *copy = NEW_ARRAY(bneck_solution, 1);
    *copy = *view;
    set_answer_array(problem, copy,
                     zeroed_array(answer_bytes(problem, instance->graph, view->size), 1));
    if (bound_array(problem, view))
        set_bound_array(problem, copy, zeroed_array(bytes_of_bound(instance, view), 1));
    copy_arrays(instance, view, copy);
    return copy;
}

bneck_solution **fetch_answers(const struct answer_log *log, size_t *count)
{
    bneck_solution **answers = NULL, view;
    *count = 0;
    for (size_t offset = 0; offset < log->shared->end;
         offset += bytes_of_entry(log->instance, &view))
        *APPEND(answers, *count) = view_entry(log->instance, entry_at(log, offset), &view)
                                       ? copy_solution(log->instance, &view)
                                       : NULL;
    return answers;
}
