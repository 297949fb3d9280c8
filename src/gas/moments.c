#include "gas/moments.h"

const kn_moment_term kn_moment_terms[KN_MOMENTS][2] = {
    [KN_MASS] = {{KN_REDUCED_F, 0, 1}},
    [KN_MOMENTUM] = {{KN_REDUCED_F, 1, 1}},
    [KN_ENERGY] = {{KN_REDUCED_F, 2, 0.5}, {KN_REDUCED_G, 0, 1}},
    [KN_MOMENTUM_Y] = {{KN_REDUCED_W, 0, 1}},
    [KN_FLUX_XX] = {{KN_REDUCED_F, 2, 1}},
    [KN_FLUX_XY] = {{KN_REDUCED_W, 1, 1}},
    [KN_FLUX_YY] = {{KN_REDUCED_Y, 0, 2}},
    [KN_ENERGY_FLUX] = {{KN_REDUCED_F, 3, 0.5}, {KN_REDUCED_G, 1, 1}},
    [KN_ENERGY_FLUX_Y] = {{KN_REDUCED_W, 2, 0.5}, {KN_REDUCED_H, 0, 1}}};

const kn_force_term kn_force_terms[KN_REDUCED][3] = {
    [KN_REDUCED_G] = {{KN_REDUCED_W, 1}},
    [KN_REDUCED_W] = {{KN_REDUCED_F, 1}},
    [KN_REDUCED_Y] = {{KN_REDUCED_W, 1}},
    [KN_REDUCED_H] = {{KN_REDUCED_G, 1}, {KN_REDUCED_Y, 2}}};

kn_moments kn_moments_from(const kn_integrals *integrals) {
    kn_moments moments;
#pragma GCC unroll 9
    for (int k = 0; k < KN_MOMENTS; k++) {
        const kn_moment_term *term = kn_moment_terms[k];
        moments.of[k] = term[0].factor * integrals->of[term[0].function][term[0].power] +
                        term[1].factor * integrals->of[term[1].function][term[1].power];
    }
    return moments;
}

static kn_fields nonlinear_fields(const kn_gas *gas, const double *m) {
    const double rho = m[KN_MASS], volume = 1 / rho, energy = m[KN_ENERGY];
    const double u = m[KN_MOMENTUM] * volume, w = m[KN_MOMENTUM_Y] * volume;
    const double p = (2 * energy - rho * (u * u + w * w)) / gas->dimension;
    const double xx = m[KN_FLUX_XX] - rho * u * u, xy = m[KN_FLUX_XY] - rho * u * w;
    const double yy = m[KN_FLUX_YY] - rho * w * w;
    return (kn_fields){rho,
                       u,
                       p * volume,
                       w,
                       .stress_xx = xx - p,
                       .stress_xy = xy,
                       .stress_yy = gas->shear ? yy - p : (p - xx) / 2,
                       .q_x = m[KN_ENERGY_FLUX] - u * (energy + xx) - w * xy,
                       .q_y = m[KN_ENERGY_FLUX_Y] - w * (energy + yy) - u * xy};
}

static kn_fields linear_fields(const kn_gas *gas, const kn_moments *moments) {
    const double *m = moments->of;
    const kn_state base = gas->reference, state = kn_gas_state(gas, kn_conserved_of(moments));
    const kn_conserved euler = kn_gas_flux(gas, state);
    const double enthalpy = base.rho * (base.u * base.u + (gas->dimension + 2) * base.T) / 2;
    const double w = m[KN_MOMENTUM_Y] / base.rho, p = state.rho * base.T + base.rho * state.T;
    const double xx = m[KN_FLUX_XX] - euler.momentum, xy = m[KN_FLUX_XY] - base.rho * base.u * w;
    return (kn_fields){state.rho,
                       state.u,
                       state.T,
                       w,
                       .stress_xx = xx,
                       .stress_xy = xy,
                       .stress_yy = gas->shear ? m[KN_FLUX_YY] - p : -xx / 2,
                       .q_x = m[KN_ENERGY_FLUX] - euler.energy - base.u * xx,
                       .q_y = m[KN_ENERGY_FLUX_Y] - w * enthalpy - base.u * xy};
}

kn_fields kn_gas_fields(const kn_gas *gas, const kn_moments *moments) {
    return gas->linear ? linear_fields(gas, moments) : nonlinear_fields(gas, moments->of);
}

kn_state kn_moments_state(const kn_gas *gas, const kn_moments *moments) {
    const kn_fields fields = kn_gas_fields(gas, moments);
    return (kn_state){fields.rho, fields.u, fields.T};
}

kn_moments kn_row_all_moments(const kn_gas *gas, const kn_velocity_grid *grid, const double *row) {
    kn_integrals integrals = {{{0}}};
    for (size_t f = 0; f < kn_gas_functions(gas); f++) {
        double *sum = integrals.of[f];
        for (size_t j = 0; j < grid->count; j++) {
            const double v = grid->v[j];
            const double mass = grid->weight[j] * row[f * grid->count + j];
            sum[0] += mass;
            sum[1] += mass * v;
            sum[2] += mass * v * v;
            sum[3] += mass * v * v * v;
        }
    }
    return kn_moments_from(&integrals);
}

kn_moments kn_row_fluxes(const kn_gas *gas, const kn_velocity_grid *grid, const double *row) {
    const kn_moments moments = kn_row_all_moments(gas, grid, row);
    return kn_fluxes_of(&moments);
}

void kn_slide(double w, double *functions, size_t stride) {
    const double F = functions[KN_REDUCED_F * stride];
    double *G = &functions[KN_REDUCED_G * stride], *W = &functions[KN_REDUCED_W * stride];
    double *Y = &functions[KN_REDUCED_Y * stride], *H = &functions[KN_REDUCED_H * stride];
    const double gained = w * (*W + w * F / 2);
    *H += w * (*G + 2 * *Y + w * (3 * *W + w * F) / 2);
    *G += gained;
    *Y += gained;
    *W += w * F;
}

void kn_row_add_shear(const kn_gas *gas, const kn_velocity_grid *grid, kn_node_range nodes,
                      double w, double *row) {
    const size_t count = grid->count;
    for (size_t j = nodes.begin; gas->shear && j < nodes.end; j++) {
        double *at = row + j;
        const double W = gas->linear ? w * kn_maxwellian(gas->reference, grid->v[j]) : 0;
        at[KN_REDUCED_Y * count] = at[KN_REDUCED_G * count] / (gas->dimension - 1);
        at[KN_REDUCED_W * count] = W;
        at[KN_REDUCED_H * count] = W * (gas->dimension + 1) * gas->reference.T / 2;
        if (!gas->linear)
            kn_slide(w, at, count);
    }
}
