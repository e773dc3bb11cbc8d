/* Everything in a results folder that derives from its journal and manifest. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "harness/analysis/findings.h"

/* The same store always gives the same bytes. */
bool write_report(const struct findings *findings, const char *folder, struct failure *failure);

struct report_wishes {
    bool merges_shards, shows_table, writes_latex;
};

/* Loads the folder, writes the report and says where it is. */
bool report_on_folder(const char *folder, struct report_wishes wishes, struct failure *failure);

/* On stderr: the caveats, and how to repeat each fault. */
void tell_troubles(const struct findings *findings);

/* A page that links the reports of several folders. */
bool write_index(const char *path, char *const *folders, size_t count, struct failure *failure);

#endif
