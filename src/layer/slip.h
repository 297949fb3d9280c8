/* Slip and jump at a solid wall. The rest of the interface is in knudsen.h. */
#ifndef KN_LAYER_SLIP_H
#define KN_LAYER_SLIP_H

#include "gas/gas.h"

/* Takes some milliseconds. A gas with d < 2 does not move along the wall: its slips are 0. */
kn_status kn_gas_slip(const kn_gas *gas, double accommodation, kn_slip *slip, kn_error *error);

#endif
