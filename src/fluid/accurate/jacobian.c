/* The implicit part of a step. J is the Jacobian of the first-order upwind scheme, written for
 * changes of V and in terms of fluxes, so that it conserves. */
#include "fluid/accurate/cells.h"

#include <math.h>
#include <string.h>

/* The most of c dt / h and of nu dt / h^2 at an explicit face. Each alone would be stable up
 * to 1.43 and 0.63; these shares of that add up to about 1. */
#define EXPLICIT_COURANT 1.05
#define EXPLICIT_DIFFUSION 0.2

static kn_block amounts_by_V(double d, const double *V) {
    return (kn_block){
        {[KN_MASS] = {1},
         [KN_MOMENTUM] = {V[U], V[RHO]},
         [KN_ENERGY] = {(V[U] * V[U] + V[W] * V[W]) / 2, V[RHO] * V[U], d / 2, V[RHO] * V[W]},
         [KN_MOMENTUM_Y] = {V[W], 0, 0, V[RHO]}}};
}

/* Each wave goes to the side from which it comes: speed times shape times strength. */
void kn_fluid_upwind(const kn_gas *gas, const double V[PRIMITIVES], kn_block upwind[2]) {
    const double d = gas->dimension, rho = V[RHO], u = V[U], w = V[W];
    const double c2 = kn_gamma(d) * V[P] / rho, c = sqrt(c2), motion = (u * u + w * w) / 2;
    const double enthalpy = motion + d * c2 / 2, by_p = 1 / c2, by_u = rho * c * by_p / 2;
    const struct {
        double speed, shape[KN_CONSERVED], strength[PRIMITIVES];
    } waves[] = {{u, {1, u, motion, w}, {1, 0, -by_p, 0}},
                 {u, {0, 0, w, 1}, {0, 0, 0, rho}},
                 {u + c, {1, u + c, enthalpy + u * c, w}, {0, by_u, by_p / 2, 0}},
                 {u - c, {1, u - c, enthalpy - u * c, w}, {0, -by_u, by_p / 2, 0}}};
    memset(upwind, 0, 2 * sizeof *upwind);
    for (size_t k = 0; k < KN_COUNT(waves); k++) {
        kn_block *by = &upwind[waves[k].speed > 0 ? KN_LEFT : KN_RIGHT];
        for (int r = 0; r < KN_CONSERVED; r++)
            for (int v = 0; v < PRIMITIVES; v++)
                by->of[r][v] += waves[k].speed * waves[k].shape[r] * waves[k].strength[v];
    }
}

/* Adds how the viscous flux through a face depends on the cell on one side of it. */
static void add_viscous(const kn_accurate_fluid *self, const kn_fluid_work *face, kn_side side,
                        kn_block *by) {
    const kn_gas *gas = self->gas;
    const kn_fluid_work *cell = side == KN_LEFT ? face - 1 : face;
    const double *V = base_of(self, cell->V), volume = 1 / V[RHO];
    const double T_by[PRIMITIVES] = {-V[P] * volume * volume, 0, volume, 0};
    const double pull = kn_inward(side) * face->face_mu * face->per_distance;
    const double u = gas->linear ? V[U] : face->face_u, w = gas->linear ? 0 : face->face_w;
    double xx[PRIMITIVES] = {[U] = self->transport.normal * pull}, xy[PRIMITIVES] = {[W] = pull};
    double q[PRIMITIVES];
    for (int v = 0; v < PRIMITIVES; v++)
        q[v] = self->transport.heat * pull * T_by[v];
    if (!gas->linear) {
        const double share = cell->mu / (2 * face->face_mu);
        for (int v = RHO; v <= P; v += P - RHO) { /* the viscosity follows T, or without a law p */
            const double growth = gas->viscosity.mu_ref
                                      ? gas->viscosity.exponent * T_by[v] / cell->T
                                      : (v == P) / V[P];
            xx[v] += share * growth * face->stress_xx;
            xy[v] += share * growth * face->stress_xy;
            q[v] += share * growth * face->q;
        }
        q[U] += face->stress_xx / 2;
        q[W] += face->stress_xy / 2;
    }
    for (int v = 0; v < PRIMITIVES; v++) {
        by->of[KN_MOMENTUM][v] += xx[v];
        by->of[KN_ENERGY][v] += q[v] + u * xx[v] + w * xy[v];
        by->of[KN_MOMENTUM_Y][v] += xy[v];
    }
}

typedef enum { EXPLICIT, DIFFUSION, EVERYTHING } stiffness;

static inline stiffness stiffness_of(const kn_accurate_fluid *self, size_t i, double dt) {
    const kn_fluid_work *at = self->work + i;
    if (at->speed * dt > EXPLICIT_COURANT * at->h)
        return EVERYTHING;
    if (!self->viscous)
        return EXPLICIT;
    const double rho = base_of(self, at->V)[RHO];
    const double mu = greater(at->face_mu, at[1].face_mu);
    return self->transport.diffusive * mu * dt > EXPLICIT_DIFFUSION * rho * at->h * at->h
               ? DIFFUSION
               : EXPLICIT;
}

static void enter_row(kn_accurate_fluid *self, size_t i, double tau) {
    kn_block_row *row = self->system.row + i;
    if (row->present)
        return;
    const double *V = base_of(self, self->work[i].V), h = self->work[i].h;
    self->stage[i].change = amounts_by_V(self->gas->dimension, V);
    row->present = true;
    row->diagonal = (kn_block){{{0}}};
    kn_block_add(&row->diagonal, h / tau, &self->stage[i].change);
    self->system.present++;
}

static void join(kn_accurate_fluid *self, size_t before, size_t i, stiffness stiff, double tau) {
    const kn_fluid_work *face = self->work + i;
    kn_block by[2] = {{{{0}}}};
    if (stiff == EVERYTHING && self->gas->linear) {
        memcpy(by, self->upwind, sizeof by);
    } else if (stiff == EVERYTHING) {
        double V[PRIMITIVES];
        for (int v = 0; v < PRIMITIVES; v++)
            V[v] = (face[-1].V[v] + face->V[v]) / 2;
        kn_fluid_upwind(self->gas, V, by);
    }
    for (kn_side side = KN_LEFT; self->viscous && side <= KN_RIGHT; side++)
        add_viscous(self, face, side, &by[side]);
    kn_block_row *left = self->system.row + before, *right = self->system.row + i;
    enter_row(self, before, tau);
    enter_row(self, i, tau);
    right->joined = true;
    right->lower = (kn_block){{{0}}};
    kn_block_add(&right->lower, -1, &by[KN_LEFT]);
    kn_block_add(&right->diagonal, -1, &by[KN_RIGHT]);
    kn_block_add(&left->diagonal, 1, &by[KN_LEFT]);
    left->upper = by[KN_RIGHT];
}

/* By differences, since an end may hide a Knudsen layer. In a linear gas a shift of any size is
 * exact, and one as large as the flow keeps round-off small. */
static kn_status linearise_end(kn_accurate_fluid *self, kn_side side, double t, kn_error *error) {
    const size_t i = end_cell(self, side);
    const double *V = base_of(self, self->work[i].V), c = sqrt(V[P] / V[RHO]);
    const double unit[PRIMITIVES] = {V[RHO], c * kn_inward(side), V[P], c};
    const double size = self->gas->linear ? greater(self->scales.disturbance, 1e-100) : 1e-6;
    kn_block *slope = &self->end_slope[side];
    for (int v = 0; v < (self->gas->shear ? PRIMITIVES : W); v++) {
        double shift[PRIMITIVES] = {0};
        shift[v] = size * unit[v];
        kn_end_answer shifted;
        KN_TRY(kn_fluid_ask_end(self, side, t, shift, &shifted, error));
        for (int r = 0; r < KN_CONSERVED; r++)
            slope->of[r][v] = (shifted.flux.of[r] - self->end[side].flux.of[r]) / shift[v];
    }
    kn_block_add(&self->system.row[i].diagonal, -kn_inward(side), slope);
    return KN_OK;
}

kn_status kn_fluid_linearise(kn_accurate_fluid *self, double t, double dt, double tau,
                             kn_error *error) {
    kn_block_system *system = &self->system;
    const size_t n = system->count = self->count;
    for (size_t i = 0; i < n; i++)
        system->row[i].present = system->row[i].joined = false;
    system->present = 0;
    stiffness before = stiffness_of(self, n - 1, dt);
    for (size_t i = 0; i < n; i++) {
        const stiffness own = stiffness_of(self, i, dt), stiff = own > before ? own : before;
        if (stiff != EXPLICIT && (i > 0 || self->periodic))
            join(self, i ? i - 1 : n - 1, i, stiff, tau);
        before = own;
    }
    memset(self->end_slope, 0, sizeof self->end_slope);
    for (kn_side side = KN_LEFT; !self->periodic && side <= KN_RIGHT; side++)
        if (system->row[end_cell(self, side)].present)
            KN_TRY(linearise_end(self, side, t, error));
    if (system->present)
        kn_blocks_factor(system);
    self->work_done += 400 * (double)system->present; /* with the solves */
    return KN_OK;
}

void kn_fluid_solve(kn_accurate_fluid *self, int stage, double tau, kn_moments end_flux[2]) {
    kn_block_row *row = self->system.row;
    if (!self->system.present)
        return;
    for (size_t i = 0; i < self->count; i++)
        for (int r = 0; row[i].present && r < KN_CONSERVED; r++)
            row[i].x[r] = self->stage[i].k[stage][r] * (self->work[i].h / tau);
    kn_blocks_solve(&self->system);
    for (size_t i = 0; i < self->count; i++) {
        if (!row[i].present)
            continue;
        double *k = self->stage[i].k[stage];
        memset(k, 0, KN_CONSERVED * sizeof *k);
        kn_block_apply(&self->stage[i].change, 1, row[i].x, k);
    }
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        if (row[end_cell(self, side)].present)
            kn_block_apply(&self->end_slope[side], 1, row[end_cell(self, side)].x,
                           end_flux[side].of);
}
