#include "problem/survey.h"
#include "verify/checks/support/trial.h"
#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(features, .timeout = 60);

static kn_survey survey;
static kn_warnings warnings;

/* Surveys a gas on [0, 1] until t = 1. */
static void take_survey(const char *initial, const char *left) {
    kn_problem problem;
    kn_error error;
    const char *text = formatted("[case]\nend_time = 1\neps = 0.01\ndimension = 3\n[initial]\n%s\n"
                                 "[left]\n%s\n[right]\ntype = specular\n",
                                 initial, left);
    cr_assert_eq(trial_problem(text, (kn_run_options){0}, &problem, &error), KN_OK, "%s",
                 error.message);
    cr_assert_eq(kn_survey_problem(&problem, &survey, &error), KN_OK, "%s", error.message);
    warnings.count = 0;
    kn_survey_warn(&survey, &warnings);
    kn_problem_release(&problem);
}

static const kn_marks *marks_of(const char *u) {
    take_survey(formatted("rho = 1\nT = 1\nu = %s", u), "type = specular");
    cr_assert_eq(warnings.count, 0, "%s", u);
    return &survey.in_x;
}

Test(features, a_jump_is_marked_at_the_first_double_beyond_it) {
    const struct {
        const char *u;
        double at;
    } rows[] = {
        {"x < 0.3", 0.3},
        {"x <= 0.3", nextafter(0.3, 1)},
        {"x > 0.3 ? sin(x) : 5", nextafter(0.3, 1)},
        {"x >= 0.3 || x < -1", 0.3},
        {"10*x + 1e-8*(x < 0.3)", 0.3},
        {"floor(x + 0.5) + (x < 0.5)*3", 0.5},
        {"ceil(x - 0.5)", nextafter(0.5, 1)},
        {"round(x)", 0.5},
        {"atan2(0.5 - x, -1)", nextafter(0.5, 1)},
        {"atan(1/(x - 0.5))", 0.5},
        {"(-1)^floor(2*x)", 0.5},
        {"x < 0.5 ? 1 : floor(x < 0.4 ? 1000*x : 0)", 0.5},
    };
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const kn_marks *marks = marks_of(rows[i].u);
        cr_expect(marks->count == 1 && marks->jump[0] && marks->at[0] == rows[i].at,
                  "%s: %zu marks, from %.17g", rows[i].u, marks->count, marks->at[0]);
    }
}

Test(features, every_switch_is_marked_once) {
    const struct {
        const char *u;
        size_t jumps, kinks;
    } rows[] = {
        {"sign(x - 0.3)", 1},
        {"(x - 0.3)/abs(x - 0.3)", 1},
        {"sin(9*(x - 0.3))/(x - 0.3)", 0, 1},
        {"x > 0.7 && x < 0.7 + 1e-10", 2},
        {"x*(1 - x) > 0.2499999", 2},
        {"sin(200*pi*x + 1) > 0.999", 200},
        {"x - 0.01*floor(x/0.01) < 1e-6", 199},
        {"atan(tan(10*x))", 3},
        {"(x < 0.3) + (x < 0.1 + 0.2)", 1},
        {"abs(x - 0.3)", 0, 1},
        {"sqrt((x - 0.3)^2)", 0, 1},
        {"max(0, 1 - abs(x - 0.3)/1e-7)", 0, 3},
        {"min(x, 0.2, 1 - x)", 0, 2},
        {"x < 0.5 ? x : 1 - x", 0, 1},
        {"abs(sin(10*x))", 0, 3},
    };
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const kn_marks *marks = marks_of(rows[i].u);
        size_t jumps = 0;
        for (size_t k = 0; k < marks->count; k++)
            jumps += marks->jump[k];
        cr_expect(jumps == rows[i].jumps && marks->count == jumps + rows[i].kinks,
                  "%s: %zu marks, %zu jumps", rows[i].u, marks->count, jumps);
    }
}

Test(features, wide_smooth_data_have_no_marks) {
    static const char *const rows[] = {"exp(-100*(x - 0.5)^2)",   "sin(16*pi*x)",
                                       "tanh((x - 0.5)/0.05)",    "sin(pi*x)^8",
                                       "1/(1 + 100*(x - 0.5)^2)", "sqrt(x) + x^2.5",
                                       "x > 0 ? x : 3",           "log(1 + 9*x) + asin(x)",
                                       "x - x + (x < 2)",         "sin(x)^2 + cos(x)^2"};
    for (size_t i = 0; i < KN_COUNT(rows); i++)
        cr_expect_eq(marks_of(rows[i])->count, 0, "%s: %zu", rows[i], survey.in_x.count);
}

/* Each is a feature of z = (x - 0.6180339) / width. */
Test(features, a_narrow_feature_gets_a_few_marks_about_a_width_apart) {
    static const char *const rows[] = {"exp(-%s^2)",       "x + 1e-3*exp(-%s^2)",
                                       "exp(-%s^4)",       "2^(-%s^2)",
                                       "tanh(%s)",         "erf(%s)",
                                       "erfc(%s)",         "atan(%s)",
                                       "1/(1 + %s^2)",     "1/cosh(%s)^2",
                                       "1/(1 + exp(%s))",  "exp(-abs(%s))",
                                       "atan2(1, %s)",     "(1 + %s^2)^-3",
                                       "log(1 + %s^2)/10", "maxwellian(%s, 1, 0, 1)"};
    const double centre = 0.6180339, widths[] = {3e-3, 1e-7};
    for (size_t i = 0; i < KN_COUNT(rows) * KN_COUNT(widths); i++) {
        const double width = widths[i % KN_COUNT(widths)];
        const char *u =
            formatted(rows[i / KN_COUNT(widths)], formatted("((x - %.7f)/%g)", centre, width));
        const kn_marks *marks = marks_of(u);
        const size_t next = kn_marks_before(marks, centre);
        const double gap = kn_length(kn_marks_gap(marks, (kn_interval){0, 1}, next)) / width;
        cr_expect(marks->count <= 40 && gap > 0.4 && gap < 8, "%s: %zu marks, %g widths apart", u,
                  marks->count, gap);
    }
}

Test(features, a_gaussian_is_marked_until_it_is_negligible) {
    const kn_marks *marks = marks_of("exp(-((x - 0.3)/1e-5)^2)");
    const double reach = 1e-5 * sqrt(log(0.9e10)); /* the height is known to a tenth */
    cr_assert(marks->count <= 16 && marks->at[0] < 0.3 - reach, "%zu", marks->count);
    cr_assert_gt(marks->at[marks->count - 1], 0.3 + reach);
}

Test(features, a_fast_wave_is_marked_every_half_period_until_the_marks_run_out) {
    const kn_marks *marks = marks_of("cos(400*x)");
    for (size_t i = 0; i <= marks->count; i++)
        cr_assert_lt(kn_length(kn_marks_gap(marks, (kn_interval){0, 1}, i)), 1.1 * M_PI / 400);
    cr_assert_lt(marks->count, 1.3 * 400 / M_PI);
    static const char *const too_fast[] = {"sin(1e4*t)", "floor(2000*t)/2000"};
    for (size_t i = 0; i < KN_COUNT(too_fast); i++) {
        take_survey("rho = 1\nT = 1", formatted("rho = 1\nT = 1\nu = %s", too_fast[i]));
        cr_assert_eq(warnings.count, 1);
        assert_contains(warnings.line[0].message, "[left] u has more jumps");
        assert_contains(warnings.line[0].message, i ? "beyond t = 0.5125 " : "beyond t = 0.");
    }
}

Test(features, the_ranges_cover_what_lies_between_samples) {
    take_survey("rho = 1\nT = x > 0.7003 && x < 0.7004 ? 400 : 1", "type = specular");
    cr_assert_geq(survey.T_max, 400);
    take_survey("rho = 1\nT = 1", "type = diffuse\nT = 1 + 399*exp(-((t - 0.31)/1e-6)^2)");
    cr_assert_geq(survey.T_max, 370); /* samples are at most 0.27 widths from the peak */
    cr_assert_float_eq(survey.time, 1e-6 * sqrt(M_E / 2), 1e-7);
    take_survey("F = maxwellian(v, 1, 0, 1)\nT_transverse = 1 + (x > 0.2)", "type = specular");
    cr_assert_eq(survey.in_x.count, 1);
}

Test(features, beams_are_found_however_brief_or_cold) {
    static const char *const beams[] = {"(t > 0.3001 && t < 0.3002)*maxwellian(v, 1, 60, 1)",
                                        "exp(-((t - 0.3)/1e-5)^2 - (v - 60)^2)",
                                        "maxwellian(v, 1, 60, 1e-8)",
                                        "(v > 60 && v < 60.001 ? 1000 : 0)"};
    for (size_t i = 0; i < KN_COUNT(beams); i++) {
        take_survey("rho = 1\nT = 1", formatted("F = maxwellian(v, 1, 0, 1) + %s", beams[i]));
        cr_expect(survey.v_max > 60 && survey.u_max > 40, "%s", beams[i]);
    }
    /* Half of a Maxwellian's mass enters. The midpoint rule on 8 nodes a width errs by 1e-3. */
    take_survey("rho = 1\nT = 1", "F = maxwellian(v, 1, 0, 1) + maxwellian(v, 3, 2, 1e-10)");
    cr_assert_float_eq(survey.rho_max, 3.5, 1e-2);
}

Test(features, pressures_and_kelvin_keep_their_features) {
    take_survey("p = x > 0.3 && x < 0.30001 ? 100 : 10\n"
                "T = 300 + 3000*exp(-((x - 0.7)/1e-5)^2)\n[gas]\ngas_constant = 200",
                "F = maxwellian(v, 1e-4, 0, t > 0.2 && t < 0.20001 ? 9000 : 300)");
    cr_assert(survey.in_x.jump[0] && survey.in_x.jump[1] && survey.in_t.count == 2);
    cr_assert_float_eq(kn_marks_next(&survey.in_x, 0.7), 0.7, 2e-5);
    cr_assert_float_eq(survey.rho_max, 100.0 / (200 * 300), 1e-18);
    cr_assert_gt(survey.v_max, 7 * sqrt(200 * 9000));
}
