/* After Peng, Sun and Wu's oscillation-eliminating method (Math. Comp. 94 (2025) 1147): a Legendre
 * mode decays at a rate set by the jumps, at the element's faces, in the derivatives up to its own
 * degree. In a smooth gas the jumps are below a threshold, and nothing is damped. */
#include "kinetic/accurate/shocks.h"

#include <math.h>
#include <stdlib.h>

static const double threshold = 2e-3; /* of the jumps, over the range of the gas */
static const double strength = 0.25;  /* the waves' speed over the fastest molecule's */

kn_status kn_shocks_init(const kn_kinetic_setup *setup, const kn_field *field, kn_shocks *shocks,
                         kn_error *error) {
    const kn_mesh *mesh = &field->mesh;
    *shocks = (kn_shocks){calloc(mesh->count, sizeof *shocks->exposure),
                          calloc(mesh->count + 1, sizeof *shocks->jump)};
    if (!shocks->exposure || !shocks->jump)
        return KN_OUT_OF_MEMORY(error);
    const double sigma = sqrt(setup->survey->T_max), t = setup->problem->end_time;
    for (size_t e = 0; e < mesh->count; e++) {
        /* A shock stays some mean free paths thick, while a linear front spreads. */
        const double eps = fmin(field->eps[e][0], field->eps[e][KN_POINTS - 1]);
        const double resolved = sigma * (field->gas->linear ? 2 * sqrt(eps * t) : 4 * eps);
        shocks->exposure[e] = fmax(0, 1 - resolved / kn_mesh_width(mesh, e));
        shocks->needed |= shocks->exposure[e] > 0;
    }
    return KN_OK;
}

void kn_shocks_free(kn_shocks *shocks) {
    free(shocks->exposure);
    free(shocks->jump);
}

/* The Taylor coefficients of the moments at one end of an element, for a unit length of `ratio`
 * widths. */
static void expand(const kn_field *field, size_t e, kn_side side, double ratio,
                   kn_conserved taylor[KN_POINTS]) {
    double power = 1;
    for (int m = 0; m < KN_POINTS; m++, power *= ratio)
        taylor[m] = kn_conserved_add((kn_conserved){0}, power,
                                     kn_combine(field->element.to_taylor[side].at[m], field->U[e]));
}

static void measure_jumps(kn_shocks *shocks, const kn_field *field, size_t left) {
    const kn_mesh *mesh = &field->mesh;
    const size_t right = kn_mesh_neighbour(mesh, left, KN_RIGHT);
    const double ratio = kn_mesh_width(mesh, right) / kn_mesh_width(mesh, left);
    kn_conserved before[KN_POINTS], after[KN_POINTS];
    expand(field, left, KN_RIGHT, ratio < 1 ? ratio : 1, before);
    expand(field, right, KN_LEFT, ratio > 1 ? 1 / ratio : 1, after);
    for (int m = 0; m < KN_POINTS; m++)
        shocks->jump[right][m] = kn_field_norm(field, kn_conserved_add(after[m], -1, before[m]));
}

/* How far the means lie from the first one; never so little that round-off counts as a front. */
static double range_of(const kn_field *field) {
    const kn_conserved first = kn_field_mean(field, 0);
    double range = 1e-8 * kn_field_norm(field, first);
    for (size_t e = 1; e < field->mesh.count; e++) {
        const double distance =
            kn_field_norm(field, kn_conserved_add(kn_field_mean(field, e), -1, first));
        range = distance > range ? distance : range;
    }
    return range;
}

static void damp_element(const kn_shocks *shocks, kn_field *field, size_t e, double range, double dt) {
    const double *left = shocks->jump[e];
    const double *right = shocks->jump[kn_mesh_face(&field->mesh, e, KN_RIGHT)];
    const double own = field->gas->linear ? range : kn_field_norm(field, kn_field_mean(field, e));
    const double per_scale = 1 / (own < range ? own : range);
    double roughness[KN_POINTS], sum = 0;
    for (int m = 0; m < KN_POINTS; m++)
        roughness[m] = sum += (2 * m + 1) / 10.0 * (left[m] + right[m]) * per_scale;
    if (!(sum > threshold && sum < INFINITY))
        return;
    /* A graded element is crossed sooner than one of the bulk, if the front in it moves at all. */
    const double moved = kn_field_change(field, e, kn_field_mean(field, e)) * per_scale;
    const double reach = field->fastest * dt;
    const double courant = fmax(reach / field->mesh.widest,
                                fmin(reach / kn_mesh_width(&field->mesh, e), 4 * moved));
    const double rate = strength * courant * shocks->exposure[e] * (1 - threshold / sum);
    double factor[KN_POINTS] = {1};
    for (int m = 1; m < KN_POINTS; m++)
        factor[m] = 1 / (1 + rate * roughness[m]);
    kn_field_scale_modes(field, e, factor);
}

void kn_shocks_damp(kn_shocks *shocks, kn_field *field, double dt) {
    const kn_mesh *mesh = &field->mesh;
    if (!shocks->needed)
        return;
    for (size_t e = 0; e < mesh->count; e++)
        if (!kn_mesh_is_at_end(mesh, e, KN_RIGHT))
            measure_jumps(shocks, field, e);
    const double range = range_of(field);
    for (size_t e = 0; e < mesh->count; e++)
        if (shocks->exposure[e] > 0)
            damp_element(shocks, field, e, range, dt);
}
