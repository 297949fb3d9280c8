#include "layer/inflow.h"

#include "verify/unit/support/files.h"

TestSuite(layer_inflow, .timeout = 60);

typedef double shape(double v);

typedef struct {
    shape *F;
    double flux;         /* INT v F */
    const char *message; /* of an inflow that must be refused */
} inflow_case;

static kn_pair value(double v, const void *context) {
    return (kn_pair){{((const inflow_case *)context)->F(v), 0}};
}

static kn_status sample(const inflow_case *given, double *flux, kn_error *error) {
    const kn_halfspace problem = kn_halfspace_of(1, 0.3);
    kn_sampler *sampler;
    kn_sampled_inflow inflow = {{0}};
    cr_assert_eq(kn_sampler_new(&sampler, NULL), KN_OK);
    const kn_status status = kn_sampler_run(
        sampler, &problem, &(kn_inflow_source){value, given, .velocity_unit = -2}, &inflow, error);
    *flux = 0;
    for (size_t i = 0; i < inflow.nodes.count; i++)
        *flux += inflow.nodes.node[i].v * inflow.nodes.node[i].g.part[0];
    kn_sampler_free(sampler);
    return status;
}

static double jump_beside_an_edge(double v) {
    return v < 1.0001;
}

static double kink(double v) {
    return fmax(2.3 - v, 0);
}

static double cold_beam(double v) {
    return kn_maxwellian((kn_state){1, 4.4, 1e-4}, v);
}

static double fast_beam(double v) {
    return kn_maxwellian((kn_state){1, 70, 1}, v);
}

static double hot(double v) {
    return exp(-v * v / 2e4);
}

static double singular(double v) {
    return exp(-v) / sqrt(v);
}

static double overflowing_tail(double v) {
    return exp(v) * exp(-v * v / 2 - v);
}

Test(layer_inflow, integrates_jumps_kinks_and_beams) {
    const inflow_case cases[] = {{jump_beside_an_edge, 1.0001 * 1.0001 / 2},
                                 {kink, 2.3 * 2.3 * 2.3 / 6},
                                 {cold_beam, 4.4},
                                 {fast_beam, 70},
                                 {hot, 1e4},
                                 {singular, sqrt(M_PI) / 2},
                                 {overflowing_tail, 1}};
    for (size_t i = 0; i < KN_COUNT(cases); i++) {
        double flux;
        kn_error error;
        cr_assert_eq(sample(&cases[i], &flux, &error), KN_OK, "case %zu: %s", i, error.message);
        cr_assert_float_eq(flux / cases[i].flux, 1, 1e-10, "case %zu", i);
    }
}

static double undefined(double v) {
    return sqrt(3 - v);
}

static double constant(double v) {
    return v > 0;
}

static double noise(double v) {
    return exp(-v * v / 2) * sin(1e7 * v);
}

Test(layer_inflow, refuses_what_it_cannot_integrate) {
    static const inflow_case cases[] = {{undefined, .message = "not finite at v = -6"},
                                        {constant, .message = "not died away by v = -2.07e+04"},
                                        {noise, .message = "too rough"}};
    for (size_t i = 0; i < KN_COUNT(cases); i++) {
        double flux;
        kn_error error;
        cr_assert_eq(sample(&cases[i], &flux, &error), KN_BAD_INPUT);
        assert_contains(error.message, cases[i].message);
    }
}

typedef struct {
    long evaluations;
} counter;

static kn_pair counted(double v, const void *context) {
    counter *self = (counter *)context;
    self->evaluations++;
    return (kn_pair){{kn_maxwellian((kn_state){1, 0, 1}, v), 0}};
}

/* A Maxwellian needs no refinement, so each panel of the first cover takes 18 evaluations. The
 * nodes that are kept must also integrate the reference Maxwellian, wherever that lies. */
Test(layer_inflow, covers_the_inflow_and_the_reference_with_few_panels) {
    static const struct {
        double drift;
        long panels, kept;
    } rows[] = {{0, 30, 17}, {-30, 30, 17}, {13, 35, 24}, {55, 40, 27}, {700.5, 41, 27}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const kn_halfspace problem = kn_halfspace_of(1, rows[i].drift);
        counter calls = {0};
        kn_sampler *sampler;
        kn_sampled_inflow inflow;
        cr_assert_eq(kn_sampler_new(&sampler, NULL), KN_OK);
        cr_assert_eq(kn_sampler_run(sampler, &problem, &(kn_inflow_source){counted, &calls, {3}},
                                    &inflow, NULL),
                     KN_OK);
        double flux = 0;
        for (size_t k = 0; k < inflow.nodes.count; k++)
            flux += inflow.nodes.node[k].v * inflow.nodes.node[k].g.part[0];
        const double M = kn_half_range_flux(1, (kn_state){1, rows[i].drift, 1}, KN_LEFT).mass;
        cr_expect_float_eq(flux, 1 / sqrt(2 * M_PI) - 3 * M, 1e-12 * (1 + M), "row %zu", i);
        cr_expect(calls.evaluations == 18 * rows[i].panels &&
                      (long)inflow.nodes.count == 16 * rows[i].kept,
                  "row %zu: %g, %zu", i, (double)calls.evaluations / 18, inflow.nodes.count / 16);
        cr_expect(i > 0 || fabs(inflow.size - 12 / sqrt(2 * M_PI) - 0.003 - 1e-9) < 1e-12);
        kn_sampler_free(sampler);
    }
}

static double strength;

static double faint_noise(double v) {
    return exp(-v * v / 2) * (1 + strength * sin(1e7 * v));
}

static double slow_tail(double v) {
    return 1e3 * exp(-v * v / 2) + strength / pow(1 + v, 4);
}

static double early_overflow(double v) {
    return v < strength ? exp(-2 * v * v) : NAN;
}

Test(layer_inflow, forgives_faint_noise_faint_tails_and_overflow_far_out) {
    static const struct {
        shape *F;
        double taken, refused;
    } rows[] = {{faint_noise, 5e-4, 1e-3}, {slow_tail, 3e-6, 6e-6}, {early_overflow, 50, 35}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        double flux;
        strength = rows[i].taken;
        cr_expect_eq(sample(&(inflow_case){rows[i].F}, &flux, NULL), KN_OK, "row %zu", i);
        strength = rows[i].refused;
        cr_expect_eq(sample(&(inflow_case){rows[i].F}, &flux, NULL), KN_BAD_INPUT, "row %zu", i);
    }
}
