#include "verify/checks/support/approach.h"

#include "base/names.h"
#include "base/text.h"

#include <math.h>

static const char next_term[] =
    "the next power of h is smaller by about k h = 0.06, which moves the order by 0.1 at most";

const approach_order first_order = {{0, 1, 0.1, CHECK_NEAR, next_term}, 2};
const approach_order second_order = {{0, 2, 0.1, CHECK_AT_LEAST, next_term}, 2};
const approach_order order_at_jumps = {
    {0, 0.5, 0.1, CHECK_AT_LEAST,
     "a contact converges slowest, like sqrt(h); where a jump lies in its cell changes the error "
     "by up to 15 %"},
    4};

enum { GRIDS = 3 };

/* The errors of the given grid and of the coarser one, with no exact solution to go by. */
static kn_status errors_between_grids(const char *source, kn_run_options options, double coarsening,
                                      double errors[2], kn_error *error) {
    kn_profile *profile[GRIDS] = {NULL};
    kn_status status = KN_OK;
    for (int grid = 0; grid < GRIDS && status == KN_OK; grid++) {
        options.space_refinement = pow(coarsening, 1 - grid);
        status = trial_profile(source, options, &profile[grid], error);
    }
    for (int grid = 0; grid < 2 && status == KN_OK; grid++)
        errors[grid] = trial_difference(profile[grid + 1], profile[grid]).mean;
    for (int grid = 0; grid < GRIDS; grid++)
        kn_profile_free(profile[grid]);
    return status;
}

static kn_status measure_errors(const approach *method, const char *source, kn_run_options options,
                                double errors[2], kn_error *error) {
    if (!method->exact)
        return errors_between_grids(source, options, method->order->coarsening, errors, error);
    for (int grid = 0; grid < (method->order ? 2 : 1); grid++) {
        trial_distance distance;
        options.space_refinement = grid ? 1 / method->order->coarsening : 1;
        KN_TRY(trial_error(source, options, method->exact, &distance, error));
        errors[grid] = distance.mean;
    }
    return KN_OK;
}

static void check_case(check_list *list, const approach *method, const approach_case *trial,
                       kn_run_options options) {
    char name[200];
    kn_format(name, sizeof name, "%s, %s, %s, d = %d", method->title, trial->name,
              kn_scheme_names[options.scheme], options.dimension);
    double errors[2] = {NAN, NAN};
    kn_error error;
    const kn_status status = measure_errors(method, trial->source, options, errors, &error);
    if (!check_ran(list, status, &error, name))
        return;
    if (trial->bound > 0)
        check_add(list, (check){errors[0], 0, trial->bound, .reason = trial->estimate}, "%s: error",
                  name);
    if (method->order) {
        check order = method->order->expected;
        order.value = log(errors[1] / errors[0]) / log(method->order->coarsening);
        check_add(list, order, "%s: order", name);
    }
}

void check_approaches(check_list *list, kn_solver solver, const approach *table) {
    for (const approach *method = table; method->title; method++) {
        for (const approach_case *trial = method->cases; trial->name; trial++) {
            kn_run_options options = {solver, method->scheme, .cells = trial->cells};
            for (options.dimension = 1; options.dimension <= 3; options.dimension += 2)
                if (!trial->dimension || trial->dimension == options.dimension)
                    check_case(list, method, trial, options);
        }
    }
}
