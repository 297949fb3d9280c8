/* The speeds and lengths by which the accurate scheme chooses its grids. */
#ifndef KN_KINETIC_ACCURATE_SCALES_H
#define KN_KINETIC_ACCURATE_SCALES_H

#include "kinetic/scheme.h"

/* Midway between the coldest and the hottest gas. */
double kn_thermal_speed(const kn_survey *survey);

/* The least distance that the region's coordinates tell apart to a digit or two. */
double kn_grain(const kn_kinetic_setup *setup);

/* The least eps whose layer a mesh of doubles resolves. */
double kn_least_knudsen(const kn_kinetic_setup *setup);

/* The local eps at x, but no less than that. */
kn_status kn_resolvable_knudsen(const kn_kinetic_setup *setup, double x, double *eps,
                                kn_error *error);

/* The width of an ungraded element in a gas of this eps, before refinement: as asked, or chosen. */
double kn_bulk_width(const kn_kinetic_setup *setup, double eps);

#endif
