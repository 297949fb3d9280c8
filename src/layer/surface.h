/* The states that can stand beyond a nonlinear layer, as polynomials on patches of the Mach number
 * and the temperature. A patch is computed when it is first needed, from nothing but its own place,
 * so the values do not depend on the order of the calls. */
#ifndef KN_LAYER_SURFACE_H
#define KN_LAYER_SURFACE_H

#include "layer/steady.h"

enum { KN_SURFACE_NODES = 8, KN_MACH_PATCHES = 8 };

typedef struct {
    bool prepared;
    double coefficient[KN_SURFACE_NODES][KN_SURFACE_NODES]; /* second index: powers of the Mach */
} kn_surface_patch;

/* Start from zeroed memory with the gas set. */
typedef struct {
    kn_gas gas;
    kn_surface_patch evaporation[KN_MACH_PATCHES];
    kn_surface_patch condensation[KN_LAST_BAND - KN_FIRST_BAND + 1][KN_MACH_PATCHES];
} kn_surface;

/* The far p and sqrt(T) over the wall's, for 0 <= mach <= 1. */
kn_status kn_surface_evaporation(kn_surface *surface, double mach, double *p, double *root_T,
                                 kn_error *error);

/* The wall's pressure over the far one, at a Mach number up to 1 towards the wall and a far T over
 * the wall's. It continues smoothly to mach < 0, and as a constant beyond the last bands. */
kn_status kn_surface_condensation(kn_surface *surface, double mach, double log_T, double *ratio,
                                  kn_error *error);

#endif
