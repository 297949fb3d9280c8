#include "kinetic/gases_met.h"

#include <math.h>

void kn_gases_include(kn_gases_met *gases, kn_state state) {
    if (!kn_state_is_physical(state))
        return;
    if (!gases->rho_max)
        gases->rho_min = state.rho;
    gases->rho_min = fmin(gases->rho_min, state.rho);
    gases->rho_max = fmax(gases->rho_max, state.rho);
    const double place = 4 * log2(state.T / gases->T_unit) + (KN_GAS_BINS + 1) / 2.0;
    kn_gas_bin *bin = &gases->bin[(int)fmin(fmax(place, 0), KN_GAS_BINS - 1)];
    if (!bin->rho)
        *bin = (kn_gas_bin){state.rho, state.u, state.u, state.T, state.T};
    *bin = (kn_gas_bin){fmax(bin->rho, state.rho), fmin(bin->u_min, state.u),
                        fmax(bin->u_max, state.u), fmin(bin->T_min, state.T),
                        fmax(bin->T_max, state.T)};
}

void kn_gases_merge(kn_gases_met *gases, const kn_gases_met *others) {
    for (const kn_gas_bin *bin = others->bin; bin < others->bin + KN_GAS_BINS; bin++) {
        kn_gases_include(gases, (kn_state){bin->rho, bin->u_min, bin->T_min});
        kn_gases_include(gases, (kn_state){bin->rho, bin->u_max, bin->T_max});
    }
    if (others->rho_max)
        gases->rho_min = fmin(gases->rho_min, others->rho_min);
}
