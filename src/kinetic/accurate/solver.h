/* The accurate scheme's gas on its mesh, with the work space of its implicit equations. */
#ifndef KN_KINETIC_ACCURATE_SOLVER_H
#define KN_KINETIC_ACCURATE_SOLVER_H

#include "kinetic/accurate/gauge.h"
#include "kinetic/accurate/jacobian.h"
#include "kinetic/accurate/kernel.h"

/* The gas and its rate of change, which are carried from mesh to mesh, and a step's work space. */
enum { KN_GAS, KN_SLOPE, KN_STAGE, KN_SOLVER_FIELDS = KN_STAGE + 4 };

/* Vectors of unknowns: the iteration's, then those that a step keeps. */
enum { KN_ITERATE, KN_RESIDUAL, KN_SCALED, KN_CORRECTION, KN_KEPT, KN_VECTORS = KN_KEPT + 8 };

enum { KN_WORK_ROWS = 4 };

typedef struct {
    double square, largest;
    kn_moments total;
} kn_element_error;

typedef struct {
    kn_resolution resolution;
    kn_transport op;
    kn_jacobian jacobian;
    const kn_jacobian_kernel *newton;
    bool factored; /* the Jacobian suits the present mesh and shift */
    kn_gauge gauge;
    kn_kinetic_report report;

    double *field[KN_SOLVER_FIELDS];
    double *vector[KN_VECTORS];
    kn_moments *moments; /* of the gas, at each point */
    double *wanted;      /* the width of each element, with room for twice as many */
    double *coarseness;  /* an element's error over the limit if it may not be bisected, else 1 */
    size_t *first_place; /* of each element in a profile: see reading.h; 0 when out of date */
    double *rows;        /* work: KN_WORK_ROWS rows of lanes for each thread */
    kn_element_error *errors; /* work: what threads find in each element */
    int most_threads;
    kn_team_choice team;
    double *stencils; /* see filaments.h */
    size_t capacity;  /* elements that `storage` has room for */
    double *storage;
} kn_solver_state;

/* With the root mesh, and no gas yet. To be freed even if this fails; it must not move. */
kn_status kn_solver_init(kn_solver_state *solver, const kn_kinetic_setup *setup,
                         const kn_velocity_grid *grid, kn_boundary *const ends[2], kn_error *error);
void kn_solver_free(kn_solver_state *solver);

/* Moves the gas and its slope to the mesh of the next round of refinement, and takes that over. */
kn_status kn_solver_remesh(kn_solver_state *solver, kn_mesh *next, kn_error *error);

/* Samples eps on the present mesh. */
kn_status kn_solver_sample_eps(kn_solver_state *solver, kn_error *error);

/* Brings `moments` and the gauge to a field. */
void kn_solver_observe(kn_solver_state *solver, const double *field);

/* A point's place; beyond an outflow end, the last place in the region, whose data it shares. */
double kn_solver_data_place(const kn_solver_state *solver, size_t point);

/* The face at an end of the region. */
size_t kn_solver_end_face(const kn_solver_state *solver, kn_side side);

/* The mean moments of an element, as last observed. */
static inline kn_moments kn_solver_mean(const kn_solver_state *solver, size_t e) {
    return kn_mean_moments(&solver->op.element, solver->moments + e * KN_POINTS);
}

static inline double *kn_solver_rows(const kn_solver_state *solver, kn_share share) {
    return solver->rows + share.thread * KN_WORK_ROWS * solver->op.lanes.length;
}

static inline size_t kn_solver_points(const kn_solver_state *solver) {
    return KN_POINTS * solver->op.mesh.count;
}

static inline size_t kn_solver_values(const kn_solver_state *solver) {
    return solver->op.block * solver->op.mesh.count;
}

#endif
