/* The outer iteration is Newton's: it freezes the shapes, which makes the equilibria linear in U.
 * Each linear problem conserves by itself and has a solution even where U is no gas, so stopping
 * early costs accuracy only. The inner iteration solves it by defect correction with a Jacobian
 * that is kept for as long as it pays. */
#include "kinetic/accurate/newton.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOMENTS = 3, MOST_RESHAPINGS = 6, MOST_PASSES = 40 };

static const double tolerance = 1e-10;      /* of U, relative to its largest value in the run */
static const double shape_tolerance = 1e-5; /* the linearisation errs by its square */

double kn_newton_values(size_t elements) {
    const double unknowns = (double)elements * KN_POINTS * MOMENTS;
    return unknowns * unknowns;
}

static size_t element_of(const kn_newton *newton, size_t point) {
    return kn_sweeper_element(newton->sweeper, point / KN_POINTS);
}

static double rate_at(const kn_newton *newton, size_t point) {
    const kn_sweeper *sweeper = newton->sweeper;
    return sweeper->tau / sweeper->field->eps[element_of(newton, point)][point % KN_POINTS];
}

kn_status kn_newton_init(kn_sweeper *sweeper, kn_newton *newton, kn_error *error) {
    const kn_field *field = sweeper->field;
    const size_t points = sweeper->count * KN_POINTS, unknowns = MOMENTS * points;
    *newton = (kn_newton){sweeper,
                          points,
                          .U = calloc(points, sizeof *newton->U),
                          .found = calloc(points, sizeof *newton->found),
                          .shapes = calloc(points, sizeof *newton->shapes),
                          .shaped = calloc(points, sizeof *newton->shaped),
                          .maxwellians = kn_lanes_allocate(points * field->lanes.width),
                          .update = kn_lanes_allocate(unknowns),
                          .exchange = calloc(unknowns, sizeof *newton->exchange)};
    if (!newton->U || !newton->found || !newton->shapes || !newton->shaped ||
        !newton->maxwellians || !newton->update || !newton->exchange)
        return KN_OUT_OF_MEMORY(error);
    for (size_t p = 0; p < points; p++)
        newton->shapes[p] = field->reference;
    kn_newton_restart(newton);
    return KN_OK;
}

void kn_newton_restart(kn_newton *newton) {
    for (size_t p = 0; p < newton->points; p++)
        newton->U[p] = newton->sweeper->field->U[element_of(newton, p)][p % KN_POINTS];
}

void kn_newton_free(kn_newton *newton) {
    free(newton->U);
    free(newton->found);
    free(newton->shapes);
    free(newton->shaped);
    free(newton->maxwellians);
    free(newton->update);
    free(newton->jacobian);
    free(newton->exchange);
}

/* ---- Shapes ---- */

/* The state of a point; if that is no gas, of its element, now or before the step. */
static kn_state state_to_shape(const kn_newton *newton, size_t point) {
    const kn_field *field = newton->sweeper->field;
    kn_state state = kn_gas_state(field->gas, newton->U[point]);
    if (state.rho > 0 && state.T > 0)
        return state;
    const kn_conserved *element = newton->U + point / KN_POINTS * KN_POINTS;
    state = kn_gas_state(field->gas, kn_combine(field->element.weight, element));
    if (state.rho > 0 && state.T > 0)
        return state;
    return kn_gas_state(field->gas, kn_field_mean(field, element_of(newton, point)));
}

/* A gas too cold for the grid takes a warmer shape. */
static void make_shape(kn_newton *newton, size_t point, kn_state state) {
    const kn_field *field = newton->sweeper->field;
    newton->shaped[point] = state;
    newton->shapes[point].maxwellian = newton->maxwellians + point * field->lanes.width;
    for (int attempt = 0; attempt < 12; attempt++, state.T *= 2)
        if (field->kernel->shape(field, state, &newton->shapes[point]))
            return;
    newton->shapes[point] = field->reference;
}

/* Renews the shapes that U has left by more than `allowed`, and says whether there were any. */
static bool reshape(kn_newton *newton, double allowed) {
    bool changed = false;
    for (size_t p = 0; !newton->sweeper->field->gas->linear && p < newton->points; p++) {
        const kn_state state = state_to_shape(newton, p), old = newton->shaped[p];
        const double du = state.u - old.u, dT = state.T - old.T;
        if (du * du * old.T + dT * dT < allowed * allowed * old.T * old.T)
            continue;
        make_shape(newton, p, state);
        changed = true;
    }
    return changed;
}

/* ---- The linear problem ---- */

static kn_conserved unit_of(const kn_field *field) {
    const double flow = field->density * field->speed;
    return (kn_conserved){field->density, flow, flow * field->speed};
}

static kn_status pass(kn_newton *newton, bool inflows, kn_error *error) {
    kn_sweeper *sweeper = newton->sweeper;
    const kn_field *field = sweeper->field;
    KN_TRY(kn_sweeper_pass(sweeper, inflows, error));
    for (size_t k = 0; k < sweeper->count; k++)
        field->kernel->moments(field, sweeper->value + k * kn_field_stride(field),
                               newton->found + k * KN_POINTS);
    return KN_OK;
}

/* (found - U) in units; a NULL U is zero. */
static void write_defect(const kn_newton *newton, const kn_conserved *U, double *defect) {
    const kn_conserved unit = unit_of(newton->sweeper->field);
    const kn_conserved per = {1 / unit.mass, 1 / unit.momentum, 1 / unit.energy};
    for (size_t p = 0; p < newton->points; p++, defect += MOMENTS) {
        const kn_conserved d = U ? kn_conserved_add(newton->found[p], -1, U[p]) : newton->found[p];
        defect[0] = d.mass * per.mass;
        defect[1] = d.momentum * per.momentum;
        defect[2] = d.energy * per.energy;
    }
}

/* A column is the defect that one unit of one moment at one point leaves. */
static kn_status renew_jacobian(kn_newton *newton, kn_error *error) {
    kn_sweeper *sweeper = newton->sweeper;
    const kn_field *field = sweeper->field;
    const size_t n = MOMENTS * newton->points, length = field->lanes.length;
    if (!newton->jacobian && !(newton->jacobian = kn_lanes_allocate(n * n)))
        return KN_OUT_OF_MEMORY(error);
    const kn_conserved unit = unit_of(field);
    memset(sweeper->source, 0, newton->points * length * sizeof(double));
    for (size_t c = 0; c < n; c++) {
        const size_t p = c / MOMENTS, m = c % MOMENTS;
        const double rate = rate_at(newton, p);
        const kn_conserved probe = {(m == 0) * rate * unit.mass, (m == 1) * rate * unit.momentum,
                                    (m == 2) * rate * unit.energy};
        double *row = sweeper->source + p * length, *column = newton->jacobian + c * n;
        field->kernel->blend(field, &newton->shapes[p], probe, 0, row, row);
        KN_TRY(pass(newton, false, error));
        memset(row, 0, length * sizeof *row);
        write_defect(newton, NULL, column);
        column[c] -= 1;
    }
    const bool regular = field->kernel->implicit->factor(n, newton->jacobian, newton->exchange);
    newton->jacobian_tau = regular ? sweeper->tau : 0;
    newton->wasted = 0;
    return KN_OK;
}

static void write_sources(kn_newton *newton, int stage) {
    kn_sweeper *sweeper = newton->sweeper;
    const kn_field *field = sweeper->field;
    const size_t length = field->lanes.length;
    for (size_t p = 0; p < newton->points; p++) {
        const size_t row = element_of(newton, p) * KN_POINTS + p % KN_POINTS;
        field->kernel->blend(field, &newton->shapes[p], kn_times(rate_at(newton, p), newton->U[p]),
                             1, field->predictor[stage] + row * length,
                             sweeper->source + p * length);
    }
}

/* Corrects U by the latest pass, and returns the relative size of the correction. */
static double correct(kn_newton *newton) {
    const kn_field *field = newton->sweeper->field;
    const kn_conserved unit = unit_of(field);
    const bool factored = newton->jacobian_tau > 0;
    write_defect(newton, newton->U, newton->update);
    if (factored)
        field->kernel->implicit->solve(MOMENTS * newton->points, newton->jacobian, newton->exchange,
                                       newton->update);
    double size = 0, scale = 0;
    for (size_t p = 0; p < newton->points; p++) {
        const double *x = newton->update + MOMENTS * p;
        const kn_conserved change = {x[0] * unit.mass, x[1] * unit.momentum, x[2] * unit.energy};
        newton->U[p] = kn_conserved_add(newton->U[p], factored ? -1 : 1, change);
        const double moved = kn_field_norm(field, change);
        const double reached = kn_field_norm(field, newton->found[p]);
        size = moved <= size ? size : moved;
        scale = reached <= scale ? scale : reached;
    }
    return size / (scale + 1e-100 * unit.mass);
}

static double stiffness(const kn_newton *newton) {
    double largest = 0;
    for (size_t p = 0; p < newton->points; p += KN_POINTS - 1)
        largest = fmax(largest, rate_at(newton, p));
    return largest;
}

static bool jacobian_is_due(const kn_newton *newton, double rate) {
    const double tau = newton->sweeper->tau;
    if (newton->jacobian_tau == 0 && rate < kn_tableau.diagonal * KN_MILD_STEP)
        return false; /* passes alone converge at that rate */
    return fabs(newton->jacobian_tau - tau) > 0.3 * tau || newton->wasted > 2 * newton->points;
}

/* A guess that was far off shows that the step itself errs by more than the tolerance. */
static double goal_for(double rate, double first_size) {
    const double round_off = 1e-14 * rate; /* the defect is that much smaller than its terms */
    return fmax(fmax(tolerance, round_off), 1e-4 * fmin(first_size, 1e-3));
}

kn_status kn_newton_solve(kn_newton *newton, kn_stage stage, kn_error *error) {
    const double rate = stiffness(newton);
    reshape(newton, 0);
    bool fresh = jacobian_is_due(newton, rate);
    if (fresh)
        KN_TRY(renew_jacobian(newton, error));
    double previous = INFINITY, goal = 1e-3 * goal_for(rate, 0); /* to accept the guess itself */
    for (int passes = 1, reshapings = 0;; passes++) {
        write_sources(newton, stage.index);
        KN_TRY(pass(newton, true, error));
        const double size = correct(newton);
        const bool slow = size > previous / 2, stuck = slow && fresh;
        const bool hopeless = stage.tentative ? !(size < 1) : !isfinite(size);
        newton->converged = size <= (stuck ? 1e3 * goal : goal);
        if (newton->converged || stuck || hopeless || passes == MOST_PASSES)
            return KN_OK;
        goal = passes == 1 ? goal_for(rate, size) : goal;
        previous = slow ? INFINITY : size;
        newton->wasted += passes > 2 && newton->jacobian_tau > 0;
        if (slow) {
            KN_TRY(renew_jacobian(newton, error));
            fresh = true;
        } else if (size > 0.1 * shape_tolerance && reshapings < MOST_RESHAPINGS &&
                   reshape(newton, shape_tolerance)) {
            reshapings++;
            fresh = false;
        }
    }
}
