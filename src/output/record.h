/* Running a simulation to its end, and keeping a profile at each output time. */
#ifndef VERIFY_RECORD_H
#define VERIFY_RECORD_H

#include "io/case.h"
#include "problem/profile.h"

/* Told after each step how much of the time has passed, from 0 to 1; anew for each pass of the
 * error control. False stops the run. */
typedef bool record_observer(void *context, double done);

/* Steps until that time. The observer may be NULL. */
kn_status record_advance(kn_simulation *simulation, double time, record_observer *observe,
                         void *context, kn_error *error);

/* The profile has the case's name and title, and the largest error estimates, as notes. The
 * simulation's end time takes the place of the case's, and of any output time after it. NULL after
 * a failure. */
kn_status record_run(kn_simulation *simulation, const kn_case_outline *outline,
                     record_observer *observe, void *context, kn_profile **profile,
                     kn_error *error);

#endif
