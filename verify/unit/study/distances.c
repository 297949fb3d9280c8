#include "verify/study/distances.h"
#include "verify/checks/support/trial.h"
#include "verify/unit/support/files.h"
#include "verify/unit/support/small_wave.h"

#include <math.h>

TestSuite(distances, .timeout = 120);

static double true_distance(const subject *studied, size_t nth, kn_column field) {
    enum { ROWS = 2000 };
    double x[ROWS], square = 0;
    for (int i = 0; i < ROWS; i++)
        x[i] = 0.1 + 0.8 * (i + 0.5) / ROWS;
    kn_problem problem;
    kn_profile *kinetic = NULL, *fluid = NULL;
    cr_assert_eq(
        trial_problem(SMALL_WAVE, (kn_run_options){.eps = studied->eps[nth]}, &problem, NULL),
        KN_OK);
    cr_assert_eq(trial_exact(exact_periodic, &problem, 0.05, ROWS, x, &kinetic, NULL), KN_OK);
    cr_assert_eq(trial_exact(exact_acoustic, &problem, 0.05, ROWS, x, &fluid, NULL), KN_OK);
    for (int i = 0; i < ROWS; i++)
        square += 0.8 / ROWS * pow(kinetic->column[field][i] - fluid->column[field][i], 2);
    kn_profile_free(kinetic);
    kn_profile_free(fluid);
    kn_problem_release(&problem);
    return sqrt(square);
}

Test(distances, every_bar_holds_the_true_value) {
    const char *path = scratch_file("wave.ini", SMALL_WAVE);
    const study_request request = {&path, 1, .smallest_eps = 1.0 / 512, .out = scratch_path("out"),
                                   .threads = 1};
    static distances measured;
    study opened;
    kn_error error;
    cr_assert_eq(study_open(&opened, &request, &error), KN_OK, "%s", error.message);
    cr_assert_eq(study_run(&opened, &error), KN_OK, "%s", error.message);
    cr_assert_eq(distances_measure(&opened, opened.subjects, &measured, &error), KN_OK, "%s",
                 error.message);
    cr_assert_eq(opened.subjects->eps_count, 4);
    for (kn_column c = KN_RHO; c <= KN_T; c++) {
        const field_distances *field = &measured.in[ZONE_INTERIOR][c];
        for (size_t nth = 0; nth < 4; nth++) {
            const estimate D = field->D[WITH_EXACT][nth].norm;
            const double truth = true_distance(opened.subjects, nth, c);
            cr_assert_leq(fabs(D.value - truth), D.bar, "%g ± %g is not %g", D.value, D.bar, truth);
            cr_assert_lt(D.bar, D.value / 4, "so wide a bar would hold anything");
        }
        cr_assert_leq(field->remainder[WITH_EXACT].value, field->remainder[WITH_EXACT].bar);
        cr_assert_eq(field->gap.value, 0, "there is no wall for a closure to act at");
    }
    cr_assert_leq(fabs(measured.excess_mass[WITH_EXACT].value),
                  measured.excess_mass[WITH_EXACT].bar);
    study_close(&opened);
}
