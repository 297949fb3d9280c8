/* The one operator of the accurate scheme. Given the moments U that set the collisions' target
 * E(U) and rate nu(U), a sweep solves
 *
 *     shift (f - source) + v df/dx + force = nu (E - f)
 *
 * with the walls' conditions, by upwind discontinuous Galerkin. An implicit stage has shift
 * 1 / (gamma dt), and a steady state shift 0; either is solved once f has the moments U.
 *
 * A field holds a row of lanes for each point of each element; unknowns are stored likewise. */
#ifndef KN_KINETIC_ACCURATE_TRANSPORT_H
#define KN_KINETIC_ACCURATE_TRANSPORT_H

#include "kinetic/accurate/collider.h"
#include "kinetic/accurate/ends.h"
#include "kinetic/accurate/mesh.h"
#include "kinetic/accurate/team.h"

typedef struct kn_accurate_kernel kn_accurate_kernel;

typedef struct {
    const kn_gas *gas;
    const kn_accurate_kernel *kernel;
    int threads; /* that share the elements now */
    kn_element element;
    kn_lanes lanes;
    kn_collider collider;
    kn_ends ends;
    kn_mesh mesh;
    size_t block;      /* values of a field in one element */
    double least_time; /* a smaller mu / p is raised to this */
    double *force_row; /* of a linear gas: the force's term, which acts on the reference */
    double shift;      /* of the last sweep */

    /* At each point. */
    double *eps;        /* the problem's */
    double *shock_time; /* the least mu / p that captures a shock there */
    kn_target *target;
    kn_hankel *hankel; /* fits cubics to ... */
    double *gaussian; /* ... the target's Gaussian, one function wide. A linear gas has only one. */

    /* What a sweep leaves. It finds f - E, which keeps its digits however stiff the collisions. */
    double *equilibrium, *deviation; /* fields: E and f - E */
    double *response;     /* one function wide at each point: f for a unit inflow to the element */
    double *transmission; /* likewise for each element: its outflow */
    double *upwind;       /* a row for each face: the gas that crosses it */
} kn_transport;

static inline size_t kn_gaussian_index(const kn_transport *op, size_t point) {
    return op->gas->linear ? 0 : point;
}

static inline void kn_for_elements(const kn_transport *op, kn_task *task, const void *context) {
    kn_team_run(op->threads, op->mesh.count, task, context);
}

/* The residual is the moments of f less the unknowns. */
kn_status kn_transport_sweep(kn_transport *op, double t, double shift, const double *source,
                             const double *unknowns, double *residual, kn_error *error);

/* The flux of the conserved moments across a face, in the last sweep. */
kn_moments kn_transport_flux(const kn_transport *op, size_t face);

/* The moments of one half, by its side of entry, or both halves of a row of lanes. */
kn_moments kn_transport_half_moments(const kn_transport *op, kn_side half, const double *row);
kn_moments kn_transport_moments(const kn_transport *op, const double *row);

/* The unknowns that a field has. */
void kn_transport_unknowns(const kn_transport *op, const double *field, double *unknowns);

static inline bool kn_transport_captures(const kn_transport *op, size_t e) {
    return op->shock_time[e * KN_POINTS + 1] + op->shock_time[e * KN_POINTS + 2] > 0;
}

/* The gas's own mu / p at a point, in that state. */
double kn_transport_viscous_time(const kn_transport *op, size_t point, kn_state state);

#endif
