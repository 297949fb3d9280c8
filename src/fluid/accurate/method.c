/* The Euler and the Navier-Stokes equations as fluid methods. */
#include "fluid/accurate/cells.h"

#include <math.h>
#include <stdlib.h>

static kn_status create(const kn_fluid_setup *setup, bool viscous, void **fluid, kn_error *error) {
    kn_accurate_fluid *self = *fluid = calloc(1, sizeof *self);
    if (!self)
        return KN_OUT_OF_MEMORY(error);
    const kn_gas *gas = &setup->problem->gas;
    *self = (kn_accurate_fluid){*setup,
                                gas,
                                viscous,
                                .periodic = setup->end[KN_LEFT].kind == KN_END_PERIODIC,
                                .transport = kn_transport_of(gas),
                                .safe_step = INFINITY};
    self->walls_vary = kn_walls_vary(setup->problem);
    const kn_survey *survey = setup->survey;
    self->expected_speed = greater(kn_sound_speed(gas->dimension, survey->T_max),
                                   greater(survey->u_max, -survey->u_min));
    const kn_state base = gas->reference;
    self->reference[RHO] = base.rho;
    self->reference[U] = base.u;
    self->reference[P] = base.rho * base.T;
    if (gas->linear)
        kn_fluid_upwind(gas, self->reference, self->upwind);
    return kn_fluid_first_mesh(self, error);
}

static kn_status create_euler(const kn_fluid_setup *setup, void **fluid, kn_error *error) {
    return create(setup, false, fluid, error);
}

static kn_status create_navier_stokes(const kn_fluid_setup *setup, void **fluid, kn_error *error) {
    return create(setup, true, fluid, error);
}

static void destroy(void *fluid) {
    kn_accurate_fluid *self = fluid;
    free(self->cell);
    free(self->spare);
    free(self->work ? self->work - 1 : NULL);
    free(self->stage);
    free(self->system.row);
    free(self);
}

static void describe(const void *fluid, kn_text *text) {
    const kn_accurate_fluid *self = fluid;
    kn_text_printf(text, "%zu cells", self->count);
    double narrowest = INFINITY, widest = 0;
    for (size_t i = 0; i < self->count; i++) {
        narrowest = lesser(narrowest, self->cell[i].h);
        widest = greater(widest, self->cell[i].h);
    }
    if (!self->setup.cells)
        kn_text_printf(text, " of widths %.3g to %.3g, after %.0f steps", narrowest, widest,
                       (double)self->steps);
}

static double work(const void *fluid) {
    return ((const kn_accurate_fluid *)fluid)->work_done;
}

static kn_moments end_flux(const void *fluid, kn_side side) {
    return ((const kn_accurate_fluid *)fluid)->end[side].flux;
}

static double disturbance(const void *fluid) {
    return ((const kn_accurate_fluid *)fluid)->scales.peak_disturbance;
}

static void keep_cells(void *fluid) {
    ((kn_accurate_fluid *)fluid)->keeps_cells = true;
}

#define SHARED_FUNCTIONS                                                                           \
    destroy, kn_fluid_crossing_time, kn_fluid_step, kn_fluid_places, kn_fluid_fields_at,           \
        kn_fluid_totals, describe, end_flux, disturbance, work, kn_fluid_captured, keep_cells

const kn_fluid_method kn_accurate_euler_method = {create_euler, SHARED_FUNCTIONS};
const kn_fluid_method kn_navier_stokes_method = {create_navier_stokes, SHARED_FUNCTIONS};
