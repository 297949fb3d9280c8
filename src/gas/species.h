/* Real gases by name, in SI units. */
#ifndef KN_GAS_SPECIES_H
#define KN_GAS_SPECIES_H

#include "gas/gas.h"

typedef struct {
    double gas_constant;    /* J / (kg K) */
    kn_viscosity viscosity; /* in Pa s, with T_ref in kelvin */
} kn_species;

/* Finds a noble gas by its name or symbol, or fails with the choices. */
kn_status kn_species_find(const char *name, kn_species *species, kn_error *error);

#endif
