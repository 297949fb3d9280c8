/* Whether the velocity grid holds the gas, at the start and as the run goes on. */
#ifndef KN_KINETIC_WATCH_H
#define KN_KINETIC_WATCH_H

#include "base/warnings.h"
#include "kinetic/region.h"
#include "problem/profile.h"

/* The largest relative error that a grid may make in the moments of a sampled Maxwellian. The
 * discrete equilibrium removes it from mass, momentum and energy, but not from the heat flux. */
#define KN_GRID_TOLERANCE 1e-4

/* A gas that the grid does not hold. */
typedef struct {
    bool found, too_narrow;
    kn_state state;
} kn_misfit;

/* Both fail with the settings that cure a misfit, and describe it for a caller that can choose
 * another grid itself. */
kn_status kn_watch_data(const kn_kinetic_setup *setup, const kn_velocity_grid *grid,
                        kn_misfit *misfit, kn_warnings *warnings, kn_error *error);
kn_status kn_watch_region(const kn_region *region, double t, kn_misfit *misfit,
                          kn_warnings *warnings, kn_error *error);

/* Molecules that have not collided carry a jump in the data along one ray for each node, which
 * shows as a staircase in x. This is the height of its steps in the density of a row. */
double kn_ray_height(const kn_velocity_grid *grid, const double *row);

/* Warns if the highest step, found at x, is large beside the variation of the profile. */
void kn_watch_rays(const kn_region *region, const kn_profile *profile, double height, double x,
                   kn_warnings *warnings);

#endif
