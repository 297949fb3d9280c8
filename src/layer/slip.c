/* Each coefficient is the end state of a layer at rest, with rho = T = mu / p = 1. The gas is a
 * Chapman-Enskog solution with a unit gradient, plus a layer that makes it meet Maxwell's wall. */
#include "layer/slip.h"

#include "base/error.h"
#include "gas/collisions.h"
#include "layer/gas_options.h"
#include "layer/layer.h"

#include <math.h>

/* The wall's equations lose a digit with each factor of ten. */
static const double LEAST_ACCOMMODATION = 1e-4;

typedef enum { SHEAR, CREEP, CONDUCTION, PROBLEMS } driving_gradient;

typedef struct {
    kn_gas gas;
    double specular;
    driving_gradient gradient;
    kn_layer *layer;
} slip_problem;

/* What the mirror makes of the Chapman-Enskog term, less that term. Diffuse gas needs no part here:
 * the terms carry no mass into the wall. */
static kn_distribution mismatch(double v, void *context) {
    const slip_problem *self = context;
    const double M = kn_maxwellian((kn_state){1, 0, 1}, v), prandtl = kn_gas_prandtl(&self->gas);
    const double odd = (1 + self->specular) * v * M, even = (1 - self->specular) * M;
    const double e = (self->gas.dimension + (self->gradient == CONDUCTION ? -1 : 1)) / 2;
    if (self->gradient == SHEAR)
        return (kn_distribution){odd, e * odd};
    const double size = (self->gradient == CREEP ? even : odd) / prandtl;
    const double heat = (v * v - (self->gradient == CREEP ? 1 : 3)) / 2;
    return (kn_distribution){size * heat, size * e * (heat + 1)};
}

static kn_status solve(slip_problem *self, kn_error *error) {
    const kn_layer_setup setup = {self->gas, .shear = self->gradient != CONDUCTION};
    KN_TRY(kn_layer_create(&setup, &self->layer, error));
    kn_layer_set_wall(self->layer, (kn_wall_shares){self->specular, 1 - self->specular, 1}, 0);
    KN_TRY(kn_layer_set_reference(self->layer, (kn_state){1, 0, 1}, error));
    return kn_layer_solve_perturbation(self->layer, mismatch, self, (kn_state){0}, error);
}

/* Lengths are in units of l = sqrt(2), which the thermal slip does not contain. */
static kn_status record_profile(const slip_problem *self, size_t count, const double *distance,
                                kn_slip_defects *defects, kn_error *error) {
    const kn_state end = kn_layer_end_state(self->layer);
    for (size_t i = 0; i < count; i++) {
        kn_state gas;
        KN_TRY(kn_layer_profile(self->layer, 1, &(double){M_SQRT2 * distance[i]}, &gas, error));
        if (self->gradient == SHEAR)
            defects[i].viscous = (end.rho - gas.rho) / M_SQRT2;
        else if (self->gradient == CREEP)
            defects[i].thermal = end.rho - gas.rho;
        else {
            defects[i].temperature = (end.T - gas.T) / M_SQRT2;
            defects[i].density = (end.rho - gas.rho) / M_SQRT2;
        }
    }
    return KN_OK;
}

static kn_status find_layers(const kn_gas *gas, double accommodation, kn_slip *slip, size_t count,
                             const double *distance, kn_slip_defects *defects, kn_error *error) {
    if (!(accommodation >= LEAST_ACCOMMODATION && accommodation <= 1))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the accommodation is %g; for slip and jump it must be from %g to 1",
                       accommodation, LEAST_ACCOMMODATION);
    kn_state end[PROBLEMS] = {{0}};
    for (int k = gas->dimension < 2 ? CONDUCTION : SHEAR; k < PROBLEMS; k++) {
        slip_problem problem = {*gas, 1 - accommodation, (driving_gradient)k};
        kn_status status = solve(&problem, error);
        end[k] = kn_layer_end_perturbation(problem.layer);
        if (status == KN_OK)
            status = record_profile(&problem, count, distance, defects, error);
        kn_layer_free(problem.layer);
        KN_TRY(status);
    }
    *slip = (kn_slip){end[SHEAR].rho / M_SQRT2, end[CREEP].rho, end[CONDUCTION].T / M_SQRT2};
    return KN_OK;
}

kn_status kn_gas_slip(const kn_gas *gas, double accommodation, kn_slip *slip, kn_error *error) {
    return find_layers(gas, accommodation, slip, 0, NULL, NULL, error);
}

/* By superposition: a second solve, with a sound wave running into the wall, tells the share of u.
 */
static kn_status find_pressure_jump(slip_problem *self, kn_pressure_jump *jump, kn_error *error) {
    KN_TRY(kn_layer_create(&(kn_layer_setup){self->gas}, &self->layer, error));
    KN_TRY(kn_layer_set_reference(self->layer, (kn_state){1, 0, 1}, error));
    kn_state end[2];
    for (int k = 0; k < 2; k++) {
        KN_TRY(kn_layer_solve_perturbation(self->layer, mismatch, self, (kn_state){.u = k}, error));
        end[k] = kn_layer_end_perturbation(self->layer);
    }
    const kn_state wave = kn_state_add(end[1], -1, end[0]);
    const double heat_flux = -(self->gas.dimension + 2) / (2 * kn_gas_prandtl(&self->gas));
    jump->by_velocity = (wave.rho + wave.T) / wave.u;
    jump->by_heat_flux = (end[0].rho + end[0].T - jump->by_velocity * end[0].u) / heat_flux;
    return KN_OK;
}

kn_status kn_gas_pressure_jump(const kn_gas *gas, kn_pressure_jump *jump, kn_error *error) {
    slip_problem problem = {*gas, .gradient = CONDUCTION};
    const kn_status status = find_pressure_jump(&problem, jump, error);
    kn_layer_free(problem.layer);
    return status;
}

kn_status kn_slip_coefficients(const kn_gas_options *gas, double accommodation, kn_slip *slip,
                               kn_error *error) {
    kn_gas chosen;
    if (!slip)
        return KN_FAIL(error, KN_BAD_INPUT, "the place for the slip is NULL; give it memory");
    KN_TRY(kn_gas_from_options(gas, 0, &chosen, error));
    return kn_gas_slip(&chosen, accommodation, slip, error);
}

kn_status kn_slip_profile(const kn_gas_options *gas, double accommodation, size_t count,
                          const double *distance, kn_slip_defects *defects, kn_error *error) {
    kn_gas chosen;
    if (count > 0 && !(distance && defects))
        return KN_FAIL(error, KN_BAD_INPUT, "an array of the slip layers is NULL; give it memory");
    KN_TRY(kn_gas_from_options(gas, 0, &chosen, error));
    for (size_t i = 0; i < count; i++) {
        if (!(distance[i] >= 0))
            return KN_FAIL(error, KN_BAD_INPUT, "the distance %g is not in the gas; give 0 or more",
                           distance[i]);
        defects[i] = (kn_slip_defects){0};
    }
    return find_layers(&chosen, accommodation, &(kn_slip){0}, count, distance, defects, error);
}
