#include "verify/study/subject.h"

#include "io/input.h"
#include "output/catalog.h"
#include "verify/study/places.h"
#include "verify/suite/eps_dependence.h"

#include <math.h>
#include <string.h>

/* Viscosity spreads a feature of the limit over a width w, and its L2 error is then its height
 * times sqrt(w). A kink has height and width sqrt(eps), a linear jump the width sqrt(eps), and a
 * shock or a Knudsen layer the width eps. */
static const recipe recipes[] = {{"test1", 10, {2, 1}, {3, 3}, 4, true, 0.75, "kink", {0.45, 0.8}},
                                 {"test2", 10, {2, 1}, {3, 3}, 2, false, 0.75, "kink", {0.45, 0.8}},
                                 {"test3", 10, {2, 1}, {3, 3}, 2, false, 0.25, "jump", {0.45, 0.8}},
                                 {"test4", 8, {2, 1}, {3, 3}, 4, false, 0.75, "kink"},
                                 {"test5-small", 10, {1.5, 1}, {3, 3}, 8, true, 0.75, "kink"},
                                 {"test5-large", 8, {1.5, 1}, {3, 3}, 16, true, 0.5, "shock"},
                                 {"test6", 8, {2, 1}, {2, 2}, 16, false, 0.5, "Knudsen layer"}};

static const recipe for_any_case = {NULL, 8, {2, 1}, {3, 3}, 8};

/* A nonlinear gas has shocks, which are far thinner than the fronts of a linear one. */
enum { LINEAR_PLACES = 8192, NONLINEAR_PLACES = 32768 };

/* FNV-1a */
static kn_status hash_file(const char *path, uint64_t *hash, kn_error *error) {
    kn_text text = {0};
    const kn_status status = kn_read_text(path, KN_MAX_CASE_BYTES, &text, error);
    *hash = 0xcbf29ce484222325;
    for (size_t i = 0; i < text.length; i++)
        *hash = (*hash ^ (unsigned char)text.data[i]) * 0x100000001b3;
    kn_text_free(&text);
    return status;
}

static kn_status lay_ladder(subject *opened, double smallest_eps, kn_error *error) {
    const double first = opened->runs.outline->ladder.value[0];
    const double rungs =
        smallest_eps > 0 ? 1 + floor(log2(first / smallest_eps) + 1e-9) : opened->plan.rungs;
    if (rungs < 2 || rungs > MAX_RUNGS)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the ladder of %s halves eps from %g; give a --smallest-eps from %g to %g",
                       subject_name(opened), first, ldexp(first, 1 - MAX_RUNGS), first / 2);
    kn_number_list eps = {opened->rungs = (size_t)rungs};
    for (size_t rung = 0; rung < eps.count; rung++)
        eps.value[rung] = opened->eps[rung] = ldexp(first, -(int)rung);
    return coupled_depends_on_eps(opened->runs.source, &eps, &opened->limit_varies, error);
}

kn_status subject_open(subject *opened, const char *operand, double smallest_eps, kn_error *error) {
    *opened = (subject){.plan = for_any_case};
    KN_TRY(ladder_open(&opened->runs, operand, KN_SOLVER_KINETIC, error));
    KN_TRY(catalog_case_path(operand, opened->path, error));
    KN_TRY(hash_file(opened->path, &opened->text_hash, error));
    for (size_t i = 0; i < KN_COUNT(recipes); i++) {
        if (opened->runs.from_paper && strcmp(recipes[i].name, subject_name(opened)) == 0) {
            opened->plan = recipes[i];
            opened->limit = exact_limit_of(recipes[i].name);
        }
    }
    KN_TRY(lay_ladder(opened, smallest_eps, error));
    const kn_problem *problem = &opened->runs.problem;
    return places_new(problem, problem->gas.linear ? LINEAR_PLACES : NONLINEAR_PLACES,
                      &opened->places, error);
}

void subject_close(subject *opened) {
    kn_profile_free(opened->places);
    ladder_close(&opened->runs);
}
