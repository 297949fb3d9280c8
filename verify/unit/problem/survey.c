#include "problem/survey.h"
#include "verify/checks/support/trial.h"
#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(survey, .timeout = 60);

static kn_status survey_of(const char *body, kn_survey *survey, kn_error *error) {
    kn_problem problem;
    KN_TRY(trial_problem(formatted("[case]\nend_time = 1\neps = 0.01\n[left]\ntype = periodic\n"
                                   "[right]\ntype = periodic\n%s",
                                   body),
                         (kn_run_options){0}, &problem, error));
    const kn_status status = kn_survey_problem(&problem, survey, error);
    kn_problem_release(&problem);
    return status;
}

Test(survey, finds_jumps_and_slopes) {
    kn_survey survey;
    kn_error error;
    cr_assert_eq(
        survey_of("[domain]\nknudsen = x < 0.7 ? 1 : eps\n[initial]\nrho = x < 1/3 ? 1 : 2\n"
                  "u = sin(20*pi*x)\nT = x < 0.7 ? 1 : 3\n",
                  &survey, &error),
        KN_OK, "%s", error.message);
    cr_assert_eq(survey.break_count, 2);
    cr_assert_float_eq(survey.breaks[0].x, 1.0 / 3, 1e-15); /* bisected to rounding */
    cr_assert_float_eq(survey.breaks[1].x, 0.7, 1e-15);
    cr_assert(!survey.breaks[0].in_knudsen && survey.breaks[1].in_knudsen);
    cr_assert_float_eq(survey.length, 2 / (20 * M_PI), 1e-4); /* 200 samples a wave */
    cr_assert_float_eq(survey.eps_max, 1, 1e-15);
}

Test(survey, finds_a_distribution_in_any_units) {
    const double scales[] = {1e-5, 1, 3e4};
    for (size_t i = 0; i < KN_COUNT(scales); i++) {
        const double s = scales[i];
        kn_survey survey;
        kn_error error;
        cr_assert_eq(survey_of(formatted("[initial]\nF = maxwellian(v, 1, 30*%g, %g^2)\n", s, s),
                               &survey, &error),
                     KN_OK, "%s", error.message);
        cr_assert_float_eq(survey.u_max / s, 30, 1e-6);
        cr_assert_float_eq(survey.T_min / (s * s), 1, 1e-3); /* differences on 2000 nodes */
        cr_assert(survey.v_max > 37 * s && survey.v_max < 40 * s);
    }
}

Test(survey, refuses_what_no_gas_can_be) {
    const char *const rows[][2] = {{"F = 1", "does not vanish"},
                                   {"F = 0", "zero everywhere"},
                                   {"rho = 1\nu = 0\nT = 0.5 - x", "positive"},
                                   {"rho = sqrt(x - 0.5)\nu = 0\nT = 1", "finite"}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_survey survey;
        kn_error error;
        cr_assert_eq(survey_of(formatted("[initial]\n%s\n", rows[i][0]), &survey, &error),
                     KN_BAD_INPUT);
        assert_contains(error.message, rows[i][1]);
    }
}

static kn_survey survey_between(const char *head, const char *initial, const char *left,
                                const char *right) {
    kn_problem problem;
    kn_survey survey;
    kn_error error;
    const char *text = formatted("[case]\nend_time = 2\neps = 0.01\ndimension = "
                                 "3\n%s\n[initial]\n%s\n[left]\n%s\n[right]\n%s\n",
                                 head, initial, left, right);
    cr_assert_eq(trial_problem(text, (kn_run_options){0}, &problem, &error), KN_OK, "%s",
                 error.message);
    cr_assert_eq(kn_survey_problem(&problem, &survey, &error), KN_OK, "%s", error.message);
    kn_problem_release(&problem);
    return survey;
}

#define OPEN "type = outflow"
#define MIRROR "type = specular"

/* A ratio of 32 in pressure halves T in a fan, whose gas gains 3 c (1 - sqrt(1/2)) = 2.2687 at T
 * = 4. Streams that differ by 3 stop at a cost of 3/4 in T. */
Test(survey, anticipates_fans_shocks_and_walls) {
    static const struct {
        const char *initial, *left, *right;
        double u_min, u_max, T_min, T_max, rho_max, T_data;
    } rows[] = {
        {"rho = 2\nu = 3\nT = 4", OPEN, OPEN, 3, 3, 4, 4, 2, 4},
        {"rho = 2\nu = 3\nT = 4", OPEN, MIRROR, 0, 3, 4, 4.75, 2, 4},
        {"rho = 2\nu = -3\nT = 4", "type = diffuse\nT = 0.5", OPEN, -3, 0, 0.5, 4.75, 2, 0.5},
        {"rho = x < 0.5 ? 16 : 2\nu = x < 0.5 ? 1 : 4\nT = x < 0.5 ? 4 : 1", OPEN, OPEN, -1.2687,
         6.2687, 0.5, 5.25, 16, 1},
        {"rho = 0.5\nT = 4", OPEN, "rho = 0\nu = -9\nT = 99", -4.2819, 4.2819, 0.8, 4.8, 0.5, 4}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const kn_survey s = survey_between("", rows[i].initial, rows[i].left, rows[i].right);
        const double misses[] = {s.u_min - rows[i].u_min,
                                 s.u_max - rows[i].u_max,
                                 s.T_min - rows[i].T_min,
                                 s.T_max - rows[i].T_max,
                                 s.rho_max - rows[i].rho_max,
                                 s.T_data - rows[i].T_data,
                                 s.v_min - s.u_min + 7.5 * sqrt(s.T_max),
                                 s.v_max - s.u_max - 7.5 * sqrt(s.T_max)};
        for (size_t k = 0; k < KN_COUNT(misses); k++)
            cr_expect_lt(fabs(misses[k]), 1e-4, "row %zu, number %zu: %g", i, k, misses[k]);
    }
    const kn_survey beams =
        survey_between("", "F = maxwellian(v, 1, 0, 1) + 1e-9*(abs(abs(v) - 50) < 1)", OPEN, OPEN);
    cr_assert(beams.v_min < -51 && beams.v_max > 51 && beams.T_max < 1.1);
    kn_survey survey = survey_between("", rows[0].initial, OPEN, OPEN);
    kn_survey_include(&survey, (kn_state){1, -1, 5});
    cr_assert(survey.T_min == 2.5 && survey.T_max == 6.5 && survey.u_min == -1 &&
              survey.u_max == 3);
    cr_assert_eq(survey.v_min, -1 - 7.5 * sqrt(6.5));
}

/* The range of sin(k s) over its steepest slope is 2 / k, which the samples find to 1 %. */
Test(survey, finds_the_shortest_scale_of_every_field) {
    static const struct {
        const char *head, *initial, *left, *right;
        double length, time, eps_max;
    } rows[] = {{"", "rho = 1 + 1e-13*sin(40*x)\nT = 1", OPEN, OPEN, 1, 2, 0.01},
                {"", "rho = 1\nT = 900 + 0.6e-9*sin(40*x)", OPEN, OPEN, 0.05, 2, 0.01},
                {"", "rho = 1\nT = 1 + (x > 0.5)*7 + x", OPEN, OPEN, 1, 2, 0.01},
                {"", "rho = 1\nT = 1\nw = tanh((x - 0.3)/1e-6)", MIRROR, MIRROR, 2e-6, 2, 0.01},
                {"[domain]\nknudsen = exp(sin(20*x))", "rho = 1\nT = 1", OPEN, OPEN, 0.1, 2, M_E},
                {"", "F = (2 + sin(20*x)*(v > 0.5 && v < 0.9))*maxwellian(v, 1, 0, 1)", MIRROR,
                 MIRROR, 0.1, 2, 0.01},
                {"", "F = (2 + sin(20*x)*(v < -0.5 && v > -0.9))*maxwellian(v, 1, 0, 1)", MIRROR,
                 MIRROR, 0.1, 2, 0.01},
                {"", "rho = 1\nT = 1", OPEN, "F = (2 + sin(10*t)*(v < -1))*maxwellian(v, 1, 0, 1)",
                 1, 0.2, 0.01},
                {"", "F = (2 + sin(20*x)*(v > 1.9 && v < 2.1))*maxwellian(v, 1, 1, 2)", OPEN, OPEN,
                 0.1, 2, 0.01},
                {"", "F = (2 + sin(20*x)*(abs(v - 6.6) < 0.2))*maxwellian(v, 1, 8, 4)", OPEN, OPEN,
                 0.1, 2, 0.01},
                {"", "rho = 1\nu = -8\nT = 1", OPEN,
                 "F = (2 + sin(10*t)*(abs(v + 8) < 0.2))*maxwellian(v, 1, -8, 1)", 1, 0.2, 0.01},
                {"", "rho = 2 + tanh((x - 1e-6)/1e-6)*(x < 1e-4) + (x >= 1e-4)\nT = 1", OPEN, OPEN,
                 1.76e-6, 2, 0.01},
                {"", "rho = 1\nT = 1", "type = diffuse\nT = 2 + sin(10*t)", OPEN, 1, 0.2, 0.01}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const kn_survey s =
            survey_between(rows[i].head, rows[i].initial, rows[i].left, rows[i].right);
        cr_expect(fabs(s.length / rows[i].length - 1) < 0.02 &&
                      fabs(s.time / rows[i].time - 1) < 0.01 &&
                      fabs(s.eps_max / rows[i].eps_max - 1) < 1e-4,
                  "row %zu: %g, %g, %g", i, s.length, s.time, s.eps_max);
    }
}

Test(survey, a_jump_that_rounding_put_beside_an_interface_moves_onto_it) {
    const kn_survey s =
        survey_between("[domain]\nfluid = 0.3, 0.7",
                       "rho = 1 + (x > 0.3 + 4e-13) + (x > 0.7 - 6e-13)\nT = 1", OPEN, OPEN);
    cr_assert(s.break_count == 2 && s.breaks[0].x == 0.3 && s.breaks[1].x < 0.7);
    cr_assert_eq(survey_between("", "rho = 1 + floor(99*x)\nT = 1", OPEN, OPEN).break_count, 64);
}

Test(survey, a_warning_of_too_many_features_names_the_variable_and_its_cure) {
    for (int in_time = 0; in_time < 2; in_time++) {
        static kn_survey survey;
        kn_warnings warnings = {0};
        survey.in_x.unmarked = in_time ? NULL : "u";
        survey.in_t.unmarked = "T";
        kn_survey_warn(&survey, &warnings);
        assert_contains(warnings.line[0].message, in_time
                                                      ? "t = 0 may be missed; lower end_time"
                                                      : "x = 0 may be missed; shorten the domain");
    }
}
