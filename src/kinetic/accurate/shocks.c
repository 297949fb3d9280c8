/* An element is rough by the jumps of the moments and their derivatives at its faces. In a smooth
 * gas these are below a threshold, and nothing happens. Above it,
 *
 *   - each Legendre mode decays at a rate set by the jumps up to its own degree, after the
 *     oscillation-eliminating method of Peng, Sun and Wu;
 *   - where the gas is compressed, eps rises until the viscosity eps T is of the order of h |du|,
 *     as in the method of von Neumann and Richtmyer. The shock then has a profile that the cubics
 *     can follow, and sheds no ripples as it passes from element to element. */
#include "kinetic/accurate/shocks.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double smooth = 0.01;       /* the roughness below which nothing is done */
static const double shocked = 0.2;       /* and that at which half the viscosity acts */
static const double damping = 0.15;      /* for each unit of roughness and of Courant number */
static const double viscosity = 0.4;     /* eps T / (h |du|) */
static const double longest_path = 0.25; /* sqrt(T) eps / h */

kn_status kn_shocks_init(const kn_kinetic_setup *setup, const kn_field *field, kn_shocks *shocks,
                         kn_error *error) {
    const kn_mesh *mesh = &field->mesh;
    *shocks = (kn_shocks){calloc(mesh->count + 1, sizeof *shocks->gauges)};
    if (!shocks->gauges)
        return KN_OUT_OF_MEMORY(error);
    const double sigma = sqrt(setup->survey->T_max), t = setup->problem->end_time;
    for (size_t e = 0; e < mesh->count; e++) {
        kn_front_gauge *gauge = &shocks->gauges[e];
        memcpy(gauge->eps, field->eps[e], sizeof gauge->eps);
        /* A shock stays some mean free paths thick, while a linear front spreads. */
        const double eps = fmin(gauge->eps[0], gauge->eps[KN_POINTS - 1]);
        const double resolved = sigma * (field->gas->linear ? 2 * sqrt(eps * t) : 4 * eps);
        gauge->exposure = fmax(0, 1 - resolved / kn_mesh_width(mesh, e));
        shocks->needed |= gauge->exposure > 0;
    }
    return KN_OK;
}

void kn_shocks_free(kn_shocks *shocks) {
    free(shocks->gauges);
}

/* ---- Roughness ---- */

/* Lengths are in units of the narrower element. */
static void measure_jumps(kn_shocks *shocks, const kn_field *field, size_t left) {
    const kn_mesh *mesh = &field->mesh;
    const kn_point_matrix *to_taylor = field->element.to_taylor;
    const size_t right = kn_mesh_neighbour(mesh, left, KN_RIGHT);
    const double ratio = kn_mesh_width(mesh, right) / kn_mesh_width(mesh, left);
    double left_unit = 1, right_unit = 1;
    for (int m = 0; m < KN_POINTS; m++) {
        const kn_conserved before = kn_combine(to_taylor[KN_RIGHT].at[m], field->U[left]);
        const kn_conserved after = kn_combine(to_taylor[KN_LEFT].at[m], field->U[right]);
        shocks->gauges[right].jump[m] =
            kn_field_norm(field, kn_conserved_add(kn_times(right_unit, after), -left_unit, before));
        left_unit *= ratio < 1 ? ratio : 1;
        right_unit *= ratio > 1 ? 1 / ratio : 1;
    }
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

typedef struct {
    double scale;            /* of the gas, which the jumps are relative to */
    double up_to[KN_POINTS]; /* each degree */
    double excess;           /* of the whole over that of a smooth gas */
} roughness;

static roughness roughness_of(const kn_shocks *shocks, const kn_field *field, size_t e,
                              double range) {
    const double *left = shocks->gauges[e].jump;
    const double *right = shocks->gauges[kn_mesh_face(&field->mesh, e, KN_RIGHT)].jump;
    const double own = field->gas->linear ? range : kn_field_norm(field, kn_field_mean(field, e));
    roughness rough = {own < range ? own : range};
    const double per_scale = 0.1 / rough.scale;
    double sum = 0;
    for (int m = 0; m < KN_POINTS; m++)
        rough.up_to[m] = sum += (2 * m + 1) * (left[m] + right[m]) * per_scale;
    rough.excess = sum > smooth && sum < INFINITY ? sum - smooth : 0;
    return rough;
}

/* ---- The two cures ---- */

static void damp(kn_field *field, size_t e, const roughness *rough, double exposure, double dt) {
    /* A graded element is crossed sooner than one of the bulk, if the front in it moves at all. */
    const double moved = kn_field_change(field, e, kn_field_mean(field, e)) / rough->scale;
    const double reach = field->fastest * dt;
    const double courant =
        fmax(reach / field->mesh.bulk, fmin(reach / kn_mesh_width(&field->mesh, e), 4 * moved));
    const double rate = damping * courant * exposure * rough->excess / rough->up_to[KN_POINTS - 1];
    double factor[KN_POINTS] = {1};
    for (int m = 1; m < KN_POINTS; m++)
        factor[m] = 1 / (1 + rate * rough->up_to[m]);
    kn_field_scale_modes(field, e, factor);
}

static kn_state state_beside(const kn_field *field, size_t e, kn_side side) {
    const kn_mesh *mesh = &field->mesh;
    const size_t beside = kn_mesh_is_at_end(mesh, e, side) ? e : kn_mesh_neighbour(mesh, e, side);
    return kn_gas_state(field->gas, kn_field_mean(field, beside));
}

static double eps_for_shock(const kn_field *field, size_t e, const roughness *rough) {
    const kn_state left = state_beside(field, e, KN_LEFT), right = state_beside(field, e, KN_RIGHT);
    const double T = (left.T + right.T) / 2;
    if (field->gas->linear || !(T > 0 && left.u > right.u))
        return 0;
    const double path = fmin(viscosity * (left.u - right.u) / sqrt(T), longest_path);
    return path * kn_mesh_width(&field->mesh, e) / sqrt(T) * rough->excess /
           (rough->excess + shocked);
}

/* The raised eps is continuous, and linear in each element. */
static void thicken(const kn_shocks *shocks, kn_field *field, size_t e) {
    const kn_front_gauge *gauge = &shocks->gauges[e];
    double at_face[2];
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const double beside = shocks->gauges[kn_mesh_neighbour(&field->mesh, e, side)].needed_eps;
        at_face[side] = beside > gauge->needed_eps ? beside : gauge->needed_eps;
    }
    for (int i = 0; i < KN_POINTS; i++) {
        const double eps = at_face[0] + (at_face[1] - at_face[0]) * field->element.x[i];
        field->eps[e][i] = eps > gauge->eps[i] ? eps : gauge->eps[i];
    }
}

void kn_shocks_capture(kn_shocks *shocks, kn_field *field, double dt) {
    const kn_mesh *mesh = &field->mesh;
    if (!shocks->needed)
        return;
    for (size_t e = 0; e < mesh->count; e++)
        if (!kn_mesh_is_at_end(mesh, e, KN_RIGHT))
            measure_jumps(shocks, field, e);
    const double range = range_of(field);
    for (size_t e = 0; e < mesh->count; e++) {
        kn_front_gauge *gauge = &shocks->gauges[e];
        const roughness rough = roughness_of(shocks, field, e, range);
        const bool troubled = gauge->exposure > 0 && rough.excess > 0;
        gauge->needed_eps = troubled ? eps_for_shock(field, e, &rough) : 0;
        if (troubled)
            damp(field, e, &rough, gauge->exposure, dt);
    }
    for (size_t e = 0; e < mesh->count; e++)
        if (kn_mesh_is_bulk(mesh, e))
            thicken(shocks, field, e);
}
