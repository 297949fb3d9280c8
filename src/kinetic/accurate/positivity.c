/* Where the gas thins sharply, the kernels keep each velocity's cubic positive if its mean is.
 * Elsewhere they do not: the ripples of single velocities cancel in the moments, and limiting them
 * would cost a digit or two. No stiff method of this order can promise positive means, so what
 * slips through is mended after the step. */
#include "kinetic/accurate/positivity.h"

#include <math.h>
#include <string.h>

enum { REACH = 2, WINDOW = 2 * REACH + 1 }; /* elements that a step carries much gas across */

static const double safe_contrast = 8; /* the limiter is in full force at twice this */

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

/* The largest ratio of densities, or of pressures as an observer moving with the gas feels them. */
static double contrast(const kn_state window[WINDOW], kn_state own) {
    double rho_low = own.rho, rho_high = own.rho, p_low = own.rho * own.T, p_high = p_low;
    for (int k = 0; k < WINDOW; k++) {
        const double rho = window[k].rho, p = rho * window[k].T, du = window[k].u - own.u;
        rho_low = rho < rho_low ? rho : rho_low;
        rho_high = rho > rho_high ? rho : rho_high;
        p_low = p < p_low ? p : p_low;
        p_high = p + rho * du * du > p_high ? p + rho * du * du : p_high;
    }
    return rho_high * p_low > p_high * rho_low ? rho_high / rho_low : p_high / p_low;
}

/* The state of element k - REACH, which may lie beyond an end. */
static kn_state state_around(const kn_field *field, size_t k) {
    const size_t count = field->mesh.count;
    size_t e = k - REACH;
    if (k < REACH)
        e = field->mesh.periodic ? e + count : 0;
    else if (e >= count)
        e = field->mesh.periodic ? e - count : count - 1;
    return kn_gas_state(field->gas, kn_field_mean(field, e));
}

static void set_strictness(kn_field *field) {
    kn_state window[WINDOW];
    for (size_t k = 0; k + 1 < WINDOW; k++)
        window[k] = state_around(field, k);
    for (size_t e = 0; e < field->mesh.count; e++) {
        window[(e + WINDOW - 1) % WINDOW] = state_around(field, e + WINDOW - 1);
        const double excess = contrast(window, window[(e + REACH) % WINDOW]) / safe_contrast - 1;
        field->strictness[e] = excess < 0 ? 0 : excess < 1 ? excess : 1;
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
    if (field->gas->linear)
        return KN_OK;
    for (size_t e = 0; e < field->mesh.count; e++) {
        if (is_gas_throughout(field, e))
            continue;
        if (!is_gas(kn_field_mean(field, e)) && !borrow(field, e))
            return breakdown(field, e, t, error);
        flatten(field, e);
    }
    set_strictness(field);
    return KN_OK;
}
