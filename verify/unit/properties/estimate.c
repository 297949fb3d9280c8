/* The stated error of random problems, against much finer runs. */
#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"
#include "verify/unit/properties/draw.h"

#include <math.h>

TestSuite(estimate_properties, .timeout = 300);

enum { DRAWS = 6, PLACES = 500 };

static const char *one_of(const char *const *choices, size_t count) {
    return choices[(size_t)draw_between(0, (double)count)];
}

static const char *draw_shape(double size) {
    const double at = draw_between(0.3, 0.7);
    const char *const shapes[] = {"x", "sin(pi*x)^2", formatted("(x < %g)", at),
                                  formatted("exp(-((x - %g)/0.1)^2)", at)};
    return formatted("%g*%s", size * draw_between(0.3, 1), one_of(shapes, KN_COUNT(shapes)));
}

static const char *draw_wall(double size) {
    const double value = 1 + size * draw_between(0, 1);
    const char *const walls[] = {SPECULAR, "type = outflow\n", formatted(DIFFUSE("%g"), value),
                                 formatted(INFLOW(GAS("%g", "0", "1")), value)};
    return one_of(walls, KN_COUNT(walls));
}

/* One draw a statement, so that no compiler changes their order. */
static const char *draw_problem(void) {
    static const char *const models[] = {"bgk", "shakhov", "es-bgk"};
    const double size = draw_between(0, 1) < 0.3 ? 1e-4 : 0.5;
    const double eps = pow(10, draw_between(-2.5, -1.5));
    const char *model = one_of(models, KN_COUNT(models)), *part[5];
    for (int k = 0; k < 5; k++)
        part[k] = k < 3 ? draw_shape(size) : draw_wall(size);
    return formatted(NONLINEAR("0.15", "%g") "dimension = 3\n" SPECIES("collisions = %s")
                         INITIAL(GAS("1 + %s", "%s", "1 + %s")) WALLS("%s", "%s"),
                     eps, model, part[0], part[1], part[2], part[3], part[4]);
}

static kn_profile *solved(const char *source, double tolerance, double stated[KN_COLUMNS]) {
    double x[PLACES];
    for (int i = 0; i < PLACES; i++)
        x[i] = (i + 0.5) / PLACES;
    kn_simulation *simulation = NULL;
    kn_profile *profile = NULL;
    kn_error error;
    cr_assert_eq(
        trial_finish(source, (kn_run_options){.tolerance = tolerance}, &simulation, &error), KN_OK,
        "%s", error.message);
    cr_assert_eq(kn_simulation_sample(simulation, PLACES, x, &profile, &error), KN_OK);
    for (kn_column c = KN_RHO; c <= KN_T; c++)
        cr_assert_eq(kn_simulation_error(simulation, c, &stated[c], &error), KN_OK);
    kn_simulation_free(simulation);
    return profile;
}

/* The finer run has about a twentieth of the error. */
Test(estimate_properties, it_is_at_least_half_the_error_and_usually_within_five_times) {
    int within = 0;
    FOR_EACH_DRAW(DRAWS) {
        const char *source = draw_problem();
        double stated[KN_COLUMNS], unused[KN_COLUMNS];
        kn_profile *coarse = solved(source, 4e-3, stated), *fine = solved(source, 2e-4, unused);
        for (kn_column c = KN_RHO; c <= KN_T; c++) {
            double square = 0;
            for (int i = 0; i < PLACES; i++)
                square += pow(coarse->column[c][i] - fine->column[c][i], 2) / PLACES;
            cr_assert_geq(stated[c], sqrt(square) / 2, "draw %d: %s", draw, source);
            within += stated[c] <= 5 * sqrt(square);
        }
        kn_profile_free(coarse);
        kn_profile_free(fine);
    }
    cr_assert_gt(within, 3 * DRAWS / 2);
}
