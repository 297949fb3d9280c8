/* Random states for property tests. Each test runs in a process of its own and draws the same
 * numbers every time; KNUDSEN_SEED picks another sequence. */
#ifndef VERIFY_UNIT_PROPERTIES_DRAW_H
#define VERIFY_UNIT_PROPERTIES_DRAW_H

#include "gas/gas.h"
#include "verify/unit/support/files.h"

double draw_between(double low, double high);
int draw_dimension(void);

/* rho and T between 1 / spread and spread, and |u| / sqrt(T) below `drift`. */
kn_state draw_state(double spread, double drift);

/* A perturbation of `reference`, up to `size` times its density, thermal speed and temperature. */
kn_state draw_perturbation(kn_state reference, double size);

/* The largest difference of two states, or of two sets of densities, in the units that `scale`
 * sets. NaN if any value is. */
double state_gap(kn_state a, kn_state b, kn_state scale);
double conserved_gap(kn_conserved a, kn_conserved b, kn_state scale);

/* The same of fluxes, which carry one more power of the speed. */
double flux_gap(kn_conserved a, kn_conserved b, kn_state scale);

kn_state mirror_state(kn_state state);
kn_conserved mirror_flux(kn_conserved flux);

#define FOR_EACH_DRAW(count) for (int draw = 0; draw < (count); draw++)

/* Inside FOR_EACH_DRAW. Fails on NaN. */
#define assert_within(gap, tolerance)                                                              \
    do {                                                                                           \
        const double measured = (gap);                                                             \
        if (!(measured <= (tolerance) && -measured <= (tolerance)))                                \
            cr_assert_fail("draw %d: %s is %g, over %g", draw, #gap, measured, tolerance);         \
    } while (0)

#endif
