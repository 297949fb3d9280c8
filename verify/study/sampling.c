#include "verify/study/sampling.h"

#include "coupling/simulation.h"

const char *const grid_notes[] = {"kinetic grid", "fluid grid", "velocity grid", NULL};

kn_status sample_at_places(kn_simulation *simulation, const kn_profile *places,
                           kn_profile **profile, kn_error *error) {
    KN_TRY(kn_simulation_sample(simulation, places->rows, places->column[KN_X], profile, error));
    const char *warning = kn_simulation_warning(simulation, 0);
    return warning ? kn_profile_set_note(*profile, "warning", error, "%s", warning) : KN_OK;
}
