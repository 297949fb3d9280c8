/* Every public function that returns a status, while its allocations fail. The arguments are case
 * files, each of which is loaded and set up. */
#include "base/text.h"
#include "verify/memory/failing.h"

#include <stdio.h>
#include <stdlib.h>

static double total(kn_conserved amounts) {
    return amounts.mass + amounts.momentum + amounts.energy;
}

static kn_distribution emitted(double v, void *dimension) {
    return kn_equilibrium(*(const int *)dimension, (kn_state){1.1, 0, 1.05}, v);
}

static kn_status question_layer(kn_layer *layer, int dimension, double *sum, kn_error *error) {
    kn_distribution returning;
    kn_state inside;
    double negative;
    KN_TRY(kn_layer_set_reference(layer, (kn_state){1, 0.2, 1}, error));
    KN_TRY(kn_layer_solve(layer, emitted, &dimension, NULL, error));
    KN_TRY(kn_layer_returning(layer, 1, &(double){-0.5}, &returning, error));
    KN_TRY(kn_layer_profile(layer, 1, &(double){0.5}, &inside, error));
    KN_TRY(kn_layer_negative_mass(layer, &negative, error));
    *sum = total(kn_layer_flux(layer)) + returning.F + inside.T + negative;
    return KN_OK;
}

static kn_status solve_layer(const void *input, double *sum, kn_error *error) {
    const kn_layer_options *options = input;
    kn_layer *layer = NULL;
    kn_status status = kn_layer_new(options, &layer, error);
    if (status == KN_OK)
        status = question_layer(layer, options->dimension, sum, error);
    kn_layer_free(layer);
    return status;
}

static kn_status solve_reflecting_layer(const void *gas, double *sum, kn_error *error) {
    kn_layer *layer = NULL;
    kn_status status = kn_layer_new_for_gas(gas, NULL, &layer, error);
    if (status == KN_OK)
        status = kn_layer_set_reflection(layer, 0.1, 0.2, 1, error);
    if (status == KN_OK)
        status = question_layer(layer, 3, sum, error);
    kn_layer_free(layer);
    return status;
}

static kn_status find_slip(const void *gas, double *sum, kn_error *error) {
    kn_slip slip;
    kn_slip_defects defects;
    KN_TRY(kn_slip_coefficients(gas, 0.8, &slip, error));
    KN_TRY(kn_slip_profile(gas, 0.8, 1, &(double){0.5}, &defects, error));
    *sum = slip.viscous_slip + slip.temperature_jump + defects.temperature;
    return KN_OK;
}

static kn_status evaporate(const void *gas, double *sum, kn_error *error) {
    kn_state far;
    KN_TRY(kn_far_states(gas, 1, 1, 1, &(double){0.1}, &far, error));
    kn_nonlinear_layer *layer = NULL;
    kn_conserved flux = {0};
    kn_status status = kn_nonlinear_layer_new(gas, &layer, error);
    if (status == KN_OK)
        status = kn_nonlinear_layer_flux(layer, &(kn_evaporating_wall){.rho = 1, .T = 1}, far,
                                         &flux, NULL, error);
    kn_nonlinear_layer_free(layer);
    *sum = total(flux);
    return status;
}

typedef struct {
    const char *path, *text; /* one of the two */
    kn_run_options options;
} run_request;

static kn_status observe(kn_simulation *simulation, double *sum, kn_error *error) {
    KN_TRY(kn_simulation_step(simulation, kn_simulation_end_time(simulation), error));
    KN_TRY(kn_simulation_advance(simulation, kn_simulation_end_time(simulation), error));
    size_t steps;
    const kn_history_row *history;
    KN_TRY(kn_simulation_history(simulation, &steps, &history, error));
    kn_profile *profile;
    KN_TRY(kn_simulation_profile(simulation, &profile, error));
    *sum = total(kn_simulation_totals(simulation)) + (double)steps;
    for (size_t i = 0; i < kn_profile_rows(profile); i++)
        *sum += kn_profile_column(profile, KN_T)[i];
    kn_profile_free(profile);
    return KN_OK;
}

static kn_status run_case(const void *input, double *sum, kn_error *error) {
    const run_request *request = input;
    kn_case *source = NULL;
    kn_simulation *simulation = NULL;
    kn_status status = request->path ? kn_case_load(request->path, &source, error)
                                     : kn_case_parse(request->text, "text", &source, error);
    if (status == KN_OK)
        status = kn_simulation_new(source, &request->options, &simulation, error);
    if (status == KN_OK && !request->path)
        status = observe(simulation, sum, error);
    double estimate = 0;
    if (status == KN_OK && request->options.scheme == KN_SCHEME_ACCURATE)
        status = kn_simulation_error(simulation, KN_RHO, &estimate, error);
    *sum += estimate;
    kn_simulation_free(simulation);
    kn_case_free(source);
    return status;
}

#define WAVE(settings)                                                                             \
    "[case]\nend_time = 0.02\neps = 0.1\n" settings "\n[initial]\nrho = 1 + x/10\nT = 1\n"         \
    "[left]\nrho = 1 + t\nT = 1\n[right]\ntype = diffuse\nT = 1\n"
#define RUN(text, ...)                                                                             \
    run_case, &(const run_request) {                                                               \
        NULL, text, {                                                                              \
            .threads = 1, .history = 1, __VA_ARGS__                                                \
        }                                                                                          \
    }
#define LAYER(...)                                                                                 \
    solve_layer, &(const kn_layer_options) {                                                       \
        __VA_ARGS__                                                                                \
    }

static const struct {
    const char *name;
    piece_of_work *work;
    const void *input;
} rows[] = {
    {"exact layer", LAYER(.dimension = 1)},
    {"exact layer, d = 3", LAYER(.dimension = 3)},
    {"Galerkin layer", LAYER(.closure = KN_CLOSURE_GALERKIN, .dimension = 3, .modes = 12)},
    {"Marshak layer", LAYER(.closure = KN_CLOSURE_MARSHAK, .dimension = 1)},
    {"reflecting wall", solve_reflecting_layer, &(const kn_gas_options){.gamma = 1.4}},
    {"slip", find_slip, NULL},
    {"nonlinear layer", evaporate, NULL},
    {"paper scheme", RUN(WAVE("scheme = paper"), .cells = 20)},
    {"plain kernel", RUN(WAVE("scheme = paper"), .cells = 20, .kernel = KN_KERNEL_PLAIN)},
    {"accurate scheme",
     RUN(WAVE("dimension = 3"), .scheme = KN_SCHEME_ACCURATE, .tolerance = 1e-2)},
    {"accurate scheme on a given grid",
     RUN(WAVE(""), .scheme = KN_SCHEME_ACCURATE, .cells = 8, .velocities = 32)},
    {"fluid", RUN(WAVE(""), .solver = KN_SOLVER_COUPLED, .cells = 20)},
    {"acoustics", RUN(WAVE("model = linear\n[reference]\nrho = 1\nT = 1"),
                      .solver = KN_SOLVER_COUPLED, .cells = 20)},
    {"interface", RUN(WAVE("[domain]\nfluid = 0.25, 1"), .solver = KN_SOLVER_COUPLED, .cells = 20)},
    {"interface, paper scheme", RUN(WAVE("scheme = paper\n[domain]\nfluid = 0.25, 1"),
                                    .solver = KN_SOLVER_COUPLED, .cells = 20)},
};

static void add(failure_count *all, failure_count more) {
    all->tried += more.tried;
    all->mishandled += more.mishandled;
}

int main(int argc, char **argv) {
    failure_count all = {0};
    for (size_t i = 0; i < KN_COUNT(rows); i++)
        add(&all, fail_each_allocation(rows[i].name, rows[i].work, rows[i].input));
    for (int i = 1; i < argc; i++)
        add(&all,
            fail_each_allocation(argv[i], run_case, &(run_request){argv[i], .options.threads = 1}));
    printf("memory: %zu allocations were made to fail, and %zu of them were mishandled\n",
           all.tried, all.mishandled);
    return all.mishandled > 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}
