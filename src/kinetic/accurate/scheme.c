/* The accurate scheme: discontinuous Galerkin cubics on a mesh that follows the gas, with implicit
 * steps that are as long as the accuracy allows. */
#include "kinetic/accurate/reading.h"
#include "kinetic/accurate/steady.h"
#include "kinetic/accurate/velocities.h"
#include "kinetic/cpu.h"

#include <stdlib.h>

static const kn_solver_state *solver_of(const void *self) {
    return &((const kn_stepper *)self)->solver;
}

static void destroy(void *self) {
    if (self)
        kn_solver_free(&((kn_stepper *)self)->solver);
    free(self);
}

static kn_status create(const kn_kinetic_setup *setup, const kn_velocity_grid *grid,
                        kn_boundary *const ends[2], void **created, kn_error *error) {
    kn_stepper *self = *created = calloc(1, sizeof *self);
    if (!self)
        return KN_OUT_OF_MEMORY(error);
    const uint64_t mode = kn_flush_subnormals();
    const kn_status status = kn_settles_alone(setup)
                                 ? kn_steady_init(self, setup, grid, ends, error)
                                 : kn_stepper_init(self, setup, grid, ends, error);
    kn_float_mode_restore(mode);
    return status;
}

static double stride(const void *self) {
    return kn_stepper_reach(self);
}

static kn_status advance(void *scheme, double from, double to, kn_conserved passed[2],
                         kn_error *error) {
    kn_stepper *self = scheme;
    kn_moments crossed[2] = {{{0}}};
    const uint64_t mode = kn_flush_subnormals();
    kn_status status = KN_OK;
    for (self->time = from; status == KN_OK && self->time < to;)
        status = kn_stepper_step(self, to, crossed, error);
    kn_float_mode_restore(mode);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        passed[side] = kn_conserved_add(passed[side], 1, kn_conserved_of(&crossed[side]));
        self->solver.report.passed_y[side] += crossed[side].of[KN_MOMENTUM_Y];
    }
    return status;
}

static size_t cell_count(const void *self) {
    return kn_solver_end_face(solver_of(self), KN_RIGHT) -
           kn_solver_end_face(solver_of(self), KN_LEFT);
}

static kn_cell cell(const void *self, size_t index) {
    const kn_solver_state *solver = solver_of(self);
    const kn_mesh *mesh = &solver->op.mesh;
    const size_t e = kn_solver_end_face(solver, KN_LEFT) + index;
    const kn_moments mean = kn_solver_mean(solver, e);
    return (kn_cell){kn_mesh_place(mesh, e, 0.5), kn_mesh_width(mesh, e), kn_conserved_of(&mean),
                     mean};
}

static size_t point_count(const void *self) {
    const kn_solver_state *solver = solver_of(self);
    if (!solver->first_place[0])
        kn_share_places(solver, solver->first_place);
    return solver->first_place[solver->op.mesh.count] + 1;
}

/* The two ends, and no other face, since the gas has two values there. */
static double point(const void *self, size_t index) {
    const kn_solver_state *solver = solver_of(self);
    const size_t *first = solver->first_place, count = solver->op.mesh.count;
    if (index == 0 || index == first[count])
        return index ? solver->resolution.setup->region.to : solver->resolution.setup->region.from;
    size_t e = 0;
    for (size_t span = count; span > 1; span -= span / 2)
        e += first[e + span / 2] <= index ? span / 2 : 0;
    return kn_mesh_place(&solver->op.mesh, e,
                         ((double)(index - first[e]) + 0.5) / (double)(first[e + 1] - first[e]));
}

static void row_at(const void *self, double x, double *row) {
    kn_read_row(solver_of(self), kn_stepper_data_time(self), x, row);
}

static void describe(const void *self, kn_text *text) {
    double narrowest = INFINITY, widest = 0;
    for (size_t e = 0; e < cell_count(self); e++) {
        narrowest = fmin(narrowest, cell(self, e).width);
        widest = fmax(widest, cell(self, e).width);
    }
    kn_text_printf(text,
                   "%zu cubic elements of width %.3g to %.3g, after %.0f steps in %.0f sweeps",
                   cell_count(self), narrowest, widest, solver_of(self)->report.steps,
                   solver_of(self)->report.sweeps);
    if (solver_of(self)->report.repairs)
        kn_text_printf(text, ", limited %.0f times to keep the gas positive",
                       solver_of(self)->report.repairs);
}

static void warn(const void *self, kn_warnings *warnings) {
    kn_steady_warn(self, warnings);
}

static void aim(void *self, double time) {
    ((kn_stepper *)self)->solver.resolution.horizon = time;
}

static const kn_kinetic_report *report(const void *self) {
    return &solver_of(self)->report;
}

const kn_kinetic_scheme kn_accurate_scheme = {.choose_velocities = kn_split_velocities,
                                              .least_knudsen = kn_least_knudsen,
                                              .create = create,
                                              .destroy = destroy,
                                              .stride = stride,
                                              .advance = advance,
                                              .cell_count = cell_count,
                                              .cell = cell,
                                              .point_count = point_count,
                                              .point = point,
                                              .row_at = row_at,
                                              .describe = describe,
                                              .warn = warn,
                                              .aim = aim,
                                              .report = report};
