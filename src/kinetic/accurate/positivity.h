/* The scheme's one repair. Beside a front that the mesh does not resolve, cubics undershoot, and in
 * a thin or cold gas they can pass zero. Both cures conserve, and touch only elements across which
 * density or pressure falls twentyfold. They are counted in the report, and differ from one
 * accuracy to the next, so the error estimate sees them. */
#ifndef KN_KINETIC_ACCURATE_POSITIVITY_H
#define KN_KINETIC_ACCURATE_POSITIVITY_H

#include "kinetic/accurate/solver.h"

/* Of the solver's gas, whose moments it has observed, and of its slope alike. */
void kn_keep_positive(kn_solver_state *solver);

#endif
