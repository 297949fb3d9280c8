#include "kinetic/accurate/steady_ends.h"

#include "base/error.h"
#include "problem/sample.h"

/* Ends whose fluxes agree this well are meant as the two sides of a shock: three digits were typed.
 */
static const double SHOCK_MISMATCH = 1e-2;

/* A shock nearer to an end than this share of the region was not placed by [initial]. */
static const double SHOCK_MARGIN = 0.01;

/* The gas beyond an end that reflects nothing. */
static kn_status far_state(const kn_solver_state *solver, kn_side side, kn_state *state,
                           kn_error *error) {
    const kn_transport *op = &solver->op;
    const kn_wall *wall = &solver->resolution.setup->problem->wall[side];
    *state = solver->gauge.local[side == KN_LEFT ? 0 : op->mesh.count - 1].state;
    if (wall->type == KN_WALL_OUTFLOW || wall->data.F.evaluate)
        return KN_OK;
    kn_snapshot gas;
    KN_TRY(kn_snapshot_take(op->gas, &wall->data, 't', 0, op->lanes.grid, &gas, error));
    *state = gas.state;
    return KN_OK;
}

/* Whether the states meet Rankine and Hugoniot's conditions, with the gas entering at `from`. */
static bool is_shock(const kn_gas *gas, const kn_state far[2], kn_side from) {
    double mach[2], flux[2][3];
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const kn_state at = far[side];
        mach[side] = kn_inward(from) * at.u / kn_sound_speed(gas->dimension, at.T);
        flux[side][0] = at.rho * at.u;
        flux[side][1] = at.rho * (at.u * at.u + at.T);
        flux[side][2] = at.rho * at.u * (at.u * at.u + (gas->dimension + 2) * at.T);
    }
    bool matched = mach[from] > 1 && mach[kn_opposite(from)] < 1;
    for (int k = 0; k < 3; k++)
        matched = matched && fabs(flux[0][k] - flux[1][k]) < SHOCK_MISMATCH * fabs(flux[from][k]);
    return matched;
}

kn_status kn_steady_find_shock(const kn_solver_state *solver, double mass, kn_boundary **downstream,
                               kn_error *error) {
    const kn_transport *op = &solver->op;
    if (op->gas->linear || op->ends.reflects)
        return KN_OK;
    kn_state far[2];
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        KN_TRY(far_state(solver, side, &far[side], error));
    for (kn_side from = KN_LEFT; from <= KN_RIGHT; from++)
        if (is_shock(op->gas, far, from))
            *downstream = op->ends.boundary[kn_opposite(from)];
    const double mean = mass / kn_length(solver->resolution.setup->region);
    const double place = (mean - far[KN_RIGHT].rho) / (far[KN_LEFT].rho - far[KN_RIGHT].rho);
    if (*downstream && !(place > SHOCK_MARGIN && place < 1 - SHOCK_MARGIN))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the two ends are the two sides of a shock, which could stand anywhere; let "
                       "[initial] jump from one state to the other where it shall stand");
    return KN_OK;
}

kn_status kn_steady_check_open_ends(kn_solver_state *solver, kn_error *error) {
    kn_transport *op = &solver->op;
    KN_TRY(kn_ends_at(&op->ends, 0, error));
    if (!op->gas->linear && !(kn_transport_moments(op, op->ends.source).of[KN_MASS] > 0))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "there is no steady state but a vacuum, since gas leaves and none enters; "
                       "let an end send gas in, or give an end_time");
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        if (solver->resolution.setup->problem->wall[side].type != KN_WALL_OUTFLOW)
            continue;
        kn_state far;
        KN_TRY(far_state(solver, side, &far, error));
        if (fabs(far.u) <= kn_sound_speed(op->gas->dimension, far.T))
            return KN_FAIL(
                error, KN_BAD_INPUT,
                "a subsonic outflow has no steady state of its own, since the gas beyond "
                "it keeps changing; give [%s] the gas that lies there as an inflow, or "
                "F = 0 for a vacuum",
                side == KN_LEFT ? "left" : "right");
    }
    return KN_OK;
}
