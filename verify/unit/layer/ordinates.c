/* The two exact methods against each other, and at drifts beyond any other solution's reach. */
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
