#include "coupling/observe.h"
#include "verify/unit/coupling/rig.h"

TestSuite(run_notes, .timeout = 120);

#define STILL(gas) NONLINEAR("1e-4", "0.1") gas INITIAL(GAS("1", "0", "1")) PERIODIC
#define ARGON                                                                                      \
    "[case]\nend_time = 1e-9\n" SPECIES(                                                           \
        "gas_constant = 208\nviscosity = 2e-5\nviscosity_temperature = 273\nviscosity_exponent = " \
        "0.81") INITIAL(GAS("1", "0", "300")) PERIODIC

Test(run_notes, name_what_differs_from_a_plain_run) {
    static const struct {
        const char *source;
        kn_run_options options;
        const char *key, *part; /* NULL: no such note */
    } rows[] = {
        {STILL(""), {0}, "units"},
        {STILL(""), {0}, "prandtl"},
        {STILL(""), {0}, "gas_constant"},
        {STILL(""), {0}, "viscosity"},
        {STILL(""), {0}, "viscosity_temperature"},
        {STILL(""), {0}, "viscosity_exponent"},
        {STILL(""), {0}, "force"},
        {STILL(""), {0}, "closure"},
        {STILL(""), {.fluid_model = KN_FLUID_NAVIER_STOKES}, "fluid_model"},
        {STILL(""), {KN_SOLVER_COUPLED}, "fluid_model"},
        {STILL(""),
         {KN_SOLVER_COUPLED, .fluid_model = KN_FLUID_NAVIER_STOKES},
         "fluid_model",
         "navier-stokes"},
        {STILL(SPECIES("gas_constant = 10")), {0}, "units"},
        {STILL(SPECIES("gas_constant = 11")), {0}, "units", "SI"},
        {STILL(SPECIES("gas_constant = 1e4")), {0}, "units"},
        {STILL("dimension = 3\n" SPECIES("collisions = shakhov")),
         {0},
         "prandtl",
         "0.666666666667"},
        {ARGON, {0}, "viscosity", "2e-05"},
        {ARGON, {0}, "viscosity_temperature", "273"},
        {ARGON, {0}, "viscosity_exponent", "0.81"},
        {STILL(SPACE("fluid = 0, 0.5")), {KN_SOLVER_COUPLED}, "fluid grid", "and 0 exchanges"},
        {STILL(GRID("fluid_time_step = 1e-5")),
         {KN_SOLVER_COUPLED},
         "fluid grid",
         "cells, time step 1e-05"}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_profile *profile = NULL;
        kn_error error;
        must(kn_observe_profile(&rig_pass(rows[i].source, rows[i].options)->domain, 0, NULL,
                                &profile, &error));
        const char *note = kn_profile_note(profile, rows[i].key);
        cr_assert(rows[i].part ? note && strstr(note, rows[i].part) : !note, "row %zu: %s", i,
                  note ? note : "none");
        kn_profile_free(profile);
    }
}
