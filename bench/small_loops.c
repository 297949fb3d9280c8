/* The hot loops outside the kinetic schemes: Roe's flux, the layer and its quadrature. */
#include "bench/benchmark.h"
#include "fluid/flux.h"
#include "gas/hermite.h"
#include "layer/layer.h"

#include <math.h>

enum { FACES = 1000 };

typedef struct {
    kn_state states[FACES + 1];
    kn_conserved fluxes[FACES];
} faces;

/* A wave that passes through the speed of sound, so that the entropy fix has work too. */
static kn_status open_faces(const workplace *at, kn_error *error) {
    (void)error;
    faces *self = at->state;
    for (size_t i = 0; i <= FACES; i++) {
        const double phase = 2 * M_PI * (double)i / FACES;
        self->states[i] = (kn_state){1 + sin(phase) / 2, 2 * cos(phase), 1 + sin(2 * phase) / 3};
    }
    return KN_OK;
}

static kn_status run_faces(const workplace *at, work_done *done, kn_error *error) {
    (void)error;
    faces *self = at->state;
    const kn_gas gas = {.dimension = 1};
    for (size_t i = 0; i < FACES; i++)
        self->fluxes[i] = kn_roe_flux(&gas, self->states[i], self->states[i + 1]);
    done->units = FACES;
    return KN_OK;
}

const workload roe_flux = {"ns/flux", 1e9, sizeof(faces), SAMPLE_OFTEN, open_faces, run_faces};

typedef struct {
    kn_layer *layer;
    int dimension;
    double calls;
} wall;

static const kn_state DENSER = {1.2, 0.1, 1.1};

static kn_distribution denser_inflow(double v, void *context) {
    return kn_equilibrium(((const wall *)context)->dimension, DENSER, v);
}

static kn_status solve(const workplace *at, work_done *done, kn_error *error) {
    wall *self = at->state;
    done->units = 1;
    return kn_layer_solve(self->layer, denser_inflow, self, NULL, error);
}

/* A new reference state and the first solve at it, which is what a step of Algorithm 2 costs. Each
 * call has another velocity, since a layer keeps the set-up of the last. */
static kn_status set_up_and_solve(const workplace *at, work_done *done, kn_error *error) {
    wall *self = at->state;
    const kn_state reference = {1, 0.3 + 0.2 * sin(self->calls++), 1};
    KN_TRY(kn_layer_set_reference(self->layer, reference, error));
    done->units = 1;
    return at->row->work == &moving_maxwellian
               ? kn_layer_solve_maxwellian(self->layer, DENSER, reference, error)
               : solve(at, done, error);
}

static kn_status open_wall(const workplace *at, kn_error *error) {
    wall *self = at->state;
    self->dimension = at->row->options.dimension ? at->row->options.dimension : 1;
    const kn_layer_options options = {.closure = at->row->options.closure,
                                      .dimension = self->dimension,
                                      .modes = at->row->size,
                                      .moving = at->row->work == &moving_layer ||
                                                at->row->work == &moving_maxwellian};
    KN_TRY(kn_layer_new(&options, &self->layer, error));
    for (int i = 0; i < (options.moving ? 20 : 1);
         i++) /* fills the tables for all those velocities */
        KN_TRY(set_up_and_solve(at, &(work_done){0}, error));
    return KN_OK;
}

static void close_wall(const workplace *at) {
    kn_layer_free(((wall *)at->state)->layer);
}

const workload layer_set_up = {
    "us", 1e6, sizeof(wall), SAMPLE_OFTEN, open_wall, set_up_and_solve, close_wall};
const workload moving_layer = {
    "us", 1e6, sizeof(wall), SAMPLE_OFTEN, open_wall, set_up_and_solve, close_wall};
const workload moving_maxwellian = {
    "us", 1e6, sizeof(wall), SAMPLE_OFTEN, open_wall, set_up_and_solve, close_wall};
const workload layer_solve = {"us", 1e6, sizeof(wall), SAMPLE_OFTEN, open_wall, solve, close_wall};

typedef struct {
    double node[KN_HERMITE_MAX_DEGREE], weight[KN_HERMITE_MAX_DEGREE];
} rule;

static kn_status build_rule(const workplace *at, work_done *done, kn_error *error) {
    rule *self = at->state;
    done->units = 1;
    return kn_hermite_rule((size_t)at->row->size, 0.3, self->node, self->weight, error);
}

const workload hermite_rule = {"us", 1e6, sizeof(rule), SAMPLE_OFTEN, NULL, build_rule};
