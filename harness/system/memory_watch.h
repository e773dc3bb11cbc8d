/* The memory that all descendants of this process hold together, with a shared page counted once.
 */
#ifndef SYSTEM_MEMORY_WATCH_H
#define SYSTEM_MEMORY_WATCH_H

/* In bytes. It starts zeroed but for the limit. */
struct memory_watch {
    double limit;
    double peak;     /* stays 0 for one process within the limit, whose peak the kernel keeps */
    double resident; /* at the last sample */
    /* Of the walks through the page tables: */
    double walked_resident, walked_proportional, most_walked_resident, next_walk;
};

#define LEAST_SAMPLE_INTERVAL 0.01

/* Returns the seconds that should pass before the next sample. */
double sample_memory(struct memory_watch *watch);

#endif
