/* Slip and jump coefficients, and the slip layer. */
#include "verify/check.h"
#include "verify/checks/support/published.h"

#include <math.h>

enum { BGK, SHAKHOV, ES_BGK, MODELS, WALLS = 2, COEFFICIENTS = 3 };
static const char *const models[MODELS] = {"bgk", "shakhov", "es-bgk"};
static const char *const names[COEFFICIENTS] = {"viscous slip", "thermal slip", "temperature jump"};
static const double accommodations[WALLS] = {1, 0.5};

typedef double slip_table[MODELS][WALLS][COEFFICIENTS];

/* Not published: an independent solver's. */
static const slip_table computed = {
    {{1.016191, 0.766322, 1.302716}, {2.861190, 0.637781, 3.629125}},
    {{1.018372, 1.174725, 1.954073}, {2.866704, 0.977373, 5.443688}},
    {{1.016191, 1.149484, 1.952396}, {2.861190, 0.956672, 5.439772}}};

static kn_status find_all(slip_table found, kn_error *error) {
    for (int model = 0; model < MODELS; model++)
        for (int wall = 0; wall < WALLS; wall++) {
            kn_slip slip;
            KN_TRY(kn_slip_coefficients(&(kn_gas_options){models[model]}, accommodations[wall],
                                        &slip, error));
            found[model][wall][0] = slip.viscous_slip;
            found[model][wall][1] = slip.thermal_slip;
            found[model][wall][2] = slip.temperature_jump;
        }
    return KN_OK;
}

static kn_status compare_published(check_list *list, slip_table found, kn_error *error) {
    static const struct {
        int model, coefficient;
        const char *authors;
    } rows[] = {{BGK, 0, "Siewert and Sharipov"},
                {SHAKHOV, 0, "Siewert and Sharipov"},
                {SHAKHOV, 1, "Sharipov"},
                {SHAKHOV, 2, "Garcia and Siewert"}};
    published_number values[KN_COUNT(rows)];
    KN_TRY(published_read("slip", 1, KN_COUNT(rows), values, error));
    for (size_t i = 0; i < KN_COUNT(rows); i++)
        check_add(list,
                  (check){found[rows[i].model][0][rows[i].coefficient], values[i].value,
                          values[i].rounding, .reason = "half a unit of the last printed digit"},
                  "%s, %s (%s)", models[rows[i].model], names[rows[i].coefficient],
                  rows[i].authors);
    return KN_OK;
}

static void compare_computed(check_list *list, slip_table found) {
    for (int model = 0; model < MODELS; model++)
        for (int wall = 0; wall < WALLS; wall++) {
            double worst = 0;
            for (int k = 0; k < COEFFICIENTS; k++)
                worst = check_worst(worst, found[model][wall][k] - computed[model][wall][k]);
            check_add(list, (check){worst, 0, 5e-7, .reason = "half a unit of its sixth decimal"},
                      "%s, accommodation %g: all three less an independent solver's", models[model],
                      accommodations[wall]);
        }
}

/* A layer that carries no stress or no heat flux does not feel how fast it relaxes. The models
 * still have different modes, so these identities test all the digits. */
static void compare_models(check_list *list, slip_table found) {
    static const struct {
        int model, coefficient;
        double ratio;
    } identities[] = {{ES_BGK, 0, 1}, {ES_BGK, 1, 1.5}, {SHAKHOV, 2, 1.5}};
    for (size_t i = 0; i < KN_COUNT(identities); i++) {
        const int model = identities[i].model, k = identities[i].coefficient;
        check_add(list,
                  (check){found[model][1][k] / found[BGK][1][k], identities[i].ratio, 1e-9,
                          .reason = "the ordinates integrate to 1e-11"},
                  "%s over bgk, accommodation 0.5: %s", models[model], names[k]);
    }
}

static kn_status compare_profile(check_list *list, double slip, kn_error *error) {
    enum { ROWS = 6 };
    published_number Y0[ROWS][2];
    double distance[ROWS];
    kn_slip_defects defects[ROWS];
    KN_TRY(published_read("slip-layer", ROWS, 2, Y0[0], error));
    for (int i = 0; i < ROWS; i++)
        distance[i] = Y0[i][0].value;
    KN_TRY(kn_slip_profile(NULL, 1, ROWS, distance, defects, error));
    for (int i = 0; i < ROWS; i++)
        check_add(list,
                  (check){defects[i].viscous, Y0[i][1].value, Y0[i][1].rounding,
                          .reason = "half a unit of the last printed digit"},
                  "The slip layer at %g l (Sone's Y0)", distance[i]);
    check_add(list,
              (check){slip - defects[0].viscous, M_SQRT1_2, 1e-8,
                      .reason = "the profile's stated accuracy"},
              "The gas at the wall moves at l / sqrt(2) times the gradient");
    return KN_OK;
}

static kn_status measure(check_list *list, kn_error *error) {
    slip_table found;
    KN_TRY(find_all(found, error));
    KN_TRY(compare_published(list, found, error));
    compare_computed(list, found);
    compare_models(list, found);
    return compare_profile(list, found[BGK][0][0], error);
}

static void run(check_list *list) {
    kn_error error;
    check_ran(list, measure(list, &error), &error, "Slip and jump");
}

const check_group layer_slip_checks = {SECTION_PUBLISHED, "Slip and jump", run};
