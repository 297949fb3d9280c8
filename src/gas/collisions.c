#include "gas/collisions.h"

#include <math.h>

const kn_collision_model *const kn_collision_models[] = {&kn_bgk, &kn_shakhov, &kn_es_bgk, NULL};

double kn_gas_viscous_time(const kn_gas *gas, double eps, kn_state state) {
    const kn_viscosity law = gas->viscosity;
    const kn_state at = gas->linear ? gas->reference : state;
    return law.mu_ref ? law.mu_ref * pow(at.T / law.T_ref, law.exponent) / (at.rho * at.T) : eps;
}

double kn_gas_collision_rate(const kn_gas *gas, double viscous_time) {
    const kn_collision_model *model = kn_gas_model(gas);
    return (model->rate ? model->rate(kn_gas_prandtl(gas)) : 1) / viscous_time;
}

kn_series kn_gas_target(const kn_gas *gas, const kn_fields *fields) {
    const kn_collision_model *model = kn_gas_model(gas);
    const double p = fields->rho * fields->T;
    kn_series target = {fields->u,
                        fields->T,
                        {[KN_REDUCED_F] = {fields->rho},
                         [KN_REDUCED_G] = {(gas->dimension - 1) / 2 * p},
                         [KN_REDUCED_Y] = {p / 2}}};
    if (model->shape)
        model->shape(kn_gas_prandtl(gas), fields, &target);
    for (int k = 0; gas->shear && k < KN_POWERS; k++)
        kn_slide(fields->w, &target.b[0][k], KN_POWERS);
    return target;
}

/* The target of the reference state plus a multiple of the perturbation. */
static kn_series perturbed_target(const kn_gas *gas, const kn_fields *by, double factor) {
    const kn_state base = gas->reference;
    const kn_fields fields = {base.rho + factor * by->rho,
                              base.u + factor * by->u,
                              base.T + factor * by->T,
                              factor * by->w,
                              factor * by->stress_xx,
                              factor * by->stress_xy,
                              factor * by->stress_yy,
                              factor * by->q_x,
                              factor * by->q_y};
    kn_series target = kn_gas_target(gas, &fields);
    kn_series_recentre(&target, KN_REDUCED, base.u, base.T);
    return target;
}

static double relative_size(kn_state base, const kn_fields *of) {
    const double speed = sqrt(base.T), p = base.rho * base.T;
    return fabs(of->rho) / base.rho + (fabs(of->u) + fabs(of->w)) / speed + fabs(of->T) / base.T +
           (fabs(of->stress_xx) + fabs(of->stress_xy) + fabs(of->stress_yy)) / p +
           (fabs(of->q_x) + fabs(of->q_y)) / (p * speed);
}

/* Central differences of eighth order: the target is a smooth function of the fields, nearly a
 * polynomial, so the step can be long and round-off small. */
kn_series kn_gas_linear_target(const kn_gas *gas, const kn_fields *perturbation) {
    static const double weight[] = {4. / 5, -1. / 5, 4. / 105, -1. / 280};
    kn_series slope = {gas->reference.u, gas->reference.T};
    const double size = relative_size(gas->reference, perturbation), step = 0.01 / size;
    for (int n = 1; size > 0 && n <= 4; n++) {
        const kn_series ahead = perturbed_target(gas, perturbation, n * step);
        const kn_series behind = perturbed_target(gas, perturbation, -n * step);
        for (int f = 0; f < KN_REDUCED; f++)
            for (int k = 0; k < KN_POWERS; k++)
                slope.b[f][k] += weight[n - 1] * (ahead.b[f][k] - behind.b[f][k]) / step;
    }
    return slope;
}
