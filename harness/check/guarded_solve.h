/* One solve in the process that will judge it. A plug-in works on a copy of the graph and of the
 * request, so nothing that it writes to them can reach the proof, or the next solve. */
#ifndef CHECK_GUARDED_SOLVE_H
#define CHECK_GUARDED_SOLVE_H

#include "harness/variants/implementation.h"

struct guarded_solve {
    struct solving solving; /* its instance is the caller's own */
    struct instance copy;
    double seconds;
};

/* The caller ends it in any case. */
void solve_guarded(struct guarded_solve *guarded, const struct implementation *implementation,
                   const struct instance *instance);
void end_guarded_solve(struct guarded_solve *guarded);

#endif
