/* What a verification leaves behind: report.md, results.json, junit.xml, and a summary. */
#ifndef VERIFY_REPORT_REPORT_H
#define VERIFY_REPORT_REPORT_H

#include "verify/report/claims.h"
#include "verify/report/report_files.h"
#include "verify/suite/outcomes.h"

/* Near the top of each of the three files; it tells them from other people's. */
#define REPORT_MARK "knudsen verify"

typedef struct {
    const suite *done; /* NULL in the report of a verification that did not finish */
    outcome_list outcomes;
    claim_list claims;
} report;

/* Free it with report_free, also after a failure. */
kn_status report_make(const suite *done, report *made, kn_error *error);
void report_free(report *made);

/* Writes the three files. It refuses to replace one that it did not write. */
kn_status report_write(const report *made, const char *folder, kn_error *error);

/* Writes a report that fails, to stand until the verification has finished. */
kn_status report_begin(const char *folder, kn_error *error);

/* Makes those of the three files that an earlier verification left fail for this cause. */
void report_withdraw(const char *folder, const char *cause);

void report_markdown(const report *made, kn_text *text);
void report_json(const report *made, kn_text *text);

/* For the terminal. It ends on the verdict and the report's path. */
void report_summary(const report *made, kn_text *text);

/* The command that stores the references of the cases that missed theirs; nothing if none did. */
void report_renewal_command(const suite *done, kn_text *text);

extern const char *const section_titles[SECTIONS];
extern const char *const work_names[WORK_KINDS];

#endif
