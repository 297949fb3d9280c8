#include "layer/steady_equations.h"

#include "gas/collisions.h"
#include "numerics/dense.h"

#include <math.h>
#include <string.h>

enum { LOG_RHO, U_X, LOG_T, STRESS, HEAT_FLUX, STATE_FIELDS = STRESS };

/* Of the forward differences in the Jacobian: about the root of the round-off. */
static const double NUDGE = 3e-8;

typedef double row[2][2 * KN_MAX_SPEEDS];

size_t kn_steady_fields(const kn_gas *gas) {
    const kn_collision_model *model = kn_gas_model(gas);
    return model->reads_heat_flux ? HEAT_FLUX + 1 : model->reads_stress ? STRESS + 1 : STATE_FIELDS;
}

static kn_fields fields_of(const kn_gas *gas, const double *U) {
    const size_t count = kn_steady_fields(gas);
    kn_fields fields = {exp(U[LOG_RHO]), U[U_X], exp(U[LOG_T])};
    const double p = fields.rho * fields.T;
    fields.stress_xx = count > STRESS ? p * U[STRESS] : 0;
    fields.stress_yy = -fields.stress_xx / 2;
    fields.q_x = count > HEAT_FLUX ? p * U[HEAT_FLUX] : 0;
    return fields;
}

/* The moments that stand for the fields, as weights of F and G at velocity k: mass, momentum,
 * energy, and the fluxes of the last two. */
static void moment_weights(const kn_steady_equations *self, size_t k,
                           double weight[KN_STEADY_FIELDS][2]) {
    const double v = self->transport.v[k], w = self->transport.weight[k];
    const double all[KN_STEADY_FIELDS][2] = {
        {w, 0}, {w * v, 0}, {w * v * v / 2, w}, {w * v * v, 0}, {w * v * v * v / 2, w * v}};
    memcpy(weight, all, sizeof all);
}

static void sample(const kn_transport *transport, const kn_series *series, size_t from, size_t to,
                   row values) {
    const double precision = 1 / series->theta, height = sqrt(precision / (2 * M_PI));
    for (size_t k = from; k < to; k++) {
        const double offset = transport->v[k] - series->u, c = offset * precision;
        const double N = offset * c < 400 ? height * exp(-offset * c / 2) : 0; /* no subnormals */
        const double second = c * c - precision, third = c * (second - 2 * precision);
        for (int f = KN_REDUCED_F; f <= KN_REDUCED_G; f++) {
            const double *b = series->b[f];
            values[f][k] = N * (b[0] + b[1] * c + b[2] * second + b[3] * third);
        }
    }
}

/* The target at one point, and its moments less those of the fields. */
static void find_target(const kn_steady_equations *self, const double *U, row values,
                        double *excess) {
    const kn_fields fields = fields_of(&self->gas, U);
    const kn_series target = kn_gas_target(&self->gas, &fields);
    sample(&self->transport, &target, 0, self->transport.velocities, values);
    const double *F = target.b[KN_REDUCED_F], *G = target.b[KN_REDUCED_G];
    const double stress = (target.theta - fields.T) * F[0] + 2 * F[2] - fields.stress_xx;
    const double heat_flux = 1.5 * target.theta * F[1] + 3 * F[3] + G[1] - fields.q_x;
    const double all[KN_STEADY_FIELDS] = {[STRESS] = stress, heat_flux + fields.u * stress};
    memcpy(excess, all, kn_steady_fields(&self->gas) * sizeof *all);
}

static kn_state far_state(const kn_steady_equations *self, const double *last) {
    const double T = self->mach < 0 ? self->T_far : exp(last[LOG_T]);
    return (kn_state){exp(last[LOG_RHO] + last[LOG_T]) / T,
                      self->mach * kn_sound_speed(self->gas.dimension, T), T};
}

kn_state kn_steady_far_state(const kn_steady_equations *equations, const double *U) {
    const size_t last = equations->transport.grid.points - 1;
    return far_state(equations, U + last * kn_steady_fields(&equations->gas));
}

static void find_entering(const kn_steady_equations *self, const double *last, row values) {
    const size_t speeds = self->transport.grid.speeds;
    const kn_state ends[] = {{1, 0, 1}, far_state(self, last)};
    for (size_t end = 0; end < 2; end++) {
        const kn_series maxwellian =
            kn_gas_target(&self->gas, &(kn_fields){ends[end].rho, ends[end].u, ends[end].T});
        sample(&self->transport, &maxwellian, end * speeds, (end + 1) * speeds, values);
    }
}

/* Adds the moments of f - target at velocity k, for the reduced function f. */
static void add_departure(const kn_steady_equations *self, size_t k, size_t f,
                          double sum[KN_STEADY_FIELDS][KN_MAX_DEPTHS]) {
    const kn_transport *transport = &self->transport;
    const size_t points = transport->grid.points, fields = kn_steady_fields(&self->gas);
    double source[KN_MAX_DEPTHS], departure[KN_MAX_DEPTHS], weight[KN_STEADY_FIELDS][2];
    for (size_t j = 0; j < points; j++) {
        source[j] = self->target[j][f][k] - self->target[points][f][k];
        departure[j] = 0;
    }
    const kn_dense_rows kernel = {kn_transport_kernel(transport, 0, k), points, points,
                                  transport->velocities * points};
    kn_dense_combine(kernel, 1, source, departure);
    moment_weights(self, k, weight);
    for (size_t a = 0; a < fields; a++)
        if (weight[a][f] != 0)
            kn_dense_combine((kn_dense_rows){departure, 1, points}, 1, &weight[a][f], sum[a]);
}

void kn_steady_residual(kn_steady_equations *equations, const double *U, double *residual) {
    const size_t points = equations->transport.grid.points;
    const size_t fields = kn_steady_fields(&equations->gas);
    for (size_t j = 0; j < points; j++)
        find_target(equations, U + j * fields, equations->target[j], residual + j * fields);
    find_entering(equations, U + (points - 1) * fields, equations->target[points]);
    double sum[KN_STEADY_FIELDS][KN_MAX_DEPTHS] = {{0}};
    for (size_t k = 0; k < equations->transport.velocities; k++)
        for (size_t f = 0; f < kn_components(equations->gas.dimension); f++)
            add_departure(equations, k, f, sum);
    for (size_t i = 0; i < points; i++)
        for (size_t a = 0; a < fields; a++)
            residual[i * fields + a] += sum[a][i];
}

/* Adds to a column of the Jacobian the effect of the source j having become `nudged`. */
static void add_column(const kn_steady_equations *self, size_t j, row nudged, double *column) {
    const kn_transport *transport = &self->transport;
    const size_t points = transport->grid.points, fields = kn_steady_fields(&self->gas);
    double change[KN_STEADY_FIELDS][2 * KN_MAX_SPEEDS];
    for (size_t k = 0; k < transport->velocities; k++) {
        double weight[KN_STEADY_FIELDS][2];
        moment_weights(self, k, weight);
        const double F = nudged[0][k] - self->target[j][0][k];
        const double G = nudged[1][k] - self->target[j][1][k];
        for (size_t a = 0; a < fields; a++)
            change[a][k] = weight[a][0] * F + weight[a][1] * G;
    }
    const kn_dense_rows kernel = {kn_transport_kernel(transport, j, 0), transport->velocities,
                                  points, points};
    for (size_t a = 0; a < fields; a++) {
        double by_point[KN_MAX_DEPTHS];
        memset(by_point, 0, points * sizeof *by_point);
        kn_dense_combine(kernel, 1 / NUDGE, change[a], by_point);
        for (size_t i = 0; i < points; i++)
            column[(i * fields + a) * points * fields] += by_point[i];
    }
}

void kn_steady_jacobian(const kn_steady_equations *equations, const double *U, double *jacobian) {
    const size_t points = equations->transport.grid.points;
    const size_t fields = kn_steady_fields(&equations->gas), n = points * fields;
    memset(jacobian, 0, n * n * sizeof *jacobian);
    for (size_t j = 0; j < points; j++) {
        double excess[KN_STEADY_FIELDS] = {0}, changed[KN_STEADY_FIELDS] = {0};
        row target;
        if (fields > STATE_FIELDS)
            find_target(equations, U + j * fields, target, excess);
        for (size_t b = 0; b < fields; b++) {
            double nudged[KN_STEADY_FIELDS] = {0}, *column = jacobian + j * fields + b;
            memcpy(nudged, U + j * fields, fields * sizeof *U);
            nudged[b] += NUDGE;
            find_target(equations, nudged, target, changed);
            add_column(equations, j, target, column);
            for (size_t a = STATE_FIELDS; a < fields; a++)
                column[(j * fields + a) * n] += (changed[a] - excess[a]) / NUDGE;
            if (j + 1 == points) {
                find_entering(equations, nudged, target);
                add_column(equations, points, target, column);
            }
        }
    }
}
