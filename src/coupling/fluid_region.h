/* The fluid part of a domain: its mesh, its ends and its time step. */
#ifndef KN_COUPLING_FLUID_REGION_H
#define KN_COUPLING_FLUID_REGION_H

#include "coupling/domain.h"

/* Refuses a fluid that is past the limits, before anything is allocated. */
kn_status kn_fluid_region_check_size(const kn_domain *domain, kn_error *error);

/* The kinetic regions and the velocity grid must be there already. */
kn_status kn_fluid_region_create(kn_domain *domain, kn_error *error);

/* The longest step that the fluid may take now. Fails if a fixed one has become unstable. */
kn_status kn_fluid_region_time_step(const kn_domain *domain, double *dt, kn_error *error);

#endif
