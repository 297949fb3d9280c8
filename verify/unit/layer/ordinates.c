/* The two exact methods against each other, and at drifts beyond any other solution's reach. */
#include "base/error.h"
#include "gas/collisions.h"
#include "layer/layer.h"
#include "layer/method.h"
#include "verify/checks/support/layer_trial.h"

#include <criterion/criterion.h>

TestSuite(layer_ordinates, .timeout = 120);

static kn_pair warm_wall(double v, const void *problem) {
    const double drift = ((const kn_halfspace *)problem)->drift;
    return (kn_pair){{kn_maxwellian((kn_state){1, fmax(drift, 0), 1.7}, v), 0}};
}

typedef struct {
    double xi[KN_MODES], returning;
} answer;

static answer solve_with(const kn_layer_method *method, double drift) {
    const kn_halfspace problem = kn_halfspace_of(1, drift);
    const kn_inflow_source source = {warm_wall, &problem, .velocity_unit = 1};
    const double v = fmin(drift, 0) - 0.7;
    kn_sampler *sampler;
    kn_sampled_inflow inflow;
    void *work;
    answer found = {{0}};
    double a[KN_MAX_RANK] = {0};
    cr_assert_eq(kn_sampler_new(&sampler, NULL), KN_OK);
    cr_assert_eq(kn_sampler_run(sampler, &problem, &source, &inflow, NULL), KN_OK);
    cr_assert_eq(method->create(&(kn_method_options){{1}}, &work, NULL), KN_OK);
    cr_assert_eq(method->prepare(work, &problem, NULL), KN_OK);
    cr_assert_eq(method->solve(work, &problem, &inflow, found.xi, NULL), KN_OK);
    kn_halfspace_subtract(&problem, kn_modes_sum(&problem.modes, found.xi), inflow.nodes);
    method->transform(work, &problem, inflow.nodes, -v, a);
    found.returning = kn_halfspace_maxwellian(&problem, v) *
                      kn_halfspace_polynomial(&problem, kn_modes_sum(&problem.modes, a), v).part[0];
    method->destroy(work);
    kn_sampler_free(sampler);
    return found;
}

Test(layer_ordinates, agree_with_wiener_hopf_for_drifts_up_to_50) {
    for (int i = -20; i <= 20; i++) {
        const double drift = 50 * pow(i / 20.0, 3);
        const answer ordinates = solve_with(&kn_ordinates_method, drift);
        const answer closed_form = solve_with(&kn_wiener_hopf_method, drift);
        for (int k = 0; k < KN_MODES; k++)
            cr_assert_float_eq(ordinates.xi[k], closed_form.xi[k], 1e-10, "drift %g", drift);
        cr_assert_float_eq(ordinates.returning, closed_form.returning, 1e-9, "drift %g", drift);
    }
}

/* Nothing returns against a fast stream, so the end state carries the inflow's fluxes. */
Test(layer_ordinates, a_fast_stream_keeps_its_fluxes) {
    static const double drifts[] = {8.4, 9, 12.1, 50, 1000};
    for (size_t i = 0; i < sizeof drifts / sizeof *drifts; i++)
        for (int dimension = 1; dimension <= 3; dimension += 2) {
            const double s = drifts[i];
            const layer_trial trial = {{.dimension = dimension}, {1, s, 1}, {1.2, s + 0.5, 0.8}};
            kn_layer *layer = NULL;
            cr_assert_eq(layer_trial_solve(trial, &layer, NULL), KN_OK);
            const kn_conserved sent = kn_half_range_flux(dimension, trial.wall, KN_LEFT);
            cr_assert_lt(flux_distance(kn_layer_flux(layer), sent), 1e-11 * sent.energy);
            kn_layer_free(layer);
        }
}

/* Against a fast wind the scattered gas comes straight back, and carries the flux of the inflow. */
Test(layer_ordinates, a_fast_wind_returns_the_inflow) {
    const layer_trial trial = {{.dimension = 3}, {1, -50, 1}, .wall = {1, 0, 1}};
    kn_layer *layer = NULL;
    cr_assert_eq(layer_trial_solve(trial, &layer, NULL), KN_OK);
    kn_conserved flux = kn_half_range_flux(3, trial.wall, KN_LEFT);
    for (int i = -40; i <= 40; i++) {
        const double step = 0.25, v = -50 + i * step;
        kn_distribution g;
        cr_assert_eq(kn_layer_returning(layer, 1, &v, &g, NULL), KN_OK);
        flux =
            kn_conserved_add(flux, step * v, (kn_conserved){g.F, v * g.F, v * v / 2 * g.F + g.G});
    }
    cr_assert_lt(flux_distance(flux, kn_layer_flux(layer)), 1e-10 * fabs(flux.energy));
    kn_layer_free(layer);
}

static kn_state end_at(kn_layer *layer, double drift, double *returning) {
    const kn_state reference = {1, drift, 1};
    kn_distribution back;
    cr_assert_eq(kn_layer_set_reference(layer, reference, NULL), KN_OK);
    cr_assert_eq(kn_layer_solve_maxwellian(layer, (kn_state){1.2, 0, 1.3}, reference, NULL), KN_OK);
    cr_assert_eq(kn_layer_returning(layer, 1, &(double){-0.4}, &back, NULL), KN_OK);
    *returning = back.F;
    return kn_layer_end_state(layer);
}

static double distance_between(kn_layer *a, double drift_a, kn_layer *b, double drift_b) {
    double back_a, back_b;
    const double end = state_distance(end_at(a, drift_a, &back_a), end_at(b, drift_b, &back_b));
    return end + fabs(back_a - back_b);
}

/* Beside a zero speed a root of the secular equation meets its pole at kappa = 0. The answer's
 * slope in the drift is below 20. */
Test(layer_ordinates, are_continuous_up_to_a_zero_speed_in_every_gas) {
    const kn_gas gases[] = {{3},
                            {3, .collisions = &kn_shakhov},
                            {3, .collisions = &kn_shakhov, .prandtl = 0.1},
                            {3, .collisions = &kn_es_bgk},
                            {3, .collisions = &kn_es_bgk, .prandtl = 10}};
    for (size_t i = 0; i < 2 * KN_COUNT(gases); i++) {
        kn_layer *layer = NULL;
        cr_assert_eq(kn_layer_create(&(kn_layer_setup){gases[i / 2], .shear = i % 2}, &layer, NULL),
                     KN_OK);
        for (int mach = i % 2 ? 0 : -1; mach <= (i % 2 ? 0 : 1); mach++) {
            const double s = mach * kn_sound_speed(3, 1);
            cr_assert_lt(distance_between(layer, s, layer, s + 1e-7), 2e-6, "case %zu", i);
            cr_assert_lt(distance_between(layer, s, layer, s + 1e-12), 1e-9, "case %zu", i);
            cr_assert_lt(distance_between(layer, s - 1e-12, layer, s - 1e-7), 2e-6, "case %zu", i);
        }
        kn_layer_free(layer);
    }
}

/* The docs state 3e-10. On a border between patches, the waves that enter decide. */
Test(layer_ordinates, interpolation_in_the_drift_holds_on_borders_and_beyond_the_tables) {
    static const double machs[] = {-1 - 3e-16, 1 - 3e-16, 0.27,      -3.1, -2.99, -1 - 1e-14, -1,
                                   -0.6,       -0.2,      -1e-17,    0,    0.05,  0.1,        0.8,
                                   0.9,        0.96,      1 - 1e-14, 1,    2.99,  3.1};
    for (int shear = 0; shear < 2; shear++) {
        kn_layer *solved = NULL, *moving = NULL;
        cr_assert_eq(kn_layer_create(&(kn_layer_setup){{3}, .shear = shear}, &solved, NULL), KN_OK);
        cr_assert_eq(
            kn_layer_create(&(kn_layer_setup){{3}, .shear = shear, .moving = true}, &moving, NULL),
            KN_OK);
        for (size_t i = 0; i < KN_COUNT(machs); i++) {
            const double s = machs[i] * kn_sound_speed(3, 1);
            const double distance = distance_between(solved, s, moving, s);
            cr_assert_lt(distance, 3e-10, "Mach %g", machs[i]);
            cr_assert(distance == 0 || fabs(machs[i]) < 3, "Mach %g", machs[i]);
        }
        kn_layer_free(solved);
        kn_layer_free(moving);
    }
}

/* Few velocities are computed one by one and many from a table, which is good to 1e-13. */
Test(layer_ordinates, return_the_same_however_many_velocities_are_asked_for) {
    enum { MANY = 100 };
    double v[MANY];
    kn_distribution all[MANY], one;
    kn_layer *layer = NULL;
    for (int i = 0; i < MANY; i++)
        v[i] = -1e-3 * i * i;
    cr_assert_eq(layer_trial_solve(layer_trial_cubic(KN_CLOSURE_EXACT, 3, 0.2), &layer, NULL),
                 KN_OK);
    cr_assert_eq(kn_layer_returning(layer, MANY, v, all, NULL), KN_OK);
    for (int i = 0; i < MANY; i++) {
        cr_assert_eq(kn_layer_returning(layer, 1, &v[i], &one, NULL), KN_OK);
        cr_assert_lt(distribution_distance(one, all[i]), 1e-11);
    }
    kn_layer_free(layer);
}
