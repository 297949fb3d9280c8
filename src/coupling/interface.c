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

enum { ARRIVING, PREVIOUS_ARRIVING, EXPECTED, RETURNING, PREVIOUS_RETURNING, SCRATCH };

/* An exchange repays this share of what is owed, and moves the stresses and heat flux that it sends
 * this far towards the fluid's. Both feed back through the neighbour: at 1, a fluid core at
 * eps = 0.01 oscillates from one exchange to the next, and needs twice as many. */
#define REPAID_SHARE 0.7
#define STRESS_SHARE 0.35

/* What arrives is extrapolated over at most this many lengths of the last exchange, which may have
 * been cut short by a wave. */
#define FURTHEST_AHEAD 4

static kn_fields expected_face(const kn_edge *edge, double t) {
    const kn_forecast *forecast = &edge->forecast;
    return kn_fields_add(&forecast->face, t - forecast->time, &forecast->face_rate);
}

/* Heat and friction reach about sqrt(nu dt) into the neighbour during an exchange. */
static void resist_diffusion(const kn_edge *edge, const kn_contact *contact,
                             const kn_fields *expected, kn_moments *flux) {
    const kn_gas *gas = &edge->problem->gas;
    const kn_state base = kn_base_state(gas, &contact->face);
    const double nu = kn_diffusivity_at(gas, contact->eps, base);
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

static void copy_row(const kn_edge *edge, int from, int to) {
    memcpy(kn_edge_row(edge, to), kn_edge_row(edge, from),
           kn_edge_row_length(edge) * sizeof(double));
}

static kn_status find_returning(kn_edge *edge, double t, const kn_fields *fluid, kn_error *error) {
    const kn_interface_rows rows = {kn_edge_row(edge, EXPECTED), kn_edge_row(edge, SCRATCH),
                                    kn_edge_row(edge, RETURNING)};
    return kn_interface_return(edge, t, fluid, &rows, error);
}

/* The first forecast is the flux at the start. */
static kn_status start(kn_edge *edge, double t, const kn_fields *face, kn_error *error) {
    const kn_gas *gas = &edge->problem->gas;
    kn_edge_read_neighbour(edge, kn_edge_row(edge, ARRIVING));
    copy_row(edge, ARRIVING, EXPECTED);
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
    const kn_fields far = expected_face(edge, t + 2 * dt); /* a trend must not lead to vacuum */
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

/* The gas of the face, with stresses and heat flux that follow those inside. */
static kn_fields gas_to_send(const kn_forecast *forecast, const kn_fields *face,
                             const kn_fields *inside) {
    const kn_fields change = kn_fields_add(inside, -1, &forecast->sent);
    kn_fields sent = kn_fields_add(&forecast->sent, STRESS_SHARE, &change);
    sent.rho = face->rho, sent.u = face->u, sent.T = face->T, sent.w = face->w;
    return sent;
}

kn_status kn_interface_feed(kn_edge *edge, double t, const kn_fields *face, const kn_fields *inside,
                            kn_error *error) {
    kn_forecast *forecast = &edge->forecast;
    forecast->last_face = *face;
    const double dt = t - forecast->start, last = forecast->previous_length;
    const double ahead = last > 0 ? fmin(dt / last, FURTHEST_AHEAD) : 0;
    const double *now = kn_edge_row(edge, ARRIVING), *before = kn_edge_row(edge, PREVIOUS_ARRIVING);
    for (size_t j = 0; j < kn_edge_row_length(edge); j++)
        kn_edge_row(edge, EXPECTED)[j] = now[j] + ahead * (now[j] - before[j]);
    forecast->sent = gas_to_send(forecast, face, inside);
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

/* Relative to what the gas's fastest wave carries. */
static double size_of_flux(const kn_gas *gas, const kn_fields *fluid, const kn_moments *flux) {
    const kn_state base = kn_base_state(gas, fluid);
    const double speed = fabs(base.u) + kn_sound_speed(gas->dimension, base.T), *of = flux->of;
    const double momentum = fmax(fabs(of[KN_MOMENTUM]), fabs(of[KN_MOMENTUM_Y]));
    return fmax(fabs(of[KN_MASS]), fmax(momentum, fabs(of[KN_ENERGY]) / speed) / speed) /
           (base.rho * speed);
}

double kn_interface_end(kn_edge *edge, double t, const kn_moments *by_fluid,
                        const kn_moments *by_neighbour) {
    kn_forecast *forecast = &edge->forecast;
    const double dt = t - forecast->start;
    renew_forecast(forecast, dt, by_neighbour);
    const kn_moments short_by = kn_moments_add(by_neighbour, -1, by_fluid);
    forecast->owed = kn_moments_add(&forecast->owed, 1, &short_by);
    const kn_moments missed = kn_moments_add(&forecast->repayment, 1 / dt, &short_by);
    return size_of_flux(&edge->problem->gas, &forecast->face, &missed);
}
