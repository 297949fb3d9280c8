#include "verify/checks/support/layer_trial.h"
#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(layer_nonlinear, .timeout = 240);

static const kn_gas GAS = {3};
static const kn_evaporating_wall UNIT_WALL = {KN_LEFT, 1, 1};

static kn_nonlinear_layer *new_layer(void) {
    kn_nonlinear_layer *layer = NULL;
    cr_assert_eq(kn_nonlinear_layer_new(NULL, &layer, NULL), KN_OK);
    return layer;
}

static kn_state beyond(kn_nonlinear_layer *layer, kn_evaporating_wall wall, kn_state fluid) {
    kn_conserved flux;
    kn_state state;
    kn_error error;
    cr_assert_eq(kn_nonlinear_layer_flux(layer, &wall, fluid, &flux, &state, &error), KN_OK, "%s",
                 error.message);
    cr_assert_eq(flux_distance(flux, kn_gas_flux(&GAS, state)), 0);
    return state;
}

static double mach_of(kn_state state) {
    return state.u / kn_sound_speed(3, state.T);
}

Test(layer_nonlinear, saturated_gas_at_rest_stays_at_rest_at_any_temperature) {
    kn_nonlinear_layer *layer = new_layer();
    cr_assert_eq(state_distance(beyond(layer, UNIT_WALL, (kn_state){1, 0, 1}), (kn_state){1, 0, 1}),
                 0);
    cr_assert_eq(beyond(layer, UNIT_WALL, (kn_state){0.25, 0, 4}).u, 0);
    kn_nonlinear_layer_free(layer);
}

Test(layer_nonlinear, a_right_wall_in_other_units_gives_the_mirror_image) {
    kn_nonlinear_layer *layer = new_layer();
    const double mass = 3e-7, speed = -250, T = speed * speed;
    const kn_state left =
        beyond(layer, (kn_evaporating_wall){KN_LEFT, 1, 1, 0.4}, (kn_state){0.6, 0.1, 0.9});
    const kn_state right = beyond(layer, (kn_evaporating_wall){KN_RIGHT, mass, T, 0.4},
                                  (kn_state){0.6 * mass, 0.1 * speed, 0.9 * T});
    cr_assert_gt(left.u, 0);
    cr_assert_lt(state_distance(left, (kn_state){right.rho / mass, right.u / speed, right.T / T}),
                 1e-12);
    kn_nonlinear_layer_free(layer);
}

Test(layer_nonlinear, the_order_of_the_calls_does_not_matter) {
    kn_nonlinear_layer *first = new_layer(), *second = new_layer();
    const kn_state weak = {0.8, 0.1, 0.95}, strong = {0.5, 0.55, 0.8};
    beyond(second, UNIT_WALL, strong);
    cr_assert_eq(state_distance(beyond(first, UNIT_WALL, weak), beyond(second, UNIT_WALL, weak)),
                 0);
    cr_assert_eq(
        state_distance(beyond(first, UNIT_WALL, strong), beyond(second, UNIT_WALL, strong)), 0);
    kn_nonlinear_layer_free(first);
    kn_nonlinear_layer_free(second);
}

Test(layer_nonlinear, evaporation_into_a_near_vacuum_chokes) {
    kn_nonlinear_layer *layer = new_layer();
    const kn_state thin = beyond(layer, UNIT_WALL, (kn_state){1e-12, 0, 1});
    cr_assert_float_eq(mach_of(thin), 1, 1e-14);
    cr_assert_eq(state_distance(thin, beyond(layer, UNIT_WALL, (kn_state){1, 30, 1})), 0);
    kn_nonlinear_layer_free(layer);
}

Test(layer_nonlinear, supersonic_condensation_sends_a_shock_below_its_least_pressure) {
    kn_nonlinear_layer *layer = new_layer();
    kn_state least;
    cr_assert_eq(kn_far_states(NULL, 1, 0.8, 1, &(double){-1.5}, &least, NULL), KN_OK);
    const kn_state above = {1.001 * least.rho, least.u, least.T};
    cr_assert_lt(state_distance(beyond(layer, UNIT_WALL, above), above), 1e-14);

    const kn_state below = {0.999 * least.rho, least.u, least.T};
    const kn_state shocked = beyond(layer, UNIT_WALL, below);
    const kn_conserved jump =
        kn_conserved_add(kn_gas_conserved(&GAS, shocked), -1, kn_gas_conserved(&GAS, below));
    const kn_conserved carried =
        kn_conserved_add(kn_gas_flux(&GAS, shocked), -1, kn_gas_flux(&GAS, below));
    const double speed = carried.mass / jump.mass;
    cr_assert(speed > 0 && speed < 0.01 && mach_of(shocked) > -1, "speed %g", speed);
    cr_assert_lt(flux_distance(carried, kn_conserved_add((kn_conserved){0}, speed, jump)), 1e-12);
    kn_nonlinear_layer_free(layer);
}

/* The fan of a gas at rest has c = 3/4 of the first at its sonic point, and 1/8 if the gas recedes
 * at Mach 2.5. */
Test(layer_nonlinear, a_wall_that_only_absorbs_draws_a_sonic_fan) {
    kn_nonlinear_layer *layer = new_layer();
    const kn_state sonic = beyond(layer, (kn_evaporating_wall){KN_LEFT, 0, 1}, (kn_state){1, 0, 1});
    cr_assert_float_eq(mach_of(sonic), -1, 1e-14);
    cr_assert_float_eq(sonic.rho, pow(0.75, 3), 1e-14);
    const kn_state drawn_back = beyond(layer, (kn_evaporating_wall){KN_LEFT, 0, 1},
                                       (kn_state){1, 2.5 * kn_sound_speed(3, 1), 1});
    cr_assert_float_eq(drawn_back.rho, pow(0.125, 3), 1e-14);
    const kn_state receding =
        beyond(layer, (kn_evaporating_wall){KN_LEFT, 0, 1}, (kn_state){1, 9, 1});
    cr_assert_eq(receding.rho, 0);
    kn_nonlinear_layer_free(layer);
}

Test(layer_nonlinear, refuses_by_name) {
    static const struct {
        kn_evaporating_wall wall;
        kn_state fluid;
        const char *message;
    } rows[] = {{{KN_LEFT, -1, 1}, {1, 0, 1}, "rho = -1"},
                {{KN_LEFT, 1, 0}, {1, 0, 1}, "T = 0"},
                {{KN_LEFT, 1, 1, 1.5}, {1, 0, 1}, "evaporation = 1.5"},
                {{KN_LEFT, 1, 1}, {1, NAN, 1}, "must be finite"},
                {{KN_LEFT, 1, 1},
                 {1, -1, 1000},
                 "wall's temperature, and the closure 'nonlinear' covers 1/32 to 128"},
                {{2, 1, 1}, {1, 0, 1}, "side 2"},
                {{KN_LEFT, INFINITY, 1}, {1, 0, 1}, "rho = inf"},
                {{KN_LEFT, 1, 1, -0.5}, {1, 0, 1}, "evaporation = -0.5"}};
    kn_nonlinear_layer *layer = new_layer();
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_conserved flux;
        kn_error error;
        cr_assert_eq(
            kn_nonlinear_layer_flux(layer, &rows[i].wall, rows[i].fluid, &flux, NULL, &error),
            KN_BAD_INPUT, "row %zu", i);
        assert_contains(error.message, rows[i].message);
    }
    const kn_state rest = {1, 0, 1};
    kn_conserved flux;
    cr_assert_eq(kn_nonlinear_layer_flux(NULL, &UNIT_WALL, rest, &flux, NULL, NULL), KN_BAD_INPUT);
    cr_assert_eq(kn_nonlinear_layer_flux(layer, NULL, rest, &flux, NULL, NULL), KN_BAD_INPUT);
    cr_assert_eq(kn_nonlinear_layer_flux(layer, &UNIT_WALL, rest, NULL, NULL, NULL), KN_BAD_INPUT);
    kn_nonlinear_layer_free(layer);
}

/* The gas ahead of a wave to the right that has `behind` behind it, and `ratio` times less
 * pressure. A shock obeys Rankine and Hugoniot; a fan keeps the entropy and u - 3c. */
static kn_state ahead_of_wave(kn_state behind, double ratio) {
    const double compression = ratio > 1 ? (4 * ratio + 1) / (ratio + 4) : pow(ratio, 0.6);
    const double rho = behind.rho / compression, p = behind.rho * behind.T / ratio;
    const double gain = ratio > 1 ? sqrt((ratio - 1) * p * (1 / rho - 1 / behind.rho))
                                  : 3 * (kn_sound_speed(3, behind.T) - kn_sound_speed(3, p / rho));
    return (kn_state){rho, behind.u - gain, p / rho};
}

/* The surface is good to 1e-6 of the flux, and each solve stops within 2e-8. */
Test(layer_nonlinear, finds_the_steady_state_behind_any_wave) {
    static const double machs[] = {-0.3, 0.2}, ratios[] = {0.2, 0.9, 1.1, 1.8};
    kn_nonlinear_layer *layer = new_layer();
    for (size_t i = 0; i < 2 * KN_COUNT(machs); i++) {
        const double evaporation = i % 2 ? 0.8 : 1;
        kn_state far;
        cr_assert_eq(kn_far_states(NULL, evaporation, 0.8, 1, &machs[i / 2], &far, NULL), KN_OK);
        for (size_t k = 0; k < KN_COUNT(ratios); k++) {
            const kn_evaporating_wall wall = {KN_LEFT, 1, 1, evaporation};
            const kn_state found = beyond(layer, wall, ahead_of_wave(far, ratios[k]));
            cr_assert_lt(state_distance(found, far), 3e-7 * far.rho, "case %zu, wave %zu", i, k);
        }
    }
    kn_nonlinear_layer_free(layer);
}
