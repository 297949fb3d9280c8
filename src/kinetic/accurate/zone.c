#include "kinetic/accurate/zone.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

kn_status kn_zone_init(kn_field *field, size_t first, size_t count, kn_boundary *const ends[2],
                       kn_zone *zone, kn_error *error) {
    *zone = (kn_zone){field, .sweeper = {field, first, count}, .least_eps = INFINITY};
    for (size_t k = 0; k < count; k++)
        zone->least_eps =
            fmin(zone->least_eps, field->eps[kn_sweeper_element(&zone->sweeper, k)][0]);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        if (kn_mesh_is_at_end(&field->mesh, kn_sweeper_end(&zone->sweeper, side), side)) {
            zone->sweeper.boundary = ends[side];
            zone->sweeper.side = side;
        }
    KN_TRY(kn_sweeper_init(&zone->sweeper, error));
    KN_TRY(kn_newton_init(&zone->sweeper, &zone->newton, error));
    zone->trend = calloc(KN_STAGES * zone->newton.points, sizeof *zone->trend);
    return zone->trend ? KN_OK : KN_OUT_OF_MEMORY(error);
}

void kn_zone_free(kn_zone *zone) {
    free(zone->trend);
    kn_newton_free(&zone->newton);
    kn_sweeper_free(&zone->sweeper);
}

void kn_zone_go_back(kn_zone *zone) {
    kn_newton_restart(&zone->newton);
    memset(zone->trend, 0, KN_STAGES * zone->newton.points * sizeof *zone->trend);
}

/* ---- Conservation ---- */

static kn_conserved totals(const kn_zone *zone) {
    kn_conserved sum = {0};
    for (size_t k = 0; k < zone->sweeper.count; k++) {
        const size_t e = kn_sweeper_element(&zone->sweeper, k);
        sum = kn_conserved_add(sum, kn_mesh_width(&zone->field->mesh, e),
                               kn_field_mean(zone->field, e));
    }
    return sum;
}

/* Books a stage's flux through an end: a boundary's by the implicit weights, and any other just as
 * the explicit neighbour does. */
static void book_flux(kn_zone *zone, kn_stage stage, kn_side side) {
    const kn_field *field = zone->field;
    const bool bounded = kn_sweeper_is_bounded(&zone->sweeper, side);
    const double *weights =
        (bounded ? kn_tableau.implicit_part : kn_tableau.explicit_part)[KN_LAST_STAGE];
    const double *row =
        bounded ? zone->sweeper.end[side]
                : kn_field_face(field, stage.index, kn_sweeper_end(&zone->sweeper, side), side);
    const kn_conserved flux = field->kernel->flux(field, row);
    const double span = weights[stage.index] * stage.dt;
    zone->due = kn_conserved_add(zone->due, kn_inward(side) * span, flux);
    if (bounded)
        zone->passed = kn_conserved_add(zone->passed, span, flux);
}

/* The element that a small gift of gas disturbs least. */
static size_t heaviest(const kn_zone *zone) {
    const kn_field *field = zone->field;
    size_t best = 0;
    double most = 0;
    for (size_t k = 0; k < zone->sweeper.count; k++) {
        const size_t e = kn_sweeper_element(&zone->sweeper, k);
        const double density = field->gas->linear ? 1 : kn_field_mean(field, e).mass;
        if (density * kn_mesh_width(&field->mesh, e) > most * (1 + 1e-6)) {
            most = density * kn_mesh_width(&field->mesh, e);
            best = k;
        }
    }
    return best;
}

/* The two sets of weights differ by O(dt^4) in a step, and the iteration stops at a tolerance.
 * Handing the zone what it is short makes the step conserve to round-off. */
static void settle(kn_zone *zone) {
    kn_field *field = zone->field;
    const size_t k = heaviest(zone), e = kn_sweeper_element(&zone->sweeper, k);
    const kn_conserved lack = kn_conserved_add(zone->due, -1, totals(zone));
    const kn_conserved gift = kn_times(1 / kn_mesh_width(&field->mesh, e), lack);
    for (size_t i = 0; i < KN_POINTS; i++) {
        double *row = field->f + (e * KN_POINTS + i) * field->lanes.length;
        field->kernel->blend(field, &zone->newton.shapes[k * KN_POINTS + i], gift, 1, row, row);
    }
    kn_field_refresh(field, e);
}

/* ---- A stage ---- */

/* Solves from the guess that U moves as it did in this stage of the last step, unless that was a
 * leap. Meanwhile the trend holds the U from before. */
static kn_status solve(kn_zone *zone, kn_stage stage, kn_error *error) {
    kn_newton *newton = &zone->newton;
    kn_conserved *trend = zone->trend + (size_t)stage.index * newton->points;
    for (size_t p = 0; p < newton->points; p++) {
        const kn_conserved before = newton->U[p];
        if (zone->field->gas->linear || stage.dt * kn_field_norm(zone->field, trend[p]) <
                                            0.1 * kn_field_norm(zone->field, before))
            newton->U[p] = kn_conserved_add(before, stage.dt, trend[p]);
        trend[p] = before;
    }
    KN_TRY(kn_sweeper_prepare(&zone->sweeper, stage, error));
    KN_TRY(kn_newton_solve(newton, stage, error));
    for (size_t p = 0; p < newton->points; p++)
        trend[p] = kn_times(1 / stage.dt, kn_conserved_add(newton->U[p], -1, trend[p]));
    return KN_OK;
}

/* Gas far thinner than the zone's densest counts for less. */
static double upset_of(const kn_zone *zone) {
    const kn_field *field = zone->field;
    const size_t count = zone->sweeper.count;
    const kn_conserved *U = zone->newton.U;
    double densest = 0, upset = 0;
    for (size_t p = 0; p < zone->newton.points; p += KN_POINTS)
        densest = fmax(densest, kn_field_norm(field, U[p]));
    for (size_t k = 0; k < count; k++) {
        const kn_conserved mean = kn_combine(field->element.weight, U + k * KN_POINTS);
        const double change = kn_field_change(field, kn_sweeper_element(&zone->sweeper, k), mean);
        upset = fmax(upset, change / (kn_field_norm(field, mean) + 0.01 * densest));
    }
    return zone->newton.converged ? upset : INFINITY;
}

void kn_zone_stage(kn_zone *zone, kn_stage stage) {
    kn_field *field = zone->field;
    const kn_sweeper *sweeper = &zone->sweeper;
    if (stage.index == 0) {
        zone->due = totals(zone);
        zone->passed = (kn_conserved){0};
    }
    zone->status = solve(zone, stage, &zone->error);
    if (zone->status != KN_OK)
        return;
    zone->upset = upset_of(zone);
    book_flux(zone, stage, KN_LEFT);
    book_flux(zone, stage, KN_RIGHT);
    for (size_t k = 0; k < sweeper->count; k++)
        field->kernel->implicit_stage(field, stage, kn_sweeper_element(sweeper, k),
                                      sweeper->value + k * kn_field_stride(field));
    if (stage.index == KN_LAST_STAGE)
        settle(zone);
}
