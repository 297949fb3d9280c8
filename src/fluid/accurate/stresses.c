/* The viscous stresses and the heat flux at the faces, by central differences. */
#include "fluid/accurate/cells.h"

#include <string.h>

static void find_viscosities(kn_accurate_fluid *self) {
    const kn_gas *gas = self->gas;
    kn_fluid_work *work = self->work;
    const bool simple = !gas->linear && !gas->viscosity.mu_ref;
    for (size_t i = 0; i < self->count; i++) {
        const double eps = self->cell[i].eps;
        work[i].mu = simple ? eps * work[i].V[P]
                            : kn_viscosity_at(gas, eps, (kn_state){work[i].V[RHO], .T = work[i].T});
    }
    work[-1].mu = work[end_cell(self, self->periodic ? KN_RIGHT : KN_LEFT)].mu;
    work[self->count].mu = work[self->count - 1].mu;
}

double kn_fluid_curvature_of_T(const kn_gas *gas, const kn_fluid_work *at) {
    if (gas->linear)
        return temperature_of(gas, at->curvature);
    const double volume = 1 / at->V[RHO], rho_x = (at->slope[RHO] + at[1].slope[RHO]) / 2;
    const double T_x = ((at->slope[P] + at[1].slope[P]) / 2 - at->T * rho_x) * volume;
    return (at->curvature[P] - at->T * at->curvature[RHO] - 2 * T_x * rho_x) * volume;
}

/* Between cells of unequal widths, a difference is the gradient some way off the face. */
static inline void find_at_face(const kn_accurate_fluid *self, kn_fluid_work *at) {
    const kn_fluid_work *before = at - 1;
    double u_x = at->slope[U], w_x = at->slope[W], T_x = (at->T - before->T) * at->per_distance;
    if (at->h != before->h) {
        const double off = (at->h - before->h) / 3;
        const kn_fluid_work *small = off > 0 ? before : at;
        u_x -= off * small->curvature[U];
        w_x -= off * small->curvature[W];
        T_x -= off * kn_fluid_curvature_of_T(self->gas, small);
    }
    const double share = before->h * at->per_distance / 2;
    at->face_mu = before->mu + share * (at->mu - before->mu);
    at->face_u = before->V[U] + share * (at->V[U] - before->V[U]);
    at->face_w = before->V[W] + share * (at->V[W] - before->V[W]);
    at->stress_xx = -self->transport.normal * at->face_mu * u_x;
    at->stress_xy = -at->face_mu * w_x;
    at->q = -self->transport.heat * at->face_mu * T_x;
}

void kn_fluid_find_stresses(kn_accurate_fluid *self) {
    kn_fluid_work *work = self->work, *end = work + self->count;
    find_viscosities(self);
    if (self->periodic)
        memcpy(work[-1].slope, end[-1].slope, sizeof work->slope);
    for (kn_fluid_work *at = work; at < end + !self->periodic; at++)
        find_at_face(self, at);
    if (self->periodic) {
        end->face_mu = work->face_mu;
        end->stress_xx = work->stress_xx;
        end->stress_xy = work->stress_xy;
        end->q = work->q;
    }
}
