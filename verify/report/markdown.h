/* The parts of report.md. */
#ifndef VERIFY_REPORT_MARKDOWN_H
#define VERIFY_REPORT_MARKDOWN_H

#include "verify/report/report.h"

/* Appends `before`, then `words` as plain text, then `after`. */
void markdown_text(kn_text *text, const char *before, const char *words, const char *after);

/* A figure of the folder figures/, with its caption and links to its other files. */
void markdown_figure(kn_text *text, const char *name, const char *caption);

/* The section on the build and the processor. */
void markdown_provenance(kn_kernel kernel, kn_text *text);

/* What the overview's row for a "case" or a "group" links to. */
void markdown_anchor(kn_text *text, const char *kind, size_t index);

void markdown_overview(const report *made, kn_text *text);
void markdown_cases(const suite *done, kn_text *text);
void markdown_checks(const suite *done, kn_text *text);

#endif
