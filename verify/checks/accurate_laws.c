/* Conservation and positivity where the accurate scheme works hardest: stiff layers, strong shocks
 * and near vacuum. */
#include "verify/checks/support/balance.h"

#include <math.h>

#define COARSE(velocities) GRID("cells = 12\nvelocities = " #velocities)
#define WAVE GAS("1 + 0.4*sin(2*pi*x)", "0.2 + 0.4*cos(2*pi*x)", "1")

static const balance_case balances[] = {
    {"eps = 1e-6, diffuse wall and vacuum",
     NONLINEAR("0.03", "1e-6") INITIAL(WAVE) WALLS(DIFFUSE("1.5"), VACUUM) COARSE(48)},
    {"periodic, eps jumping from 1e-4 to 0.01",
     NONLINEAR("0.03", "1e-4") SPACE("knudsen = x < 0.4 ? eps : 0.01") INITIAL(WAVE)
         PERIODIC COARSE(48)},
    {"density falling by 1e6",
     NONLINEAR("0.05", "1e-3") INITIAL(GAS("x < 0.5 ? 1 : 1e-6", "0", "1"))
         WALLS(SPECULAR, SPECULAR) COARSE(64)},
    {NULL}};

static const balance_case extremes[] = {
    {"density falling by 1e6",
     NONLINEAR("0.05", "1e-8") INITIAL(GAS("x < 0.5 ? 1 : 1e-6", "0", "1"))
         WALLS(SPECULAR, SPECULAR) GRID("cells = 24")},
    {"Mach 4 jet into near vacuum", NONLINEAR("0.02", "1e-3") INITIAL(GAS("1e-6", "0", "1")) WALLS(
                                        INFLOW(GAS("1", "5", "1")), SPECULAR) GRID("cells = 12")},
    {"Mach 4 stream from one wall onto another",
     NONLINEAR("0.02", "1e-4") INITIAL(GAS("1", "5", "1")) WALLS(SPECULAR, DIFFUSE("1"))
         GRID("cells = 12")},
    {NULL}};

enum { LOOKS = 8 };

/* The least density or temperature at any reported place, at several times. */
static kn_status find_lowest(kn_simulation *simulation, double *lowest, kn_error *error) {
    *lowest = INFINITY;
    for (int look = LOOKS - 1; look >= 0; look--) {
        kn_profile *profile = NULL;
        const double t = ldexp(kn_simulation_end_time(simulation), -look);
        KN_TRY(kn_simulation_advance(simulation, t, error));
        KN_TRY(kn_simulation_profile(simulation, &profile, error));
        for (size_t i = 0; i < profile->rows; i++)
            *lowest = fmin(*lowest, fmin(profile->column[KN_RHO][i], profile->column[KN_T][i]));
        kn_profile_free(profile);
    }
    return KN_OK;
}

static void check_positivity(check_list *list, const balance_case *extreme) {
    kn_simulation *simulation = NULL;
    kn_error error;
    double lowest = NAN;
    kn_status status =
        trial_start(extreme->source, (kn_run_options){.dimension = 3}, &simulation, &error);
    if (status == KN_OK)
        status = find_lowest(simulation, &lowest, &error);
    kn_simulation_free(simulation);
    if (check_ran(list, status, &error, extreme->name))
        check_add(list,
                  (check){lowest, 0, 0, CHECK_AT_LEAST,
                          "every cubic's control values are a gas, and the gases are a convex set"},
                  "Positivity, %s: lowest rho or T", extreme->name);
}

static void run(check_list *list) {
    check_balances(list, (kn_run_options){.scheme = KN_SCHEME_ACCURATE, .dimension = 3}, balances);
    for (const balance_case *extreme = extremes; extreme->name; extreme++)
        check_positivity(list, extreme);
}

const check_group accurate_laws_checks = {SECTION_ACCURATE, "Conservation and positivity", run};
