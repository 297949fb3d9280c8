/* The sizes against which errors are measured, and how large those may be. */
#include "fluid/accurate/cells.h"
#include "gas/collisions.h"

#include <float.h>
#include <math.h>

typedef struct {
    double low[PRIMITIVES], high[PRIMITIVES]; /* with T in place of p */
} ranges;

/* Sets the cells' wave speeds on the way. */
static ranges find_ranges(kn_accurate_fluid *self) {
    const kn_gas *gas = self->gas;
    const double gamma = kn_gamma(gas->dimension);
    const double linear_speed = fabs(gas->reference.u) + sqrt(gamma * gas->reference.T);
    ranges found = {{INFINITY, INFINITY, INFINITY, INFINITY},
                    {-INFINITY, -INFINITY, -INFINITY, -INFINITY}};
    for (kn_fluid_work *at = self->work; at < self->work + self->count; at++) {
        const double value[PRIMITIVES] = {at->V[RHO], at->V[U], at->T, at->V[W]};
        for (int k = 0; k < PRIMITIVES; k++) {
            found.low[k] = lesser(found.low[k], value[k]);
            found.high[k] = greater(found.high[k], value[k]);
        }
        at->speed = gas->linear ? linear_speed : fabs(at->V[U]) + sqrt(gamma * at->T);
    }
    return found;
}

static void measure_gas(kn_accurate_fluid *self) {
    const kn_gas *gas = self->gas;
    const ranges of = find_ranges(self);
    kn_fluid_scales *scales = &self->scales;
    scales->rho = gas->linear ? gas->reference.rho : of.high[RHO];
    scales->T = gas->linear ? gas->reference.T : of.high[P];
    scales->least_T = of.low[P];
    scales->velocity_range =
        gas->linear ? 0 : greater(of.high[U] - of.low[U], of.high[W] - of.low[W]);
    scales->speed = greater(sqrt(scales->T), scales->velocity_range);
    const double unit[PRIMITIVES] = {scales->rho, scales->speed, scales->T, scales->speed};
    double range = 0;
    scales->magnitude = DBL_MIN;
    for (int k = 0; k < PRIMITIVES; k++) {
        range = greater(range, (of.high[k] - of.low[k]) / unit[k]);
        scales->magnitude = greater(scales->magnitude, greater(of.high[k], -of.low[k]) / unit[k]);
    }
    /* A flow that dies away is not followed down to its round-off. */
    scales->peak_disturbance = greater(scales->peak_disturbance, range);
    scales->disturbance = greater(range, scales->peak_disturbance / 4);
}

static double least_diffusivity(const kn_accurate_fluid *self) {
    double least = INFINITY;
    for (const kn_fluid_work *at = self->work; at < self->work + self->count; at++)
        least = lesser(least, diffusivity_in(self, at));
    return least;
}

/* In a viscous fluid every error decays, at least like the longest wave with the least diffusivity.
 * That is half a wave across the domain, or a quarter between a wall that conducts and a mirror.
 * Errors go with the cube of the widths; below fineness 1/2 the mesh would lose the flow. */
static void allow_for_decay(kn_accurate_fluid *self) {
    const kn_fluid_end *end = self->setup.end;
    const bool alike = end[KN_LEFT].has_boundary_layer == end[KN_RIGHT].has_boundary_layer;
    const double k = (alike ? M_PI : M_PI / 2) / kn_length(self->setup.problem->domain);
    const double slowest = self->scales.least_diffusivity / greater(kn_gas_prandtl(self->gas), 1);
    const bool all_counts = self->setup.keeps_history || self->setup.problem->steady;
    const double left = all_counts ? 0 : greater(self->next_output - self->time, 0);
    self->decay = greater(exp(-slowest * k * k * left), DBL_MIN);
    self->fineness =
        greater(self->setup.fineness * cbrt(self->decay), lesser(self->setup.fineness, 0.5));
}

void kn_fluid_update_scales(kn_accurate_fluid *self) {
    measure_gas(self);
    self->scales.least_diffusivity = self->viscous ? least_diffusivity(self) : 0;
    allow_for_decay(self);
}

void kn_fluid_weights(const kn_accurate_fluid *self, size_t i, double weight[PRIMITIVES]) {
    const kn_fluid_scales *scales = &self->scales;
    const kn_fluid_work *at = self->work + i;
    /* T counts in a thin gas too, short of a vacuum. */
    const double rho = self->gas->linear ? scales->rho : greater(at->V[RHO], 1e-3 * scales->rho);
    weight[P] = 1 / (rho * scales->T);
    weight[RHO] = greater(1 / scales->rho, self->gas->linear ? 0 : at->T * weight[P]);
    weight[U] = weight[W] = 1 / scales->speed;
}

/* A sine wave on 16 cells has about the third difference of fineness 1. The floor is well above the
 * round-off of a uniform gas. */
double kn_fluid_threshold(const kn_accurate_fluid *self) {
    const double tolerance = 0.02 / (self->fineness * self->fineness * self->fineness);
    return greater(tolerance * self->scales.disturbance, 1e-12 * self->scales.magnitude);
}
