/* Preloaded, it turns every hardware event but cycles into instructions. The emulated processor
 * then has more events than counters, and the truth of each is known. If UNIT is set, an event must
 * name that PMU, as on a hybrid processor, and must exclude guests, as on Apple's M1. */
#include <dlfcn.h>
#include <errno.h>
#include <linux/perf_event.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/syscall.h>

long syscall(long number, ...);

long syscall(long number, ...)
{
    long (*real)(long, ...);
    *(void **)&real = dlsym(RTLD_NEXT, "syscall");
    va_list list;
    va_start(list, number);
    void *first = va_arg(list, void *);
    long rest[5];
    for (int i = 0; i < 5; i++)
        rest[i] = va_arg(list, long);
    va_end(list);

    struct perf_event_attr *event = number == SYS_perf_event_open ? first : NULL, changed;
    if (event && (event->type == PERF_TYPE_HARDWARE || event->type == PERF_TYPE_HW_CACHE)) {
        const char *unit = getenv("UNIT");
        if (event->config >> PERF_PMU_TYPE_SHIFT != (unit ? strtoul(unit, NULL, 10) : 0)) {
            errno = ENOENT;
            return -1;
        }
        if (unit && !event->exclude_guest) {
            errno = EOPNOTSUPP;
            return -1;
        }
        changed = *event;
        changed.config &= PERF_HW_EVENT_MASK;
        if (changed.type == PERF_TYPE_HW_CACHE || changed.config != PERF_COUNT_HW_CPU_CYCLES)
            changed.config = PERF_COUNT_HW_INSTRUCTIONS;
        changed.type = PERF_TYPE_HARDWARE;
        first = &changed;
    }
    return real(number, first, rest[0], rest[1], rest[2], rest[3], rest[4]);
}
