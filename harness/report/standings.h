/* Who is faster, in words. The caller frees the texts, which may be empty. */
#ifndef REPORT_STANDINGS_H
#define REPORT_STANDINGS_H

#include "harness/analysis/findings.h"

/* All that is found on the family. */
char *tell_winner(const struct findings *findings, size_t family);

/* In short: the fastest and the runner-up; and then any crossovers and speed-ups. */
char *tell_lead(const struct findings *findings, size_t family);
char *tell_remarks(const struct findings *findings, size_t family);

/* Over all families. Each counts by its largest size, or by most of its files. */
char *tell_overall(const struct findings *findings);

/* How far from the optimum the approximations may be, over all families. */
char *tell_worst_quality(const struct findings *findings);

#endif
