/* The whole domain, divided into at most one fluid region and the kinetic ones beside it. */
#ifndef KN_COUPLING_DOMAIN_H
#define KN_COUPLING_DOMAIN_H

#include "coupling/edge.h"
#include "coupling/history.h"
#include "coupling/plan.h"
#include "fluid/acoustic.h"
#include "kinetic/watch.h"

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

    /* The fluid is one of these two: on nodes only as in the paper's Algorithm 1. */
    kn_acoustic acoustic;
    kn_euler euler;
    double fluid_dt; /* 0: follows the fastest wave */
    kn_edge edge[2];
} kn_domain;

/* The domain must not move afterwards, and is to be destroyed even if this fails. */
kn_status kn_domain_create(kn_domain *domain, const kn_plan *plan, kn_error *error);
void kn_domain_destroy(kn_domain *domain);

/* One step of the method that the domain needs, ending at `until` at the latest. */
kn_status kn_domain_step(kn_domain *domain, double until, kn_error *error);

#endif
