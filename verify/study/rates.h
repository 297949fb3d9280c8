/* The sections of the report on the ladders: what the rates are, and what the closures leave. */
#ifndef VERIFY_STUDY_RATES_H
#define VERIFY_STUDY_RATES_H

#include "verify/study/distances.h"

extern const char *const field_symbols[]; /* by kn_column */

/* Each appends a few sentences, which say so where the bars cannot decide. */
void answer_rate(const distances *measured, kn_text *text);
void answer_closures(const distances *measured, kn_text *text);
void answer_linearisation(const distances *measured, kn_text *text);

/* A case's tables and figures. */
kn_status describe_ladder(const study *opened, const distances *measured, kn_text *text,
                          kn_error *error);
kn_status describe_closures(const study *opened, const distances *measured, kn_text *text,
                            kn_error *error);

#endif
