/* The sections of the report on the sweeps in eps: what the rates are, and what the closures leave.
 */
#ifndef VERIFY_STUDY_RATES_H
#define VERIFY_STUDY_RATES_H

#include "verify/study/distances.h"

extern const char *const field_symbols[]; /* by kn_column */
extern const double settled_bar;          /* no rate is named with a wider one */

/* With the exact closure. It is to be trusted only once the slopes of all fields have settled. */
estimate rate_of(const distances *measured, zone where, kn_column field);
bool rate_is_settled(const distances *measured, zone where);

/* D is at least its part in any zone. So if the Knudsen layers at the interfaces fall more slowly
 * than the whole interior still does, theirs is the rate; else the interior's. */
zone deciding_zone(const distances *measured);

/* Each appends a few sentences, which say so where the bars cannot decide. */
void answer_rate(const distances *measured, kn_text *text);
void answer_closures(const distances *measured, kn_text *text);
void answer_linearisation(const distances *measured, kn_text *text);

/* A case's tables and figures. */
kn_status describe_rates(const study *opened, const distances *measured, kn_text *text,
                         kn_error *error);
kn_status describe_closures(const study *opened, const distances *measured, kn_text *text,
                            kn_error *error);

#endif
