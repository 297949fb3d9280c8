#include "kinetic/accurate/steady_totals.h"

#include "base/error.h"
#include "gas/discrete_equilibrium.h"
#include "kinetic/accurate/steady_ends.h"
#include "numerics/dense.h"

#include <string.h>

/* INT dx over the region of values at the points, `stride` apart. */
static double integral(const kn_solver_state *solver, const double *values, size_t stride) {
    const kn_transport *op = &solver->op;
    const size_t end = kn_solver_end_face(solver, KN_RIGHT);
    double sum = 0;
    for (size_t e = kn_solver_end_face(solver, KN_LEFT); e < end; e++)
        for (size_t i = 0; i < KN_POINTS; i++)
            sum += kn_mesh_width(&op->mesh, e) * op->element.weight[i] *
                   values[(e * KN_POINTS + i) * stride];
    return sum;
}

/* The conserved unknowns come first, in the order of the moments. */
static double total_of(const kn_solver_state *solver, const double *unknowns, int moment) {
    return integral(solver, unknowns + moment, solver->op.collider.count);
}

static bool is_kept(const kn_problem *problem, int moment) {
    bool kept = moment != KN_MOMENTUM;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const kn_wall_shares shares = kn_wall_shares_of(&problem->wall[side]);
        kept = kept && (moment == KN_MASS ? shares.emitted == 0 && shares.specular + shares.diffuse
                                          : shares.specular == 1);
    }
    return kept || kn_problem_is_periodic(problem);
}

kn_status kn_steady_totals_init(kn_solver_state *solver, kn_steady_totals *totals,
                                kn_error *error) {
    *totals = (kn_steady_totals){0};
    double *unknowns = solver->vector[KN_ITERATE];
    kn_transport_unknowns(&solver->op, solver->field[KN_GAS], unknowns);
    KN_TRY(kn_steady_find_shock(solver, total_of(solver, unknowns, KN_MASS), &totals->downstream,
                                error));
    for (int k = 0; k < (int)solver->op.collider.conserved; k++) {
        if (is_kept(solver->resolution.setup->problem, k) || (k == KN_MASS && totals->downstream)) {
            totals->moment[totals->count] = k;
            totals->value[totals->count++] = total_of(solver, unknowns, k);
        }
    }
    return totals->count ? KN_OK : kn_steady_check_open_ends(solver, error);
}

void kn_steady_totals_press(kn_steady_totals *totals, kn_solver_state *solver,
                            double back_pressure) {
    if (!totals->downstream)
        return;
    kn_boundary_scale(totals->downstream, (1 + back_pressure) / (1 + totals->back_pressure));
    totals->back_pressure = back_pressure;
    solver->op.ends.time = NAN;
}

/* The lanes of a linear gas's unit of density. They are left in the solver's rows. */
static const double *unit_density(const kn_solver_state *solver) {
    const kn_lanes *lanes = &solver->op.lanes;
    double *row = solver->rows, *packed = row + lanes->length;
    kn_row_discrete_equilibrium(solver->op.gas, lanes->grid, (kn_state){1, 0, 0}, row);
    memset(packed, 0, lanes->length * sizeof *packed);
    kn_lanes_pack_both(lanes, row, packed);
    return packed;
}

/* The residual of a source: for the mass, of more of the same gas. */
static void source_residual(const kn_solver_state *solver, int moment, double *residual) {
    const kn_transport *op = &solver->op;
    const kn_collider *collider = &op->collider;
    kn_moments source = {{0}};
    source.of[moment] = 1;
    if (moment == KN_MASS && op->gas->linear)
        source = kn_transport_moments(op, unit_density(solver));
    const bool own = moment == KN_MASS && !op->gas->linear;
    for (size_t point = 0, n = 0; point < kn_solver_points(solver); point++)
        for (size_t k = 0; k < collider->count; k++, n++)
            residual[n] = own ? solver->vector[KN_ITERATE][n] : source.of[collider->moment[k]];
}

/* The residual is linear in what enters, so twice the density gives its derivative. */
static kn_status pressure_residual(kn_steady_totals *totals, kn_solver_state *solver,
                                   const kn_implicit_equation *equation, double *residual,
                                   kn_error *error) {
    const double present = totals->back_pressure;
    double *const *vector = solver->vector;
    kn_steady_totals_press(totals, solver, 1 + 2 * present);
    KN_TRY(kn_transport_sweep(&solver->op, equation->t, equation->shift, equation->source,
                              vector[KN_ITERATE], residual, error));
    kn_steady_totals_press(totals, solver, present);
    KN_TRY(kn_transport_sweep(&solver->op, equation->t, equation->shift, equation->source,
                              vector[KN_ITERATE], vector[KN_RESIDUAL], error));
    for (size_t n = 0; n < solver->jacobian.local * solver->op.mesh.count; n++)
        residual[n] = (residual[n] - vector[KN_RESIDUAL][n]) / (1 + present);
    return KN_OK;
}

kn_status kn_steady_totals_prepare(kn_steady_totals *totals, kn_solver_state *solver,
                                   const kn_implicit_equation *equation, bool *usable,
                                   kn_error *error) {
    const size_t count = totals->count;
    double *residual = solver->vector[KN_SCALED];
    for (size_t column = 0; column < count; column++) {
        double *response = solver->vector[KN_RESPONSES + column];
        if (totals->downstream)
            KN_TRY(pressure_residual(totals, solver, equation, residual, error));
        else
            source_residual(solver, totals->moment[column], residual);
        solver->newton->solve(&solver->jacobian, residual, response);
        for (size_t k = 0; k < count; k++)
            totals->factors[k * count + column] = total_of(solver, response, totals->moment[k]);
    }
    *usable = kn_dense_factor(count, totals->factors, totals->pivot, NULL) == KN_OK;
    return KN_OK;
}

double kn_steady_totals_border(const kn_steady_totals *totals, kn_solver_state *solver) {
    double *const *vector = solver->vector, pull[KN_CONSERVED] = {0};
    for (size_t k = 0; k < totals->count; k++)
        pull[k] = totals->value[k] - total_of(solver, vector[KN_ITERATE], totals->moment[k]) -
                  total_of(solver, vector[KN_CORRECTION], totals->moment[k]);
    kn_dense_solve(totals->count, totals->factors, totals->pivot, pull);
    for (size_t k = 0; k < totals->count; k++)
        for (size_t n = 0; n < solver->jacobian.local * solver->op.mesh.count; n++)
            vector[KN_CORRECTION][n] += pull[k] * vector[KN_RESPONSES + k][n];
    return totals->downstream ? pull[0] : 0;
}

void kn_steady_totals_restore(const kn_steady_totals *totals, kn_solver_state *solver,
                              double *field) {
    if (!totals->count || totals->downstream)
        return;
    const kn_transport *op = &solver->op;
    kn_transport_unknowns(op, field, solver->vector[KN_SCALED]);
    const double mass = total_of(solver, solver->vector[KN_SCALED], KN_MASS);
    const double *unit = op->gas->linear ? unit_density(solver) : NULL;
    const double share =
        (totals->value[0] - mass) / (unit ? kn_length(solver->resolution.setup->region) : mass);
    for (double *row = field; row < field + kn_solver_values(solver); row += op->lanes.length)
        for (size_t j = 0; j < op->lanes.length; j++)
            row[j] += share * (unit ? unit[j] : row[j]);
}
