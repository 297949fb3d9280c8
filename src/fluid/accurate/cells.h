/* The accurate fluid: finite volumes of third order on a mesh that follows the flow. This is its
 * state, shared by the files of this folder. Face i lies between cells i - 1 and i. */
#ifndef KN_FLUID_ACCURATE_CELLS_H
#define KN_FLUID_ACCURATE_CELLS_H

#include "fluid/accurate/blocks.h"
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
    double stress_xx, stress_xy, q, face_mu, face_u, face_w;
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
    double rho, T, speed, least_T, least_diffusivity;
    double disturbance, peak_disturbance; /* relative to the first three */
    double magnitude;                     /* of V, likewise */
    double spread;                        /* of the velocities */
} kn_fluid_scales;

typedef struct {
    kn_fluid_setup setup;
    const kn_gas *gas;
    bool viscous, periodic, walls_vary;
    kn_transport transport;
    kn_block upwind[2]; /* of a linear gas: the flux by the V on either side of a face */

    size_t count, room;
    kn_fluid_cell *cell, *spare;
    kn_fluid_work *work; /* from -1 to count */
    kn_fluid_stage *stage;
    kn_block_system system;
    kn_end_answer end[2];
    kn_block end_slope[2]; /* of the flux through an end, by the V of its cell */
    bool any_cold, cautious;

    kn_fluid_scales scales;
    double coarsest;         /* the widest cell */
    double now_fine;         /* the fineness; less, while errors die out before they count */
    double aim, decay;       /* the time at which they count, and the share left by then */
    double finest, layer[2]; /* the narrowest cell now, but for the boundary layers this thick */
    double time, last_jump;  /* of the walls' data, or 0 */
    double expected_speed;   /* of the waves, which sets how far they will travel */
    double accurate_step, safe_step;
    uint64_t steps, long_steps;
    double work_done;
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

/* ---- reconstruction.c */

/* Sets the widths in `work` after the mesh has changed. */
void kn_fluid_measure_mesh(kn_accurate_fluid *self);

/* The parabolas, stresses and heat flux of the cells' amounts, or of the stage's. Returns the first
 * cell that holds no gas, or `count`. */
size_t kn_fluid_reconstruct(kn_accurate_fluid *self, bool of_stage);

/* The failure of that cell. */
kn_status kn_fluid_breakdown(const kn_accurate_fluid *self, size_t i, double t, kn_error *error);

/* The curvature of T in a cell, from those of rho and p. */
double kn_fluid_curvature_of_T(const kn_gas *gas, const kn_fluid_work *at);

/* V at a place in a cell, from -1/2 to 1/2. */
void kn_fluid_inside(const kn_fluid_work *cell, double place, double V[PRIMITIVES]);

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

/* ---- resolution.c */

/* How far the waves spread during the run, within the domain. */
double kn_fluid_reach(const kn_accurate_fluid *self);

/* A shock is resolved if the free path is more than this share of that distance, else captured. */
#define KN_THINNEST_RESOLVED_PATH 3e-4
/* The same for a contact, and the distance sqrt(nu t) over which it has spread. */
#define KN_THINNEST_RESOLVED_FRONT 1.5e-3

/* Renews the scales, the cells' wave speeds and the narrowest widths allowed. */
void kn_fluid_take_stock(kn_accurate_fluid *self);

/* The weights that make changes of V in a cell relative to the scales. */
void kn_fluid_weights(const kn_accurate_fluid *self, size_t i, double weight[PRIMITIVES]);

/* The relative error that a cell may have, given as a third difference. */
double kn_fluid_threshold(const kn_accurate_fluid *self);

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
size_t kn_fluid_captured(const void *fluid, kn_interval *intervals, size_t room);

#endif
