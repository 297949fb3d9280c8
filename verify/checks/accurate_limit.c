/* The accurate scheme as eps -> 0 beside a wall. A linear gas starts in the exact half-space
 * solution's end state for the wall's inflow, so outside the layer it must stay there. */
#include "verify/checks/support/approach.h"
#include "verify/exact/half_space.h"

#include "base/text.h"

#include <math.h>

#define END_STATE GAS("%.17g", "%.17g", "%.17g")
#define FAR_FROM_EQUILIBRIUM                                                                       \
    LINEAR("0.1", "1", GAS("1", "0.5", "1"))                                                       \
    INITIAL(END_STATE)                                                                             \
    WALLS(INFLOW("F = (v - 0.5)^3 / 3 * maxwellian(v, 1, 0.5, 1)\n"), INFLOW(END_STATE))

static const kn_state reference = {1, 0.5, 1};

static kn_distribution inflow(double v, void *context) {
    (void)context;
    return (kn_distribution){pow(v - reference.u, 3) / 3 * kn_maxwellian(reference, v)};
}

/* In units of eps. The first places lie in the layer, and the last is beyond it. */
static const double depths[] = {0, 1e-3, 0.01, 0.1, 0.3, 1, 3, 10, 300};
enum { DEPTHS = KN_COUNT(depths) };

static double distance(const kn_profile *profile, double x, kn_state state) {
    const double rho = kn_profile_interpolate(profile, KN_RHO, x) - state.rho;
    const double u = kn_profile_interpolate(profile, KN_U, x) - state.u;
    return check_worst(check_worst(rho, u), kn_profile_interpolate(profile, KN_T, x) - state.T);
}

static kn_status solve_exactly(kn_state *end, kn_state states[DEPTHS], kn_error *error) {
    exact_half_space *layer = NULL;
    KN_TRY(exact_half_space_new(1, KN_LEFT, reference, &layer, error));
    *end = exact_half_space_solve(layer, inflow, NULL, (kn_state){0});
    for (size_t k = 0; k < DEPTHS; k++)
        states[k] = exact_half_space_state(layer, depths[k]);
    exact_half_space_free(layer);
    return KN_OK;
}

typedef struct {
    double outside, inside; /* the layer */
} limit_errors;

static kn_status measure(kn_run_options options, limit_errors *errors, kn_error *error) {
    kn_state end, layer[DEPTHS];
    KN_TRY(solve_exactly(&end, layer, error));
    char source[1000];
    kn_format(source, sizeof source, FAR_FROM_EQUILIBRIUM, end.rho, end.u, end.T, end.rho, end.u,
              end.T);
    kn_profile *profile = NULL;
    KN_TRY(trial_profile(source, options, &profile, error));
    *errors = (limit_errors){0};
    for (int i = 1; i < 10; i++) /* as far as the slower wave from the wall has come, and past it */
        errors->outside = check_worst(errors->outside, distance(profile, 0.02 * i, end));
    for (size_t k = 0; k < DEPTHS; k++)
        errors->inside =
            check_worst(errors->inside, distance(profile, depths[k] * options.eps, layer[k]));
    kn_profile_free(profile);
    return KN_OK;
}

static void check_graded(check_list *list, double eps) {
    const kn_run_options options = {.eps = eps, .cells = 32, .tolerance = 1e-6};
    const check outside = {
        .tolerance = options.tolerance + 2 * eps * options.cells,
        .reason =
            "the tolerance, and the wave that the forming layer sends out: a mass of eps / 2, "
            "whose cubic in an element of width h peaks at 4 / h times that"};
    const check inside = {.tolerance = sqrt(options.tolerance) / 10,
                          .reason =
                              "each element's jump, which is the size of its error, is held to "
                              "a tenth of the root of the tolerance in a layer of size 1"};
    limit_errors errors = {NAN, NAN};
    kn_error error;
    if (!check_ran(list, measure(options, &errors, &error), &error, "Wall layer"))
        return;
    check_add(list, (check){errors.outside, 0, outside.tolerance, .reason = outside.reason},
              "Wall layer, eps = %g: distance of the gas outside it from the exact limit", eps);
    check_add(list, (check){errors.inside, 0, inside.tolerance, .reason = inside.reason},
              "Wall layer, eps = %g: distance of its profile from the half-space solution", eps);
}

/* Coarsening a very fine mesh 1e4 times leaves no graded element. */
static void check_ungraded(check_list *list, int cells) {
    const kn_run_options options = {.eps = 1e-8, .cells = 10000 * cells, .space_refinement = 1e-4};
    limit_errors errors = {NAN, NAN};
    kn_error error;
    if (check_ran(list, measure(options, &errors, &error), &error, "Unresolved layer"))
        check_add(list,
                  (check){errors.outside, 0.01, 0, CHECK_AT_LEAST,
                          "upwinding then matches half-range fluxes, like Marshak's closure, whose "
                          "error of some per cent no refinement removes"},
                  "Unresolved layer, eps = 1e-8, %d even elements: distance from the exact limit",
                  cells);
}

/* ---- A nonlinear layer: Test 4, whose rarefaction starts inside it and is sonic at the wall ----
 */

#define STREAM GAS("1", "0.1", "1")

static const approach_case rarefactions[] = {
    {"eps = 1e-7", NONLINEAR("0.1", "1e-7") INITIAL(STREAM) WALLS(VACUUM, INFLOW(STREAM)), 32, 1e-3,
     "the head, where the slope of T jumps by 6, is rounded over an element either way: 6 h^2 / 6",
     1},
    {NULL}};

static const approach approaches[] = {
    {"Expansion into vacuum", KN_SCHEME_ACCURATE, exact_riemann_waves, NULL, rarefactions}, {NULL}};

static void run(check_list *list) {
    check_approaches(list, KN_SOLVER_KINETIC, approaches);
    check_graded(list, 1e-6);
    check_graded(list, 1e-9);
    check_ungraded(list, 32);
    check_ungraded(list, 128);
}

const check_group accurate_limit_checks = {SECTION_ACCURATE, "The limit of small eps at a wall",
                                           run};
