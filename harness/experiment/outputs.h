/* Observing, over one run, which of the files that its commands name are their outputs. */
#ifndef EXPERIMENT_OUTPUTS_H
#define EXPERIMENT_OUTPUTS_H

#include "harness/experiment/identity.h"

/* *observer is for the second call, which is due if the first succeeds. */
bool observe_outputs(const struct identities *identities, int *observer, struct failure *failure);
bool record_outputs(const struct identities *identities, int observer, struct failure *failure);

#endif
