/* Keeps a command from writing over a file that it reads, or two results into one file. */
#ifndef CLI_OVERWRITING_H
#define CLI_OVERWRITING_H

#include "harness/cli/command.h"

bool check_outputs(const struct command *command, const struct invocation *invocation,
                   struct failure *failure);

#endif
