/* A kinetic scheme: a table of functions that solve the BGK equation on one region. */
#ifndef KN_KINETIC_SCHEME_H
#define KN_KINETIC_SCHEME_H

#include "base/text.h"
#include "gas/moments.h"
#include "kinetic/boundary.h"
#include "kinetic/gases_met.h"
#include "problem/survey.h"

typedef struct {
    const kn_problem *problem; /* its grid request has the run's overrides in it */
    const kn_survey *survey;
    kn_interval region;
    bool is_interface[2];       /* by side: the end meets a fluid region, not the problem's wall */
    double space_refinement;    /* > 0; divides all cells, graded ones too, and the time step */
    double velocity_refinement; /* > 0; multiplies the number of velocities */
    kn_kernel kernel;           /* one that this processor runs; never KN_KERNEL_AUTO */
    int threads;                /* >= 1 */

    /* For a scheme that chooses its own grids. */
    double accuracy; /* the error to aim at, over the size of the disturbance; 0: default */
    bool even_mesh;  /* of the cells that were asked for, or one that can be refined in steps */
    const kn_gases_met *met; /* by a coarser run of the same problem, or NULL */
} kn_kinetic_setup;

/* Whether the user set the number of velocities, or their range. */
static inline bool kn_velocities_are_given(const kn_kinetic_setup *setup) {
    return setup->problem->grid.velocities || setup->problem->grid.v_max;
}

enum { KN_MAX_SHOCKS = 16 };

/* What an adaptive scheme knows of its run so far. */
typedef struct {
    double work;        /* a count of operations, in about nanoseconds */
    double steps;       /* that were accepted */
    double sweeps;      /* of the implicit equations */
    double repairs;     /* how often it had to keep the gas positive */
    double peak;        /* of the disturbance's size */
    double passed_y[2]; /* momentum along y that has crossed each end towards +x */
    const char *pace;   /* what sets the length of its steps now ... */
    double pace_x;      /* ... and where */
    bool unresolved;    /* a front other than a shock is thinner than the mesh may be */
    bool outgrown;      /* a gas in `met` is too cold or too hot for the velocities it chose */
    size_t shock_count;
    kn_interval shock[KN_MAX_SHOCKS]; /* captured now */
    kn_gases_met met;
} kn_kinetic_report;

typedef struct {
    double x, width;
    kn_conserved mean;
    kn_moments moments; /* their means, from a scheme that takes more than BGK without shear */
} kn_cell;

typedef struct {
    /* The velocity grid, from the request where it says and from the survey where it does not.
     * Exactly symmetric if a wall is specular. */
    kn_status (*choose_velocities)(const kn_kinetic_setup *setup, kn_velocity_grid *grid,
                                   kn_error *error);

    /* A smaller eps is raised to this. NULL if the scheme takes any. */
    double (*least_knudsen)(const kn_kinetic_setup *setup);

    /* The gas at t = 0. Both ends are NULL if the region closes on itself. Refuses an unstable
     * time step, and calls kn_limits_check before it allocates. The arguments outlive it. */
    kn_status (*create)(const kn_kinetic_setup *setup, const kn_velocity_grid *grid,
                        kn_boundary *const ends[2], void **self, kn_error *error);
    void (*destroy)(void *self);

    /* A span of time that `advance` handles efficiently: a whole number of steps. */
    double (*stride)(const void *self);

    /* Advances over any span, and adds to `passed` what crossed each end towards +x. Stops at the
     * first breakdown. */
    kn_status (*advance)(void *self, double from, double to, kn_conserved passed[2],
                         kn_error *error);

    /* Cell means, cheap enough to read after every stride. */
    size_t (*cell_count)(const void *self);
    kn_cell (*cell)(const void *self, size_t index);

    /* Where a profile is reported, ascending: close enough that straight lines between the points
     * keep the scheme's accuracy. */
    size_t (*point_count)(const void *self);
    double (*point)(const void *self, size_t index);

    /* The row at any x of the region. At an end, its leaving nodes are what leaves there. */
    void (*row_at)(const void *self, double x, double *row);

    /* One line on the mesh and time step, the same for every kernel and thread count. */
    void (*describe)(const void *self, kn_text *text);

    /* Says what the grid that it was created on gets wrong. May be NULL. */
    void (*warn)(const void *self, kn_warnings *warnings);

    /* Of an adaptive scheme, else NULL. `aim` names the next time at which the accuracy counts:
     * errors that die out before it are allowed. */
    void (*aim)(void *self, double time);
    const kn_kinetic_report *(*report)(const void *self);
} kn_kinetic_scheme;

extern const kn_kinetic_scheme kn_paper_scheme;
extern const kn_kinetic_scheme kn_accurate_scheme;

#endif
