/* Free flight draws a feature of the data out into filaments: at one place the distribution
 * oscillates in v, ever faster. That no longer acts on the moments, but once it passes the spacing
 * of the velocities it comes back as rays, and an unresolved mesh turns it into noise. So what
 * oscillates from node to node is removed (after Klimas, J. Comput. Phys. 68 (1987) 202), by a
 * twelfth difference that keeps the moments of each half up to the fifth. */
#ifndef KN_KINETIC_ACCURATE_FILAMENTS_H
#define KN_KINETIC_ACCURATE_FILAMENTS_H

#include "kinetic/accurate/lanes.h"

#define KN_FILTER_NODES ((size_t)7)

/* For each k, a function's width of factors: of lane j + k in the sixth difference that starts at
 * lane j, for gases as hot as T. NULL without memory; release it with free. */
double *kn_filament_stencils(const kn_lanes *lanes, double T);

/* Takes that share, at most 1, of the filaments of `rough` out of `row`, which may be the same.
 * `work` is one function wide. */
void kn_remove_filaments(const kn_lanes *lanes, const double *stencils, double share,
                         const double *rough, double *row, double *work);

#endif
