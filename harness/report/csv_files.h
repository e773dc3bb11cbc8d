#ifndef REPORT_CSV_FILES_H
#define REPORT_CSV_FILES_H

#include "harness/analysis/findings.h"

/* runs.csv, summary.csv and fits.csv. */
bool write_csv_files(const struct findings *findings, const char *folder, struct failure *failure);

#endif
