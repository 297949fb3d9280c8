/* The accurate scheme on its own grids against the stored converged profiles. */
#include "io/profile_file.h"
#include "output/catalog.h"
#include "problem/difference.h"
#include "verify/check.h"
#include "verify/checks/support/trial.h"
#include "verify/study/converged.h"
#include "verify/study/sampling.h"

#include <math.h>

/* Release 1.0.0's default grids erred by these, the stored profile's own error included. */
static const struct {
    const char *name;
    size_t eps_index; /* in the case's list */
    double bound;
} compared[] = {
    {"test1", 0, 2e-6}, {"test3", 3, 6e-6}, {"test5-small", 0, 9.9e-7}, {"test5-large", 0, 6.9e-6}};

static kn_status read_stored(const char *folder, const case_runs *source, size_t eps_index,
                             kn_profile **stored, kn_error *error) {
    char path[PATH_MAX];
    KN_TRY(converged_path(folder, source, &source->runs[eps_index], path, error));
    return kn_profile_read(path, stored, error);
}

static double stored_error(const kn_profile *stored) {
    double worst = 0;
    for (kn_column c = KN_RHO; c <= KN_Q; c++)
        worst = check_worst(worst, column_note(stored, "error", c));
    return worst;
}

static kn_status measure(const case_runs *source, size_t eps_index, const kn_profile *stored,
                         double *l2, kn_error *error) {
    const kn_run_options options = {.scheme = KN_SCHEME_ACCURATE,
                                    .eps = source->runs[eps_index].eps};
    kn_simulation *simulation = NULL;
    kn_profile *fresh = NULL;
    difference found;
    KN_TRY(trial_finish(source->operand, options, &simulation, error));
    kn_status status = sample_at_places(simulation, stored, &fresh, error);
    if (status == KN_OK)
        status = kn_measure_difference(fresh, stored, &(difference_request){0}, &found, error);
    for (kn_column c = KN_RHO; c <= KN_Q && status == KN_OK; c++)
        *l2 = check_worst(*l2, found.field[c].compared ? found.field[c].l2_integral : NAN);
    kn_profile_free(fresh);
    kn_simulation_free(simulation);
    return status;
}

static void check_profile(check_list *list, const char *name, size_t eps_index, double bound) {
    case_runs source;
    kn_profile *stored = NULL;
    kn_error error;
    double l2 = 0;
    kn_status status = case_runs_open(&source, name, KN_SOLVER_KINETIC, &error);
    if (status == KN_OK)
        status = read_stored(list->reference, &source, eps_index, &stored, &error);
    if (status == KN_OK)
        status = measure(&source, eps_index, stored, &l2, &error);
    if (check_ran(list, status, &error, name))
        check_add(list,
                  (check){l2 + stored_error(stored), 0, bound, CHECK_AT_MOST,
                          "no default may become less accurate than that of release 1.0.0; the "
                          "stored profile's own error estimate counts in both"},
                  "%s, %s: L2 error of the worst field", name, source.runs[eps_index].label);
    kn_profile_free(stored);
    case_runs_close(&source);
}

static void run(check_list *list) {
    for (size_t i = 0; i < KN_COUNT(compared); i++)
        check_profile(list, compared[i].name, compared[i].eps_index, compared[i].bound);
}

const check_group converged_profiles_checks = {SECTION_ACCURATE,
                                               "The default grid against converged profiles", run,
                                               .uses_stored_profiles = true};
