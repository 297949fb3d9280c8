#include "fluid/transport.h"

#include "fluid/fields.h"
#include "gas/collisions.h"

#include <math.h>

kn_transport kn_transport_of(const kn_gas *gas) {
    const double d = gas->dimension, normal = 2 * (1 - 1 / d);
    const double heat = (d + 2) / (2 * kn_gas_prandtl(gas));
    return (kn_transport){normal, heat, fmax(fmax(normal, 1), 2 * heat / d)};
}

double kn_viscosity_at(const kn_gas *gas, double eps, kn_state state) {
    const kn_state base = gas->linear ? gas->reference : state;
    return kn_gas_viscous_time(gas, eps, base) * base.rho * base.T;
}

/* The free path depends on the T that is sought, but weakly: each pass gains a factor of about
 * jump / (2 T). */
kn_fields kn_exchange(const kn_gas *gas, kn_side side, const kn_contact *contact,
                      const kn_surface *surface) {
    const kn_state base = kn_base_state(gas, &contact->face);
    const double p = base.rho * base.T, heat = kn_transport_of(gas).heat;
    kn_fields at = contact->face;
    for (int pass = 0; pass < (gas->linear ? 1 : 3); pass++) {
        const double T = gas->linear ? base.T : at.T;
        const double mu = kn_viscosity_at(gas, contact->eps, (kn_state){p / T, 0, T});
        const double path = mu * sqrt(2 * T) / p, reach = contact->distance + surface->gap;
        const double T_n = (contact->inner.T - surface->T) / (reach + surface->jump * path);
        const double w_n = (contact->inner.w - surface->w) / (reach + surface->slip * path);
        at.T = contact->inner.T - contact->distance * T_n;
        at.w = contact->inner.w - contact->distance * w_n;
        at.q_x = -kn_inward(side) * heat * mu * T_n;
        at.stress_xy = -kn_inward(side) * mu * w_n;
    }
    return at;
}

/* M (stress : c c / (2 p T) + q c (c^2 / T - d - 2) / ((d + 2) p T)), in a frame that moves along y
 * with the gas. */
static kn_series first_correction(const kn_gas *gas, const kn_fields *fields) {
    const kn_state base = kn_base_state(gas, fields);
    const double d = gas->dimension, T = base.T, across = (d - 1) / 2;
    const double xx = fields->stress_xx / 2, xy = fields->stress_xy, q = fields->q_x / (d + 2);
    return (kn_series){base.u,
                       T,
                       {[KN_REDUCED_F] = {0, 0, xx, q},
                        [KN_REDUCED_G] = {-xx, 2 * across * q, across * T * xx, across * T * q},
                        [KN_REDUCED_W] = {0, xy},
                        [KN_REDUCED_Y] = {fields->stress_yy / 2, q, T * xx / 2, T * q / 2},
                        [KN_REDUCED_H] = {0, (d + 1) / 2 * T * xy}}};
}

void kn_row_chapman_enskog(const kn_gas *gas, const kn_velocity_grid *grid, const kn_fields *fields,
                           double *row) {
    const kn_fields equilibrium = {fields->rho, fields->u, fields->T, fields->w};
    kn_series series = (gas->linear ? kn_gas_linear_target : kn_gas_target)(gas, &equilibrium);
    kn_series correction = first_correction(gas, fields);
    for (int k = 0; k < KN_POWERS; k++) {
        if (gas->shear && !gas->linear)
            kn_slide(fields->w, &correction.b[0][k], KN_POWERS);
        for (int f = 0; f < KN_REDUCED; f++)
            series.b[f][k] += correction.b[f][k];
    }
    kn_series_row(gas, grid, series, row);
}
