/* Collision models: each relaxes the distribution towards a target, at a rate. */
#ifndef KN_GAS_COLLISIONS_H
#define KN_GAS_COLLISIONS_H

#include "gas/series.h"

struct kn_collision_model {
    const char *name;
    double prandtl; /* the default */
    bool monatomic; /* needs d = 3, and takes any Prandtl number from least_prandtl on */
    double least_prandtl;
    bool reads_stress, reads_heat_flux;
    double (*rate)(double prandtl); /* over p / mu; NULL for 1 */

    /* Turns `target`, which comes as the Maxwellian of `fields` in a frame that moves along y with
     * the gas, into the model's target in that frame. NULL leaves the Maxwellian. */
    void (*shape)(double prandtl, const kn_fields *fields, kn_series *target);
};

extern const kn_collision_model kn_bgk, kn_shakhov, kn_es_bgk;
extern const kn_collision_model *const kn_collision_models[]; /* BGK first, then NULL */

static inline const kn_collision_model *kn_gas_model(const kn_gas *gas) {
    return gas->collisions ? gas->collisions : &kn_bgk;
}

static inline double kn_gas_prandtl(const kn_gas *gas) {
    return gas->prandtl ? gas->prandtl : kn_gas_model(gas)->prandtl;
}

/* mu / p of a gas in that state, where the problem's local eps is `eps`. A linear gas has that of
 * its reference state. */
double kn_gas_viscous_time(const kn_gas *gas, double eps, kn_state state);

/* The collision frequency at a given mu / p. */
double kn_gas_collision_rate(const kn_gas *gas, double viscous_time);

/* The target of a nonlinear gas. */
kn_series kn_gas_target(const kn_gas *gas, const kn_fields *fields);

/* The target of a linear gas, about the Gaussian of its reference state. Good to 1e-13. */
kn_series kn_gas_linear_target(const kn_gas *gas, const kn_fields *perturbation);

#endif
