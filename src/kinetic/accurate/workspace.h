/* The solver's arrays, which all lie in one allocation. */
#ifndef KN_KINETIC_ACCURATE_WORKSPACE_H
#define KN_KINETIC_ACCURATE_WORKSPACE_H

#include "kinetic/accurate/solver.h"

/* Makes room for that many elements. Only the gas, its slope and `wanted` keep their values. */
kn_status kn_workspace_reserve(kn_solver_state *solver, size_t count, kn_error *error);

#endif
