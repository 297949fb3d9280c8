/* Slip and jump at a solid wall. The rest of the interface is in knudsen.h. */
#ifndef KN_LAYER_SLIP_H
#define KN_LAYER_SLIP_H

#include "gas/gas.h"

/* Takes some milliseconds. A gas with d < 2 does not move along the wall: its slips are 0. */
kn_status kn_gas_slip(const kn_gas *gas, double accommodation, kn_slip *slip, kn_error *error);

/* At a wall of p = T = 1 that absorbs all that arrives, a weak flow has the pressure
 * 1 + by_velocity u + by_heat_flux q, where u and q point into the gas. */
typedef struct {
    double by_velocity, by_heat_flux;
} kn_pressure_jump;

kn_status kn_gas_pressure_jump(const kn_gas *gas, kn_pressure_jump *jump, kn_error *error);

#endif
