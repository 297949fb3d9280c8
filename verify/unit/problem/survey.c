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
