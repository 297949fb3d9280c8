/* A wall flux for your own Euler code, and a case run step by step. */
#include <knudsen.h>
#include <stdio.h>

static kn_distribution evaporating_wall(double v, void *wall) {
    return kn_equilibrium(1, *(const kn_state *)wall, v);
}

int main(int argc, char **argv) {
    kn_error error = {"usage: example CASE.ini"};
    kn_state wall = {1.1, 0, 1}, cell = {1, 0.05, 1};
    kn_layer *layer = NULL;
    kn_case *problem = NULL;
    kn_simulation *run = NULL;
    int failed = argc != 2 || kn_layer_new(NULL, &layer, &error) ||
                 kn_layer_set_reference(layer, cell, &error) ||
                 kn_layer_solve(layer, evaporating_wall, &wall, NULL, &error);
    if (!failed)
        printf("mass flux from the wall: %.6f\n", kn_layer_flux(layer).mass);

    failed = failed || kn_case_load(argv[1], &problem, &error) ||
             kn_simulation_new(problem, NULL, &run, &error);
    while (!failed && kn_simulation_time(run) < kn_simulation_end_time(run))
        failed = kn_simulation_step(run, kn_simulation_end_time(run), &error);
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    else
        printf("mass at t = %g: %.6f\n", kn_simulation_time(run), kn_simulation_totals(run).mass);

    kn_simulation_free(run);
    kn_case_free(problem);
    kn_layer_free(layer);
    return failed;
}
