/* The accurate fluid beside a kinetic region. In an exchange the fluid goes first, in steps of its
 * own, with a forecast of the kinetic flux. The kinetic region follows, with an inflow that runs in
 * a straight line to what the fluid then sends back. What the forecast missed is owed to the fluid,
 * and paid in the next exchanges. */
#include "coupling/edge_layer.h"

#include "fluid/fields.h"
#include "fluid/riemann.h"
#include "fluid/transport.h"

#include <math.h>
#include <string.h>

enum { ARRIVING, PREVIOUS_ARRIVING, DEPARTURE, RETURNING, PREVIOUS_RETURNING, SCRATCH };

/* Navier-Stokes resolves the slow decay of heat and friction against a weak flow, so between these
 * Mach numbers the layer is that of a gas at rest, which leaves them to the fluid. */
#define RESTING_FROM (-0.2)
#define RESTING_TO 0.05

/* The largest stress over p, and heat flux over p sqrt(T), that a Chapman-Enskog distribution is
 * given: beyond it its tails are negative within two thermal speeds. */
#define LARGEST_CORRECTION 0.5

/* An exchange repays this share of what is owed, and moves the stresses and heat flux that it sends
 * this far towards the fluid's. Both feed back through the neighbour: at 1, a fluid core at
 * eps = 0.01 oscillates from one exchange to the next, and needs twice as many. */
#define REPAID_SHARE 0.7
#define STRESS_SHARE 0.35

static kn_fields expected_face(const kn_edge *edge, double t) {
    const kn_forecast *forecast = &edge->forecast;
    return kn_fields_add(&forecast->face, t - forecast->time, &forecast->face_rate);
}

/* Heat and friction reach about sqrt(nu dt) into the neighbour during an exchange. */
static void resist_diffusion(const kn_edge *edge, const kn_contact *contact,
                             const kn_fields *expected, kn_moments *flux) {
    const kn_gas *gas = &edge->problem->gas;
    const kn_state base = kn_base_state(gas, &contact->face);
    const double nu = kn_viscosity_at(gas, contact->eps, base) / base.rho;
    const kn_surface neighbour = {expected->T, expected->w, 1, 1,
                                  sqrt(nu * edge->forecast.length) / 2};
    const kn_contact at_face = {contact->face, contact->face, .eps = contact->eps};
    kn_fields exchanged = kn_exchange(gas, edge->side, &at_face, &neighbour);
    exchanged.stress_xx = 0;
    kn_add_viscous_flux(gas, &exchanged, flux);
}

/* The forecast, and the waves that leave the fluid beyond it. */
kn_status kn_interface_answer(void *context, double t, const kn_contact *contact,
                              kn_end_answer *answer, kn_error *error) {
    (void)error;
    const kn_edge *edge = context;
    const kn_gas *gas = &edge->problem->gas;
    const kn_forecast *forecast = &edge->forecast;
    const kn_fields expected = expected_face(edge, t);
    const kn_fields *left = edge->side == KN_LEFT ? &expected : &contact->face;
    const kn_fields *right = edge->side == KN_LEFT ? &contact->face : &expected;
    const kn_riemann waves = kn_riemann_solve(gas, kn_state_of(left), kn_state_of(right));
    const kn_moments met =
        kn_carry_along(gas, kn_gas_flux(gas, waves.at_origin), (waves.from_left ? left : right)->w);
    const kn_moments foreseen = kn_convective_flux(gas, &expected);
    answer->flux = kn_moments_add(&met, -1, &foreseen);
    if (contact->cautious) { /* what this withholds stays owed */
        answer->flux = met;
        return KN_OK;
    }
    answer->flux = kn_moments_add(&answer->flux, 1, &forecast->flux);
    answer->flux = kn_moments_add(&answer->flux, t - forecast->time, &forecast->flux_rate);
    answer->flux = kn_moments_add(&answer->flux, 1, &forecast->repayment);
    if (edge->viscous)
        resist_diffusion(edge, contact, &expected, &answer->flux);
    return KN_OK;
}

static double within(double value, double bound) {
    return fmin(fmax(value, -bound), bound);
}

static kn_fields bounded(const kn_gas *gas, kn_fields face) {
    const double stress = gas->linear ? INFINITY : LARGEST_CORRECTION * face.rho * face.T;
    face.stress_xx = within(face.stress_xx, stress);
    face.stress_xy = within(face.stress_xy, stress);
    face.stress_yy = within(face.stress_yy, stress);
    face.q_x = within(face.q_x, gas->linear ? INFINITY : stress * sqrt(face.T));
    return face;
}

static void slide(const kn_edge *edge, double w, double *row) {
    const kn_gas *gas = &edge->problem->gas;
    for (size_t j = 0; gas->shear && !gas->linear && j < edge->grid->count; j++)
        kn_slide(w, row + j, edge->grid->count);
}

/* The part of the layer's end state that a viscous fluid takes by conduction or friction, and that
 * therefore does not come back: at node v, as {F, G} or as {W, H}. */
static kn_distribution diffusing_part(const kn_edge *edge, bool shear, kn_state end, double v) {
    const kn_state base = edge->reference;
    const double d = edge->problem->gas.dimension;
    if (shear) {
        const double W = end.rho * kn_maxwellian((kn_state){1, base.u, base.T}, v);
        return (kn_distribution){W, (d + 1) / 2 * base.T * W};
    }
    const double T = (d * end.T - 2 * base.T * end.rho / base.rho) / (d + 2);
    return kn_gas_equilibrium(&(kn_gas){d, true, base}, (kn_state){-base.rho * T / base.T, 0, T},
                              v);
}

/* Replaces two functions of a row, which depart from the fluid's distribution where they arrive, by
 * what the layer returns for that. */
static kn_status reflect(kn_edge *edge, double t, kn_state fluid, bool shear, double *row,
                         kn_error *error) {
    const kn_velocity_grid *grid = edge->grid;
    const kn_gas *gas = &edge->problem->gas;
    const size_t count = grid->count, bytes = count * sizeof *row;
    double *first = row + (shear ? KN_REDUCED_W : KN_REDUCED_F) * count;
    double *second = row + (shear ? KN_REDUCED_H : KN_REDUCED_G) * count;
    double *pair = kn_edge_row(edge, SCRATCH);
    memcpy(pair, first, bytes);
    if (gas->dimension > 1)
        memcpy(pair + count, second, bytes);
    const double mach = kn_edge_mach(edge, fluid);
    const bool resting = edge->viscous && mach > RESTING_FROM && mach < RESTING_TO;
    const kn_node_range back = kn_leaving_nodes(grid, edge->side);
    KN_TRY(kn_edge_linearise(edge, t, fluid, shear, resting, error));
    KN_TRY(kn_edge_locate(
        edge, t, kn_layer_solve_row(edge->layer, grid, pair, (kn_state){0}, error), error));
    KN_TRY(kn_layer_returning_perturbation(edge->layer, back.end - back.begin, grid->v + back.begin,
                                           edge->returning + back.begin, error));
    const kn_state end = kn_layer_end_perturbation(edge->layer);
    for (size_t j = back.begin; j < back.end; j++) {
        kn_distribution value = edge->returning[j];
        if (edge->viscous)
            value = kn_distribution_add(value, -1, diffusing_part(edge, shear, end, grid->v[j]));
        first[j] = value.F;
        if (gas->dimension > 1)
            second[j] = value.G;
        if (gas->shear && !shear)
            row[KN_REDUCED_Y * count + j] = value.G / (gas->dimension - 1);
    }
    return KN_OK;
}

static double negative_mass(const kn_edge *edge, const double *own, const double *departure) {
    const kn_node_range back = kn_leaving_nodes(edge->grid, edge->side);
    double mass = 0;
    for (size_t j = back.begin; j < back.end; j++)
        mass -= edge->grid->weight[j] * fmin(fmax(own[j], 0) + departure[j], 0);
    return mass;
}

/* The fluid's Chapman-Enskog distribution, and the layer's answer to what arrives besides it. The
 * departure comes as all that arrives. */
static kn_status find_returning(kn_edge *edge, double t, const kn_fields *face, kn_error *error) {
    const kn_gas *gas = &edge->problem->gas;
    const kn_fields fluid = bounded(gas, *face);
    double *departure = kn_edge_row(edge, DEPARTURE), *returning = kn_edge_row(edge, RETURNING);
    kn_row_chapman_enskog(gas, edge->grid, &fluid, returning);
    for (size_t j = 0; j < kn_edge_row_length(edge); j++)
        departure[j] -= returning[j];
    slide(edge, -fluid.w, departure);
    KN_TRY(reflect(edge, t, kn_state_of(face), false, departure, error));
    if (gas->shear)
        KN_TRY(reflect(edge, t, kn_state_of(face), true, departure, error));
    slide(edge, fluid.w, departure);
    if (gas->linear ||
        kn_edge_accepts(edge, t, negative_mass(edge, returning, departure) / fluid.rho))
        for (size_t j = 0; j < kn_edge_row_length(edge); j++)
            returning[j] += departure[j];
    return KN_OK;
}

static void copy_row(const kn_edge *edge, int from, int to) {
    memcpy(kn_edge_row(edge, to), kn_edge_row(edge, from),
           kn_edge_row_length(edge) * sizeof(double));
}

/* The first forecast is the flux at the start. */
static kn_status start(kn_edge *edge, double t, const kn_fields *face, kn_error *error) {
    const kn_gas *gas = &edge->problem->gas;
    kn_edge_read_neighbour(edge, kn_edge_row(edge, ARRIVING));
    copy_row(edge, ARRIVING, DEPARTURE);
    KN_TRY(find_returning(edge, t, face, error));
    copy_row(edge, ARRIVING, SCRATCH);
    double *row = kn_edge_row(edge, SCRATCH);
    const kn_node_range back = kn_leaving_nodes(edge->grid, edge->side);
    for (size_t f = 0; f < kn_gas_functions(gas); f++)
        for (size_t j = f * edge->grid->count + back.begin; j < f * edge->grid->count + back.end;
             j++)
            row[j] = kn_edge_row(edge, RETURNING)[j];
    edge->forecast =
        (kn_forecast){*face, .flux = kn_row_fluxes(gas, edge->grid, row), .start = t, .time = t};
    edge->started = true;
    return KN_OK;
}

kn_status kn_interface_begin(kn_edge *edge, double t, double dt, const kn_fields *face,
                             kn_error *error) {
    kn_forecast *forecast = &edge->forecast;
    if (!edge->started)
        KN_TRY(start(edge, t, face, error));
    copy_row(edge, ARRIVING, PREVIOUS_ARRIVING);
    copy_row(edge, RETURNING, PREVIOUS_RETURNING);
    kn_edge_read_neighbour(edge, kn_edge_row(edge, ARRIVING));
    const double last = t - forecast->start;
    forecast->first_face = *face;
    forecast->start = t;
    forecast->length = dt;
    forecast->previous_length = last;
    const kn_fields far = expected_face(edge, t + 2 * dt);
    if (!kn_gas_admits(&edge->problem->gas, kn_state_of(&far))) {
        forecast->face_rate = (kn_fields){0};
        forecast->flux_rate = (kn_moments){{0}};
    }
    forecast->repayment =
        kn_moments_add(&(kn_moments){{0}}, REPAID_SHARE / fmax(dt, last), &forecast->owed);
    return KN_OK;
}

double kn_interface_surprise(const kn_edge *edge, double t, const kn_fields *face) {
    const kn_state base = kn_base_state(&edge->problem->gas, face);
    const kn_fields expected = expected_face(edge, t), miss = kn_fields_add(face, -1, &expected);
    return kn_relative_size(base, &miss);
}

static kn_fields with_calm_stresses(const kn_forecast *forecast, const kn_fields *face) {
    const kn_fields change = kn_fields_add(face, -1, &forecast->sent);
    kn_fields sent = kn_fields_add(&forecast->sent, STRESS_SHARE, &change);
    sent.rho = face->rho, sent.u = face->u, sent.T = face->T, sent.w = face->w;
    return sent;
}

kn_status kn_interface_feed(kn_edge *edge, double t, const kn_fields *face, kn_error *error) {
    kn_forecast *forecast = &edge->forecast;
    forecast->last_face = *face;
    const double dt = t - forecast->start, last = forecast->previous_length;
    const double ahead = last > 0 ? fmin(dt / last, 4) : 0;
    const double *now = kn_edge_row(edge, ARRIVING), *before = kn_edge_row(edge, PREVIOUS_ARRIVING);
    for (size_t j = 0; j < kn_edge_row_length(edge); j++)
        kn_edge_row(edge, DEPARTURE)[j] = now[j] + ahead * (now[j] - before[j]);
    forecast->sent = with_calm_stresses(forecast, face);
    KN_TRY(find_returning(edge, t, &forecast->sent, error));
    const double *first = kn_edge_row(edge, PREVIOUS_RETURNING);
    double *rate = kn_edge_row(edge, SCRATCH);
    for (size_t j = 0; j < kn_edge_row_length(edge); j++)
        rate[j] = (kn_edge_row(edge, RETURNING)[j] - first[j]) / dt;
    kn_boundary_prescribe(edge->neighbour->ends[kn_opposite(edge->side)], forecast->start, first,
                          rate);
    return KN_OK;
}

static void renew_forecast(kn_forecast *forecast, double dt, const kn_moments *passed) {
    const double middle = forecast->start + dt / 2, per_time = 1 / (middle - forecast->time);
    const kn_moments none = {{0}}, flux = kn_moments_add(&none, 1 / dt, passed);
    const kn_moments flux_change = kn_moments_add(&flux, -1, &forecast->flux);
    const kn_fields rise = kn_fields_add(&forecast->last_face, -1, &forecast->first_face);
    const kn_fields face = kn_fields_add(&forecast->first_face, 0.5, &rise);
    const kn_fields face_change = kn_fields_add(&face, -1, &forecast->face);
    forecast->flux_rate = kn_moments_add(&none, per_time, &flux_change);
    forecast->face_rate = kn_fields_add(&(kn_fields){0}, per_time, &face_change);
    forecast->flux = flux;
    forecast->face = face;
    forecast->time = middle;
}

double kn_interface_end(kn_edge *edge, double t, const kn_moments *by_fluid,
                        const kn_moments *by_neighbour) {
    kn_forecast *forecast = &edge->forecast;
    const double dt = t - forecast->start;
    renew_forecast(forecast, dt, by_neighbour);
    const kn_moments short_by = kn_moments_add(by_neighbour, -1, by_fluid);
    forecast->owed = kn_moments_add(&forecast->owed, 1, &short_by);

    const kn_gas *gas = &edge->problem->gas;
    const kn_moments missed = kn_moments_add(&forecast->repayment, 1 / dt, &short_by);
    const kn_state base = kn_base_state(gas, &forecast->face);
    const double speed = fabs(base.u) + kn_sound_speed(gas->dimension, base.T);
    const double momentum = fmax(fabs(missed.of[KN_MOMENTUM]), fabs(missed.of[KN_MOMENTUM_Y]));
    return fmax(fabs(missed.of[KN_MASS]),
                fmax(momentum, fabs(missed.of[KN_ENERGY]) / speed) / speed) /
           (base.rho * speed);
}
