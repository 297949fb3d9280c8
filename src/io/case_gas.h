/* The gas of a case: [gas], [reference], and the model and dimension of [case]. */
#ifndef KN_IO_CASE_GAS_H
#define KN_IO_CASE_GAS_H

#include "io/setting_values.h"

/* What the gas is: its gas constant, degrees of freedom and collision model, and the viscosity of a
 * named one. A nonzero `dimension` overrides the case's. */
kn_status kn_read_species(const kn_reading *in, int dimension, kn_problem *problem);

/* After that, what may depend on eps: viscosity, force and reference state. */
kn_status kn_read_gas(const kn_reading *in, kn_problem *problem);

#endif
