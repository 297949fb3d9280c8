/* The classical constants of the monatomic BGK gas at rest, with rho = T = 1 at the wall. */
#include "base/names.h"
#include "gas/gas.h"
#include "layer/layer.h"
#include "verify/check.h"
#include "verify/checks/support/published.h"

#include <math.h>

static const kn_gas GAS = {3, true, {1, 0, 1}};

/* Conduction with dT/dz = 1 at constant pressure is (z - v) times this equilibrium. The layer must
 * cancel it at the wall, for v > 0. */
static kn_distribution conduction(double v, void *strength) {
    const double size = v * *(double *)strength;
    return kn_gas_equilibrium(&GAS, (kn_state){-size, 0, size}, v);
}

typedef struct {
    double temperature_jump, evaporation_p, evaporation_T;
} constants;

/* Evaporation is the layer that a sound wave into the wall drives. Enough of it is added to the
 * layer of conduction to stop the flow. Lengths and speeds are in units of sqrt(2 T). */
static kn_status compute(kn_layer *layer, constants *found, kn_error *error) {
    KN_TRY(kn_layer_set_reference(layer, GAS.reference, error));
    KN_TRY(
        kn_layer_solve_perturbation(layer, conduction, &(double){0}, (kn_state){0, 1, 0}, error));
    const kn_state flow = kn_layer_end_perturbation(layer);
    KN_TRY(kn_layer_solve_perturbation(layer, conduction, &(double){1}, (kn_state){0}, error));
    const kn_state heat = kn_layer_end_perturbation(layer);
    *found = (constants){(heat.T - heat.u / flow.u * flow.T) / M_SQRT2,
                         (flow.rho + flow.T) / flow.u * M_SQRT2, flow.T / flow.u * M_SQRT2};
    return KN_OK;
}

static void compare(check_list *list, kn_closure closure, const char *name, double value,
                    published_number published) {
    const bool exact = closure == KN_CLOSURE_EXACT;
    check_add(list,
              (check){value, published.value, exact ? published.rounding : 1e-4,
                      .reason = exact ? "half a unit of the last printed digit"
                                      : "the error is about N^-3, or 3e-5"},
              "%s, %s closure", name, kn_closure_names[closure]);
}

static kn_status measure(check_list *list, kn_closure closure, kn_error *error) {
    published_number jump, evaporation[2];
    KN_TRY(published_read("temperature-jump", 1, 1, &jump, error));
    KN_TRY(published_read("evaporation", 1, 2, evaporation, error));
    kn_layer *layer;
    KN_TRY(kn_layer_new(&(kn_layer_options){.closure = closure, .dimension = 3}, &layer, error));
    constants found;
    const kn_status status = compute(layer, &found, error);
    kn_layer_free(layer);
    KN_TRY(status);
    compare(list, closure, "Temperature jump (Garcia and Siewert)", found.temperature_jump, jump);
    compare(list, closure, "Evaporation, pressure (Sone)", found.evaporation_p, evaporation[0]);
    compare(list, closure, "Evaporation, temperature (Sone)", found.evaporation_T, evaporation[1]);
    return KN_OK;
}

static void run(check_list *list) {
    kn_error error;
    check_ran(list, measure(list, KN_CLOSURE_EXACT, &error), &error, "The exact closure");
    check_ran(list, measure(list, KN_CLOSURE_GALERKIN, &error), &error, "The Galerkin closure");
}

const check_group layer_constants_checks = {SECTION_PUBLISHED,
                                            "Temperature jump and weak evaporation", run};
