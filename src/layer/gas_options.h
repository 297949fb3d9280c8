/* The gas that a caller of the library names. */
#ifndef KN_LAYER_GAS_OPTIONS_H
#define KN_LAYER_GAS_OPTIONS_H

#include "gas/gas.h"

/* `options` may be NULL. `dimension`, unless it is 0, stands for gamma and must be 1 or 3. */
kn_status kn_gas_from_options(const kn_gas_options *options, int dimension, kn_gas *gas,
                              kn_error *error);

#endif
