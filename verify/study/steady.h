/* Steady evaporation from a wall by the full nonlinear BGK equation, v F_x = M - F.
 *
 * The wall at x = 0 emits the Maxwellian of rho = T = 1 at rest and absorbs what returns. */
#ifndef VERIFY_STUDY_STEADY_H
#define VERIFY_STUDY_STEADY_H

#include "problem/profile.h"

#define STEADY_TOLERANCE 1e-10 /* of a Newton step, whose round-off is some 1e-12 */

typedef struct {
    int dimension;
    double mach;       /* downstream; 0 < mach < 1 */
    double refinement; /* of the mesh, the velocities and the length of the domain; at least 1 */
} steady_request;

/* The gas from the wall to the plateau, whose state is the last row. */
kn_status steady_evaporation(const steady_request *request, kn_profile **profile, kn_error *error);

#endif
