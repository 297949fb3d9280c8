#include "kinetic/accurate/free_flight.h"

#include "kinetic/accurate/filaments.h"

/* An element holds this many rays at first. That width falls by e in RAY_LIFE collision times. */
static const double RAYS_PER_ELEMENT = 2, RAY_LIFE = 3;

/* The filter's rate, times the age of the data's last feature. */
static const double FILTER_RATE = 20;

/* Velocities further apart than this many thermal speeds are not filtered. */
static const double FILTERED_SPACING = 0.5;

/* After a step longer than this share of its age, a feature is still a front in v, which the filter
 * would spread. */
static const double YOUNG = 0.3;

/* The wider spacing of the velocities at u - speed and u + speed. */
static double spacing_around(const kn_velocity_grid *grid, double u, double speed) {
    return fmax(kn_node_spacing(grid, u - speed), kn_node_spacing(grid, u + speed));
}

double kn_ray_width(const kn_solver_state *solver, size_t e, double t) {
    const kn_local_gas *gas = &solver->gauge.local[e];
    const double age = t - solver->resolution.last_event, collisions = age / gas->viscous_time;
    if (collisions > 100)
        return 0;
    const kn_velocity_grid *grid = solver->op.lanes.grid;
    double spacing = spacing_around(grid, gas->state.u, gas->speed);
    /* Near a wall they are the slow ones, whose nodes lie closer. */
    const double slow =
        kn_layer_distance(&solver->resolution, kn_mesh_place(&solver->op.mesh, e, 0.5)) / age;
    if (slow < fabs(gas->state.u) + 3 * gas->speed)
        spacing = spacing_around(grid, 0, slow);
    return RAYS_PER_ELEMENT * spacing * age * exp(-collisions / RAY_LIFE);
}

typedef struct {
    const kn_solver_state *solver;
    double t, dt;
} filtered_step;

/* Filaments age with the data's last feature, so the filter's rate falls with that. It acts only
 * where the velocities are much closer than a Maxwellian needs. */
static void filter_elements(const void *context, kn_share share) {
    const filtered_step *work = context;
    const kn_solver_state *solver = work->solver;
    const kn_transport *op = &solver->op;
    const double dt = work->dt, age = work->t + dt - solver->resolution.last_event;
    for (size_t e = share.begin; e < share.end; e++) {
        const kn_local_gas *gas = &solver->gauge.local[e];
        const double spacing = spacing_around(op->lanes.grid, gas->state.u, gas->speed);
        const double fine = fmin(1, 5 * (1 - spacing / (FILTERED_SPACING * gas->speed)));
        const double strength = fmin(1, FILTER_RATE * dt / age) * fine;
        if (fine <= 0 || dt > YOUNG * age || age > 30 * gas->viscous_time)
            continue;
        for (size_t at = e * op->block; at < (e + 1) * op->block; at += op->lanes.length) {
            kn_remove_filaments(&op->lanes, solver->stencils, strength, op->deviation + at,
                                op->equilibrium + at, kn_solver_rows(solver, share));
        }
    }
}

void kn_filter_filaments(const kn_solver_state *solver, double t, double dt) {
    kn_for_elements(&solver->op, filter_elements, &(filtered_step){solver, t, dt});
}
