/* How far two fluid models, or two closures, are from the kinetic solution along a sweep in eps. */
#ifndef VERIFY_STUDY_MODELS_H
#define VERIFY_STUDY_MODELS_H

#include "verify/study/parts.h"

/* The baseline is the Euler equations with the exact linear closure; the case names its rival. */
typedef enum { BASELINE, RIVAL, CONTENDERS } contender;

enum { MOST_COMPARED_FIELDS = 4 };

typedef struct {
    kn_column field;
    uncertain_norm D[CONTENDERS][KN_MAX_EPS_COUNT]; /* in the interior */
} field_contest;

typedef struct {
    const subject *subject;
    size_t eps_count, field_count;
    field_contest of[MOST_COMPARED_FIELDS]; /* rho, u, T, and w if the gas is sheared */
    kn_error warning[CONTENDERS];           /* of the last eps */
} contest;

void contest_plan(study *opened, const subject *studied);
kn_status contest_measure(const study *opened, const subject *studied, contest *measured,
                          kn_error *error);

#endif
