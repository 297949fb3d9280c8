/* The steady nonlinear half-space problem, v f_x = target - f, as equations for the fields at the
 * points of transport.h. Stretching x has removed the collision rate.
 *
 * The wall emits the Maxwellian of rho = T = 1 at rest and absorbs what arrives. At the far end
 * enters the Maxwellian of the last point at the wanted Mach number and, in condensation, the
 * wanted temperature, so that in the solution no layer stands there. */
#ifndef KN_LAYER_STEADY_EQUATIONS_H
#define KN_LAYER_STEADY_EQUATIONS_H

#include "gas/gas.h"
#include "layer/transport.h"

/* log rho, u, log T, stress / p and q / p, up to the last that the collision model reads. The heat
 * flux needs the stress, whose work is part of the energy flux. */
enum { KN_STEADY_FIELDS = 5, KN_MAX_STEADY_UNKNOWNS = KN_STEADY_FIELDS * KN_MAX_DEPTHS };

typedef struct {
    kn_gas gas;
    double mach;  /* far from the wall; positive in evaporation */
    double T_far; /* of condensation */
    kn_transport transport;
    double target[KN_MAX_DEPTHS + 1][2][2 * KN_MAX_SPEEDS]; /* F and G; last, what enters */
} kn_steady_equations;

size_t kn_steady_fields(const kn_gas *gas);

/* U and the residual hold each point's values in turn. */
kn_state kn_steady_far_state(const kn_steady_equations *equations, const double *U);

/* The moments of f less those of the fields. They are summed as f - target, which conserves on any
 * velocity grid. */
void kn_steady_residual(kn_steady_equations *equations, const double *U, double *residual);

/* At the U of the last residual. */
void kn_steady_jacobian(const kn_steady_equations *equations, const double *U, double *jacobian);

#endif
