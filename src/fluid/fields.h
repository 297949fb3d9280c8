/* The conserved moments and fluxes of a fluid, with its motion along the walls. */
#ifndef KN_FLUID_FIELDS_H
#define KN_FLUID_FIELDS_H

#include "gas/moments.h"

static inline kn_state kn_state_of(const kn_fields *fields) {
    return (kn_state){fields->rho, fields->u, fields->T};
}

static inline kn_fields kn_fields_of(kn_state state) {
    return (kn_fields){state.rho, state.u, state.T};
}

static inline kn_state kn_mirrored(kn_state state) {
    return (kn_state){state.rho, -state.u, state.T};
}

static inline kn_moments kn_moments_of(kn_conserved conserved, double momentum_y) {
    return (kn_moments){{conserved.mass, conserved.momentum, conserved.energy, momentum_y}};
}

/* The state whose density, speed of sound and viscosity count: a linear gas's reference. */
static inline kn_state kn_base_state(const kn_gas *gas, const kn_fields *fields) {
    return gas->linear ? gas->reference : kn_state_of(fields);
}

/* a + factor b, of the conserved moments. */
kn_moments kn_moments_add(const kn_moments *a, double factor, const kn_moments *b);

kn_fields kn_fields_add(const kn_fields *a, double factor, const kn_fields *b);

/* The largest of a change's rho, u, T and w, relative to a gas and its thermal speed. */
double kn_relative_size(kn_state base, const kn_fields *change);

/* Adds to a flux, whose mass flux is that of gas moving along y at w, what that motion carries. */
kn_moments kn_carry_along(const kn_gas *gas, kn_conserved flux, double w);

/* The Euler flux. */
kn_moments kn_convective_flux(const kn_gas *gas, const kn_fields *fields);

/* Adds the flux of the stresses and of heat. */
void kn_add_viscous_flux(const kn_gas *gas, const kn_fields *fields, kn_moments *flux);

#endif
