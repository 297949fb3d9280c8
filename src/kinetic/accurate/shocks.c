#include "kinetic/accurate/shocks.h"

#include <gsl/gsl_interp.h>
#include <string.h>

/* The kinematic viscosity over the window times the steep fall. Tuned on Sod's tube and on blast
 * waves: less leaves ripples behind a shock, and more only widens it. */
static const double STRENGTH = 2.5;

/* The fall of u is measured this share of a front's width to either side: the window. */
static const double WINDOW = 0.4;

/* In a smooth flow the fall across one window is a third of that across three. This is a little
 * more. */
static const double SMOOTH_SHARE = 0.4;

/* A fall below this share of the range of u is not named as a shock, and stays in the error
 * estimate. */
static const double WEAKEST = 0.02;

/* The raised mu / p reaches this many windows to either side. */
static const double REACH = 5;

/* The gas at every point, and what lies beyond the ends. */
typedef struct {
    const kn_solver_state *solver;
    size_t count;
    double *x, *u, *T;
    double period; /* 0 unless the region closes on itself */
    bool solid[2];
} line;

static line line_of(const kn_solver_state *solver) {
    const kn_transport *op = &solver->op;
    const kn_kinetic_setup *setup = solver->resolution.setup;
    line gas = {solver,
                kn_solver_points(solver),
                solver->vector[KN_RESIDUAL],
                solver->vector[KN_SCALED],
                solver->vector[KN_CORRECTION],
                op->mesh.periodic ? kn_length(setup->region) : 0};
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        gas.solid[side] = !setup->is_interface[side] &&
                          kn_wall_shares_of(&setup->problem->wall[side]).emitted == 0;
    for (size_t point = 0; point < gas.count; point++) {
        const size_t e = point / KN_POINTS;
        const kn_local_gas *mean = &solver->gauge.local[e];
        const double *m = solver->moments[point].of;
        gas.x[point] = kn_mesh_place(&op->mesh, e, op->element.x[point % KN_POINTS]);
        gas.u[point] =
            m[KN_MASS] > 0.1 * mean->state.rho ? m[KN_MOMENTUM] / m[KN_MASS] : mean->state.u;
        gas.T[point] = mean->state.T;
    }
    return gas;
}

/* A solid wall mirrors the flow. Knudsen layers much thinner than the window are passed over. */
static double velocity_at(const line *gas, double x, double window) {
    const kn_mesh *mesh = &gas->solver->op.mesh;
    const double from = mesh->face[0].x, to = mesh->face[mesh->count].x;
    double sign = 1;
    if (gas->period)
        x -= gas->period * floor((x - from) / gas->period);
    else if ((x < from && gas->solid[KN_LEFT]) || (x > to && gas->solid[KN_RIGHT]))
        x = 2 * (x < from ? from : to) - x, sign = -1;
    if (!gas->period)
        x = fmin(fmax(x, from + window / 2), to - window / 2);
    const size_t below = gsl_interp_bsearch(gas->x, x, 0, gas->count - 1);
    const double share = (x - gas->x[below]) / (gas->x[below + 1] - gas->x[below]);
    return sign * (gas->u[below] + fmin(fmax(share, 0), 1) * (gas->u[below + 1] - gas->u[below]));
}

static double fall_across(const line *gas, double x, double windows, double window) {
    return velocity_at(gas, x - windows * window, window) -
           velocity_at(gas, x + windows * window, window);
}

/* The fall of u across the window, less what a smooth flow has: there the fall across three
 * windows is three times as large. It vanishes once a shock is about two windows wide. */
static double steep_fall(const line *gas, double x, double window) {
    const double near = fall_across(gas, x, 1, window);
    return near > 0 ? near - SMOOTH_SHARE * fmax(fall_across(gas, x, 3, window), 0) : 0;
}

typedef struct {
    size_t point;
    double offset; /* from the centre, over the reach */
} neighbour;

/* Finds the k-th point from `centre` towards one side. False if it is out of reach. */
static bool find_neighbour(const line *gas, size_t centre, kn_side side, size_t k, double window,
                           neighbour *found) {
    const size_t unwrapped = gas->count + (side == KN_LEFT ? centre - k : centre + k);
    const double turns = floor((double)unwrapped / (double)gas->count) - 1;
    found->point = unwrapped % gas->count;
    found->offset =
        (gas->x[found->point] + turns * gas->period - gas->x[centre]) / (REACH * window);
    return k < gas->count && (!turns || gas->period) && fabs(found->offset) < 1;
}

static double hottest_near(const line *gas, size_t centre, double window) {
    double hottest = 0;
    neighbour near;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        for (size_t k = 0; find_neighbour(gas, centre, side, k, window, &near); k++)
            hottest = fmax(hottest, gas->T[near.point]);
    return hottest;
}

/* Raises mu / p to `time` at the centre, and by less with distance. */
static void raise_near(const line *gas, size_t centre, double window, double time, double *raised) {
    neighbour near;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        for (size_t k = 0; find_neighbour(gas, centre, side, k, window, &near); k++) {
            const double taper = 1 - near.offset * near.offset;
            raised[near.point] = fmax(raised[near.point], time * taper * taper);
        }
    }
}

static void list_shock(kn_kinetic_report *report, kn_interval shock) {
    kn_interval *last = report->shock + report->shock_count - (report->shock_count > 0);
    if (report->shock_count && (shock.from <= last->to || report->shock_count == KN_MAX_SHOCKS))
        last->to = shock.to;
    else
        report->shock[report->shock_count++] = shock;
}

void kn_capture_shocks(kn_solver_state *solver, double t) {
    const kn_transport *op = &solver->op;
    const kn_interval region = solver->resolution.setup->region;
    solver->report.shock_count = 0;
    if (op->gas->linear)
        return;
    memset(op->shock_time, 0, kn_solver_points(solver) * sizeof *op->shock_time);
    const line gas = line_of(solver);
    const double front = kn_front_width(&solver->resolution, t);
    const double most_fall = solver->gauge.disturbance.scale.of[KN_FIELD_U];
    for (size_t point = 0; point < gas.count; point++) {
        const kn_local_gas *mean = &solver->gauge.local[point / KN_POINTS];
        const double x = gas.x[point];
        const double window = WINDOW * kn_front_width_at(&solver->resolution, front, x);
        const double own = kn_transport_viscous_time(op, point, mean->state);

        if (STRENGTH * window * 2 * most_fall < own * mean->state.T)
            continue; /* no fall in this flow is steep enough */
        const double fall = steep_fall(&gas, x, window), viscosity = STRENGTH * window * fall;
        if (viscosity < own * mean->state.T)
            continue;
        const double time = viscosity / hottest_near(&gas, point, window);
        raise_near(&gas, point, window, time, op->shock_time);
        const bool inside = x >= region.from && x <= region.to;
        if (inside && time > own && fall_across(&gas, x, REACH, window) > WEAKEST * most_fall)
            list_shock(&solver->report,
                       (kn_interval){x - 2 * REACH * window, x + 2 * REACH * window});
    }
}
