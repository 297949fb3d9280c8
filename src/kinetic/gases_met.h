/* The Maxwellians that a run has met, or is expected to, gathered by their thermal speed. */
#ifndef KN_KINETIC_GASES_MET_H
#define KN_KINETIC_GASES_MET_H

#include "gas/gas.h"

enum { KN_GAS_BINS = 128 }; /* four to an octave of temperature */

typedef struct {
    double rho; /* the highest; 0 if the bin is empty */
    double u_min, u_max, T_min, T_max;
} kn_gas_bin;

typedef struct {
    double T_unit; /* typical; the middle of the bins */
    double rho_min, rho_max;
    kn_gas_bin bin[KN_GAS_BINS];
} kn_gases_met;

/* Starts from T_unit alone. States that are not physical are passed over. */
void kn_gases_include(kn_gases_met *gases, kn_state state);
void kn_gases_merge(kn_gases_met *gases, const kn_gases_met *others);

#endif
