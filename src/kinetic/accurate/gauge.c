#include "kinetic/accurate/gauge.h"

/* Collisions damp the mesh's errors at least as diffusion does a wave as long as an element. Free
 * flight would mix them away as fast, but long steps hold back their phases; with a larger share of
 * that rate, pulses in a vacuum keep ripples of 1 %. */
static const double FREE_DAMPING = 0.004;

/* At three digits, an error hardly acts below 0.7 free paths. Without this, the start of a shock
 * tube takes three times the steps for the same result. */
static const double HARMLESS = 16;

kn_moments kn_mean_moments(const kn_element *element, const kn_moments *at_points) {
    kn_moments mean = {{0}};
    for (size_t i = 0; i < KN_POINTS; i++)
        for (int k = 0; k < KN_MOMENTS; k++)
            mean.of[k] += element->weight[i] * at_points[i].of[k];
    return mean;
}

static kn_local_gas local_gas(const kn_transport *op, size_t e, const kn_moments *mean) {
    double unknowns[KN_MOMENTS];
    for (size_t k = 0; k < op->collider.count; k++)
        unknowns[k] = mean->of[op->collider.moment[k]];
    kn_target target;
    kn_collider_target(&op->collider, unknowns, &target);
    const double speed = sqrt(target.state.T);
    double time = 0;
    for (size_t point = e * KN_POINTS + 1; point < e * KN_POINTS + 3; point++)
        time += fmax(kn_transport_viscous_time(op, point, target.state), op->shock_time[point]) / 2;
    return (kn_local_gas){target.state, target.w, speed, 1 / target.state.rho, 1 / speed, time};
}

/* The mean deviation of a field from its mean, over its scale; twice the largest of these. */
static double filled_share(const kn_gauge *gauge, const kn_mesh *mesh) {
    const double length = mesh->face[mesh->count].x - mesh->face[0].x;
    kn_field_values mean = {{0}}, deviation = {{0}};
    for (size_t e = 0; e < mesh->count; e++)
        for (int k = 0; k < KN_FIELDS; k++)
            mean.of[k] += kn_mesh_width(mesh, e) / length * gauge->local[e].fields.of[k];
    for (size_t e = 0; e < mesh->count; e++)
        for (int k = 0; k < KN_FIELDS; k++)
            deviation.of[k] +=
                kn_mesh_width(mesh, e) * fabs(gauge->local[e].fields.of[k] - mean.of[k]);
    double share = 0;
    for (int k = 0; k < KN_FIELDS; k++)
        share = fmax(share, 2 * deviation.of[k] / length * gauge->per_scale.of[k]);
    return share;
}

void kn_gauge_update(kn_gauge *gauge, const kn_transport *op, const kn_moments *moments,
                     double accuracy) {
    kn_extent extent = kn_extent_empty();
    for (size_t e = 0; e < op->mesh.count; e++) {
        const kn_moments mean = kn_mean_moments(&op->element, moments + e * KN_POINTS);
        const kn_fields fields = kn_gas_fields(op->gas, &mean);
        const kn_field_values values = kn_field_values_of(&fields);
        if (kn_gas_admits(op->gas, (kn_state){fields.rho, fields.u, fields.T}))
            kn_extent_include(&extent, &values);
        gauge->local[e] = local_gas(op, e, &mean);
        gauge->local[e].fields = values;
    }
    gauge->disturbance = kn_disturbance_of(op->gas, &extent, gauge->disturbance.peak, accuracy);
    gauge->harmless = HARMLESS * sqrt(accuracy);
    for (int k = 0; k < KN_FIELDS; k++)
        gauge->per_scale.of[k] = 1 / gauge->disturbance.scale.of[k];
    const double unseen = 3 * gauge->disturbance.round_off / accuracy;
    gauge->filled = gauge->disturbance.at_floor
                        ? 1
                        : fmin(fmax(filled_share(gauge, &op->mesh), fmax(unseen, 1e-4)), 1);
}

/* The changes of rho, u, T and w, to first order. */
static kn_field_values conserved_change(const kn_gas *gas, const kn_local_gas *at,
                                        const double *m) {
    const double u = at->state.u, w = at->w, rho = m[KN_MASS];
    const double along_x = m[KN_MOMENTUM] - u * rho, along_y = m[KN_MOMENTUM_Y] - w * rho;
    const double heat = m[KN_ENERGY] - u * along_x - w * along_y - rho * (u * u + w * w) / 2;
    return (kn_field_values){
        {[KN_FIELD_RHO] = rho,
         [KN_FIELD_U] = along_x * at->per_rho,
         [KN_FIELD_T] = (2 * heat / gas->dimension - rho * at->state.T) * at->per_rho,
         [KN_FIELD_W] = along_y * at->per_rho}};
}

static double local_size(const kn_local_gas *at, const double *change) {
    const double speeds = kn_larger(fabs(change[KN_FIELD_U]), fabs(change[KN_FIELD_W]));
    return kn_larger(fabs(change[KN_FIELD_RHO]) * at->per_rho,
                     kn_larger(speeds, fabs(change[KN_FIELD_T]) * at->per_speed) * at->per_speed);
}

/* To first order about the element's Maxwellian. A change of that Maxwellian adds no stress and no
 * heat flux, however fast the gas moves. */
kn_error_size kn_gauge_error(const kn_gauge *gauge, const kn_gas *gas, size_t e,
                             const kn_moments *error) {
    const kn_local_gas *at = &gauge->local[e];
    const double *m = error->of, rho = at->state.rho, u = at->state.u, w = at->w;
    kn_field_values change = conserved_change(gas, at, m);
    double *d = change.of;
    const double du = d[KN_FIELD_U], dw = d[KN_FIELD_W], square = u * u + w * w;
    const double per_velocity = rho * ((gas->dimension + 2) * at->state.T - square) / 2;
    const double carried = m[KN_ENERGY] - m[KN_MASS] * square - rho * (u * du + w * dw);
    d[KN_FIELD_P_XY] = m[KN_FLUX_XY] - u * m[KN_MOMENTUM_Y] - w * rho * du;
    d[KN_FIELD_Q] =
        m[KN_ENERGY_FLUX] - u * (carried + m[KN_FLUX_XX]) - w * m[KN_FLUX_XY] - per_velocity * du;
    d[KN_FIELD_Q_Y] =
        m[KN_ENERGY_FLUX_Y] - w * (carried + m[KN_FLUX_YY]) - u * m[KN_FLUX_XY] - per_velocity * dw;
    kn_error_size size = {0, local_size(at, d) / gauge->disturbance.size};
    for (int k = 0; k < KN_FIELDS; k++)
        size.global = kn_larger(size.global, fabs(d[k]) * gauge->per_scale.of[k]);
    return size;
}

double kn_gauge_change(const kn_gauge *gauge, const kn_collider *collider, size_t e,
                       const double *change) {
    const kn_local_gas *at = &gauge->local[e];
    const double conserved[KN_CONSERVED] = {change[0], change[1], change[2],
                                            collider->conserved > 3 ? change[3] : 0};
    double size = local_size(at, conserved_change(collider->gas, at, conserved).of);
    for (size_t k = collider->conserved; k < collider->count; k++) {
        const double per_speed = 1 / (2 * at->speed + fabs(at->state.u) + fabs(at->w));
        const double third = kn_moment_order(collider->moment[k]) == 3 ? per_speed : 1;
        size = kn_larger(size, fabs(change[k]) * at->per_rho * per_speed * per_speed * third);
    }
    return size / gauge->disturbance.size;
}

kn_error_weight kn_gauge_weight(const kn_gauge *gauge, size_t e, double wavelength, double time) {
    const kn_local_gas *at = &gauge->local[e];
    const double left = time > 0 ? time : 0,
                 flight = at->viscous_time < left ? at->viscous_time : left;
    const double spread = at->state.T * flight / (wavelength * wavelength);
    const double collided = left > 0 ? 1 - flight / left : 0;
    const double damping = FREE_DAMPING + collided * collided * collided * collided;
    const double thin = gauge->harmless * spread * flight * (damping < 0.3 ? 3 * damping : 0.9);
    return (kn_error_weight){1 / (1 + damping * spread * left), 1 / (1 + thin * thin)};
}
