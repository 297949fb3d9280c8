/* What every closure must obey. Each property is measured at a drift in each of the four regimes.
 */
#include "base/names.h"
#include "layer/layer.h"
#include "verify/check.h"
#include "verify/checks/support/layer_trial.h"

#include <math.h>

enum { POINTS = 4 };
static const double drifts[] = {-2.2, -0.7, 0.4, 2.1};

/* All that a solved layer tells, at a few places. */
typedef struct {
    kn_state gas[POINTS + 1]; /* the last is the end state */
    kn_distribution returning[POINTS];
    kn_conserved flux, flux_at_wall;
} picture;

static const double depths[POINTS] = {0, 0.1, 1, 5}, speeds[POINTS] = {0, 0.2, 1, 2.5};

static kn_distribution returning(double v, void *layer) {
    kn_distribution value = {NAN, NAN};
    kn_layer_returning(layer, 1, &v, &value, NULL);
    return value;
}

/* Depths and speeds are in units of sqrt(T*). */
static kn_status take_picture(layer_trial trial, picture *seen, kn_error *error) {
    const double unit = sqrt(trial.reference.T), inward = kn_inward(trial.options.wall);
    kn_layer *layer = NULL;
    kn_status status = layer_trial_solve(trial, &layer, error);
    for (int i = 0; i < POINTS && status == KN_OK; i++) {
        seen->returning[i] = returning(-inward * unit * speeds[i], layer);
        status = kn_layer_profile(layer, 1, &(double){unit * depths[i]}, &seen->gas[i], error);
    }
    seen->gas[POINTS] = kn_layer_end_state(layer);
    seen->flux = kn_layer_flux(layer);
    seen->flux_at_wall =
        kn_conserved_add(half_flux_by_quadrature(layer_trial_inflow, &trial, inward), 1,
                         half_flux_by_quadrature(returning, layer, -inward));
    kn_layer_free(layer);
    return status;
}

/* The difference between two pictures, the second with density and velocity in other units. */
static double difference(const picture *a, const picture *b, double density, double velocity) {
    const double T = velocity * velocity, F = density / fabs(velocity), mass = density * velocity;
    double worst = flux_distance(a->flux, (kn_conserved){b->flux.mass / mass,
                                                         b->flux.momentum / (mass * velocity),
                                                         b->flux.energy / (mass * T)});
    for (int i = 0; i <= POINTS; i++) {
        const kn_state gas = {b->gas[i].rho / density, b->gas[i].u / velocity, b->gas[i].T / T};
        worst = check_worst(worst, state_distance(a->gas[i], gas));
    }
    for (int i = 0; i < POINTS; i++) {
        const kn_distribution g = {b->returning[i].F / F, b->returning[i].G / (F * T)};
        worst = check_worst(worst, distribution_distance(a->returning[i], g));
    }
    return worst;
}

static kn_state in_units(kn_state state, double density, double velocity) {
    return (kn_state){state.rho * density, state.u * velocity, state.T * velocity * velocity};
}

/* A negative unit of velocity is the mirror image. */
static kn_status change_units(layer_trial trial, const picture *base, double density,
                              double velocity, double *miss, kn_error *error) {
    trial.options.wall = velocity > 0 ? KN_LEFT : KN_RIGHT;
    trial.reference = in_units(trial.reference, density, velocity);
    trial.wall = in_units(trial.wall, density, velocity);
    trial.interior = in_units(trial.interior, density, velocity);
    picture changed;
    KN_TRY(take_picture(trial, &changed, error));
    *miss = difference(base, &changed, density, velocity);
    return KN_OK;
}

static kn_status scaling(layer_trial trial, const picture *base, double *miss, kn_error *error) {
    return change_units(trial, base, 2.7e-3, 310, miss, error);
}

static kn_status mirror(layer_trial trial, const picture *base, double *miss, kn_error *error) {
    return change_units(trial, base, 1, -1, miss, error);
}

static kn_status damping(layer_trial trial, const picture *base, double *miss, kn_error *error) {
    picture changed;
    trial.options.damping = 2;
    KN_TRY(take_picture(trial, &changed, error));
    *miss = difference(base, &changed, 1, 1);
    return KN_OK;
}

static kn_distribution linear_equilibrium(double v, void *context) {
    const layer_trial *trial = context;
    const kn_gas gas = {trial->options.dimension, true, trial->reference};
    return kn_gas_equilibrium(&gas, trial->interior, v);
}

static kn_status no_layer(layer_trial trial, const picture *base, double *miss, kn_error *error) {
    (void)base;
    const double v = -0.3, z = 0.2;
    kn_layer *layer = NULL;
    kn_distribution back = {0};
    kn_state gas = {0};
    kn_status status = layer_trial_solve(trial, &layer, error);
    if (status == KN_OK)
        status =
            kn_layer_solve_perturbation(layer, linear_equilibrium, &trial, trial.interior, error);
    if (status == KN_OK)
        status = kn_layer_returning_perturbation(layer, 1, &v, &back, error);
    if (status == KN_OK)
        status = kn_layer_profile(layer, 1, &z, &gas, error);
    *miss = check_worst(state_distance(kn_layer_end_perturbation(layer), trial.interior),
                        state_distance(gas, kn_state_add(trial.reference, 1, trial.interior)));
    *miss = check_worst(*miss, distribution_distance(back, linear_equilibrium(v, &trial)));
    kn_layer_free(layer);
    return status;
}

/* At the wall, all three from the distribution. Inside, those that rho, u and T determine. */
static kn_status fluxes(layer_trial trial, const picture *base, double *miss, kn_error *error) {
    (void)error;
    const kn_gas gas = {trial.options.dimension, true, trial.reference};
    *miss = flux_distance(base->flux_at_wall, base->flux);
    for (int i = 0; i < POINTS; i++) {
        const kn_conserved change =
            kn_gas_flux(&gas, kn_state_add(base->gas[i], -1, base->gas[POINTS]));
        *miss = check_worst(*miss, change.mass);
        *miss = check_worst(*miss, gas.dimension == 1 ? change.momentum : 0);
    }
    return KN_OK;
}

/* Marshak's definition: as many fluxes as there are incoming modes match at the wall. */
static kn_status matching(layer_trial trial, const picture *base, double *miss, kn_error *error) {
    (void)error;
    const double u = trial.reference.u, sound = kn_sound_speed(trial.options.dimension, 1);
    const kn_conserved gap = kn_conserved_add(base->flux_at_wall, -1, base->flux);
    *miss = flux_distance(
        (kn_conserved){0},
        (kn_conserved){(u > -sound) * gap.mass, (u > 0) * gap.momentum, (u > sound) * gap.energy});
    return KN_OK;
}

typedef struct {
    const char *name;
    kn_status (*measure)(layer_trial trial, const picture *base, double *miss, kn_error *error);
    kn_closure closure; /* or the default, for all */
    double tolerance;
    const char *reason;
} property;

static const char ROUND_OFF[] = "round-off, which the transform of the layer magnifies to 1e-10";

static const property properties[] = {
    {"equilibrium inflow gives no layer", no_layer, 0, 1e-11,
     "the inflow is integrated to 1e-11 of its size"},
    {"scaling in rho and T", scaling, 0, 1e-9, ROUND_OFF},
    {"mirror symmetry", mirror, 0, 1e-13, "the same operations, but for signs"},
    {"fluxes constant in z", fluxes, KN_CLOSURE_EXACT, 1e-9, ROUND_OFF},
    {"fluxes constant in z", fluxes, KN_CLOSURE_GALERKIN, 1e-4,
     "its error at N = 32 is under 3e-5"},
    {"independence of the damping, 0.1 or 2", damping, KN_CLOSURE_GALERKIN, 1e-9,
     "round-off of 1e-12 in the eigenvectors, times the boundary system's condition"},
    {"half-range fluxes match", matching, KN_CLOSURE_MARSHAK, 1e-11,
     "the inflow is integrated to 1e-11 of its size"},
};

static kn_status measure(check_list *list, kn_closure closure, int dimension, kn_error *error) {
    double worst[KN_COUNT(properties)] = {0};
    for (size_t i = 0; i < KN_COUNT(drifts); i++) {
        const layer_trial trial = {{.closure = closure, .dimension = dimension},
                                   .reference = {1, drifts[i], 1},
                                   .wall = {1.3, drifts[i] / 2, 1.2},
                                   .interior = {0.1, -0.2, 0.15}};
        picture base;
        KN_TRY(take_picture(trial, &base, error));
        for (size_t p = 0; p < KN_COUNT(properties); p++) {
            double miss = 0;
            if (!properties[p].closure || properties[p].closure == closure)
                KN_TRY(properties[p].measure(trial, &base, &miss, error));
            worst[p] = check_worst(worst[p], miss);
        }
    }
    for (const property *p = properties; p < properties + KN_COUNT(properties); p++)
        if (!p->closure || p->closure == closure)
            check_add(list, (check){worst[p - properties], 0, p->tolerance, .reason = p->reason},
                      "%s, d = %d: %s", kn_closure_names[closure], dimension, p->name);
    return KN_OK;
}

static void run(check_list *list) {
    kn_error error;
    for (kn_closure closure = KN_CLOSURE_GALERKIN; closure <= KN_CLOSURE_MARSHAK; closure++)
        for (int dimension = 1; dimension <= 3; dimension += 2)
            check_ran(list, measure(list, closure, dimension, &error), &error,
                      kn_closure_names[closure]);
}

const check_group layer_properties_checks = {SECTION_LAYER, "Properties of every closure", run};
