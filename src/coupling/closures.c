#include "coupling/closures.h"

#include "base/error.h"
#include "layer/layer.h"
#include "layer/nonlinear.h"

#include <stdlib.h>

struct kn_closures {
    kn_layer *layer[2][2][KN_ABOUT_KINDS]; /* by side, then by motion along the wall */
    kn_nonlinear_layer *nonlinear;
    kn_slip slip[2];                /* zero until known */
    kn_pressure_jump pressure_jump; /* likewise */
};

kn_status kn_closures_new(kn_closures **closures, kn_error *error) {
    *closures = calloc(1, sizeof **closures);
    return *closures ? KN_OK : KN_OUT_OF_MEMORY(error);
}

void kn_closures_free(kn_closures *closures) {
    if (!closures)
        return;
    for (size_t k = 0; k < 4; k++)
        for (kn_about about = 0; about < KN_ABOUT_KINDS; about++)
            kn_layer_free(closures->layer[k / 2][k % 2][about]);
    kn_nonlinear_layer_free(closures->nonlinear);
    free(closures);
}

/* The nonlinear closure is for the walls of a nonlinear gas. Other layers are then exact. */
kn_status kn_closures_layer(kn_closures *closures, const kn_problem *problem, kn_side side,
                            bool shear, kn_about about, kn_layer **layer, kn_error *error) {
    const bool own = !shear && about != KN_ABOUT_REST && problem->closure != KN_CLOSURE_NONLINEAR;
    const kn_layer_setup setup = {problem->gas, side, own ? problem->closure : KN_CLOSURE_EXACT,
                                  shear, .moving = about == KN_ABOUT_MOVING};
    kn_layer **kept = &closures->layer[side][shear][about];
    KN_TRY(*kept ? KN_OK : kn_layer_create(&setup, kept, error));
    *layer = *kept;
    return KN_OK;
}

kn_status kn_closures_nonlinear(kn_closures *closures, const kn_problem *problem,
                                kn_nonlinear_layer **layer, kn_error *error) {
    if (!closures->nonlinear)
        KN_TRY(kn_nonlinear_layer_create(&problem->gas, &closures->nonlinear, error));
    *layer = closures->nonlinear;
    return KN_OK;
}

kn_status kn_closures_slip(kn_closures *closures, const kn_problem *problem, kn_side side,
                           kn_slip *slip, kn_error *error) {
    const double specular = problem->wall[side].specular;
    kn_slip *kept = &closures->slip[specular != problem->wall[KN_LEFT].specular];
    if (!kept->temperature_jump)
        KN_TRY(kn_gas_slip(&problem->gas, 1 - specular, kept, error));
    *slip = *kept;
    return KN_OK;
}

kn_status kn_closures_pressure_jump(kn_closures *closures, const kn_problem *problem,
                                    kn_pressure_jump *jump, kn_error *error) {
    if (!closures->pressure_jump.by_heat_flux)
        KN_TRY(kn_gas_pressure_jump(&problem->gas, &closures->pressure_jump, error));
    *jump = closures->pressure_jump;
    return KN_OK;
}
