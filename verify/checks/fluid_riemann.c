/* The exact Riemann solver, on which other checks rest, against Toro's table. */
#include "verify/check.h"
#include "verify/checks/support/published.h"
#include "verify/exact/riemann.h"

#include <math.h>

enum { PROBLEMS = 5, DATA = 6, ANSWERS = 4 };

/* From rho, u and p. */
static kn_state state_from(const published_number *printed) {
    return (kn_state){printed[0].value, printed[1].value, printed[2].value / printed[0].value};
}

static void run(check_list *list) {
    published_number table[PROBLEMS][DATA + ANSWERS];
    kn_error error;
    if (!check_ran(list, published_read("toro", PROBLEMS, DATA + ANSWERS, table[0], &error), &error,
                   "Toro's table"))
        return;
    for (int row = 0; row < PROBLEMS; row++) {
        const exact_riemann waves =
            exact_riemann_solve(1.4, state_from(table[row]), state_from(table[row] + 3));
        const kn_state left = waves.star[KN_LEFT], right = waves.star[KN_RIGHT];
        const double ours[ANSWERS] = {left.rho * left.T, left.u, left.rho, right.rho};
        const char *const names[ANSWERS] = {"p*", "u*", "left rho*", "right rho*"};
        for (int k = 0; k < ANSWERS; k++) {
            const published_number printed = table[row][DATA + k];
            check star = {ours[k], printed.value, printed.rounding, .reason = "the printed digits"};
            if (row == PROBLEMS - 1) {
                star.tolerance = 1e-5 * fabs(printed.value);
                star.reason = "the data are themselves rounded to six digits: 1e-5 relative";
            }
            check_add(list, star, "Toro's problem %d: %s", row + 1, names[k]);
        }
    }
}

const check_group fluid_riemann_checks = {SECTION_FLUID, "The exact Riemann solver", run};
