/* What a family of instances is, and where it was measured. */
#ifndef REPORT_FAMILY_WORDING_H
#define REPORT_FAMILY_WORDING_H

#include "harness/analysis/analysis.h"
#include "harness/report/notation.h"

/* "gnm (m ≈ 4n)". */
void write_family_and_density(FILE *out, enum notation notation, const struct analysis *analysis);

/* One line on how its instances are made, and their density. The caller frees it. */
char *tell_family(const struct analysis *analysis);

/* "AMD EPYC". */
const char *machine_of(const struct store *store);

#endif
