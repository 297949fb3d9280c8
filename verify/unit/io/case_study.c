#include "io/case_study.h"

#include "verify/unit/support/files.h"

TestSuite(case_study, .timeout = 30);

static kn_status read_study(const char *keys, kn_case_study *study, kn_error *error) {
    kn_case *source = NULL;
    const kn_status status = kn_case_parse(
        formatted("[case]\nend_time = 1\neps = 0.1\n[initial]\nrho = 1\nu = 0\nT = 1\n"
                  "[left]\ntype = periodic\n[right]\ntype = periodic\n[study]\n%s\n",
                  keys),
        "a.ini", &source, error);
    if (source)
        *study = *kn_case_study_of(source);
    kn_case_free(source);
    return status;
}

Test(case_study, keys_replace_the_defaults) {
    kn_case_study study = {0};
    kn_error error;
    cr_assert_eq(read_study("", &study, &error), KN_OK, "%s", error.message);
    cr_assert(study.eps_count == 8 && study.tolerance == 1e-4 && !study.timed && !study.roughest);
    cr_assert_eq(
        read_study(
            "eps_count = 5\ntolerance = 1e-5\nfluid_tolerance = 1e-6\n"
            "rival = nonlinear closure\nrival_tolerance = 1e-3\ntimed = yes\nlimit = riemann\n"
            "roughest = jump\nsmooth = 0.25, 0.5",
            &study, &error),
        KN_OK, "%s", error.message);
    cr_assert(study.eps_count == 5 && study.tolerance == 1e-5 && study.fluid_tolerance == 1e-6);
    cr_assert(study.rival == KN_RIVAL_NONLINEAR_CLOSURE && study.rival_eps_count == 5 &&
              study.rival_tolerance == 1e-3 && study.timed);
    cr_assert(study.limit == KN_LIMIT_RIEMANN && study.predicted == 0.25 && study.smooth.to == 0.5);
}

Test(case_study, mistakes_name_their_key) {
    static const char *const mistakes[][2] = {{"eps_count = 1", "a slope needs 2"},
                                              {"tolerance = 0.01", "must be from"},
                                              {"rival_eps_count = 1", "rival_eps_count"},
                                              {"roughest = kinck", "kink"},
                                              {"smooth = 0.5, 2", "smooth"}};
    for (size_t i = 0; i < KN_COUNT(mistakes); i++) {
        kn_case_study study;
        kn_error error;
        cr_assert_eq(read_study(mistakes[i][0], &study, &error), KN_BAD_INPUT, "%s",
                     mistakes[i][0]);
        assert_contains(error.message, mistakes[i][1]);
    }
}
