/* The accurate scheme's gas as others read it: at any place, and at places that show all of it. */
#ifndef KN_KINETIC_ACCURATE_READING_H
#define KN_KINETIC_ACCURATE_READING_H

#include "kinetic/accurate/solver.h"

/* The row at x. At a wall, what enters is the wall's own at time t, unless that is 0. */
void kn_read_row(const kn_solver_state *solver, double t, double x, double *row);

/* Shares out the places of a profile: `first` gets the index of each element's first, and one past
 * the last. The ends of the region come before and after these. */
void kn_share_places(const kn_solver_state *solver, size_t *first);

#endif
