/* Resident sizes are cheap to read, but their sum counts a shared page once for each process.
 * Proportional sizes (Pss) add up rightly, but the kernel walks the page tables for them, on the
 * core of the program that is being timed. So the first decide when to read the second. */
#include "harness/system/memory_watch.h"

#include "base/clock.h"
#include "harness/support/files.h"
#include "harness/system/descendants.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

/* Of the time, for each of the two kinds of reading. */
#define SAMPLING_SHARE 0.005
#define MOST_SAMPLE_INTERVAL 1.0
/* Growth by this factor that comes to rest is worth a walk out of turn. */
#define NOTABLE_GROWTH 1.2

static double resident_bytes(pid_t id)
{
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/statm", id);
    char *line = read_first_line(path), *rest = line;
    double pages = line && strtod(line, &rest) > 0 ? strtod(rest, NULL) : 0;
    free(line);
    return pages * (double)sysconf(_SC_PAGESIZE);
}

static double total_resident_bytes(const struct process *processes, size_t count)
{
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += resident_bytes(processes[i].id);
    return total;
}

static double proportional_bytes(struct process process)
{
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/smaps_rollup", process.id);
    /* Between vfork and exec a child shows its parent's memory as its own. */
    double resident = resident_bytes(process.id);
    if (resident == resident_bytes(process.parent))
        return 0;
    double kibibytes = read_keyed_number(path, "Pss");
    return isnan(kibibytes) ? resident_bytes(process.id) : kibibytes * 1024;
}

static double processor_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static void walk(struct memory_watch *watch, const struct process *processes, size_t count)
{
    double start = processor_seconds(), total = 0;
    for (size_t i = 0; i < count; i++)
        total += proportional_bytes(processes[i]);
    /* Pages that one process gave up meanwhile may have been counted again for the others. */
    total -= fmax(watch->resident - total_resident_bytes(processes, count), 0);
    watch->peak = fmax(watch->peak, total);
    watch->walked_proportional = total;
    watch->walked_resident = watch->resident;
    watch->most_walked_resident = fmax(watch->most_walked_resident, watch->resident);
    watch->next_walk = now() + (processor_seconds() - start) / SAMPLING_SHARE;
}

double sample_memory(struct memory_watch *watch)
{
    double start = processor_seconds(), before = watch->resident;
    size_t count;
    struct process *processes = list_descendants(&count);
    double resident = watch->resident = total_resident_bytes(processes, count),
           interval = (processor_seconds() - start) / SAMPLING_SHARE;
    bool may_be_over =
             watch->walked_proportional + resident - watch->walked_resident > watch->limit,
         may_be_peak = resident > watch->peak && (count > 1 || resident > watch->limit),
         has_settled =
             resident <= before && resident > NOTABLE_GROWTH * watch->most_walked_resident;
    if (may_be_over || (may_be_peak && (has_settled || now() >= watch->next_walk)))
        walk(watch, processes, count);
    free(processes);
    return fmin(fmax(interval, LEAST_SAMPLE_INTERVAL), MOST_SAMPLE_INTERVAL);
}
