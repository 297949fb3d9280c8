#include "fluid/fields.h"

#include <math.h>

kn_moments kn_moments_add(const kn_moments *a, double factor, const kn_moments *b) {
    kn_moments sum = {{0}};
    for (int k = 0; k < KN_CONSERVED; k++)
        sum.of[k] = a->of[k] + factor * b->of[k];
    return sum;
}

kn_fields kn_fields_add(const kn_fields *a, double factor, const kn_fields *b) {
    return (kn_fields){a->rho + factor * b->rho,
                       a->u + factor * b->u,
                       a->T + factor * b->T,
                       a->w + factor * b->w,
                       a->stress_xx + factor * b->stress_xx,
                       a->stress_xy + factor * b->stress_xy,
                       a->stress_yy + factor * b->stress_yy,
                       a->q_x + factor * b->q_x,
                       a->q_y + factor * b->q_y};
}

double kn_relative_size(kn_state base, const kn_fields *change) {
    return fmax(fmax(fabs(change->rho) / base.rho, fabs(change->T) / base.T),
                fmax(fabs(change->u), fabs(change->w)) / sqrt(base.T));
}

kn_moments kn_carry_along(const kn_gas *gas, kn_conserved flux, double w) {
    if (gas->linear)
        return kn_moments_of(flux, gas->reference.rho * gas->reference.u * w);
    flux.energy += flux.mass * w * w / 2;
    return kn_moments_of(flux, flux.mass * w);
}

kn_moments kn_convective_flux(const kn_gas *gas, const kn_fields *fields) {
    return kn_carry_along(gas, kn_gas_flux(gas, kn_state_of(fields)), fields->w);
}

void kn_add_viscous_flux(const kn_gas *gas, const kn_fields *fields, kn_moments *flux) {
    const double friction = gas->linear ? 0 : fields->w * fields->stress_xy;
    flux->of[KN_MOMENTUM] += fields->stress_xx;
    flux->of[KN_MOMENTUM_Y] += fields->stress_xy;
    flux->of[KN_ENERGY] +=
        fields->q_x + kn_base_state(gas, fields).u * fields->stress_xx + friction;
}
