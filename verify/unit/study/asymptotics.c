/* The error bars, on profiles whose limits are known. */
#include "verify/study/asymptotics.h"

#include <criterion/criterion.h>
#include <math.h>

TestSuite(asymptotics, .timeout = 30);

enum { EPS_COUNT = 8, ROWS = 2000 };

static const window whole = {{{0, 1}}};

/* offset + slope x + height exp(-(x - 1/2)^2 / width^2), in rho. */
static kn_profile *bump(double offset, double slope, double height, double width) {
    kn_profile *profile = NULL;
    cr_assert_eq(places_new(&(kn_problem){.domain = {0, 1}, .fluid = {0, 1}}, ROWS, &profile, NULL),
                 KN_OK);
    for (size_t i = 0; i < profile->rows; i++) {
        const double x = profile->column[KN_X][i];
        profile->column[KN_RHO][i] = offset + slope * x + height * exp(-pow((x - 0.5) / width, 2));
    }
    return profile;
}

/* A smoothed kink and a smooth error of first order, on top of `offset`. */
static void make_sweep(double offset, uncertain kinetic[EPS_COUNT]) {
    for (int k = 0; k < EPS_COUNT; k++) {
        const double eps = exp2(-5 - k);
        kinetic[k] = (uncertain){bump(offset, 2 * eps, sqrt(eps), sqrt(eps)),
                                 .mass = offset + eps * (1 + sqrt(M_PI)) + 10 * eps * eps};
    }
}

static void free_sweep(uncertain kinetic[EPS_COUNT]) {
    for (int k = 0; k < EPS_COUNT; k++)
        uncertain_free(&kinetic[k]);
}

Test(asymptotics, a_bar_is_the_most_that_the_error_can_do) {
    uncertain profile = {bump(0, 1, 0, 1), {[FROM_KINETIC] = bump(0, -0.01, 0, 1)}};
    const uncertain_norm found =
        norm_of((term[]){{-2, &profile}, {0}}, KN_RHO, (window){{{0, 0.3}, {0.7, 1}}});
    const double norm = 2 * sqrt((0.027 + 1 - 0.343) / 3);
    cr_assert_float_eq(found.norm.value, norm, 1e-6); /* the trapezoid rule's error */
    cr_assert_float_eq(found.norm.bar, 0.01 * norm, 1e-5);
    cr_assert_float_eq(found.variant[FROM_KINETIC], 1.01 * norm, 1e-6);
    cr_assert_eq(found.part[FROM_FLUID], 0);
    uncertain_free(&profile);
}

Test(asymptotics, the_rate_of_a_kink_is_found_before_the_slopes_reach_it) {
    uncertain kinetic[EPS_COUNT];
    uncertain_norm D[EPS_COUNT];
    make_sweep(0, kinetic);
    for (int k = 0; k < EPS_COUNT; k++)
        D[k] = norm_of((term[]){{1, &kinetic[k]}, {0}}, KN_RHO, whole);
    const estimate rate = limiting_rate(D, EPS_COUNT), last = local_slope(D, EPS_COUNT - 1);
    cr_assert(estimate_excludes(last, 0.75));
    cr_assert_not(estimate_excludes(rate, 0.75), "%g ± %g", rate.value, rate.bar);
    cr_assert_lt(fabs(rate.value - 0.75), fabs(last.value - 0.75) / 4);
    cr_assert_lt(rate.bar, 0.05);
    cr_assert(isnan(limiting_rate(D, LEAST_EPS_COUNT - 1).value));
    free_sweep(kinetic);
}

Test(asymptotics, a_remainder_is_seen_if_and_only_if_there_is_one) {
    const double offsets[] = {0, 0.02};
    uncertain kinetic[EPS_COUNT], fluid = {bump(0, 0, 0, 1)};
    for (int i = 0; i < 2; i++) {
        make_sweep(offsets[i], kinetic);
        const estimate distance = remaining_distance(kinetic, EPS_COUNT, &fluid, KN_RHO, whole);
        const estimate mass = remaining_mass(kinetic, EPS_COUNT, &fluid, 0);
        cr_assert_not(estimate_excludes(distance, offsets[i]));
        cr_assert_not(estimate_excludes(mass, -offsets[i]));
        cr_assert_eq(estimate_excludes(distance, 0), offsets[i] > 0);
        cr_assert_lt(mass.bar, distance.bar / 100);
        free_sweep(kinetic);
    }
    uncertain_free(&fluid);
}

Test(asymptotics, thinning_keeps_a_profile_within_its_tolerance) {
    kn_profile *dense = bump(1, 0, 1, 0.05), *thin = bump(1, 0, 1, 0.05);
    const double tolerance[KN_COLUMNS] = {1e-9, 1e-4, 1e-4, 1e-4, 1e-4};
    places_thin(thin, tolerance);
    cr_assert_lt(thin->rows, dense->rows / 5);
    cr_assert_eq(thin->column[KN_X][thin->rows - 1], 1);
    cr_assert_eq(places_resample(thin, dense, NULL), KN_OK);
    for (size_t i = 0; i < dense->rows; i++) /* rounding adds a hundredth */
        cr_assert_float_eq(thin->column[KN_RHO][i], dense->column[KN_RHO][i], 1.01e-4);
    kn_profile_free(dense);
    kn_profile_free(thin);
}
