/* The time-dependent solver for d = 3 against other people's results. */
#include "verify/checks/support/approach.h"
#include "verify/checks/support/published.h"

#include <math.h>

/* ---- Heat flux between plates ---- */

enum { GAPS = 4 };

/* The last to settle are the slow molecules, which decay like exp(-1.9 (t / eps)^(2/3)), and heat,
 * like exp(-10 eps t): to 1e-9 by t = 300 at every gap. */
#define PLATES                                                                                     \
    LINEAR("300", "1", GAS("1", "0", "1"))                                                         \
    INITIAL(GAS("(x - 0.5) / (1 + 3.7*eps)", "0", "(0.5 - x) / (1 + 3.7*eps)"))                    \
    WALLS(DIFFUSE("0.5"), DIFFUSE("-0.5"))

static const double tolerance = 1e-5;

static void check_plates(check_list *list, double gap, double expected) {
    const kn_run_options options = {
        .dimension = 3, .eps = 1 / (M_SQRT2 * gap), .tolerance = tolerance};
    kn_profile *profile = NULL;
    kn_error error;
    if (!check_ran(list, trial_profile(PLATES, options, &profile, &error), &error, "Plates"))
        return;
    const double ratio = kn_profile_interpolate(profile, KN_Q, 0.5) / sqrt(2 / M_PI);
    check_add(
        list,
        (check){
            ratio, expected, tolerance * expected + 5e-7,
            .reason =
                "the run's tolerance, of which q is the scale, and half the last published digit"},
        "Heat flux between plates over its free-molecular value, gap / l = %g", gap);
    kn_profile_free(profile);
}

/* ---- Shock tube ---- */

#define SOD                                                                                        \
    NONLINEAR("0.15", "1e-6")                                                                      \
    INITIAL(GAS("x < 0.5 ? 1 : 0.125", "0", "x < 0.5 ? 1 : 0.8")) WALLS(SPECULAR, SPECULAR)

static const approach_case tubes[] = {
    {"eps = 1e-6", SOD, 96, 1.2 / 96,
     "a jump spread over n elements errs by n h / 4 times its size; those of T add up to 1.2, and "
     "n <= 4",
     3},
    {NULL}};

static const approach approaches[] = {
    {"Sod's shock tube", KN_SCHEME_ACCURATE, exact_riemann_waves, &order_at_jumps, tubes}, {NULL}};

/* Velocity and pressure are uniform from the rarefaction to the shock at x = 0.777, and so is T
 * once clear of the contact. Within the shock, u must not leave the range of its two sides. */
static double ripple_at(const kn_profile *computed, const kn_profile *exact, size_t i) {
    double *const *a = computed->column, *const *b = exact->column;
    const double x = a[KN_X][i], u = a[KN_U][i];
    if (x > 0.74)
        return fmax(0, fmax(-u, u - b[KN_U][0]));
    const double p = a[KN_RHO][i] * a[KN_T][i] - b[KN_RHO][i] * b[KN_T][i];
    return check_worst(check_worst(u - b[KN_U][i], p), x > 0.7 ? a[KN_T][i] - b[KN_T][i] : 0);
}

static kn_status find_ripples(double *largest, kn_error *error) {
    enum { PLACES = 400 };
    double x[PLACES];
    for (int i = 0; i < PLACES; i++)
        x[i] = 0.56 + 0.3 * i / (PLACES - 1);
    kn_simulation *simulation = NULL;
    kn_profile *computed = NULL, *exact = NULL;
    KN_TRY(trial_finish(SOD, (kn_run_options){.dimension = 3, .cells = 96}, &simulation, error));
    kn_status status = kn_simulation_sample(simulation, PLACES, x, &computed, error);
    if (status == KN_OK)
        status = trial_exact(exact_riemann_waves, kn_simulation_problem(simulation),
                             kn_simulation_time(simulation), PLACES, x, &exact, error);
    *largest = 0;
    for (size_t i = 0; status == KN_OK && i < PLACES; i++)
        *largest = check_worst(*largest, ripple_at(computed, exact, i));
    kn_profile_free(computed);
    kn_profile_free(exact);
    kn_simulation_free(simulation);
    return status;
}

static void run(check_list *list) {
    published_number table[GAPS * 2];
    kn_error error;
    if (check_ran(list, published_read("plates", GAPS, 2, table, &error), &error, "Plates"))
        for (size_t k = 0; k < GAPS; k++)
            check_plates(list, table[2 * k].value, table[2 * k + 1].value);

    check_approaches(list, KN_SOLVER_KINETIC, approaches);
    double largest = NAN;
    if (check_ran(list, find_ripples(&largest, &error), &error, "Sod's shock tube"))
        check_add(
            list,
            (check){largest, 0, 2 * 0.84 / pow(5.2, 4),
                    .reason =
                        "a cubic's error, 2 / r^4 of the jump 0.84: the captured shock is a tanh "
                        "of width 0.8 h, whose pole lies on the Bernstein ellipse r = 5.2"},
            "Sod's shock tube, d = 3: largest ripple at and behind the shock");
}

const check_group accurate_published_checks = {SECTION_PUBLISHED,
                                               "Heat flux between plates, and a shock tube", run};
