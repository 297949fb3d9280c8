/* The initial gas of a fluid region. */
#ifndef KN_FLUID_INITIAL_H
#define KN_FLUID_INITIAL_H

#include "fluid/method.h"

/* The conserved moments, and after them the internal energy, which only a nonlinear gas uses. */
enum { KN_HEAT = KN_CONSERVED, KN_AMOUNTS };

void kn_amounts_of(const kn_gas *gas, const kn_fields *fields, double amounts[KN_AMOUNTS]);

/* The state and w at x. */
kn_status kn_initial_fields(const kn_fluid_setup *setup, double x, kn_fields *fields,
                            kn_error *error);

/* The means over a cell, whatever jumps and narrow features it holds. */
kn_status kn_initial_mean(const kn_fluid_setup *setup, kn_interval cell, double mean[KN_AMOUNTS],
                          kn_error *error);

/* The paper's value of a cell or node at x: the gas there, or its mean over one spacing if the data
 * have features that such samples could miss. */
kn_status kn_initial_state(const kn_fluid_setup *setup, double x, kn_state *state, kn_error *error);

#endif
