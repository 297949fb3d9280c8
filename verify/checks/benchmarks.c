/* The catalogue: every stored answer against its outside values, and a quick selection of them
 * against a fresh run. */
#include "coupling/simulation.h"
#include "io/formula.h"
#include "output/catalog.h"
#include "problem/difference.h"
#include "verify/benchmarks/solve.h"
#include "verify/benchmarks/stored.h"

#include <math.h>

/* The default of `run`. */
static const double tolerance = 1e-3;

static kn_status run_again(const benchmark *of, double eps, const answer *stored, double *worst,
                           kn_error *error) {
    const kn_run_options options = {
        .scheme = KN_SCHEME_ACCURATE, .threads = 1, .eps = eps, .tolerance = tolerance};
    const kn_profile *table = stored->table;
    kn_simulation *simulation = NULL;
    kn_profile *frames = NULL, *fresh = NULL;
    difference found;
    KN_TRY(kn_simulation_new(of->source, &options, &simulation, error));
    kn_status status =
        record_run(simulation, kn_case_outline_of(of->source), NULL, NULL, &frames, error);
    if (status == KN_OK)
        status = kn_simulation_sample(simulation, table->rows, table->column[KN_X], &fresh, error);
    if (status == KN_OK)
        status = kn_measure_difference(fresh, table, &(difference_request){0}, &found, error);
    for (kn_column c = KN_RHO; c < KN_COLUMNS && status == KN_OK; c++)
        if (table->column[c])
            *worst = check_worst(
                *worst, found.field[c].compared ? found.field[c].l2 / stored->scale[c] : NAN);
    kn_profile_free(frames);
    kn_profile_free(fresh);
    kn_simulation_free(simulation);
    return status;
}

static void check_quick(check_list *list, const benchmark *of) {
    double eps = 0, worst = 0;
    answer stored = {0};
    kn_error error;
    char label[EPS_LABEL_SIZE];
    kn_status status = kn_formula_number(of->about[ABOUT_QUICK], &eps, &error);
    if (status == KN_OK)
        status = stored_answer_read(list->reference, of, eps, &stored, &error);
    if (status == KN_OK)
        status = run_again(of, eps, &stored, &worst, &error);
    if (check_ran(list, status, &error, of->name))
        check_add(list,
                  (check){worst, 0, 2 * tolerance + answer_relative_error(&stored), CHECK_AT_MOST,
                          "twice the run's tolerance, since its estimate may be half the true "
                          "error, and the answer's error bar"},
                  "%s, %s: relative error of a fresh run", of->name,
                  benchmark_label(of, eps, label));
    answer_free(&stored);
}

static void check_benchmark(check_list *list, const char *name) {
    benchmark of;
    kn_error error;
    const bool opened = check_ran(list, benchmark_open(name, &of, &error), &error, name);
    for (size_t i = 0; opened && of.number_count && i < of.eps->count; i++) {
        answer stored;
        if (check_ran(list,
                      stored_answer_read(list->reference, &of, of.eps->value[i], &stored, &error),
                      &error, name))
            check_outside_values(list, &of, i, &stored);
        answer_free(&stored);
    }
    if (opened && of.about[ABOUT_QUICK])
        check_quick(list, &of);
    benchmark_close(&of);
}

static void run(check_list *list) {
    catalog_names names;
    kn_error error;
    if (check_ran(list, catalog_benchmarks(&names, &error), &error, "The catalogue"))
        for (size_t i = 0; i < names.count; i++)
            check_benchmark(list, names.name[i]);
}

const check_group benchmarks_checks = {SECTION_PUBLISHED, "The catalogue of benchmarks", run,
                                       .uses_stored_profiles = true};
