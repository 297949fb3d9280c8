/* The Knudsen layer by dense discrete ordinates, as a sum of decaying exponentials. For drifts
 * |u| / sqrt(T) up to 6 the end state is good to 1e-12, and the rest to 1e-9 except within 1e-3 of
 * v = 0 or 1e-2 of z = 0. All states and distributions here are perturbations. */
#ifndef VERIFY_EXACT_HALF_SPACE_H
#define VERIFY_EXACT_HALF_SPACE_H

#include "knudsen.h"

typedef struct exact_half_space exact_half_space;

/* Takes some 5 ms for d = 1 and 30 ms for d = 3. A solve then takes 1 ms. */
kn_status exact_half_space_new(int dimension, kn_side wall, kn_state reference,
                               exact_half_space **layer, kn_error *error);
void exact_half_space_free(exact_half_space *layer);

/* Returns the end state. `interior` supplies the waves that run into the wall. The inflow, NULL for
 * none, must vanish by |v| = 40 sqrt(T), and be smooth between whole multiples of sqrt(T). */
kn_state exact_half_space_solve(exact_half_space *layer, kn_inflow inflow, void *context,
                                kn_state interior);

/* Of the last solve. */
kn_distribution exact_half_space_returning(const exact_half_space *layer, double v);
kn_state exact_half_space_state(const exact_half_space *layer, double z);

#endif
