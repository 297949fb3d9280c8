/* Viscosity and heat conduction, as the Chapman-Enskog expansion gives them for every collision
 * model: stress_xx = -2 (1 - 1/d) mu u_x, stress_xy = -mu w_x, q = -(d + 2) / (2 Pr) mu T_x.
 * The first is zero for d = 1, and holds BGK's bulk viscosity for d > 3. */
#ifndef KN_FLUID_TRANSPORT_H
#define KN_FLUID_TRANSPORT_H

#include "fluid/method.h"

/* The coefficients over mu. */
typedef struct {
    double normal, heat;
    double diffusive; /* the largest diffusivity, of u, w or T at constant density, over mu / rho */
} kn_transport;

kn_transport kn_transport_of(const kn_gas *gas);

/* Where the problem's local eps is `eps`. A linear gas has that of its reference state. */
double kn_viscosity_at(const kn_gas *gas, double eps, kn_state state);

/* The kinematic viscosity. The state is a linear gas's reference. */
static inline double kn_diffusivity_at(const kn_gas *gas, double eps, kn_state base) {
    return kn_viscosity_at(gas, eps, base) / base.rho;
}

/* What an end exchanges heat and friction with. In T - T_wall = (jump l + gap) dT/dn, and likewise
 * for w, l = mu sqrt(2 T) / p is the free path and n points into the gas. */
typedef struct {
    double T, w;
    double jump, slip, gap;
} kn_surface;

/* The fluid's face with the T, w, heat flux and shear stress that meet those conditions. */
kn_fields kn_exchange(const kn_gas *gas, kn_side side, const kn_contact *contact,
                      const kn_surface *surface);

/* The Chapman-Enskog distribution of `fields`, with their exact moments on the grid. */
void kn_row_chapman_enskog(const kn_gas *gas, const kn_velocity_grid *grid, const kn_fields *fields,
                           double *row);

#endif
