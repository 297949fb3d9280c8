#include "verify/study/subject.h"

#include "io/input.h"
#include "output/catalog.h"
#include "verify/digest.h"
#include "verify/study/places.h"
#include "verify/suite/eps_dependence.h"

#include <math.h>

static exact_solver *const exact_limits[] = {[KN_LIMIT_COUPLED] = NULL,
                                             [KN_LIMIT_ACOUSTIC] = exact_acoustic,
                                             [KN_LIMIT_RIEMANN] = exact_riemann_waves};

/* A nonlinear gas has shocks, which are far thinner than the fronts of a linear one. */
enum { LINEAR_PLACES = 8192, NONLINEAR_PLACES = 32768 };

static kn_status hash_file(const char *path, uint64_t *hash, kn_error *error) {
    kn_text text = {0};
    const kn_status status = kn_read_text(path, KN_MAX_CASE_BYTES, &text, error);
    *hash = digest_add(EMPTY_DIGEST, text.data, text.length);
    kn_text_free(&text);
    return status;
}

static kn_status choose_eps(subject *opened, double smallest_eps, kn_error *error) {
    const double first = opened->runs.outline->eps.value[0];
    const double eps_count =
        smallest_eps > 0 ? 1 + floor(log2(first / smallest_eps) + 1e-9) : opened->plan.eps_count;
    if (eps_count < 2 || eps_count > KN_MAX_EPS_COUNT)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the study of %s halves eps from %g; give a --smallest-eps from %g to %g",
                       subject_name(opened), first, ldexp(first, 1 - KN_MAX_EPS_COUNT), first / 2);
    kn_number_list eps = {opened->eps_count = (size_t)eps_count};
    for (size_t nth = 0; nth < eps.count; nth++)
        eps.value[nth] = opened->eps[nth] = ldexp(first, -(int)nth);
    return coupled_depends_on_eps(opened->runs.source, &eps, &opened->limit_varies, error);
}

kn_status subject_open(subject *opened, const char *operand, double smallest_eps, kn_error *error) {
    *opened = (subject){0};
    KN_TRY(case_runs_open(&opened->runs, operand, KN_SOLVER_KINETIC, error));
    if (opened->runs.outline->steady)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s is steady, and a study follows a case in time; give it an end_time in "
                       "place of steady = yes",
                       subject_name(opened));
    KN_TRY(catalog_case_path(operand, opened->path, error));
    KN_TRY(hash_file(opened->path, &opened->text_hash, error));
    opened->plan = *kn_case_study_of(opened->runs.source);
    opened->limit = exact_limits[opened->plan.limit];
    KN_TRY(choose_eps(opened, smallest_eps, error));
    const kn_problem *problem = &opened->runs.problem;
    return places_new(problem, problem->gas.linear ? LINEAR_PLACES : NONLINEAR_PLACES,
                      &opened->places, error);
}

void subject_close(subject *opened) {
    kn_profile_free(opened->places);
    case_runs_close(&opened->runs);
}
