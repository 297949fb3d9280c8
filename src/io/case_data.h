/* The initial gas and the walls of a case. */
#ifndef KN_IO_CASE_DATA_H
#define KN_IO_CASE_DATA_H

#include "io/setting_values.h"

/* Fills in knudsen, the initial data and the walls of a problem whose gas, domain and eps are set.
 * With a law of viscosity, knudsen is the constant mu / p of the initial gas in the middle. Release
 * the problem also on failure. */
kn_status kn_read_data(const kn_reading *in, kn_problem *problem);

/* As a case file spells it. */
const char *kn_wall_type_name(kn_wall_type type);

#endif
