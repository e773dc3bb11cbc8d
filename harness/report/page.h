/* What the report and the index of reports share. Pages need no other file and no network. */
#ifndef REPORT_PAGE_H
#define REPORT_PAGE_H

#include "harness/analysis/findings.h"
#include "harness/report/figure.h"

void begin_page(FILE *out, const char *title);
void end_page(FILE *out);

/* `tag` may carry attributes. The text is escaped. */
void write_element(FILE *out, const char *tag, const char *text);

/* How the variants rank on each family and why, and how each grows. */
void write_findings(FILE *out, const struct findings *findings);

/* Embeds the figure's SVG from the results folder, if it has been drawn. */
void embed_figure(FILE *out, const struct figure *figure, const char *folder);

void write_report_page(FILE *out, const struct findings *findings, const struct figure *figures,
                       size_t figure_count, const char *folder);

#endif
