/* What the ends of a region say of its steady state. */
#ifndef KN_KINETIC_ACCURATE_STEADY_ENDS_H
#define KN_KINETIC_ACCURATE_STEADY_ENDS_H

#include "kinetic/accurate/solver.h"

/* Sets `downstream` if the ends are the two sides of a shock, which the initial `mass` must then
 * place between them. */
kn_status kn_steady_find_shock(const kn_solver_state *solver, double mass, kn_boundary **downstream,
                               kn_error *error);

/* Of a region that is not closed and holds no shock: refuses ends that settle no gas. */
kn_status kn_steady_check_open_ends(kn_solver_state *solver, kn_error *error);

#endif
