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
    cr_assert(study.eps_count == 8 && study.fluid == 8 && !study.timed && !study.roughest);
    cr_assert_eq(read_study("eps_count = 5\nrefinement = 3/2, 4\nstored_refinement = 5, 6\n"
                            "fluid_refinement = 2\ntimed = yes\nlimit = riemann\n"
                            "roughest = jump\nsmooth = 0.25, 0.5",
                            &study, &error),
                 KN_OK, "%s", error.message);
    cr_assert(study.eps_count == 5 && study.ladder.x == 1.5 && study.ladder.v == 4);
    cr_assert(study.stored.x == 5 && study.stored.v == 6 && study.fluid == 2 && study.timed);
    cr_assert(study.limit == KN_LIMIT_RIEMANN && study.predicted == 0.25 && study.smooth.to == 0.5);
}

Test(case_study, mistakes_name_their_key) {
    static const char *const mistakes[][2] = {{"eps_count = 1", "a slope needs 2"},
                                              {"refinement = 2", "two positive factors"},
                                              {"stored_refinement = 2, -1", "stored_refinement"},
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
