/* The paper's two fluid methods, a step at a time. */
#include "verify/unit/fluid/rig.h"

#include "fluid/acoustic.h"
#include "fluid/euler.h"

#include <string.h>

TestSuite(fluid_paper, .timeout = 60);

#define SLOPES SPACE("from = 1\nto = 3") INITIAL(GAS("x", "-2*x", "3*x")) OPEN_ENDS

Test(fluid_paper, both_read_straight_lines_exactly) {
    static const struct {
        rig_plan plan;
        double rows, first, crossing, mass;
    } rows[] = {{{NONLINEAR("1", "1") SLOPES, &kn_euler_method, 4},
                 4,
                 1.25,
                 0.5 / (5.5 + 4.9749371855331),
                 4},
                {{LINEAR("1", "1", GAS("1", "2", "1/3")) SLOPES, &kn_acoustic_method, 4},
                 5,
                 1,
                 0.5 / 3,
                 4.5},
                {{LINEAR("1", "1", GAS("1", "-2", "1/3")) SLOPES, &kn_acoustic_method, 4},
                 5,
                 1,
                 0.5 / 3,
                 3.5}};
    for (size_t n = 0; n < KN_COUNT(rows); n++) {
        const rig *bench = rig_new(rows[n].plan);
        double x[5];
        assert_near((double)bench->method->places(bench->fluid, x), rows[n].rows, 0);
        assert_near(x[0], rows[n].first, 0);
        assert_near(x[3], rows[n].first + 1.5, 0);
        assert_near(bench->method->crossing_time(bench->fluid), rows[n].crossing, 1e-13);
        assert_near(bench->method->totals(bench->fluid).of[KN_MASS], rows[n].mass, 1e-13);
        assert_near(bench->method->totals(bench->fluid).of[KN_MOMENTUM_Y], 0, 0);
        for (int j = 0; j <= 16; j++)
            assert_near(bench->method->fields_at(bench->fluid, 1 + j / 8.).T, 3 + 3 * j / 8.,
                        1e-13);
    }
}

Test(fluid_paper, a_slow_gas_takes_long_to_cross_a_cell) {
    const rig *bench = rig_new((rig_plan){
        NONLINEAR("1", "1") INITIAL(GAS("1", "0", "1/300")) MIRRORS, &kn_euler_method, 4});
    assert_near(kn_euler_method.crossing_time(bench->fluid), 2.5, 1e-14);
}

Test(fluid_paper, straight_lines_travel_exactly_in_both_directions) {
    const rig *bench =
        rig_new((rig_plan){LINEAR("1", "1", GAS("1", "0", "1/3")) SLOPES, &kn_acoustic_method, 4});
    kn_acoustic_advect(bench->fluid, 0.1);
    for (int j = 1; j < 4; j++) { /* rho_t = -u_x and u_t = -p_x */
        const double x = 1 + j / 2.;
        assert_near(kn_acoustic_method.fields_at(bench->fluid, x).rho, x + 0.2, 1e-14);
        assert_near(kn_acoustic_method.fields_at(bench->fluid, x).u, -2 * x - 1. / 3, 1e-14);
    }
}

Test(fluid_paper, a_reading_lies_between_its_own_two_neighbours) {
#define BENT INITIAL(GAS("x^2 + 0.01", "0", "1")) OPEN_ENDS
    const rig *cells = rig_new((rig_plan){NONLINEAR("1", "1") BENT, &kn_euler_method, 4});
    const rig *nodes = rig_new((rig_plan){LINEAR("1", "1", STILL) BENT, &kn_acoustic_method, 4});
    for (int j = 0; j < 4; j++) {
        const double x = (j + 0.5) / 4, face = fmax(j, 1) / 4;
        assert_near(kn_acoustic_method.fields_at(nodes->fluid, x).rho, x * x + 0.01 + 1. / 64,
                    1e-14);
        assert_near(kn_euler_method.fields_at(cells->fluid, face).rho, face * face + 0.01 + 1. / 64,
                    1e-14);
    }
    /* The line would give a negative density at the end. */
    assert_near(kn_euler_method.fields_at(cells->fluid, 0).rho, 0.01 + 1. / 64, 1e-14);
}

Test(fluid_paper, a_feature_between_the_samples_is_kept_as_a_mean) {
#define SLAB INITIAL(GAS("1 + 100*(x > 0.3 && x < 0.301)", "0", "1")) OPEN_ENDS
    const rig *bench = rig_new((rig_plan){NONLINEAR("1", "1") SLAB, &kn_euler_method, 4});
    for (int j = 0; j < 4; j++)
        assert_near(kn_euler_method.fields_at(bench->fluid, (j + 0.5) / 4).rho, j == 1 ? 1.4 : 1,
                    1e-9);
}

Test(fluid_paper, an_end_falls_back_only_if_its_flux_would_empty_the_cell) {
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const rig *bench =
            rig_new((rig_plan){NONLINEAR("1", "1") INITIAL(STILL) OPEN_ENDS, &kn_euler_method, 4});
        const double out = -kn_inward(side);
        kn_end_flux ends[2] = {{{0, 1, 0}}, {{0, 1, 0}}};
        ends[side] = (kn_end_flux){{100 * out, 1, 0}, {out, 1, 0}};
        cr_assert_eq(kn_euler_update(bench->fluid, 0, 0.1, ends, NULL), KN_OK);
        cr_assert(ends[side].fell_back && !ends[kn_opposite(side)].fell_back);
        assert_near(ends[side].flux.mass, out, 0);
        assert_near(kn_euler_end_state(bench->fluid, side).rho, 0.6, 1e-15);
        assert_near(kn_euler_end_state(bench->fluid, kn_opposite(side)).rho, 1, 1e-15);

        kn_error error;
        ends[side].flux = ends[side].fallback = (kn_conserved){100 * out, 1, 0};
        cr_assert_eq(kn_euler_update(bench->fluid, 0.25, 0.0625, ends, &error), KN_FAILED);
        cr_assert(strstr(error.message, "0.3125") &&
                      strstr(error.message, side ? "0.875" : "0.125"),
                  "%s", error.message);
    }
}

/* Roe's flux alone would leave a negative temperature. */
Test(fluid_paper, a_strong_expansion_stays_positive_and_conserves_at_any_kind_of_end) {
#define PARTING(u, ends) SPATIAL("1", "1") INITIAL(GAS("1", "x < 0.5 ? " u " : -(" u ")", "1")) ends
    static const char *const sources[] = {PARTING("-4", PERIODIC), PARTING("4", PERIODIC),
                                          PARTING("4", MIRRORS)};
    for (size_t n = 0; n < KN_COUNT(sources); n++) {
        const rig *bench = rig_new((rig_plan){sources[n], &kn_euler_method, 8});
        for (int step = 0; step < 6; step++) {
            const double dt = 0.9 * kn_euler_method.crossing_time(bench->fluid);
            cr_assert_eq(kn_euler_update(bench->fluid, 0, dt, (kn_end_flux[2]){{{0}}}, NULL),
                         KN_OK);
        }
        const kn_moments totals = kn_euler_method.totals(bench->fluid);
        assert_near(totals.of[KN_MASS], 1, 1e-14);
        assert_near(totals.of[KN_MOMENTUM], 0, 1e-14);
        assert_near(totals.of[KN_ENERGY], 9.5, 1e-13);
    }
}

/* The three waves have the speeds u - 1, u and u + 1. */
Test(fluid_paper, a_wall_sets_only_the_waves_that_enter) {
    const rig *bench =
        rig_new((rig_plan){LINEAR("1", "1", GAS("1", "2", "1/3")) SLOPES, &kn_acoustic_method, 4});
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        kn_acoustic_impose(bench->fluid, side, (kn_state){7, 0, 0});
    assert_near(kn_acoustic_wall_state(bench->fluid, KN_LEFT).rho, 7, 1e-14);
    assert_near(kn_acoustic_wall_state(bench->fluid, KN_RIGHT).rho, 3, 1e-14);
}
