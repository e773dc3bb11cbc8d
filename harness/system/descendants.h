#ifndef SYSTEM_DESCENDANTS_H
#define SYSTEM_DESCENDANTS_H

#include <sys/types.h>

struct process {
    pid_t id, parent;
};

/* Each after its parent, and next to its siblings. The caller frees them. */
struct process *list_descendants(size_t *count);

/* Kills and reaps all children, and theirs as they become orphans of this process. */
void end_descendants(void);

#endif
