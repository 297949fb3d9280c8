/* The accurate scheme: discontinuous Galerkin cubics on a graded mesh, with implicit-explicit
 * Runge-Kutta steps. */
#include "base/limits.h"
#include "kinetic/accurate/scales.h"
#include "kinetic/accurate/stepper.h"
#include "kinetic/accurate/velocities.h"
#include "kinetic/cpu.h"

#include <math.h>
#include <stdlib.h>

enum { STEPS_PER_STRIDE = 32 };

typedef struct {
    kn_stepper stepper;
    size_t point_count;
    double *points; /* of a profile */
} accurate;

/* Straight lines between 32 points follow a cubic about as closely as it follows the gas. A bulk of
 * many elements gets by with fewer in each. */
static size_t points_in(const kn_mesh *mesh, size_t e) {
    const size_t most = 32, fewest = 8, share = 4096 / mesh->count;
    return !kn_mesh_is_bulk(mesh, e) || share > most ? most : share < fewest ? fewest : share;
}

/* The two ends, and no other face, since the gas has two values there. */
static kn_status list_points(accurate *self, kn_error *error) {
    const kn_mesh *mesh = &self->stepper.field.mesh;
    size_t count = 2;
    for (size_t e = 0; e < mesh->count; e++)
        count += points_in(mesh, e);
    double *x = self->points = malloc(count * sizeof *x);
    if (!x)
        return KN_OUT_OF_MEMORY(error);
    *x = mesh->face[0];
    for (size_t e = 0; e < mesh->count; e++)
        for (size_t k = 0, points = points_in(mesh, e); k < points; k++) {
            const double place = kn_mesh_place(mesh, e, ((double)k + 0.5) / (double)points);
            if (place > *x && place < mesh->face[e + 1]) /* rounding may merge them */
                *++x = place;
        }
    *++x = mesh->face[mesh->count];
    self->point_count = (size_t)(x - self->points) + 1;
    return KN_OK;
}

static void destroy(void *scheme) {
    accurate *self = scheme;
    if (!self)
        return;
    kn_stepper_free(&self->stepper);
    free(self->points);
    free(self);
}

static kn_status create(const kn_kinetic_setup *setup, const kn_velocity_grid *grid,
                        kn_boundary *const ends[2], void **created, kn_error *error) {
    *created = NULL;
    accurate *self = calloc(1, sizeof *self);
    if (!self)
        return KN_OUT_OF_MEMORY(error);
    kn_status status = kn_stepper_init(setup, grid, ends, &self->stepper, error);
    if (status == KN_OK)
        status = list_points(self, error);
    if (status == KN_OK)
        *created = self;
    else
        destroy(self);
    return status;
}

static double stride(const void *scheme) {
    const accurate *self = scheme;
    return STEPS_PER_STRIDE * self->stepper.time_step;
}

static kn_status advance(void *scheme, double from, double to, kn_conserved passed[2],
                         kn_error *error) {
    kn_stepper *self = &((accurate *)scheme)->stepper;
    if (!(to > from))
        return KN_OK;
    const double steps = fmax(1, ceil((to - from) / self->time_step * (1 - 1e-9)));
    const double dt = (to - from) / steps;
    KN_TRY(kn_limits_check((double)self->field.mesh.count, steps, error));
    const uint64_t mode = kn_flush_subnormals();
    kn_status status = KN_OK;
    for (size_t n = 0; status == KN_OK && n < (size_t)steps; n++)
        status = kn_stepper_step(self, from + (double)n * dt, dt, passed, error);
    kn_float_mode_restore(mode);
    return status;
}

static const kn_field *field_of(const void *scheme) {
    return &((const accurate *)scheme)->stepper.field;
}

static size_t cell_count(const void *scheme) {
    return field_of(scheme)->mesh.count;
}

static kn_cell cell(const void *scheme, size_t e) {
    const kn_field *field = field_of(scheme);
    return (kn_cell){kn_mesh_place(&field->mesh, e, 0.5), kn_mesh_width(&field->mesh, e),
                     kn_field_mean(field, e)};
}

static size_t point_count(const void *scheme) {
    const accurate *self = scheme;
    return self->point_count;
}

static double point(const void *scheme, size_t index) {
    const accurate *self = scheme;
    return self->points[index];
}

static void row_at(const void *scheme, double x, double *row) {
    kn_field_row_at(field_of(scheme), x, row);
}

static void describe(const void *scheme, kn_text *text) {
    const kn_stepper *self = &((const accurate *)scheme)->stepper;
    const kn_mesh *mesh = &self->field.mesh;
    kn_text_printf(text, "%zu cubic elements of width %.3g to %.3g (%zu implicit), time step %.6g",
                   mesh->count, mesh->narrowest, mesh->widest, mesh->count - self->explicit_count,
                   self->time_step);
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
                                              .describe = describe};
