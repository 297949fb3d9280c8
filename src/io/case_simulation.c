/* The public way from a case to a simulation. */
#include "base/error.h"
#include "base/limits.h"
#include "base/names.h"
#include "coupling/simulation.h"
#include "io/case.h"

#include <float.h>
#include <math.h>

enum { MAX_THREADS = 4096 };
_Static_assert((int)KN_MAX_LIST <= (int)KN_MAX_OUTPUTS, "a problem holds every output time");

static double last_of(const char *const *names) {
    size_t last = 0;
    while (names[last + 1])
        last++;
    return (double)last;
}

static kn_status check_ranges(const kn_run_options *options, kn_error *error) {
    const struct {
        const char *name;
        double value, most;
    } fields[] = {
        {"solver", options->solver, KN_SOLVER_COUPLED},
        {"scheme", options->scheme, KN_SCHEME_ACCURATE},
        {"closure", options->closure, last_of(kn_closure_names)},
        {"fluid_model", options->fluid_model, last_of(kn_fluid_model_names)},
        {"tolerance", options->tolerance, 1},
        {"kernel", options->kernel, KN_KERNEL_AVX512},
        {"threads", options->threads, MAX_THREADS},
        {"cells", options->cells, KN_MAX_CELLS},
        {"velocities", options->velocities, KN_MAX_VELOCITIES},
        {"eps", options->eps, DBL_MAX},
        {"end_time", options->end_time, DBL_MAX},
        {"time_step", options->time_step, DBL_MAX},
        {"space_refinement", options->space_refinement, KN_MAX_CELLS},
        {"velocity_refinement", options->velocity_refinement, KN_MAX_VELOCITIES},
    };
    for (size_t i = 0; i < KN_COUNT(fields); i++) {
        if (fields[i].value < 0 || !isfinite(fields[i].value))
            return KN_FAIL(error, KN_BAD_INPUT, "%s must be positive and finite, not %g",
                           fields[i].name, fields[i].value);
        if (fields[i].value > fields[i].most)
            return KN_FAIL(error, KN_BAD_INPUT, "%s = %.12g is over the limit of %.12g",
                           fields[i].name, fields[i].value, fields[i].most);
    }
    return KN_OK;
}

static kn_status check_options(const kn_run_options *options, kn_error *error) {
    if (options->dimension != 0 && options->dimension != 1 && options->dimension != 3)
        return KN_FAIL(error, KN_BAD_INPUT, "dimension must be 1 or 3, not %d", options->dimension);
    for (size_t i = 0; i < KN_COUNT(options->reserved); i++)
        if (options->reserved[i] != 0)
            return KN_FAIL(error, KN_BAD_INPUT,
                           "the options set a field that release %s does not have; start them "
                           "from {0}",
                           KN_VERSION);
    return check_ranges(options, error);
}

kn_status kn_simulation_new(const kn_case *source, const kn_run_options *options,
                            kn_simulation **simulation, kn_error *error) {
    if (!source || !simulation)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "kn_simulation_new needs a case and a place for the simulation");
    *simulation = NULL;
    const kn_run_options given = options ? *options : (kn_run_options){0};
    KN_TRY(check_options(&given, error));
    kn_problem problem;
    KN_TRY(kn_case_problem(source, &given, &problem, error));
    const kn_number_list *times = &kn_case_outline_of(source)->output_times;
    for (size_t k = 0; k < times->count; k++)
        problem.output_times[problem.output_count++] = times->value[k];
    return kn_simulation_from_problem(&problem, &given, simulation, error);
}
