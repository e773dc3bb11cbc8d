/* Who is faster, in words. The caller frees the texts, which may be empty. */
#ifndef REPORT_STANDINGS_H
#define REPORT_STANDINGS_H

#include "harness/analysis/findings.h"

char *tell_winner(const struct findings *findings, size_t family);

/* Over all families. */
char *tell_overall(const struct findings *findings);

#endif
