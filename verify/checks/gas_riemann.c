/* A gas with internal energy, gamma = 1.4, in the limit of small eps: Toro's star states. */
#include "base/text.h"
#include "verify/check.h"
#include "verify/checks/support/published.h"
#include "verify/checks/support/trial.h"

#include <math.h>

enum { PROBLEMS = 5, DATA = 6, ANSWERS = 4 };

/* Toro's problems, with the middle of the star state on each side of the contact. The others have
 * shells or a near vacuum that a coarse mesh does not resolve. */
static const struct {
    int number;
    double jump, end_time, star[2];
} tubes[] = {{1, 0.5, 0.25, {0.6, 0.835}}};

static kn_status sample_stars(size_t tube, const published_number *data, kn_profile **stars,
                              kn_error *error) {
    char source[512];
    const double jump = tubes[tube].jump, end_time = tubes[tube].end_time;
    kn_format(source, sizeof source,
              "[case]\nend_time = %g\neps = %g\n[gas]\ngamma = 1.4\n[initial]\n"
              "rho = x < %g ? %g : %g\nu = x < %g ? %g : %g\nT = x < %g ? %g/%g : %g/%g\n"
              "[left]\ntype = outflow\n[right]\ntype = outflow\n",
              end_time, 1e-6 * end_time, jump, data[0].value, data[3].value, jump, data[1].value,
              data[4].value, jump, data[2].value, data[0].value, data[5].value, data[3].value);
    kn_simulation *simulation = NULL;
    KN_TRY(trial_finish(source, (kn_run_options){.cells = 40, .time_step = end_time / 80},
                        &simulation, error));
    const kn_status status = kn_simulation_sample(simulation, 2, tubes[tube].star, stars, error);
    kn_simulation_free(simulation);
    return status;
}

static void check_tube(check_list *list, size_t tube, const published_number *row) {
    static const char *const names[ANSWERS] = {"p*", "u*", "left rho*", "right rho*"};
    kn_profile *stars = NULL;
    kn_error error;
    if (!check_ran(list, sample_stars(tube, row, &stars, &error), &error, "Toro's problem") ||
        !stars)
        return;
    double *const *at = stars->column;
    const double ours[ANSWERS] = {at[KN_RHO][0] * at[KN_T][0], at[KN_U][0], at[KN_RHO][0],
                                  at[KN_RHO][1]};
    for (int k = 0; k < ANSWERS; k++)
        check_add(list,
                  (check){ours[k], row[DATA + k].value, 1e-2 * fabs(row[DATA + k].value),
                          .reason =
                              "the jump starts within an element, 1/40, which errs by that over "
                              "the fan's and the shock's span, some 0.7, times a quarter"},
                  "Toro's problem %d by the kinetic solver: %s", tubes[tube].number, names[k]);
    kn_profile_free(stars);
}

static void run(check_list *list) {
    published_number table[PROBLEMS][DATA + ANSWERS];
    kn_error error;
    if (check_ran(list, published_read("toro", PROBLEMS, DATA + ANSWERS, table[0], &error), &error,
                  "Toro's table"))
        for (size_t tube = 0; tube < KN_COUNT(tubes); tube++)
            check_tube(list, tube, table[tubes[tube].number - 1]);
}

const check_group gas_riemann_checks = {SECTION_PUBLISHED, "A shock tube at gamma = 1.4", run};
