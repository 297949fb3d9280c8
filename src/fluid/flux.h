/* Numerical fluxes of the Euler equations between two states. */
#ifndef KN_FLUID_FLUX_H
#define KN_FLUID_FLUX_H

#include "gas/modes.h"

/* Roe's flux with the entropy fix of Harten and Hyman (J. Comput. Phys. 50 (1983) 235). */
kn_conserved kn_roe_flux(const kn_gas *gas, kn_state left, kn_state right);

/* Rusanov's flux: diffusive, but it keeps density and temperature positive. */
kn_conserved kn_rusanov_flux(const kn_gas *gas, kn_state left, kn_state right);

/* The exact flux of the linear equations, whose waves are `modes`. */
kn_conserved kn_acoustic_flux(const kn_gas *gas, const kn_modes *modes, kn_state left,
                              kn_state right);

/* |u| + c, of the reference state if the gas is linear. */
double kn_fastest_wave(const kn_gas *gas, kn_state state);

#endif
