/* The tables that knudsen run writes beside the profile. */
#ifndef CLI_RUN_TABLES_H
#define CLI_RUN_TABLES_H

#include "coupling/simulation.h"

/* The reduced functions at the places of `present`, which is the simulation's present profile. */
kn_status format_distribution(kn_simulation *simulation, const kn_profile *present, kn_text *text,
                              kn_error *error);

/* t, the fluxes through the left and the right wall, and the totals. */
kn_status format_history(kn_simulation *simulation, kn_text *text, kn_error *error);

#endif
