#include "coupling/estimate.h"

#include "coupling/observe.h"

#include <math.h>

/* Keeps the intervals ascending and apart. */
static void add_shock(kn_estimate *estimate, kn_interval shock) {
    size_t kept = 0;
    for (size_t k = 0; k < estimate->shock_count; k++) {
        const kn_interval known = estimate->shock[k];
        if (known.from <= shock.to && known.to >= shock.from)
            shock = (kn_interval){fmin(known.from, shock.from), fmax(known.to, shock.to)};
        else
            estimate->shock[kept++] = known;
    }
    estimate->shock_count = kept + 1;
    for (; kept && estimate->shock[kept - 1].from > shock.from; kept--)
        estimate->shock[kept] = estimate->shock[kept - 1];
    estimate->shock[kept] = shock;
}

static bool in_shock(const kn_estimate *estimate, const kn_problem *problem, double x) {
    const double period = kn_problem_is_periodic(problem) ? kn_length(problem->domain) : 0;
    for (size_t k = 0; k < estimate->shock_count; k++)
        for (int turn = -1; turn <= 1; turn++)
            if (x + turn * period >= estimate->shock[k].from &&
                x + turn * period <= estimate->shock[k].to)
                return true;
    return false;
}

static kn_field_values row_of(const kn_profile *profile, size_t i) {
    kn_field_values values = {{0}};
    for (int k = 0; k < KN_FIELDS; k++)
        if (profile->column[KN_RHO + k])
            values.of[k] = profile->column[KN_RHO + k][i];
    return values;
}

static kn_extent measure(const kn_problem *problem, const kn_profile *a, const kn_profile *b,
                         kn_estimate *distance) {
    const double *x = a->column[KN_X];
    kn_extent extent = kn_extent_empty();
    kn_field_values largest = {{0}};
    for (size_t i = 0; i < a->rows; i++) {
        const kn_field_values own = row_of(a, i), other = row_of(b, i);
        if (in_shock(distance, problem, x[i]))
            continue;
        kn_extent_include(&extent, &own);
        const double from = i ? (x[i - 1] + x[i]) / 2 : problem->domain.from;
        const double to = i + 1 < a->rows ? (x[i] + x[i + 1]) / 2 : problem->domain.to;
        for (int k = 0; k < KN_FIELDS; k++) {
            const double difference = fabs(own.of[k] - other.of[k]);
            distance->error.of[k] = hypot(
                distance->error.of[k], difference * sqrt((to - from) / kn_length(problem->domain)));
            if (difference >= largest.of[k])
                largest.of[k] = difference, distance->place.of[k] = x[i];
        }
    }
    if (extent.low.of[0] > extent.high.of[0]) { /* shocks fill the domain */
        const kn_field_values first = row_of(a, 0);
        kn_extent_include(&extent, &first);
    }
    return extent;
}

kn_status kn_estimate_distance(kn_pass *pass, kn_pass *other, double tolerance,
                               kn_estimate *distance, kn_error *error) {
    const kn_problem *problem = &pass->plan.problem;
    *distance = (kn_estimate){pass->domain.time};
    double peak = 0;
    for (int n = 0; n < 2; n++) {
        const kn_kinetic_report report = kn_pass_report(n ? pass : other);
        peak = fmax(peak, report.peak);
        if (n && pass->plan.has_own_grid && !distance->shock_count)
            break; /* a shock that only the user's grid cannot resolve is that grid's error */
        for (size_t k = 0; k < report.shock_count; k++)
            add_shock(distance, report.shock[k]);
    }
    kn_profile *a = NULL, *b = NULL;
    kn_status status = kn_observe_profile(&pass->domain, 0, NULL, &a, error);
    if (status == KN_OK)
        status = kn_observe_profile(&other->domain, a->rows, a->column[KN_X], &b, error);
    if (status == KN_OK) {
        const kn_extent extent = measure(problem, a, b, distance);
        distance->scale = kn_disturbance_of(&problem->gas, &extent, peak, tolerance).scale;
    }
    kn_profile_free(a);
    kn_profile_free(b);
    return status;
}

int kn_estimate_worst(const kn_estimate *estimate) {
    const double *error = estimate->error.of, *scale = estimate->scale.of;
    int worst = 0;
    for (int k = 1; k < KN_FIELDS; k++)
        if (error[k] / scale[k] > error[worst] / scale[worst])
            worst = k;
    return worst;
}

double kn_estimate_relative(const kn_estimate *estimate) {
    const int worst = kn_estimate_worst(estimate);
    return estimate->error.of[worst] / estimate->scale.of[worst];
}

double kn_estimate_of(const kn_estimate *estimate, const kn_problem *problem, kn_column column) {
    const double error = estimate->error.of[column - KN_RHO];
    return column == KN_T ? error / kn_problem_gas_constant(problem) : error;
}

static kn_status note_shocks(const kn_estimate *estimate, const kn_problem *problem,
                             kn_profile *profile, kn_error *error) {
    kn_text text = {0};
    for (size_t k = 0; k < estimate->shock_count; k++)
        kn_text_printf(&text, "%s%.6g to %.6g", k ? ", " : "",
                       fmax(estimate->shock[k].from, problem->domain.from),
                       fmin(estimate->shock[k].to, problem->domain.to));
    kn_status status = kn_text_status(&text, error);
    if (status == KN_OK && text.length)
        status = kn_profile_set_note(profile, "captured shocks", error,
                                     "x = %s at t = %.6g; too thin to resolve, and left out of the "
                                     "error estimate",
                                     text.data, estimate->time);
    kn_text_free(&text);
    return status;
}

kn_status kn_estimate_note(const kn_estimate *estimate, const kn_problem *problem,
                           kn_profile *profile, kn_error *error) {
    for (kn_column c = KN_RHO; c < KN_RHO + KN_FIELDS && profile->column[c]; c++) {
        char key[32];
        kn_format(key, sizeof key, "error_%s", kn_column_names[c]);
        KN_TRY(
            kn_profile_set_note(profile, key, error, "%.2g", kn_estimate_of(estimate, problem, c)));
    }
    KN_TRY(kn_profile_set_note(profile, "relative error", error, "%.2g",
                               kn_estimate_relative(estimate)));
    return note_shocks(estimate, problem, profile, error);
}

void kn_estimate_merge(kn_estimate *so_far, const kn_estimate *later) {
    const kn_estimate earlier = *so_far;
    *so_far = *later;
    for (int k = 0; !isnan(earlier.time) && k < KN_FIELDS; k++) {
        const double share = fmax(earlier.error.of[k] / earlier.scale.of[k],
                                  later->error.of[k] / later->scale.of[k]);
        so_far->error.of[k] = fmax(earlier.error.of[k], later->error.of[k]);
        if (share > 0)
            so_far->scale.of[k] = so_far->error.of[k] / share;
    }
}
