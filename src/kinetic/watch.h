/* Whether the velocity grid holds the gas, at the start and as the run goes on. */
#ifndef KN_KINETIC_WATCH_H
#define KN_KINETIC_WATCH_H

#include "base/warnings.h"
#include "kinetic/region.h"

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

#endif
