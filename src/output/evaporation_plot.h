/* The figure of `knudsen evaporation`: the kinetic solution beside three engineering relations. */
#ifndef OUTPUT_EVAPORATION_PLOT_H
#define OUTPUT_EVAPORATION_PLOT_H

#include "gas/gas.h"

#include <math.h>

enum { MAX_MACH_NUMBERS = 2001 };

/* The wall has rho = T = 1. */
typedef struct {
    kn_gas gas;
    double evaporation;
    size_t count;
    double mach[MAX_MACH_NUMBERS];
    kn_state far[MAX_MACH_NUMBERS];
} evaporation_table;

/* Over that of the wall's Maxwellian into a vacuum. */
static inline double mass_flux_of(kn_state far) {
    return sqrt(2 * M_PI) * far.rho * far.u;
}

/* Knight's far state (AIAA J. 17 (1979) 519) for mach >= 0. */
kn_state knight_state(double dimension, double evaporation, double mach);

/* The mass flux by Schrage's relation, from the far density and temperature alone. */
double schrage_mass_flux(double evaporation, kn_state far);

kn_status evaporation_plot(const evaporation_table *table, const char *path, kn_error *error);

#endif
