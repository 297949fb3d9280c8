#include "kinetic/accurate/sweeper.h"

#include <stdlib.h>
#include <string.h>

static size_t inverse_stride(const kn_sweeper *sweeper) {
    return KN_INVERSE_WIDTHS * sweeper->field->lanes.width;
}

kn_status kn_sweeper_init(kn_sweeper *sweeper, kn_error *error) {
    const size_t length = sweeper->field->lanes.length;
    const size_t blocks = sweeper->count * kn_field_stride(sweeper->field);
    sweeper->source =
        kn_lanes_allocate(2 * blocks + 6 * length + sweeper->count * inverse_stride(sweeper));
    if (!sweeper->source)
        return KN_OUT_OF_MEMORY(error);
    sweeper->value = sweeper->source + blocks;
    double *rows = sweeper->value + blocks;
    for (size_t side = 0; side < 2; side++) {
        sweeper->end[side] = rows + side * length;
        sweeper->given[side] = rows + (2 + side) * length;
    }
    sweeper->face = rows + 4 * length;
    sweeper->row = rows + 5 * length;
    sweeper->inverse = rows + 6 * length;
    return KN_OK;
}

void kn_sweeper_free(kn_sweeper *sweeper) {
    free(sweeper->source);
}

static void invert(kn_sweeper *sweeper, double tau) {
    const kn_field *field = sweeper->field;
    sweeper->tau = tau;
    for (size_t k = 0; k < sweeper->count; k++) {
        const size_t e = kn_sweeper_element(sweeper, k);
        double rate[KN_POINTS];
        for (int i = 0; i < KN_POINTS; i++)
            rate[i] = tau / field->eps[e][i];
        field->kernel->implicit->invert(field, rate, tau / kn_mesh_width(&field->mesh, e),
                                        sweeper->inverse + k * inverse_stride(sweeper));
    }
}

/* Lets the boundary complete a padded row. */
static kn_status fill(kn_sweeper *sweeper, double *padded, kn_error *error) {
    const kn_lanes *lanes = &sweeper->field->lanes;
    kn_lanes_unpack(lanes, padded, sweeper->row);
    KN_TRY(kn_boundary_fill(sweeper->boundary, sweeper->time, sweeper->row, error));
    kn_lanes_pack(lanes, sweeper->row, padded);
    return KN_OK;
}

kn_status kn_sweeper_prepare(kn_sweeper *sweeper, kn_stage stage, kn_error *error) {
    const kn_field *field = sweeper->field;
    if (sweeper->tau != kn_tableau.diagonal * stage.dt)
        invert(sweeper, kn_tableau.diagonal * stage.dt);
    sweeper->time = stage.start + kn_tableau.time[stage.index] * stage.dt;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        double *given = sweeper->given[side];
        if (kn_sweeper_is_bounded(sweeper, side)) {
            memset(given, 0, field->lanes.length * sizeof *given);
            KN_TRY(fill(sweeper, given, error));
        } else {
            const size_t e = kn_sweeper_end(sweeper, side);
            kn_lanes_copy_entering(&field->lanes, side,
                                   kn_field_face(field, stage.index + 1, e, side), given);
        }
    }
    return KN_OK;
}

/* Writes the entering lanes of an end row, whose leaving ones are known if it reflects. */
static kn_status let_in(kn_sweeper *sweeper, kn_side side, bool inflows, kn_error *error) {
    const kn_lanes *lanes = &sweeper->field->lanes;
    double *end = sweeper->end[side];
    if (kn_sweeper_is_bounded(sweeper, side) && kn_boundary_reflects(sweeper->boundary))
        KN_TRY(fill(sweeper, end, error));
    else
        kn_lanes_copy_entering(lanes, side, sweeper->given[side], end);
    for (size_t j = 0; !inflows && j < lanes->length; j++)
        end[j] -= sweeper->given[side][j];
    return KN_OK;
}

static void cross(kn_sweeper *sweeper, kn_side side) {
    const kn_field *field = sweeper->field;
    const size_t stride = kn_field_stride(field);
    kn_lanes_copy_entering(&field->lanes, side, sweeper->end[side], sweeper->face);
    for (size_t n = 0; n < sweeper->count; n++) {
        const size_t k = side == KN_LEFT ? n : sweeper->count - 1 - n;
        field->kernel->implicit->sweep(field, side, sweeper->inverse + k * inverse_stride(sweeper),
                                       sweeper->source + k * stride, sweeper->face,
                                       sweeper->value + k * stride);
    }
    kn_lanes_copy_entering(&field->lanes, side, sweeper->face, sweeper->end[kn_opposite(side)]);
}

kn_status kn_sweeper_pass(kn_sweeper *sweeper, bool inflows, kn_error *error) {
    const kn_side open = kn_opposite(sweeper->side); /* towards the boundary first, then back */
    KN_TRY(let_in(sweeper, open, inflows, error));
    cross(sweeper, open);
    KN_TRY(let_in(sweeper, sweeper->side, inflows, error));
    cross(sweeper, sweeper->side);
    return KN_OK;
}
