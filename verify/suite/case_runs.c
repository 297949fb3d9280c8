#include "verify/suite/case_runs.h"

#include "base/names.h"
#include "output/catalog.h"
#include "problem/difference.h"
#include "verify/suite/eps_dependence.h"

#include <gsl/gsl_fit.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *eps_text(double eps, char text[LABEL_SIZE]) {
    const double inverse = round(1 / eps);
    const bool fraction =
        inverse > 1 && inverse < 1e6 && fmod(inverse, 5) != 0 && fabs(inverse * eps - 1) < 1e-12;
    kn_format(text, LABEL_SIZE, fraction ? "1/%.0f" : "%.6g", fraction ? inverse : eps);
    return text;
}

static kn_status add_run(case_runs *opened, kn_solver solver, double eps, bool for_every_eps,
                         kn_error *error) {
    case_run *run = &opened->runs[opened->run_count++];
    *run = (case_run){solver, eps, .D = {NAN, NAN, NAN, NAN, NAN}, .stored.departure = NAN};
    const char *word = kn_solver_names[solver];
    char text[LABEL_SIZE];
    kn_format(run->name, LABEL_SIZE, for_every_eps ? "%s" : "%s-%.10g", word, eps);
    kn_format(run->label, LABEL_SIZE, for_every_eps ? "%s" : "%s, ε = %s", word,
              eps_text(eps, text));
    for (const case_run *other = opened->runs; other < run; other++)
        if (strcmp(other->name, run->name) == 0)
            return KN_FAIL(error, KN_BAD_INPUT, "%s: eps lists %s twice; keep one", opened->operand,
                           text);
    return KN_OK;
}

static kn_status list_runs(case_runs *opened, kn_solver solver, kn_error *error) {
    const kn_number_list *eps = &opened->outline->eps;
    if (!(opened->runs = calloc(2 * eps->count, sizeof *opened->runs)))
        return KN_OUT_OF_MEMORY(error);
    opened->kinetic_count = solver == KN_SOLVER_COUPLED ? 0 : eps->count;
    for (size_t i = 0; i < opened->kinetic_count; i++)
        KN_TRY(add_run(opened, KN_SOLVER_KINETIC, eps->value[i], false, error));
    if (solver == KN_SOLVER_KINETIC)
        return KN_OK;
    bool depends;
    KN_TRY(coupled_depends_on_eps(opened->source, eps, &depends, error));
    for (size_t i = 0; i < (depends ? eps->count : 1); i++)
        KN_TRY(add_run(opened, KN_SOLVER_COUPLED, eps->value[i], !depends, error));
    for (size_t i = 0; i < opened->kinetic_count; i++)
        opened->runs[i].limit = &opened->runs[opened->kinetic_count + (depends ? i : 0)];
    return KN_OK;
}

kn_status case_runs_open(case_runs *opened, const char *operand, kn_solver solver,
                         kn_error *error) {
    *opened = (case_runs){operand, kn_name_index(operand, paper_case_names) >= 0};
    KN_TRY(catalog_open_case(operand, &opened->source, error));
    opened->outline = kn_case_outline_of(opened->source);
    KN_TRY(kn_case_problem(opened->source, &(kn_run_options){0}, &opened->problem, error));
    return list_runs(opened, solver, error);
}

void case_runs_close(case_runs *opened) {
    for (size_t i = 0; i < opened->run_count; i++)
        kn_profile_free(opened->runs[i].profile);
    free(opened->runs);
    kn_problem_release(&opened->problem);
    kn_case_free(opened->source);
}

const kn_profile *final_profile(const case_run *run) {
    return run->profile ? kn_profile_at_time(run->profile, NAN) : NULL;
}

/* D = the L2 norm over the interior of kinetic - coupled, at the kinetic rows. */
static void measure_run(case_run *run, kn_interval interior) {
    if (!run->profile || !run->limit || !run->limit->profile)
        return;
    difference found;
    run->outcome.status = kn_measure_difference(final_profile(run), final_profile(run->limit),
                                                &(difference_request){.window = interior}, &found,
                                                &run->outcome.error);
    if (run->outcome.status != KN_OK) {
        kn_error_prefix(&run->outcome.error, "D cannot be measured over [report] interior");
        return;
    }
    for (kn_column c = KN_RHO; c <= KN_T; c++)
        run->D[c] = found.field[c].l2_integral;
}

static double fitted_slope(const case_runs *measured, kn_column column) {
    double log_eps[KN_MAX_LIST], log_D[KN_MAX_LIST];
    for (size_t i = 0; i < measured->kinetic_count; i++) {
        log_eps[i] = log(measured->runs[i].eps);
        log_D[i] = log(measured->runs[i].D[column]);
    }
    double intercept, slope = NAN, covariance[3], residual;
    if (measured->kinetic_count > 1)
        gsl_fit_linear(log_eps, 1, log_D, 1, measured->kinetic_count, &intercept, &slope,
                       &covariance[0], &covariance[1], &covariance[2], &residual);
    return isfinite(slope) ? slope : NAN;
}

void case_runs_measure(case_runs *measured) {
    for (size_t i = 0; i < measured->kinetic_count; i++)
        measure_run(&measured->runs[i], measured->outline->interior);
    for (kn_column c = KN_RHO; c <= KN_T; c++)
        measured->slope[c] = fitted_slope(measured, c);
}

bool case_runs_have_distances(const case_runs *measured) {
    return measured->kinetic_count > 0 && measured->kinetic_count < measured->run_count;
}

bool case_runs_succeeded(const case_runs *measured) {
    for (size_t i = 0; i < measured->run_count; i++)
        if (!measured->runs[i].profile || measured->runs[i].outcome.status != KN_OK)
            return false;
    return true;
}
