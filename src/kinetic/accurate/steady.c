/* Steps of backward Euler so long that each is a step of Newton's method, with the mesh refined
 * between them. A step that fails is shortened, and the next ones grow again.
 *
 * A nonlinear gas first settles at a raised mu / p, where its flow is smooth and a coarse mesh
 * holds every transient, and follows its steady state down from there. */
#include "kinetic/accurate/steady.h"

#include "base/error.h"
#include "kinetic/accurate/adapt.h"
#include "kinetic/accurate/steady_step.h"
#include "kinetic/accurate/velocities.h"

/* The least shift, 1 / dt, is this share of the slowest decay rate, so a step leaves that share of
 * any error. With no shift at all, a closed region's equations are singular. */
static const double LEAST_SHIFT = 1e-4;

/* The last correction may be this share of the accuracy. Two passes may share what it leaves, which
 * their difference would not show, and their meshes may err by as little as 1e-3 of the accuracy.
 */
static const double ITERATION_SHARE = 1e-4;

/* While mu / p is raised: the accuracy of the mesh, and its narrowest element in free paths. */
static const double ROUGH = 3e-3, ROUGH_WIDTH = 0.25;

/* Failed steps tighten that accuracy, but not so far that the last correction meets round-off. */
static const double FINEST_DESCENT = 1e-6;

/* The first mu / p, over the time of crossing, and by how much it falls at a time. */
static const double FIRST_KNUDSEN = 1.0 / 64, KNUDSEN_RATIO = 4;

/* Round-off is magnified by the slowness of a decay: in a very dense gas, or between near mirrors.
 * Up to this many times, or this share of the accuracy, it is left for the error estimate to show.
 */
static const double NOISE = 1e5, NOISE_SHARE = 0.3;

/* Until the end of the search, the velocities need hold only this many thermal speeds of a gas. */
static const double ROUGH_TAIL = 3;

enum { MOST_STEPS = 600, MOST_FAILURES = 120, MOST_ROUNDS = 64, MOST_ELEMENTS = 20000 };

typedef struct {
    kn_solver_state *solver;
    kn_steady_totals totals;
    double accuracy, least_time; /* that were asked for */
    double shift;                /* of the next step, if above the least */
    bool descending;             /* from a first steady state, through lower mu / p */
    bool arrived;                /* at the gas's own mu / p: only the mesh is left to refine */
    int failures;
    kn_steady_step last;
} search;

typedef struct {
    double crossing;          /* the rate at which the slowest thermal speed crosses the region */
    double shortest, longest; /* mu / p */
} time_scales;

static time_scales time_scales_of(const kn_solver_state *solver) {
    time_scales scales = {INFINITY, INFINITY, 0};
    for (size_t e = 0; e < solver->op.mesh.count; e++) {
        const kn_local_gas *at = &solver->gauge.local[e];
        scales.crossing =
            fmin(scales.crossing, at->speed / kn_length(solver->resolution.setup->region));
        scales.shortest = fmin(scales.shortest, at->viscous_time);
        scales.longest = fmax(scales.longest, at->viscous_time);
    }
    return scales;
}

/* The least share of the arriving molecules by which the walls set energy, or mass; 1 where they
 * leave it alone. */
static double least_accommodation(const kn_problem *problem) {
    double energy = 0, mass = 0;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const kn_wall_shares shares = kn_wall_shares_of(&problem->wall[side]);
        energy = fmax(energy, 1 - shares.specular);
        mass = fmax(mass, shares.emitted);
    }
    return fmin(energy ? energy : 1, mass ? mass : 1);
}

/* Errors decay by diffusion, at the walls, and by collisions. Only collisions remove the slowest
 * molecules, which matter as far as their share does, unless a force drives them. */
static double least_shift(const search *self) {
    const kn_solver_state *solver = self->solver;
    const time_scales scales = time_scales_of(solver);
    const bool all_matter = solver->op.gas->force || self->totals.count > 1;
    const double diffusion = scales.crossing * scales.crossing * scales.shortest;
    const double walls = scales.crossing * least_accommodation(solver->resolution.setup->problem);
    const double slow = fmax(1 / scales.longest, all_matter ? 0 : self->accuracy * scales.crossing);
    const double shift = LEAST_SHIFT * fmin(fmin(diffusion, walls), slow);
    return fmax(shift, 1e-12 * scales.crossing); /* the ends' balance keeps four digits */
}

/* A Knudsen layer too faint to call for elements would be missed by both passes alike. So each
 * resolves it, the finer one twice as closely at the wall. */
static double layer_width(const kn_solver_state *solver, size_t e) {
    const kn_resolution *resolution = &solver->resolution;
    const kn_local_gas *at = &solver->gauge.local[e];
    const double path = at->speed * at->viscous_time, fineness = resolution->accuracy / 1e-3;
    const double x = kn_mesh_place(&solver->op.mesh, e, 0.5),
                 distance = kn_layer_distance(resolution, x);
    const double graded = distance * fmin(pow(fineness, 0.2) * (1 + distance / (4 * path)), 1);
    return fmax(fmax(path * pow(fineness, 0.43), graded), kn_least_width(resolution, 0, x));
}

static kn_status adapt_once(const search *self, bool *changed, kn_error *error) {
    kn_solver_state *solver = self->solver;
    const double length = kn_length(solver->resolution.setup->region);
    double excess;
    KN_TRY(kn_measure_widths(solver, solver->field[KN_GAS], KN_STEADY_TIME, 0, &excess, error));
    for (size_t e = 0; !self->arrived && e < solver->op.mesh.count; e++) {
        const kn_local_gas *at = &solver->gauge.local[e];
        const double path = fmin(at->speed * at->viscous_time, FIRST_KNUDSEN * length);
        solver->wanted[e] = fmax(solver->wanted[e], ROUGH_WIDTH * path);
    }
    for (size_t e = 0; self->arrived && !solver->resolution.fixed_mesh && e < solver->op.mesh.count;
         e++)
        solver->wanted[e] = fmin(solver->wanted[e], layer_width(solver, e));
    /* Wall layers fade as mu / p falls, and in a dense gas one that has lost its elements cannot be
     * found again. A shock only grows steeper. */
    const bool may_join = !self->arrived && (!self->descending || self->totals.downstream);
    KN_TRY(kn_adapt_mesh(solver, may_join, changed, error));
    kn_solver_observe(solver, solver->field[KN_GAS]);
    return KN_OK;
}

/* The totals come from a mesh that resolves the initial gas; a guess needs less. */
static kn_status begin(search *self, kn_error *error) {
    kn_solver_state *solver = self->solver;
    solver->resolution.horizon = KN_STEADY_TIME; /* so that jumps are not refined without end */
    KN_TRY(kn_adapt_initial(solver, error));
    solver->resolution.horizon = 0;
    KN_TRY(kn_steady_totals_init(solver, &self->totals, error));
    solver->resolution.accuracy = fmax(self->accuracy, ROUGH);
    if (!solver->op.gas->linear)
        solver->op.least_time =
            fmax(self->least_time, FIRST_KNUDSEN * kn_length(solver->resolution.setup->region) /
                                       solver->resolution.speed);
    kn_solver_observe(solver, solver->field[KN_GAS]);
    bool changed = true;
    for (int round = 0; changed && round < MOST_ROUNDS; round++)
        KN_TRY(adapt_once(self, &changed, error));
    return KN_OK;
}

/* From a steady state at a raised mu / p, on to the next. */
static void approach(search *self) {
    kn_solver_state *solver = self->solver;
    kn_transport *op = &solver->op;
    self->arrived = op->least_time == self->least_time;
    self->descending = !self->arrived;
    const bool raised = time_scales_of(solver).shortest < 1.001 * op->least_time;
    op->least_time = fmax(raised ? op->least_time / KNUDSEN_RATIO : 0, self->least_time);
    if (self->arrived)
        solver->resolution.accuracy = self->accuracy;
    kn_solver_observe(solver, solver->field[KN_GAS]);
}

/* From one steady state to the next, a step fails for the mesh's sake: in a dense gas the jumps
 * between elements drive a flow that outweighs conduction. So the mesh is asked for more. */
static void shorten(search *self) {
    kn_resolution *resolution = &self->solver->resolution;
    const double crossing = resolution->speed / kn_length(resolution->setup->region);
    self->shift = fmax(8 * self->last.shift, 0.01 * crossing);
    self->failures++;
    if (self->descending)
        resolution->accuracy = fmax(resolution->accuracy / KNUDSEN_RATIO, FINEST_DESCENT);
}

/* Tells the pass the gases that it met, and whether any reaches past the velocities within that
 * many thermal speeds. */
static bool outgrows_velocities(kn_solver_state *solver, double tail) {
    const kn_transport *op = &solver->op;
    const kn_velocity_grid *grid = op->lanes.grid;
    const kn_kinetic_setup *setup = solver->resolution.setup;
    const bool chosen = !kn_velocities_are_given(setup);
    bool outgrown = false;
    solver->report.met = (kn_gases_met){.T_unit = solver->report.met.T_unit};
    for (size_t e = 0; !op->gas->linear && e < op->mesh.count; e++) {
        const kn_moments mean = kn_solver_mean(solver, e);
        const kn_state state = kn_moments_state(op->gas, &mean);
        const double reach = tail * sqrt(state.T);
        if (!kn_state_is_physical(state))
            continue;
        kn_gases_include(&solver->report.met, state);
        outgrown = outgrown || !kn_velocities_hold(setup, grid, state) ||
                   (chosen && (state.u - reach < grid->v_min || state.u + reach > grid->v_max));
    }
    return solver->report.outgrown = outgrown;
}

/* The last step found the gas as it was, or changed it by round-off no less than the one before. */
static bool is_still(const kn_steady_step *step, double change_before) {
    return step->change <= 3 * step->tolerance ||
           (step->change < step->noise && step->change > change_before / 2);
}

static kn_status take_step(search *self, bool *settled, kn_error *error) {
    kn_solver_state *solver = self->solver;
    const double least = least_shift(self), round_off = solver->gauge.disturbance.round_off;
    kn_steady_step *step = &self->last;
    const double change_before = step->change;
    const bool arrived = self->arrived;
    *step = (kn_steady_step){fmax(self->shift, least), self->arrived ? 1e-3 : 1e-2,
                             fmax(ITERATION_SHARE * solver->resolution.accuracy, round_off),
                             fmax(NOISE_SHARE * solver->resolution.accuracy, NOISE * round_off)};
    KN_TRY(kn_steady_step_try(solver, &self->totals, step, error));
    if (!step->converged) {
        shorten(self);
        return KN_OK;
    }
    const bool longest = step->shift == least;
    self->shift = longest || step->shift < 1e3 * least ? 0 : step->shift / 4;
    if (longest && !self->arrived && step->left * fmin(solver->gauge.disturbance.size, 1) < ROUGH)
        approach(self);
    bool changed = false;
    KN_TRY(adapt_once(self, &changed, error));
    *settled = arrived && longest && !changed && is_still(step, change_before);
    return KN_OK;
}

static kn_status settle(search *self, kn_error *error) {
    kn_solver_state *solver = self->solver;
    for (int steps = 0; steps < MOST_STEPS && self->failures < MOST_FAILURES &&
                        solver->op.mesh.count < MOST_ELEMENTS;
         steps++) {
        bool settled = false;
        KN_TRY(take_step(self, &settled, error));
        if (settled)
            return KN_OK;
        if (outgrows_velocities(solver, ROUGH_TAIL))
            return KN_FAIL(error, KN_FAILED,
                           "no steady state was found: the gas grows hotter or colder than any "
                           "velocity grid that was tried; there may be none, which a run with "
                           "end_time would show, or [initial] is too far from it");
    }
    return KN_FAIL(error, KN_FAILED,
                   "no steady state was found: after %.0f steps the gas still changes, most near "
                   "x = %.4g; there may be none, which a run with end_time would show, or "
                   "[initial] is too far from it",
                   solver->report.steps, self->last.place);
}

kn_status kn_steady_init(kn_stepper *stepper, const kn_kinetic_setup *setup,
                         const kn_velocity_grid *grid, kn_boundary *const ends[2],
                         kn_error *error) {
    *stepper = (kn_stepper){.time = KN_STEADY_TIME};
    kn_solver_state *solver = &stepper->solver;
    KN_TRY(kn_solver_init(solver, setup, grid, ends, error));
    search self = {solver, .accuracy = solver->resolution.accuracy,
                   .least_time = solver->op.least_time};
    KN_TRY(begin(&self, error));
    KN_TRY(settle(&self, error));
    /* The heat flux weighs some e^4 times more in a tail than the density does. */
    outgrows_velocities(solver, sqrt(2 * (4 - log(kn_accuracy_of(setup)))));
    solver->report.peak = solver->gauge.disturbance.peak;
    stepper->back_pressure = self.totals.back_pressure;
    return KN_OK;
}

void kn_steady_warn(const kn_stepper *stepper, kn_warnings *warnings) {
    const double asked = stepper->solver.resolution.setup->problem->tolerance;
    if (fabs(stepper->back_pressure) > (asked ? asked : KN_DEFAULT_TOLERANCE))
        kn_warn(warnings, KN_WARN_HELD_SHOCK,
                "the shock stands only with the density that enters downstream changed by %.2g of "
                "itself, which the error estimate leaves out; lengthen the domain, upstream above "
                "all, or give Rankine and Hugoniot's states to more digits",
                stepper->back_pressure);
}
