/* The distance between passes, and the chain of passes that meets a tolerance. */
#include "coupling/control.h"
#include "verify/checks/support/trial.h"
#include "verify/unit/coupling/rig.h"

TestSuite(control, .timeout = 60);

#define SLAB NONLINEAR("1", "1e-6") SPACE("from = 1\nto = 3") INITIAL(GAS("2", "0", "3"))

static kn_estimate distance_between(const char *source, given_fluid one, given_fluid other) {
    kn_pass *a = rig_pass(source, BY_EULER), *b = rig_pass(source, BY_EULER);
    kn_estimate distance;
    kn_error error;
    rig_replace_fluid(&a->domain, one);
    rig_replace_fluid(&b->domain, other);
    must(kn_estimate_distance(a, b, 1e-3, &distance, &error));
    return distance;
}

Test(control, a_distance_is_a_root_mean_square_over_the_domain) {
    const kn_estimate found = distance_between(SLAB MIRRORS, (given_fluid){{2, 0, 3}, {0.5}},
                                               (given_fluid){{2.01, 0.09, 3}, {0.5, -0.03}});
    assert_near(found.error.of[KN_FIELD_RHO], 0.01, 1e-14);
    assert_near(found.error.of[KN_FIELD_U], 0.06 / sqrt(3), 1e-6); /* the trapezoidal rule */
    assert_near(found.scale.of[KN_FIELD_RHO], 1, 1e-14);
    cr_assert_eq(found.place.of[KN_FIELD_U], 1);
    cr_assert_eq(kn_estimate_worst(&found), KN_FIELD_U);
    assert_near(kn_estimate_relative(&found), 0.06 / sqrt(3) / (0.1 / 3.5 * sqrt(3)), 1e-4);
}

Test(control, the_shocks_of_both_passes_are_joined_and_left_out) {
    const given_fluid one = {{2, 0, 3}, .captured = {{1.21, 1.41}, {2.31, 2.51}, {2.91, 3.11}}};
    const given_fluid other = {{2.01, 0, 3},
                               .captured = {{1.41, 1.51}, {1.81, 1.91}, {2.21, 2.31}}};
    for (int periodic = 0; periodic < 2; periodic++) {
        const char *source = periodic ? SLAB PERIODIC : SLAB MIRRORS;
        const kn_estimate found = distance_between(source, one, other);
        const double left_out = 0.3 + 0.1 + 0.3 + 0.09 + periodic * 0.11;
        assert_near(found.error.of[KN_FIELD_RHO], 0.01 * sqrt(1 - left_out / 2), 1e-14);
        kn_profile *profile = NULL;
        kn_error error;
        must(kn_profile_new(1, &profile, &error));
        must(kn_estimate_note(&found, &rig_plan(source, BY_EULER)->problem, profile, &error));
        assert_contains(kn_profile_note(profile, "captured shocks"),
                        "x = 1.21 to 1.51, 1.81 to 1.91, 2.21 to 2.51, 2.91 to 3 at t = 0;");
        cr_assert_str_eq(kn_profile_note(profile, "error_q"), "0");
        kn_profile_free(profile);
    }
}

Test(control, a_shock_that_only_the_users_grid_captures_is_its_error) {
    const given_fluid sharp = {{2, 0, 3}}, smeared = {{2.01, 0, 3}, .captured = {{0, 4}}};
    const char *source = SLAB MIRRORS GRID("cells = 10");
    cr_assert_eq(distance_between(source, smeared, sharp).shock_count, 0);
    const kn_estimate all = distance_between(source, sharp, smeared);
    cr_assert(all.shock_count == 1 && kn_estimate_relative(&all) == 0);
}

Test(control, output_times_keep_the_largest_error_and_share) {
    kn_estimate so_far = {NAN}, first = {1, {{4, 1, 0}}, {{8, 10, 3}}},
                later = {2, {{2, 3, 0}}, {{1, 60, 5}}};
    kn_estimate_merge(&so_far, &first);
    kn_estimate_merge(&so_far, &later);
    const double error[] = {4, 3, 0}, scale[] = {2, 30, 5};
    for (int k = 0; k < 3; k++) {
        cr_assert_eq(so_far.error.of[k], error[k]);
        assert_near(so_far.scale.of[k], scale[k], 1e-14);
    }
    const kn_problem *argon =
        &rig_plan(SLAB MIRRORS SPECIES("gas_constant = 200"), BY_EULER)->problem;
    first.error.of[KN_FIELD_T] = 1;
    cr_assert(kn_estimate_of(&first, argon, KN_T) == 0.005 &&
              kn_estimate_of(&first, argon, KN_U) == 1);
}

/* ---- Chains, on a fluid that costs milliseconds */

#define WAVE NONLINEAR("0.2", "1e-3") INITIAL(GAS("1 + 0.1*sin(2*pi*x)", "0", "1")) PERIODIC

static kn_control control;

static void start(const char *source, kn_run_options options, double tolerance) {
    kn_error error;
    options.tolerance = tolerance;
    kn_control_free(&control);
    must(kn_control_init(&control, rig_plan(source, options), &error));
    const double end = control.plan->problem.end_time;
    while (!control.plan->problem.steady && kn_control_result(&control)->domain.time < end)
        must(kn_control_step(&control, end, &error));
}

static kn_estimate distance_of(kn_pass *pass, kn_pass *other) {
    kn_estimate distance;
    kn_error error;
    must(kn_estimate_distance(pass, other, control.plan->problem.tolerance, &distance, &error));
    return distance;
}

static const char *complaint(void) {
    return rig_warning(&kn_control_result(&control)->domain, KN_WARN_TOLERANCE);
}

Test(control, the_first_two_passes_aim_at_the_tolerance_and_at_five_times_it) {
    static const double rows[][2] = {{3e-3, 3e-3}, {0.5, 1e-2}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_error error;
        start(WAVE, BY_EULER, rows[i][0]);
        must(kn_control_estimate(&control, false, &error));
        cr_assert(control.fine->plan.accuracy == rows[i][1] &&
                  control.coarse->plan.accuracy == 5 * rows[i][1]);
        assert_near(control.estimate.error.of[0],
                    0.7 * distance_of(control.fine, control.coarse).error.of[0], 1e-15);
        cr_assert_str_empty(complaint());
    }
}

/* If the distance fell r times since the last pair, the error is 0.7 / (r - 1) of it, within
 * limits. */
Test(control, a_slow_fall_raises_the_estimate) {
    static const double rows[][2] = {{5, 0.7}, {1.5, 1.4}, {1, 0.7 / 0.3}};
    kn_error error;
    start(WAVE, BY_EULER, 1e-2);
    must(kn_control_estimate(&control, false, &error));
    const double distance = control.distance;
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        control.estimate.time = NAN;
        control.distance = rows[i][0] * distance;
        must(kn_control_estimate(&control, false, &error));
        assert_near(kn_estimate_relative(&control.estimate), rows[i][1] * distance, 1e-15);
    }
}

/* The budget is 30 s at the default tolerance and twice that for each digit, and a pass is expected
 * to cost four of the last. */
Test(control, a_chain_grows_while_its_budget_lasts) {
    const char *pulse =
        NONLINEAR("0.2", "1e-6") INITIAL(GAS("1", "0", "1 + 0.1*abs(x - 0.5)")) MIRRORS;
    for (int i = 0; i < 4; i++) {
        const bool affordable = i % 2;
        const double tolerance = i < 2 ? 3e-3 : 1e-4, budget = i < 2 ? 3e10 : 3e10 * pow(10, 0.3);
        kn_error error;
        start(pulse, BY_EULER, tolerance);
        const double work = kn_pass_report(control.fine).work;
        control.spent = budget - (affordable ? 5.5 : 4.5) * work;
        must(kn_control_estimate(&control, true, &error));
        assert_near(control.fine->plan.accuracy, affordable ? tolerance / 5 : tolerance, 1e-18);
        if (!affordable)
            assert_contains(
                complaint(),
                formatted("the tolerance %g is not met at t = 0.2: the error of %s is about %.2g,",
                          tolerance, kn_column_names[KN_RHO + kn_estimate_worst(&control.estimate)],
                          control.estimate.error.of[kn_estimate_worst(&control.estimate)]));
    }
}

Test(control, a_users_grid_is_measured_against_a_chain_that_errs_less) {
    for (int cells = 12; cells <= 192; cells *= 16) {
        kn_error error;
        start(formatted(WAVE GRID("cells = %d"), cells), BY_EULER, 1e-3);
        must(kn_control_estimate(&control, false, &error));
        const kn_estimate own = distance_of(control.given, control.fine),
                          chain = distance_of(control.fine, control.coarse);
        cr_assert_leq(0.7 * kn_estimate_relative(&chain), kn_estimate_relative(&own));
        assert_near(control.estimate.error.of[0], hypot(own.error.of[0], 0.7 * chain.error.of[0]),
                    1e-15);
        cr_assert_eq(control.fine->plan.accuracy == 1e-3, cells == 12);
        cr_assert_eq(strstr(complaint(), "remove the [grid]") != NULL, cells == 12);
        cr_assert(control.fine->domain.fluid.has_own_mesh && !control.fine->plan.has_own_grid);
    }
}

Test(control, the_fields_of_a_steady_flow_share_their_errors) {
    kn_error error;
    start("[case]\nsteady = yes\neps = 0.01\n" INITIAL(GAS("1", "0", "1"))
              WALLS(DIFFUSE("1"), DIFFUSE("2")),
          BY_NAVIER_STOKES, 1e-2);
    must(kn_control_estimate(&control, false, &error));
    const kn_estimate *found = &control.estimate;
    assert_near(found->error.of[KN_FIELD_U] / found->scale.of[KN_FIELD_U],
                kn_estimate_relative(found) / 4, 1e-15);
    cr_assert_eq(found->error.of[KN_FIELD_W], 0);
}

static bool stop_at_the_third(void *calls) {
    return ++*(int *)calls < 3;
}

Test(control, an_observer_stops_the_run_for_good) {
    kn_error error;
    int calls = 0;
    start(WAVE, BY_EULER, 1e-2);
    control.observe = stop_at_the_third;
    control.context = &calls;
    cr_assert_eq(kn_control_estimate(&control, true, &error), KN_FAILED);
    cr_assert(calls == 3 && isnan(control.estimate.time));
}

Test(control, the_worst_field_is_that_with_the_largest_share_of_its_scale) {
    const kn_estimate found = {0, {{1, 30, 0.5, 8}}, {{10, 100, 2, 20, 1, 1, 1}}};
    cr_assert(kn_estimate_worst(&found) == KN_FIELD_Q && kn_estimate_relative(&found) == 0.4);
}

Test(control, a_profile_notes_the_error_of_each_of_its_fields_and_no_shock_that_is_not_there) {
    kn_profile *profile = NULL;
    kn_error error;
    must(kn_profile_new(1, &profile, &error));
    must(kn_profile_add_shear(profile, &error));
    const kn_estimate found = {0, {{1, 2, 3, 4, 5, 6, 7}}, {{10, 10, 10, 10, 10, 10, 10}}};
    must(kn_estimate_note(&found, &rig_plan(WAVE, BY_EULER)->problem, profile, &error));
    for (int k = 0; k < KN_FIELDS; k++)
        cr_assert_str_eq(
            kn_profile_note(profile, formatted("error_%s", kn_column_names[KN_RHO + k])),
            formatted("%d", k + 1));
    cr_assert_null(kn_profile_note(profile, "captured shocks"));
    kn_profile_free(profile);
}

typedef struct {
    kn_simulation *simulation;
    double accuracy[2]; /* of the result's last pass, and of the estimate's */
} watcher;

static bool note_activity(void *context) {
    watcher *seen = context;
    const kn_activity now = kn_simulation_activity(seen->simulation);
    seen->accuracy[now.estimating] = now.accuracy;
    return true;
}

Test(control, a_simulation_tells_which_pass_is_stepping) {
    watcher seen = {0};
    kn_error error;
    must(trial_start(WAVE, (kn_run_options){KN_SOLVER_COUPLED, .tolerance = 0.005},
                     &seen.simulation, &error));
    kn_simulation_observe(seen.simulation, note_activity, &seen);
    must(kn_simulation_advance(seen.simulation, 0.2, &error));
    cr_assert(seen.accuracy[0] == 0.005 && seen.accuracy[1] == 0.025);
    kn_simulation_free(seen.simulation);
}
