/* Outcomes as JUnit XML. */
#ifndef VERIFY_REPORT_JUNIT_H
#define VERIFY_REPORT_JUNIT_H

#include "verify/suite/outcomes.h"

/* `name` is that of the command, and needs no escape. */
void junit_format(const outcome_list *list, const char *name, kn_text *text);

#endif
