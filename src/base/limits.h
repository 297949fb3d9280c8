/* The largest run that the library accepts, so that a typo is refused before it is allocated. */
#ifndef KN_BASE_LIMITS_H
#define KN_BASE_LIMITS_H

#include "knudsen.h"

#define KN_MAX_CELLS 10000000
#define KN_MAX_VELOCITIES 100001
#define KN_MAX_VALUES 2e9   /* doubles held by one run: 16 GB */
#define KN_MAX_STEPS 1e9    /* time steps of one run */
#define KN_MAX_UPDATES 1e15 /* values times steps: days on one core */

/* Refuses a run of `steps` time steps on `values` doubles if it is past the limits. */
kn_status kn_limits_check(double values, double steps, kn_error *error);

#endif
