#include "verify/study/converged.h"
#include "io/profile_file.h"
#include "verify/checks/support/trial.h"
#include "verify/study/sampling.h"
#include "verify/unit/support/small_suite.h"
#include "verify/unit/support/small_wave.h"

#include <math.h>

TestSuite(converged, .timeout = 120);

#define STORED "stored/converged/wave/kinetic-0.015625.csv"

static const char *renewed(const named_check_group *groups, const char *reason,
                           kn_status expected) {
    const char *path = scratch_file("wave.ini", SMALL_WAVE);
    suite_request request = small_request(&path);
    request.groups = groups;
    kn_text account = {0};
    kn_error error = {{0}};
    cr_assert_eq(renew_converged(request, reason, &account, &error), expected, "%s", error.message);
    const char *told = formatted("%s%s", kn_text_string(&account), error.message);
    kn_text_free(&account);
    return told;
}

Test(converged, nothing_is_stored_without_a_reason_or_while_a_check_fails) {
    const char *told = renewed(failing_groups, "why", KN_FAILED);
    assert_contains(told, "one is two");
    told = renewed(passing_groups, " ", KN_BAD_INPUT);
    assert_contains(told, "reason");
    cr_assert_not(file_exists(scratch_path("stored")));
}

Test(converged, a_profile_is_within_the_errors_that_it_states) {
    const char *told = renewed(passing_groups, "first", KN_OK);
    assert_contains(told, "wave, kinetic, ε = 1/64: new");
    told = renewed(passing_groups, "second", KN_OK);
    assert_contains(told, "moved by");

    kn_problem problem;
    kn_profile *stored = NULL, *exact = NULL;
    cr_assert_eq(kn_profile_read(scratch_path(STORED), &stored, NULL), KN_OK);
    cr_assert_str_eq(kn_profile_note(stored, "reason"), "second");
    cr_assert_eq(trial_problem(SMALL_WAVE, (kn_run_options){0}, &problem, NULL), KN_OK);
    cr_assert_eq(trial_exact(exact_periodic, &problem, stored->time, stored->rows,
                             stored->column[KN_X], &exact, NULL),
                 KN_OK);
    for (kn_column c = KN_RHO; c <= KN_Q; c++) {
        const double stated = note_number(stored, formatted("max_error_%s", kn_column_names[c]));
        cr_assert_lt(stated, 1e-4);
        for (size_t i = 0; i < stored->rows; i++)
            cr_assert_leq(fabs(stored->column[c][i] - exact->column[c][i]), stated,
                          "%s errs by %g, over %g", kn_column_names[c],
                          stored->column[c][i] - exact->column[c][i], stated);
    }
    kn_profile_free(stored);
    kn_profile_free(exact);
    kn_problem_release(&problem);
}
