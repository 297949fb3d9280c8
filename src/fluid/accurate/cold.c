/* In a gas whose thermal speed is far below its velocities, the internal energy is a small
 * difference of total and kinetic energy, and drowns in their errors. There it follows its own
 * equation instead, except in shocks (the dual energy of Bryan et al., Comput. Phys. Commun. 89
 * (1995) 149). The total energy is carried on, and stays conserved. */
#include "fluid/accurate/cells.h"

#include <math.h>

/* Internal energy over the squared range of velocities. A cell that warms up to this takes on the
 * errors of the kinetic energy, which on the coarsest mesh are about 1 % of it. */
#define COLD 0.02

/* A compression that the mesh does not resolve, since u's third difference is as large as its fall.
 * One of under 1 % of the range of u or a tenth of the thermal speed makes too little heat. */
static bool is_shocked(const kn_fluid_work *at, double range) {
    const double before = at->V[U] - at[-1].V[U], after = at[1].V[U] - at->V[U];
    const double fall = -lesser(before, after);
    const double third = greater(fabs(at[1].curvature[U] - at->curvature[U]),
                                 fabs(at->curvature[U] - at[-1].curvature[U]));
    return fall > 0.01 * range && fall * fall > 0.01 * at->T && third * at->h * at->h > fall / 2;
}

/* Conduction is implicit only in the total energy. An explicit step of about h / range is stable up
 * to twice this diffusivity. */
static bool conducts_fast(const kn_accurate_fluid *self, const kn_fluid_work *at) {
    return self->viscous && self->transport.diffusive * at->mu >
                                0.1 * at->V[RHO] * at->h * self->scales.velocity_range;
}

bool kn_fluid_mark_cold(kn_accurate_fluid *self) {
    const double d = self->gas->dimension, range = self->scales.velocity_range;
    const double limit = self->setup.problem->steady ? 0 : COLD * range * range;
    if (self->gas->linear || (!self->any_cold && d / 2 * self->scales.least_T >= limit))
        return false;
    bool changed = false;
    self->any_cold = false;
    for (size_t i = 0; i < self->count; i++) {
        kn_fluid_cell *cell = self->cell + i;
        const kn_fluid_work *at = self->work + i;
        const double heat = cell->amount[KN_HEAT] = d / 2 * at->V[P];
        const bool warm =
            heat >= limit * at->V[RHO] || is_shocked(at, range) || conducts_fast(self, at);
        /* A cell stays cold while its total energy would give it less than half the heat. */
        const bool cold = !warm || energy_less_motion(cell->amount) < heat / 2;
        changed |= cell->cold && !cold;
        cell->cold = cold;
        self->any_cold |= cold;
    }
    return changed;
}
