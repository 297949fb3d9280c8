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
        sampler, &problem, &(kn_inflow_source){value, given, .velocity_unit = 1}, &inflow, error);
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
    static const inflow_case cases[] = {{undefined, .message = "not finite at v = 3"},
                                        {constant, .message = "not died away"},
                                        {noise, .message = "too rough"}};
    for (size_t i = 0; i < KN_COUNT(cases); i++) {
        double flux;
        kn_error error;
        cr_assert_eq(sample(&cases[i], &flux, &error), KN_BAD_INPUT);
        assert_contains(error.message, cases[i].message);
    }
}
