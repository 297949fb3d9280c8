/* The kernels keep each velocity's cubic positive if its mean is. No stiff method of this order can
 * promise positive means, so what slips through, beside a vacuum, is mended here. */
#include "kinetic/accurate/positivity.h"

#include <math.h>
#include <string.h>

/* With a margin for the round-off in a row's moments. The admitted moments are a convex set. */
static bool is_gas(kn_conserved U) {
    return U.mass > 0 && 2 * U.energy > (1 + 1e-9) * U.momentum * (U.momentum / U.mass);
}

static bool is_gas_throughout(const kn_field *field, size_t e) {
    for (int i = 0; i < KN_POINTS; i++)
        if (!is_gas(kn_combine(field->element.to_bernstein.at[i], field->U[e])))
            return false;
    return true;
}

/* Gives a run of elements their common mean. */
static void mix(kn_field *field, size_t first, size_t last) {
    const size_t length = field->lanes.length;
    const double span = field->mesh.face[last + 1] - field->mesh.face[first];
    double *mean = field->predictor[1]; /* idle between steps */
    memset(mean, 0, length * sizeof *mean);
    for (size_t p = first * KN_POINTS; p < (last + 1) * KN_POINTS; p++) {
        const double share = field->element.weight[p % KN_POINTS] *
                             kn_mesh_width(&field->mesh, p / KN_POINTS) / span;
        for (size_t j = 0; j < length; j++)
            mean[j] += share * field->f[p * length + j];
    }
    for (size_t p = first * KN_POINTS; p < (last + 1) * KN_POINTS; p++)
        memcpy(field->f + p * length, mean, length * sizeof *mean);
    for (size_t e = first; e <= last; e++)
        kn_field_refresh(field, e);
}

static double content(const kn_field *field, size_t e) {
    return kn_mesh_width(&field->mesh, e) * fabs(kn_field_mean(field, e).mass);
}

/* Mixes an element with the fewest neighbours that make it a gas, taking the heavier one first. */
static bool borrow(kn_field *field, size_t e) {
    const size_t end = field->mesh.count - 1;
    size_t first = e, last = e;
    kn_conserved sum = {0};
    for (;;) {
        sum = kn_conserved_add(sum, kn_mesh_width(&field->mesh, e), kn_field_mean(field, e));
        if (is_gas(sum))
            break;
        if (first == 0 && last == end)
            return false;
        const bool leftwards =
            last == end || (first > 0 && content(field, first - 1) > content(field, last + 1));
        e = leftwards ? --first : ++last;
    }
    mix(field, first, last);
    return true;
}

static void flatten(kn_field *field, size_t e) {
    for (int halvings = 0; halvings < 5 && !is_gas_throughout(field, e); halvings++) {
        const double factor = halvings < 4 ? 0.5 : 0;
        kn_field_scale_modes(field, e, (double[]){1, factor, factor, factor});
    }
}

static kn_status breakdown(const kn_field *field, size_t e, double t, kn_error *error) {
    return kn_gas_breakdown(kn_gas_state(field->gas, kn_field_mean(field, e)), t,
                            kn_mesh_place(&field->mesh, e, 0.5), error);
}

kn_status kn_keep_positive(kn_field *field, double t, kn_error *error) {
    for (size_t e = 0; e < field->mesh.count; e++)
        if (!isfinite(kn_field_norm(field, kn_field_mean(field, e))))
            return breakdown(field, e, t, error);
    for (size_t e = 0; !field->gas->linear && e < field->mesh.count; e++) {
        if (is_gas_throughout(field, e))
            continue;
        if (!is_gas(kn_field_mean(field, e)) && !borrow(field, e))
            return breakdown(field, e, t, error);
        flatten(field, e);
    }
    return KN_OK;
}
