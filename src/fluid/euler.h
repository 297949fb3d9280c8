/* Finite volumes for the Euler equations, nonlinear or linearised, on a uniform mesh. */
#ifndef KN_FLUID_EULER_H
#define KN_FLUID_EULER_H

#include "gas/modes.h"
#include "problem/problem.h"

typedef enum {
    KN_END_OPEN,   /* the caller gives the flux */
    KN_END_CLOSED, /* an impermeable wall: u = 0 */
    KN_END_PERIODIC
} kn_fluid_end;

typedef struct {
    kn_gas gas;
    kn_interval region;
    size_t cells; /* at least 4 */
    bool second_order;
    kn_fluid_end end[2];
} kn_euler_setup;

typedef struct {
    kn_euler_setup setup;
    double h;
    kn_modes modes; /* of a linear gas */
    kn_conserved *U;
    kn_state *state;
    kn_state (*face)[2]; /* of each cell, by kn_side */
    kn_conserved *flux;  /* flux[i] passes between cells i - 1 and i */
    bool *safe;          /* whether flux[i] had to fall back in this step */
} kn_euler;

/* What passes through an open end during a step, and what to use if that empties the cell. */
typedef struct {
    kn_conserved flux, fallback;
    bool fell_back;
} kn_end_flux;

kn_status kn_euler_create(kn_euler *euler, const kn_euler_setup *setup, kn_error *error);
void kn_euler_destroy(kn_euler *euler);

double kn_euler_centre(const kn_euler *euler, size_t cell);
void kn_euler_set(kn_euler *euler, size_t cell, kn_state state);
double kn_euler_fastest_wave(const kn_euler *euler);

/* The first part of a step: finds the face states, at its start or, in second order, its middle. */
void kn_euler_predict(kn_euler *euler, double dt);
kn_state kn_euler_end_state(const kn_euler *euler, kn_side side);

/* The second part. It sets ends[side].flux to what really passed, at any kind of end. */
kn_status kn_euler_update(kn_euler *euler, double t, double dt, kn_end_flux ends[2],
                          kn_error *error);

/* Straight lines through the cell centres. */
kn_state kn_euler_state_at(const kn_euler *euler, double x);
kn_conserved kn_euler_totals(const kn_euler *euler);

#endif
