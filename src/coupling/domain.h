/* The whole domain, divided into at most one fluid region and the kinetic ones beside it. */
#ifndef KN_COUPLING_DOMAIN_H
#define KN_COUPLING_DOMAIN_H

#include "coupling/edge.h"
#include "coupling/history.h"
#include "coupling/plan.h"
#include "kinetic/watch.h"

typedef struct {
    const kn_fluid_method *method;
    void *self; /* NULL if there is no fluid */
    double fineness;
    bool has_own_mesh;
} kn_fluid;

typedef struct kn_domain {
    const kn_plan *plan;
    double time;
    kn_conserved passed[2]; /* through the walls since t = 0 */
    kn_history history;
    kn_warnings warnings;
    kn_misfit misfit; /* if that is why the last call failed */

    kn_velocity_grid grid;
    double *row; /* work space */
    /* By their side of the fluid. Without a fluid, or between periodic walls, only the first. */
    kn_region kinetic[2];

    kn_fluid fluid;
    double fluid_dt; /* 0: follows the fastest wave */
    kn_edge edge[2];
    struct {
        double length;      /* that the next may have */
        double disturbance; /* the largest in the kinetic regions so far */
        size_t count;
    } exchange; /* between an accurate fluid and the kinetic regions */
} kn_domain;

/* The domain must not move afterwards, and is to be destroyed even if this fails. */
kn_status kn_domain_create(kn_domain *domain, const kn_plan *plan, kn_error *error);
void kn_domain_destroy(kn_domain *domain);

/* Advances the kinetic regions, and gives what crossed each of the fluid's ends towards +x. */
kn_status kn_domain_advance_kinetic(kn_domain *domain, double from, double to,
                                    kn_moments to_fluid[2], kn_error *error);

/* One step of the method that the domain needs, ending at `until` at the latest. */
kn_status kn_domain_step(kn_domain *domain, double until, kn_error *error);

#endif
