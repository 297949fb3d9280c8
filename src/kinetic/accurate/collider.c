#include "kinetic/accurate/collider.h"

#include <float.h>
#include <string.h>

int kn_moment_order(int moment) {
    static const int order[KN_MOMENTS] = {0, 1, 2, 1, 2, 2, 2, 3, 3};
    return order[moment];
}

static bool is_unknown(const kn_gas *gas, int moment) {
    const kn_collision_model *model = kn_gas_model(gas);
    const bool along_y = moment == KN_MOMENTUM_Y || moment == KN_FLUX_XY || moment == KN_FLUX_YY ||
                         moment == KN_ENERGY_FLUX_Y;
    if (along_y && !gas->shear)
        return false;
    /* The heat flux of a moving gas is known only with its stress. */
    return moment < KN_CONSERVED || model->reads_heat_flux ||
           (model->reads_stress && moment < KN_ENERGY_FLUX);
}

/* Gives a derivative the conserved moments that it must have, which differences miss slightly. */
static void conserve_slope(const kn_collider *collider, double w, size_t unknown,
                           kn_series *slope) {
    const kn_moments has = kn_series_moments(slope, collider->functions);
    double missing[KN_CONSERVED];
    for (int k = 0; k < KN_CONSERVED; k++)
        missing[k] = (k == collider->moment[unknown]) - has.of[k];
    kn_series_add_maxwellian(collider->gas, w, missing, slope);
}

static kn_series linear_target(const kn_collider *collider, size_t unknown) {
    kn_moments unit = {{0}};
    unit.of[collider->moment[unknown]] = 1;
    const kn_fields fields = kn_gas_fields(collider->gas, &unit);
    kn_series target = kn_gas_linear_target(collider->gas, &fields);
    conserve_slope(collider, 0, unknown, &target);
    return target;
}

kn_collider kn_collider_of(const kn_gas *gas, const kn_velocity_grid *grid) {
    const kn_interval inner = {grid->v[1], grid->v[grid->count - 2]};
    kn_collider collider = {gas, grid, kn_gas_functions(gas), .u_range = inner,
                            .most_theta = kn_length(inner) * kn_length(inner)};
    for (int k = 0; k < KN_MOMENTS; k++) {
        if (is_unknown(gas, k)) {
            collider.moment[collider.count++] = k;
            collider.conserved += k < KN_CONSERVED;
        }
    }
    for (size_t j = 0; j < grid->count; j++)
        collider.safe_theta = fmax(collider.safe_theta, kn_least_variance(grid, grid->v[j]));
    for (size_t k = 0; gas->linear && k < collider.count; k++)
        collider.linear[k] = linear_target(&collider, k);
    return collider;
}

kn_moments kn_collider_expand(const kn_collider *collider, const double *unknowns) {
    kn_moments moments = {{0}};
    for (size_t k = 0; k < collider->count; k++)
        moments.of[collider->moment[k]] = unknowns[k];
    return moments;
}

static void combine_linear(const kn_collider *collider, const double *unknowns, kn_target *target) {
    const kn_state base = collider->gas->reference;
    *target = (kn_target){{base.u, base.T}, base};
    for (size_t k = 0; k < collider->count; k++)
        for (size_t f = 0; f < collider->functions; f++)
            for (int n = 0; n < KN_POWERS; n++)
                target->series.b[f][n] += unknowns[k] * collider->linear[k].b[f][n];
}

/* The Maxwellian of the nearest gas that the grid holds, changed linearly to the given moments. */
static void extend_maxwellian(const kn_collider *collider, const kn_moments *moments,
                              const kn_fields *fields, kn_target *target) {
    const double u = fmin(fmax(fields->u, collider->u_range.from), collider->u_range.to);
    const double T =
        fmin(fmax(fields->T, kn_least_variance(collider->grid, u)), collider->most_theta);
    const bool lost = u != fields->u || !isfinite(fields->w);
    *target = (kn_target){{u, T}, {fabs(fields->rho) + DBL_MIN, u, T}, lost ? 0 : fields->w};
    kn_series_add_maxwellian(collider->gas, target->w, moments->of, &target->series);
}

void kn_collider_target(const kn_collider *collider, const double *unknowns, kn_target *target) {
    if (collider->gas->linear) {
        combine_linear(collider, unknowns, target);
        return;
    }
    const kn_moments moments = kn_collider_expand(collider, unknowns);
    const kn_fields fields = kn_gas_fields(collider->gas, &moments);
    if (!(fields.rho > 0 && fields.T > 0 && fields.T < collider->most_theta &&
          fields.u > collider->u_range.from && fields.u < collider->u_range.to)) {
        extend_maxwellian(collider, &moments, &fields, target);
        return;
    }
    kn_series *series = &target->series;
    *series = kn_gas_target(collider->gas, &fields);
    target->state = (kn_state){fields.rho, fields.u, fields.T};
    target->w = fields.w;
    if (series->theta < collider->safe_theta) {
        const double least = kn_least_variance(collider->grid, fields.u);
        if (series->theta < least)
            kn_series_recentre(series, collider->functions, fields.u, least);
    }
}

/* A forward difference over the root of round-off; it only steers the iteration. */
static kn_series differentiate(const kn_collider *collider, const double *unknowns,
                               const kn_target *target, size_t unknown) {
    const kn_series *here = &target->series;
    double step = 1e-7 * target->state.rho, moved[KN_MOMENTS];
    for (int k = kn_moment_order(collider->moment[unknown]); k > 0; k--)
        step *= sqrt(here->theta);
    memcpy(moved, unknowns, collider->count * sizeof *moved);
    moved[unknown] += step;
    kn_target ahead;
    kn_collider_target(collider, moved, &ahead);
    kn_series_recentre(&ahead.series, collider->functions, here->u, here->theta);
    for (size_t f = 0; f < collider->functions; f++)
        for (int n = 0; n < KN_POWERS; n++)
            ahead.series.b[f][n] = (ahead.series.b[f][n] - here->b[f][n]) / step;
    return ahead.series;
}

kn_series kn_collider_slope(const kn_collider *collider, const double *unknowns,
                            const kn_target *target, size_t unknown) {
    if (collider->gas->linear)
        return collider->linear[unknown];
    kn_series slope = {target->series.u, target->series.theta};
    if (collider->count > collider->conserved && unknowns[0] == target->state.rho)
        slope = differentiate(collider, unknowns, target, unknown);
    conserve_slope(collider, target->w, unknown, &slope);
    return slope;
}
