/* The formulas of a case, as the functions of a problem. */
#ifndef KN_IO_CASE_DATA_H
#define KN_IO_CASE_DATA_H

#include "io/setting_values.h"

/* Fills in knudsen, the initial data and the walls of a problem whose gas and eps are set. Release
 * the problem also on failure. */
kn_status kn_read_data(const kn_reading *in, kn_problem *problem);

/* Whether any of those formulas uses eps. */
bool kn_data_uses_eps(const kn_problem *problem);

#endif
