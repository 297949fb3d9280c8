/* The exact linear layer for other gases and walls, and interpolated in the drift. */
#include "gas/collisions.h"
#include "layer/layer.h"
#include "verify/check.h"
#include "verify/checks/support/layer_trial.h"

#include <math.h>

static const struct {
    const char *name;
    kn_gas gas;
} gases[] = {{"bgk, gamma = 3", {1}},
             {"bgk, gamma = 1.4", {5}},
             {"shakhov", {3, .collisions = &kn_shakhov}},
             {"es-bgk", {3, .collisions = &kn_es_bgk}}};

static const double machs[] = {-0.99, -0.01, 0, 0.4};
static const kn_wall_shares shares = {0.2, 0.3, 0.5};
static const kn_state emitted = {1.2, 0.1, 1.3}, disturbance = {0.1, 0.05, -0.1};
static const double wall_T = 0.9;

typedef struct {
    kn_gas gas;
    kn_layer *direct, *moving;
    double arriving; /* mass flux */
} trial;

static kn_distribution data(double v, void *context) {
    return kn_gas_equilibrium(&((const trial *)context)->gas, emitted, v);
}

static kn_distribution returning(double v, void *context) {
    kn_distribution value = {NAN, NAN};
    kn_layer_returning(((const trial *)context)->direct, 1, &v, &value, NULL);
    return value;
}

/* The wall's law, applied afresh to what the layer says returns. */
static kn_distribution entering(double v, void *context) {
    const trial *self = context;
    const kn_state diffuse = {self->arriving * sqrt(2 * M_PI / wall_T), 0, wall_T};
    kn_distribution sum =
        kn_distribution_add((kn_distribution){0}, shares.emitted, data(v, context));
    sum = kn_distribution_add(sum, shares.specular, returning(-v, context));
    return kn_distribution_add(sum, shares.diffuse, kn_gas_equilibrium(&self->gas, diffuse, v));
}

typedef struct {
    double balance, interpolation;
} errors;

static kn_status compare(trial *self, double mach, errors *worst, kn_error *error) {
    const kn_state reference = {1, mach * kn_sound_speed(self->gas.dimension, 1), 1};
    const kn_state interior = kn_state_add(reference, 1, disturbance);
    KN_TRY(kn_layer_set_reference(self->direct, reference, error));
    KN_TRY(kn_layer_set_reference(self->moving, reference, error));
    KN_TRY(kn_layer_solve(self->direct, data, self, &interior, error));
    KN_TRY(kn_layer_solve_maxwellian(self->moving, emitted, interior, error));
    const kn_conserved back = half_flux_by_quadrature(returning, self, -1);
    self->arriving = -back.mass;
    const kn_conserved net = kn_conserved_add(back, 1, half_flux_by_quadrature(entering, self, 1));
    worst->balance = check_worst(worst->balance, flux_distance(net, kn_layer_flux(self->direct)));
    worst->interpolation =
        check_worst(worst->interpolation, state_distance(kn_layer_end_state(self->direct),
                                                         kn_layer_end_state(self->moving)));
    return KN_OK;
}

static kn_status measure(trial *self, errors *worst, kn_error *error) {
    KN_TRY(kn_layer_create(&(kn_layer_setup){self->gas}, &self->direct, error));
    KN_TRY(kn_layer_create(&(kn_layer_setup){self->gas, .moving = true}, &self->moving, error));
    kn_layer_set_wall(self->direct, shares, wall_T);
    kn_layer_set_wall(self->moving, shares, wall_T);
    for (size_t i = 0; i < KN_COUNT(machs); i++)
        KN_TRY(compare(self, machs[i], worst, error));
    return KN_OK;
}

static void run(check_list *list) {
    for (size_t i = 0; i < KN_COUNT(gases); i++) {
        trial each = {gases[i].gas};
        errors worst = {0};
        kn_error error;
        const kn_status status = measure(&each, &worst, &error);
        kn_layer_free(each.direct);
        kn_layer_free(each.moving);
        if (!check_ran(list, status, &error, gases[i].name))
            continue;
        check_add(
            list,
            (check){worst.balance, 0, 1e-8, .reason = "the returning distribution is good to 1e-9"},
            "%s: the fluxes at a partly reflecting wall are those far from it", gases[i].name);
        check_add(list,
                  (check){worst.interpolation, 0, 1e-9,
                          .reason = "the end state's stated accuracy; interpolation reaches 3e-10"},
                  "%s: the end state, interpolated in the drift less solved at it", gases[i].name);
    }
}

const check_group layer_gases_checks = {SECTION_LAYER, "The exact closure for every gas and wall",
                                        run};
