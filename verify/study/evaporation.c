#include "verify/study/evaporation.h"

#include "layer/steady.h"
#include "verify/study/store.h"

#include <gsl/gsl_poly.h>
#include <math.h>

static const double refinements[] = {1.3, 1.8};
static const double weak_machs[] = {0.002, 0.004, 0.008, 0.016};

static job steady_job(int dimension, double mach, size_t level) {
    return (job){.steady = {dimension, mach, refinements[level]}};
}

void evaporation_plan(study *opened, const subject *studied) {
    (void)studied;
    for (int dimension = 1; dimension <= 3; dimension += 2) {
        for (size_t level = 0; level < KN_COUNT(refinements); level++) {
            for (size_t k = 0; k < MACH_NUMBERS; k++)
                study_add(opened, steady_job(dimension, mach_number(k), level));
            for (size_t k = 0; k < KN_COUNT(weak_machs); k++)
                study_add(opened, steady_job(dimension, weak_machs[k], level));
        }
    }
}

static kn_status read_plateau(const study *opened, job steady, vapour *plateau, kn_error *error) {
    kn_profile *layer = NULL;
    const kn_status status = store_read(opened->results, &steady, &layer, error);
    if (status == KN_OK) {
        const double T = layer->column[KN_T][layer->rows - 1];
        *plateau = (vapour){layer->column[KN_RHO][layer->rows - 1] * T, T};
    }
    kn_profile_free(layer);
    return status;
}

/* The bar is the change from the coarser grid, and the tolerance of the solver. */
static kn_status read_vapour(const study *opened, int dimension, double mach,
                             uncertain_vapour *read, kn_error *error) {
    vapour coarse, fine;
    KN_TRY(read_plateau(opened, steady_job(dimension, mach, 0), &coarse, error));
    KN_TRY(read_plateau(opened, steady_job(dimension, mach, 1), &fine, error));
    *read = (uncertain_vapour){{fine.p, fabs(fine.p - coarse.p) + KN_STEADY_TOLERANCE},
                               {fine.T, fabs(fine.T - coarse.T) + KN_STEADY_TOLERANCE}};
    return KN_OK;
}

/* The polynomial through (value - 1) / speed, at speed 0. Its bar is its last term, plus the
 * values' bars with the weights that they have in it. */
static estimate slope_at_rest(const double *speed, const estimate *value) {
    enum { N = KN_COUNT(weak_machs) };
    double slope[N], table[N];
    for (size_t k = 0; k < N; k++)
        slope[k] = (value[k].value - 1) / speed[k];
    gsl_poly_dd_init(table, speed, slope, N);
    estimate found = {gsl_poly_dd_eval(table, speed, N, 0)};
    found.bar = fabs(found.value - gsl_poly_dd_eval(table, speed, N - 1, 0));
    for (size_t k = 0; k < N; k++) {
        double alone[N] = {0};
        alone[k] = value[k].bar / speed[k];
        gsl_poly_dd_init(table, speed, alone, N);
        found.bar += fabs(gsl_poly_dd_eval(table, speed, N, 0));
    }
    return found;
}

/* u / sqrt(2 T) for each unit of the Mach number. */
static double speed_ratio(int dimension) {
    return sqrt(kn_gamma(dimension) / 2);
}

static kn_status measure_slopes(const study *opened, evaporation_curve *curve, kn_error *error) {
    double speed[KN_COUNT(weak_machs)];
    estimate p[KN_COUNT(weak_machs)], T[KN_COUNT(weak_machs)];
    for (size_t k = 0; k < KN_COUNT(weak_machs); k++) {
        uncertain_vapour read;
        KN_TRY(read_vapour(opened, curve->dimension, weak_machs[k], &read, error));
        speed[k] = weak_machs[k] * speed_ratio(curve->dimension);
        p[k] = read.p;
        T[k] = read.T;
    }
    curve->slopes = (uncertain_vapour){slope_at_rest(speed, p), slope_at_rest(speed, T)};
    return KN_OK;
}

static kn_status predict(evaporation_curve *curve, kn_closure closure, kn_error *error) {
    const bool exact = closure == KN_CLOSURE_EXACT;
    const double ratio = speed_ratio(curve->dimension);
    vapour slopes;
    KN_TRY(weak_evaporation_slopes(curve->dimension, closure, &slopes, error));
    if (exact)
        curve->layer_slopes = (vapour){slopes.p / ratio, slopes.T / ratio};
    for (size_t k = 0; k < MACH_NUMBERS; k++) {
        const double mach = mach_number(k);
        curve->predicted[exact ? EXACT_WALL : MARSHAK_WALL][k] =
            (vapour){1 + slopes.p * mach, 1 + slopes.T * mach};
        KN_TRY(self_consistent_vapour(
            curve->dimension, closure, mach,
            &curve->predicted[exact ? EXACT_DOWNSTREAM : MARSHAK_DOWNSTREAM][k], error));
    }
    return KN_OK;
}

kn_status evaporation_measure(const study *opened, int dimension, evaporation_curve *curve,
                              kn_error *error) {
    *curve = (evaporation_curve){dimension};
    for (size_t k = 0; k < MACH_NUMBERS; k++)
        KN_TRY(read_vapour(opened, dimension, mach_number(k), &curve->full[k], error));
    KN_TRY(measure_slopes(opened, curve, error));
    KN_TRY(predict(curve, KN_CLOSURE_EXACT, error));
    return predict(curve, KN_CLOSURE_MARSHAK, error);
}
