/* The moments of a distribution up to the heat fluxes, and the fields that they stand for. */
#ifndef KN_GAS_MOMENTS_H
#define KN_GAS_MOMENTS_H

#include "gas/velocity.h"

/* In the laboratory frame, so they are linear in the distribution. Collisions keep the first four.
 */
enum {
    KN_MASS,
    KN_MOMENTUM,
    KN_ENERGY,
    KN_MOMENTUM_Y,
    KN_CONSERVED,
    KN_FLUX_XX = KN_CONSERVED, /* of momentum */
    KN_FLUX_XY,
    KN_FLUX_YY,
    KN_ENERGY_FLUX,
    KN_ENERGY_FLUX_Y,
    KN_MOMENTS
};

typedef struct {
    double of[KN_MOMENTS];
} kn_moments;

/* Powers 0 to 3 of v reach every moment. */
enum { KN_POWERS = 4 };

/* A moment is the sum of two terms, factor INT v^power function dv. */
typedef struct {
    int function, power;
    double factor;
} kn_moment_term;

extern const kn_moment_term kn_moment_terms[KN_MOMENTS][2];

/* INT v^k dv of each reduced function; zero for those that the gas lacks. */
typedef struct {
    double of[KN_REDUCED][KN_POWERS];
} kn_integrals;

kn_moments kn_moments_from(const kn_integrals *integrals);

/* For a linear gas all of these are perturbations. */
typedef struct {
    double rho, u, T, w;
    double stress_xx, stress_xy, stress_yy; /* the pressure tensor less p I */
    double q_x, q_y;
} kn_fields;

kn_fields kn_gas_fields(const kn_gas *gas, const kn_moments *moments);

/* Unlike kn_gas_state, this does not take the motion along y for heat. */
kn_state kn_moments_state(const kn_gas *gas, const kn_moments *moments);

kn_moments kn_row_all_moments(const kn_gas *gas, const kn_velocity_grid *grid, const double *row);

/* The flux towards +x of the conserved moments; the others are left zero. */
static inline kn_moments kn_fluxes_of(const kn_moments *moments) {
    const double *m = moments->of;
    return (kn_moments){{m[KN_MOMENTUM], m[KN_FLUX_XX], m[KN_ENERGY_FLUX], m[KN_FLUX_XY]}};
}

kn_moments kn_row_fluxes(const kn_gas *gas, const kn_velocity_grid *grid, const double *row);

/* A force a along y adds a factor times another function to the rate of change of each reduced
 * function. Each list ends with a factor of 0. */
typedef struct {
    int function;
    double factor;
} kn_force_term;

extern const kn_force_term kn_force_terms[KN_REDUCED][3];

static inline kn_conserved kn_conserved_of(const kn_moments *moments) {
    return (kn_conserved){moments->of[KN_MASS], moments->of[KN_MOMENTUM], moments->of[KN_ENERGY]};
}

/* Completes a row of a gas with shear whose F and G are set: isotropic across x, moving along y at
 * w. For a linear gas w is a perturbation. */
void kn_row_add_shear(const kn_gas *gas, const kn_velocity_grid *grid, kn_node_range nodes,
                      double w, double *row);

/* Given the reduced functions, or integrals of them, `stride` apart, moves the gas along y by w.
 * Of a nonlinear gas with shear. */
void kn_slide(double w, double *functions, size_t stride);

#endif
