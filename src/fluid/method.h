/* A fluid model with its discretisation: a table of functions on one region. */
#ifndef KN_FLUID_METHOD_H
#define KN_FLUID_METHOD_H

#include "base/text.h"
#include "gas/moments.h"
#include "problem/survey.h"

/* The fluid as an end of its region sees it. */
typedef struct {
    kn_fields face;  /* at the end, with the stresses and heat flux continued from inside */
    kn_fields inner; /* u, T and w at `distance` on the tangents of their profiles at the end */
    double distance, pressure_slope;
    double eps;    /* the problem's local one */
    bool cautious; /* the step has failed: the flux must not empty the cell */
} kn_contact;

typedef struct {
    kn_moments flux; /* towards +x, of the conserved moments */
    kn_fields gas;   /* whose stresses and heat flux a profile shows at the end */
} kn_end_answer;

typedef enum {
    KN_END_OPEN,   /* the caller gives the flux */
    KN_END_CLOSED, /* an impermeable wall: u = 0 */
    KN_END_PERIODIC
} kn_end_kind;

typedef struct {
    kn_end_kind kind;
    /* For the accurate methods: the whole flux through an open end, or the friction and heat at a
     * closed one, which is a mirror if this is NULL. `answer` comes as no flux and the face. */
    kn_status (*answer)(void *context, double t, const kn_contact *contact, kn_end_answer *answer,
                        kn_error *error);
    void *context;
    bool has_boundary_layer; /* heat or friction act there, so a viscous fluid needs thin cells */
    bool varies;             /* with time */
} kn_fluid_end;

/* All that it points to must outlive the fluid. */
typedef struct {
    const kn_problem *problem;
    const kn_survey *survey;
    const kn_velocity_grid *grid; /* with `row` as work space, for initial data given as F */
    double *row;
    size_t cells;       /* at least 4, of equal width; 0: the mesh follows the flow */
    double fineness;    /* 1 is coarse; cells and implicit steps shrink in proportion */
    double time_step;   /* 0: the method's own */
    bool keeps_history; /* so that the accuracy counts at every step, not only where one stops */
    kn_fluid_end end[2];
} kn_fluid_setup;

typedef struct {
    /* The gas at t = 0. `*self` is to be destroyed even if this fails. */
    kn_status (*create)(const kn_fluid_setup *setup, void **self, kn_error *error);
    void (*destroy)(void *self);

    /* The shortest time in which a wave crosses a cell. */
    double (*crossing_time)(const void *self);

    /* One step of the method's choice from *t, ending at `until` at the latest. Adds to `passed`
     * what crossed each end towards +x. NULL if one of the paper's algorithms steps the method. */
    kn_status (*step)(void *self, double *t, double until, kn_moments passed[2], kn_error *error);

    /* Where a profile is reported, ascending, unless x is NULL. Returns how many places. */
    size_t (*places)(const void *self, double *x);
    kn_fields (*fields_at)(const void *self, double x);
    kn_moments (*totals)(const void *self);

    /* A few words on the mesh. */
    void (*describe)(const void *self, kn_text *text);

    /* The rest is NULL in the paper's methods. */
    kn_moments (*end_flux)(const void *self, kn_side side); /* now, towards +x */
    double (*disturbance)(const void *self); /* the widest range of a field so far, relative */
    double (*work)(const void *self);        /* so far, in about nanoseconds */

    /* The intervals that hold captured discontinuities, ascending. Returns how many. */
    size_t (*captured)(const void *self, kn_interval *intervals, size_t room);

    /* From now on cells are only halved, so that the mesh comes to rest when the flow does. */
    void (*keep_cells)(void *self);
} kn_fluid_method;

/* The paper's two, of first order, and the two on an adaptive mesh. */
extern const kn_fluid_method kn_acoustic_method, kn_euler_method;
extern const kn_fluid_method kn_accurate_euler_method, kn_navier_stokes_method;

#endif
