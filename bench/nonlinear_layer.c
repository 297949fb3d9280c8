/* The nonlinear wall flux: one flux from prepared tables, and preparing them. */
#include "bench/benchmark.h"

#include <math.h>

enum { STATES = 1000 };

typedef struct {
    kn_nonlinear_layer *layer;
    kn_state states[STATES];
    kn_conserved fluxes[STATES];
} wall_states;

static kn_status run_fluxes(const workplace *at, work_done *done, kn_error *error) {
    wall_states *self = at->state;
    const kn_evaporating_wall wall = {KN_LEFT, 1, 1};
    for (size_t i = 0; i < STATES; i++)
        KN_TRY(kn_nonlinear_layer_flux(self->layer, &wall, self->states[i], &self->fluxes[i], NULL,
                                       error));
    done->units = STATES;
    return KN_OK;
}

/* States far from steady, from supersonic condensation to choked evaporation. They reach every
 * patch of evaporation, and of condensation from half to twice the wall's temperature. */
static kn_status prepare(const workplace *at, work_done *done, kn_error *error) {
    wall_states *self = at->state;
    for (size_t i = 0; i < STATES; i++) {
        const double phase = 2 * M_PI * (double)i / STATES, u = 1.5 * cos(phase);
        self->states[i] =
            (kn_state){exp(-1.6 * u + 0.3 * sin(7 * phase)), u, 1 + sin(3 * phase) / 4};
    }
    kn_nonlinear_layer_free(self->layer);
    KN_TRY(kn_nonlinear_layer_new(NULL, &self->layer, error));
    KN_TRY(run_fluxes(at, done, error));
    done->units = 1;
    return KN_OK;
}

static kn_status open_prepared(const workplace *at, kn_error *error) {
    return prepare(at, &(work_done){0}, error);
}

static void close_layer(const workplace *at) {
    kn_nonlinear_layer_free(((wall_states *)at->state)->layer);
}

const workload nonlinear_flux = {"ns/flux",     1e9,        sizeof(wall_states), SAMPLE_OFTEN,
                                 open_prepared, run_fluxes, close_layer};
const workload nonlinear_set_up = {"ms", 1e3,     sizeof(wall_states), SAMPLE_EACH_PASS,
                                   NULL, prepare, close_layer};
