/* The fluid part of a domain: its method, its mesh, its ends and its time step. */
#ifndef KN_COUPLING_FLUID_REGION_H
#define KN_COUPLING_FLUID_REGION_H

#include "coupling/domain.h"

/* Refuses a fluid that is past the limits, before anything is allocated. */
kn_status kn_fluid_region_check_size(const kn_domain *domain, kn_error *error);

/* The kinetic regions and the velocity grid must be there already. */
kn_status kn_fluid_region_create(kn_domain *domain, kn_error *error);

/* The longest explicit step that the fluid may take now. Fails if a fixed one has become unstable.
 */
kn_status kn_fluid_region_time_step(const kn_domain *domain, double *dt, kn_error *error);

static inline kn_fields kn_fluid_region_at(const kn_domain *domain, double x) {
    return domain->fluid.method->fields_at(domain->fluid.self, x);
}

/* The rest may also be asked of a domain without a fluid. */

/* With what is on its way across an interface. */
kn_moments kn_fluid_region_totals(const kn_domain *domain);

/* So far, in about nanoseconds, with the layers'. */
double kn_fluid_region_work(const kn_domain *domain);

/* The largest range of a field so far, relative to the gas. */
double kn_fluid_region_disturbance(const kn_domain *domain);

/* The intervals that hold captured shocks and contacts now, ascending. Returns how many. */
size_t kn_fluid_region_captured(const kn_domain *domain, kn_interval *intervals, size_t room);

/* How often the fastest wave of the data crosses the domain in the run. */
double kn_fluid_region_crossings(const kn_domain *domain);

#endif
