#include "verify/benchmarks/solve.h"

#include "base/names.h"
#include "coupling/simulation.h"
#include "gas/collisions.h"
#include "io/formula.h"
#include "problem/difference.h"
#include "verify/benchmarks/tabulate.h"
#include "verify/exact/solution.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* An estimate is never under half the true error, so this leaves room under 1e-6. */
static const double default_tolerance = 3e-7;

/* Exact solutions are good to exact_error, and are tabulated to exact_tolerance: 500 rows for a
 * sine. Both are relative to the disturbance. */
static const double exact_error = 1e-11, exact_tolerance = 1e-9;

/* Of the coarser of the two runs for a fluid limit; the finer takes about a second. */
enum { LIMIT_CELLS = 2000 };

static kn_status note_error(kn_profile *table, kn_column column, double value, kn_error *error) {
    char key[64];
    kn_format(key, sizeof key, "error_%s", kn_column_names[column]);
    return kn_profile_set_note(table, key, error, "%.1e", value);
}

/* A fluid has no stress or heat flux to grade. */
static void drop_fluxes(kn_profile *profile) {
    const kn_column fluxes[] = {KN_Q, KN_P_XY, KN_Q_Y};
    for (size_t i = 0; i < KN_COUNT(fluxes); i++) {
        free(profile->column[fluxes[i]]);
        profile->column[fluxes[i]] = NULL;
    }
}

/* ---- Exact solutions */

static const char *const exact_names[] = {"periodic", "free-streaming", "relaxation", NULL};
static exact_solver *const exact_solvers[] = {exact_periodic, exact_free_streaming,
                                              exact_relaxation};
static const char *const limit_names[] = {"acoustic", "riemann", "isentropic", NULL};
static exact_solver *const limit_solvers[] = {exact_acoustic, exact_riemann_waves,
                                              exact_isentropic};

typedef struct {
    const kn_problem *problem;
    exact_solver *solve;
    bool fluid_limit;
} exact_source;

static kn_status sample_exact(void *context, size_t count, const double *x, kn_profile **profile,
                              kn_error *error) {
    const exact_source *source = context;
    KN_TRY(kn_profile_new(count, profile, error));
    memcpy((*profile)->column[KN_X], x, count * sizeof *x);
    (*profile)->time = source->problem->end_time;
    const kn_status status = source->solve(source->problem, *profile, error);
    kn_profile_to_kelvin(*profile, source->problem->gas_constant);
    if (source->fluid_limit)
        drop_fluxes(*profile);
    if (status != KN_OK) {
        kn_profile_free(*profile);
        *profile = NULL;
    }
    return status;
}

static kn_status solve_exactly(const kn_problem *problem, const char *name, bool limit,
                               kn_profile **table, kn_error *error) {
    int index = 0;
    KN_TRY(kn_name_find("exact solution", name, limit ? limit_names : exact_names, &index, error));
    const kn_gas *gas = &problem->gas;
    if (gas->shear || problem->steady ||
        (!limit && (kn_gas_model(gas) != &kn_bgk || gas->viscosity.mu_ref)))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the exact solution '%s' is for unsteady BGK flow with a given eps and no "
                       "shear; remove the line that names it",
                       name);
    exact_source source = {problem, (limit ? limit_solvers : exact_solvers)[index], limit};
    KN_TRY(tabulate(&(tabulation){problem, sample_exact, &source, NULL, exact_tolerance}, table,
                    error));
    answer scaled = {*table};
    answer_find_scales(&scaled, problem);
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++)
        if ((*table)->column[c])
            KN_TRY(note_error(*table, c, exact_error * scaled.scale[c], error));
    return kn_profile_set_note(*table, "answer", error, "the exact solution '%s'", name);
}

/* ---- Runs */

typedef struct {
    const answer_request *request;
    kn_simulation *simulation;
    kn_profile *frames;
    const kn_profile *last;
} run;

static void run_free(run *done) {
    kn_simulation_free(done->simulation);
    kn_profile_free(done->frames);
}

static kn_status run_case(const answer_request *request, double refinement, run *done,
                          kn_error *error) {
    kn_run_options options = {.scheme = KN_SCHEME_ACCURATE, .threads = request->threads};
    kn_problem problem;
    KN_TRY(benchmark_problem(request->of, request->eps, &problem, error));
    problem.grid = (kn_grid_request){.v_max = problem.grid.v_max};
    problem.tolerance = request->tolerance;
    if (request->fluid_limit) {
        options.solver = KN_SOLVER_COUPLED;
        options.cells = LIMIT_CELLS;
        options.space_refinement = refinement;
        problem.fluid = problem.domain;
        problem.fluid_model = KN_FLUID_EULER;
        if (problem.closure == KN_CLOSURE_GALERKIN || problem.closure == KN_CLOSURE_MARSHAK)
            problem.closure = KN_CLOSURE_EXACT;
    }
    done->request = request;
    KN_TRY(kn_simulation_from_problem(&problem, &options, &done->simulation, error));
    KN_TRY(record_run(done->simulation, kn_case_outline_of(request->of->source), request->observe,
                      request->context, &done->frames, error));
    done->last = kn_profile_at_time(done->frames, NAN);
    return KN_OK;
}

static kn_status sample_run(void *context, size_t count, const double *x, kn_profile **profile,
                            kn_error *error) {
    const run *done = context;
    KN_TRY(kn_simulation_sample(done->simulation, count, x, profile, error));
    if (done->request->fluid_limit)
        drop_fluxes(*profile);
    return KN_OK;
}

/* The table has the run's notes. Interpolation may add a third of the run's tolerance. */
static kn_status tabulate_run(run *done, kn_profile **table, kn_error *error) {
    const tabulation request = {kn_simulation_problem(done->simulation), sample_run, done,
                                done->last, done->request->tolerance / 3};
    KN_TRY(tabulate(&request, table, error));
    for (size_t i = 0; i < done->last->note_count; i++)
        KN_TRY(kn_profile_set_note(*table, done->last->notes[i].key, error, "%s",
                                   done->last->notes[i].value));
    const char *warning = kn_simulation_warning(done->simulation, 0);
    const char *shocks = kn_profile_note(done->last, "captured shocks");
    if (!warning && shocks && !done->request->fluid_limit)
        return kn_profile_set_note(*table, "warning", error, "there are shocks at %s", shocks);
    return warning ? kn_profile_set_note(*table, "warning", error, "%s", warning) : KN_OK;
}

/* The error of the finer run is its distance from the coarser over 2^p - 1. At a captured shock
 * the order p in root mean square is 1/2. */
static kn_status note_distances(run *coarse, kn_profile *table, kn_error *error) {
    kn_profile *other = NULL;
    difference found;
    KN_TRY(sample_run(coarse, table->rows, table->column[KN_X], &other, error));
    kn_status status = kn_measure_difference(table, other, &(difference_request){0}, &found, error);
    for (kn_column c = KN_RHO; c < KN_COLUMNS && status == KN_OK; c++)
        if (table->column[c])
            status = note_error(table, c, found.field[c].l2 / (M_SQRT2 - 1), error);
    kn_profile_free(other);
    return status;
}

/* A kinetic run states its own error, but not that of a captured shock, which is most of a fluid's.
 * So a fluid is run on two grids. */
static kn_status solve_by_runs(const answer_request *request, run runs[2], kn_profile **table,
                               kn_error *error) {
    KN_TRY(run_case(request, 1, &runs[0], error));
    if (!request->fluid_limit) {
        KN_TRY(tabulate_run(&runs[0], table, error));
        return kn_profile_set_note(*table, "answer", error, "the accurate scheme at tolerance %g",
                                   request->tolerance);
    }
    KN_TRY(run_case(request, 2, &runs[1], error));
    KN_TRY(tabulate_run(&runs[1], table, error));
    KN_TRY(note_distances(&runs[0], *table, error));
    return kn_profile_set_note(*table, "answer", error, "the fluid solver on two grids");
}

/* Free streaming is the answer only at an eps at which collisions stay under exact_error. */
static bool collides(const char *exact, const kn_problem *problem) {
    return strcmp(exact, "free-streaming") == 0 && problem->end_time > exact_error * problem->eps;
}

static kn_status solve_table(answer_request request, const kn_problem *problem, kn_profile **table,
                             kn_error *error) {
    char *const *about = request.of->about;
    const char *exact = about[request.fluid_limit ? ABOUT_LIMIT : ABOUT_EXACT];
    if (exact && !collides(exact, problem))
        return solve_exactly(problem, exact, request.fluid_limit, table, error);
    if (about[ABOUT_TOLERANCE])
        KN_TRY(
            kn_formula_number_at(about[ABOUT_TOLERANCE], &request.eps, &request.tolerance, error));
    if (!(request.tolerance > 0))
        request.tolerance = default_tolerance;
    run runs[2] = {{0}};
    const kn_status status = solve_by_runs(&request, runs, table, error);
    run_free(&runs[0]);
    run_free(&runs[1]);
    return status;
}

kn_status answer_solve(const answer_request *request, answer *made, kn_error *error) {
    *made = (answer){0};
    kn_problem problem;
    KN_TRY(benchmark_problem(request->of, request->eps, &problem, error));
    kn_status status = solve_table(*request, &problem, &made->table, error);
    if (status == KN_OK)
        status = answer_from_table(made->table, &problem, made, error);
    kn_problem_release(&problem);
    return status;
}
