/* The accurate fluid: finite volumes of high order on a mesh that follows the flow. This is its
 * state, shared by the files of this folder. Face i lies between cells i - 1 and i. */
#ifndef KN_FLUID_ACCURATE_CELLS_H
#define KN_FLUID_ACCURATE_CELLS_H

#include "fluid/accurate/blocks.h"
#include "fluid/fields.h"
#include "fluid/initial.h"
#include "fluid/transport.h"

#include <stdint.h>

/* The primitive variables V; perturbations if the gas is linear. */
enum { RHO, U, P, W, PRIMITIVES };

/* A cell of the coarsest mesh, halved `depth` times. */
typedef struct {
    double amount[KN_AMOUNTS]; /* means; the internal energy counts only in a cold cell */
    double from, h;
    double eps;
    int64_t index; /* among the cells of its depth */
    int depth;
    bool cold;
} kn_fluid_cell;

/* What follows from the means, of a cell and of the face to its left. */
typedef struct {
    double V[PRIMITIVES], T, mu;
    double h, per_distance, per_span; /* 1 / distance of the two centres; 1 / width of 3 cells */
    double slope[PRIMITIVES], curvature[PRIMITIVES];
    double side[2][PRIMITIVES]; /* V at the cell's two ends */
    double steepness;           /* from 0 to 1, of a shock across the cell */
    double stress_xx, stress_xy, q, face_mu, face_u, face_w;
    double sound[2];                /* its speed on either side of the face */
    double flux[KN_AMOUNTS], swept; /* the volume of upwind gas that crosses in unit time */
    double speed;                   /* |u| + c */
    double wanted;                  /* the widest that the cell should be */
} kn_fluid_work;

/* A cell's part in a time step. */
typedef struct {
    double rate[KN_AMOUNTS], first_rate[KN_AMOUNTS], k[3][KN_AMOUNTS], amount[KN_AMOUNTS];
    kn_block change; /* d amount / dV, if the cell is implicit */
} kn_fluid_stage;

/* The sizes against which errors are measured. */
typedef struct {
    double rho, T; /* the largest, or a linear gas's reference */
    double speed;  /* sqrt(T), or the velocity range if that is more */
    double least_T, least_diffusivity;
    double velocity_range;                /* of u or w, whichever is wider; 0 in a linear gas */
    double disturbance, peak_disturbance; /* the widest range of a field, over rho, T or speed */
    double magnitude;                     /* the largest value of a field, likewise */
} kn_fluid_scales;

typedef struct {
    kn_fluid_setup setup;
    const kn_gas *gas;
    bool viscous, periodic, walls_vary;
    kn_transport transport;
    double reference[PRIMITIVES]; /* of a linear gas */
    kn_block upwind[2];           /* of a linear gas: the flux by the V on either side of a face */

    size_t count, room;
    kn_fluid_cell *cell, *spare;
    kn_fluid_work *work; /* from -1 to count */
    kn_fluid_stage *stage;
    kn_block_system system;
    kn_end_answer end[2];
    kn_block end_slope[2]; /* of the flux through an end, by the V of its cell */
    bool any_cold;
    bool cautious; /* the step has failed, and is taken again in first order */

    kn_fluid_scales scales;
    double expected_speed; /* of the waves, which sets how far they will travel */
    double next_output;    /* the time at which errors count */
    double decay;          /* the share of an error that viscosity leaves by then */
    double fineness;       /* the setup's, or less while errors have time to decay */
    double coarsest;       /* the widest cell allowed */
    double finest;         /* the narrowest, outside the boundary layers */
    double layer[2];       /* the thickness of those, or INFINITY */

    double time, last_jump; /* the latter in the walls' data, or 0 */
    double long_step;       /* the implicit step that the error allows; 0 if it would not pay */
    double safe_step;       /* the longest to try after a cell has lost its gas */
    uint64_t steps, long_steps;
    bool keeps_cells; /* none are merged */
    double work_done; /* in about nanoseconds */
} kn_accurate_fluid;

/* Unlike fmin and fmax, these are one instruction. */
static inline double lesser(double a, double b) {
    return a < b ? a : b;
}

static inline double greater(double a, double b) {
    return a > b ? a : b;
}

/* The one nearer to zero, or zero between them. */
static inline double minmod(double a, double b) {
    return greater(lesser(a, b), lesser(greater(a, b), 0));
}

static inline size_t end_cell(const kn_accurate_fluid *self, kn_side side) {
    return side == KN_LEFT ? 0 : self->count - 1;
}

static inline size_t end_face(const kn_accurate_fluid *self, kn_side side) {
    return side == KN_LEFT ? 0 : self->count;
}

static inline double temperature_of(const kn_gas *gas, const double V[PRIMITIVES]) {
    return gas->linear ? (V[P] - gas->reference.T * V[RHO]) / gas->reference.rho : V[P] / V[RHO];
}

static inline kn_fields fields_of(const kn_gas *gas, const double V[PRIMITIVES]) {
    return (kn_fields){V[RHO], V[U], temperature_of(gas, V), V[W]};
}

/* The state whose density and speeds count: V itself, or the reference of a linear gas. */
static inline const double *base_of(const kn_accurate_fluid *self, const double V[PRIMITIVES]) {
    return self->gas->linear ? self->reference : V;
}

/* The kinematic viscosity in a cell. */
static inline double diffusivity_in(const kn_accurate_fluid *self, const kn_fluid_work *at) {
    return at->mu / base_of(self, at->V)[RHO];
}

static inline double energy_less_motion(const double amount[KN_AMOUNTS]) {
    const double x = amount[KN_MOMENTUM], y = amount[KN_MOMENTUM_Y];
    return amount[KN_ENERGY] - (x * x + y * y) / (2 * amount[KN_MASS]);
}

/* ---- reconstruction.c */

/* Sets the widths in `work` after the mesh has changed. */
void kn_fluid_measure_mesh(kn_accurate_fluid *self);

/* The parabolas, stresses and heat flux of the cells' amounts, or of the stage's. Returns the first
 * cell that holds no gas, or `count`. */
size_t kn_fluid_reconstruct(kn_accurate_fluid *self, bool of_stage);

/* The failure of that cell. */
kn_status kn_fluid_breakdown(const kn_accurate_fluid *self, size_t i, double t, kn_error *error);

/* V at a place in a cell, from -1/2 to 1/2. */
void kn_fluid_inside(const kn_fluid_work *cell, double place, double V[PRIMITIVES]);

/* ---- stresses.c */

/* The viscous stresses and the heat flux at every face, from the slopes. */
void kn_fluid_find_stresses(kn_accurate_fluid *self);

/* The curvature of T in a cell, from those of rho and p. */
double kn_fluid_curvature_of_T(const kn_gas *gas, const kn_fluid_work *at);

/* ---- rates.c */

/* What an end does at time t, if the V of its cell is changed by `shift` (or NULL). */
kn_status kn_fluid_ask_end(const kn_accurate_fluid *self, kn_side side, double t,
                           const double *shift, kn_end_answer *answer, kn_error *error);
kn_status kn_fluid_ask_ends(kn_accurate_fluid *self, double t, kn_error *error);

/* The rate of change of every cell's amounts, from the reconstruction. */
kn_status kn_fluid_rates(kn_accurate_fluid *self, double t, kn_error *error);

/* ---- jacobian.c */

/* The upwind flux by the V on either side of a face, about a nonlinear state or the reference. */
void kn_fluid_upwind(const kn_gas *gas, const double V[PRIMITIVES], kn_block upwind[2]);

/* Factors 1 - tau J, where J approximates the rates' Jacobian at those faces that an explicit step
 * dt would make unstable, and is zero elsewhere. */
kn_status kn_fluid_linearise(kn_accurate_fluid *self, double t, double dt, double tau,
                             kn_error *error);

/* Applies its inverse to k[stage] of every cell, and adds what the ends' fluxes gain thereby. */
void kn_fluid_solve(kn_accurate_fluid *self, int stage, double tau, kn_moments end_flux[2]);

/* ---- scales.c */

/* Renews the scales, the cells' wave speeds, the decay of errors and the fineness. */
void kn_fluid_update_scales(kn_accurate_fluid *self);

/* The weights that make changes of V in a cell relative to the scales. */
void kn_fluid_weights(const kn_accurate_fluid *self, size_t i, double weight[PRIMITIVES]);

/* The relative error that a cell may have, given as a third difference. */
double kn_fluid_threshold(const kn_accurate_fluid *self);

/* ---- resolution.c */

/* The thickness of a shock where the kinematic viscosity is nu, and that of a contact or a front of
 * sound at time t. Each is 0 if it is too thin to resolve, so that it is captured. */
double kn_fluid_shock_thickness(const kn_accurate_fluid *self, double nu);
double kn_fluid_front_thickness(const kn_accurate_fluid *self, double nu, double t);

/* Renews the scales, and the narrowest widths allowed. */
void kn_fluid_update_limits(kn_accurate_fluid *self);

/* Sets every cell's `wanted` width. */
void kn_fluid_choose_widths(kn_accurate_fluid *self);

/* The width that limits the step: more than the cell's own in a boundary layer. */
double kn_fluid_explicit_width(const kn_accurate_fluid *self, size_t i);

/* ---- mesh.c */

kn_status kn_fluid_first_mesh(kn_accurate_fluid *self, kn_error *error);

/* Splits and merges cells to suit the reconstruction, and renews that. */
kn_status kn_fluid_adapt(kn_accurate_fluid *self, kn_error *error);

/* ---- cold.c */

/* Chooses the cells whose temperature follows from the internal energy in the next step. True if
 * that outdates the reconstruction. */
bool kn_fluid_mark_cold(kn_accurate_fluid *self);

/* ---- stepper.c */

double kn_fluid_crossing_time(const void *fluid);
kn_status kn_fluid_step(void *fluid, double *t, double until, kn_moments passed[2],
                        kn_error *error);

/* ---- observe.c */

size_t kn_fluid_places(const void *fluid, double *x);
kn_fields kn_fluid_fields_at(const void *fluid, double x);
kn_moments kn_fluid_totals(const void *fluid);

/* ---- captured.c */

size_t kn_fluid_captured(const void *fluid, kn_interval *intervals, size_t room);

#endif
