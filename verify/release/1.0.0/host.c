/* A program of release 1.0.0 that calls each of its functions. It prints rows of numbers. */
#include <knudsen.h>
#include <stdio.h>
#include <stdlib.h>

static kn_error error;

static void must(kn_status status) {
    if (status == KN_OK)
        return;
    fprintf(stderr, "%s\n", error.message);
    exit(EXIT_FAILURE);
}

static void print(const char *name, double a, double b, double c) {
    printf("%s,%.15g,%.15g,%.15g\n", name, a, b, c);
}

static void print_layout(void) {
    print("sizes", sizeof(kn_error), sizeof(kn_layer_options), sizeof(kn_run_options));
    print("sizes", sizeof(kn_state), sizeof(kn_conserved), sizeof(kn_distribution));
    print("offsets", offsetof(kn_layer_options, damping), offsetof(kn_run_options, eps),
          offsetof(kn_run_options, velocity_refinement));
    print("constants", KN_IO_ERROR, KN_CLOSURE_MARSHAK, KN_Q);
    print("constants", KN_SOLVER_COUPLED, KN_SCHEME_ACCURATE, KN_KERNEL_AVX512);
}

static kn_distribution emitted(double v, void *dimension) {
    return kn_equilibrium(*(const int *)dimension, (kn_state){1.1, 0, 1.05}, v);
}

static void solve_layer(kn_layer_options options) {
    const double v = options.wall == KN_LEFT ? -0.7 : 0.7, z = 0.5;
    kn_layer *layer;
    kn_distribution returning;
    kn_state inside;
    double negative;
    must(kn_layer_new(&options, &layer, &error));
    must(kn_layer_set_reference(layer, (kn_state){1, 0.2, 1}, &error));
    must(kn_layer_solve(layer, emitted, &options.dimension, &(kn_state){1.01, 0.2, 1}, &error));
    must(kn_layer_returning(layer, 1, &v, &returning, &error));
    must(kn_layer_profile(layer, 1, &z, &inside, &error));
    must(kn_layer_negative_mass(layer, &negative, &error));
    const kn_state end = kn_layer_end_state(layer);
    const kn_conserved flux = kn_layer_flux(layer);
    print("end state", end.rho, end.u, end.T);
    print("flux", flux.mass, flux.momentum, flux.energy);
    print("inside", inside.rho, inside.u, inside.T);
    print("returning", returning.F, options.dimension == 3 ? returning.G : 0,
          negative > KN_NEGATIVE_MASS_LIMIT);
    kn_layer_free(layer);
}

static void run(const kn_case *source, kn_run_options options) {
    kn_simulation *simulation;
    kn_profile *profile;
    must(kn_simulation_new(source, &options, &simulation, &error));
    must(kn_simulation_step(simulation, kn_simulation_end_time(simulation), &error));
    must(kn_simulation_advance(simulation, kn_simulation_end_time(simulation), &error));
    must(kn_simulation_profile(simulation, &profile, &error));
    const kn_conserved totals = kn_simulation_totals(simulation);
    print("run", kn_simulation_time(simulation), (double)kn_profile_rows(profile),
          kn_simulation_warning(simulation, 100) == NULL);
    print("totals", totals.mass, totals.momentum, totals.energy);
    for (int c = KN_X; c <= KN_Q; c++) {
        const double *column = kn_profile_column(profile, (kn_column)c);
        print("column", column[0], column[2], column[kn_profile_rows(profile) - 1]);
    }
    kn_profile_free(profile);
    kn_simulation_free(simulation);
}

/* The arguments are case files, which must open whole. The first is run. */
int main(int argc, char **argv) {
    print_layout();
    solve_layer((kn_layer_options){.dimension = 1});
    solve_layer((kn_layer_options){KN_RIGHT, KN_CLOSURE_EXACT, 3});
    solve_layer((kn_layer_options){KN_LEFT, KN_CLOSURE_GALERKIN, 1, 12, 0.2});
    kn_case *source;
    print("refusal", kn_case_parse("[case]\nend_time = -1\n", "text", &source, NULL),
          kn_version()[0] == '1', 0);
    for (int i = argc - 1; i > 0; i--) {
        kn_simulation *simulation;
        must(kn_case_load(argv[i], &source, &error));
        must(kn_simulation_new(source, NULL, &simulation, &error));
        kn_simulation_free(simulation);
        if (i == 1) {
            run(source, (kn_run_options){.solver = KN_SOLVER_DEFAULT});
            run(source, (kn_run_options){KN_SOLVER_COUPLED, KN_SCHEME_PAPER, KN_CLOSURE_MARSHAK,
                                         KN_KERNEL_PLAIN, 1, 3, 16, 64, 0.05, 0.03, 1e-3, 2, 1.5});
        }
        kn_case_free(source);
    }
    return 0;
}
