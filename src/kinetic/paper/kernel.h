/* A kernel of the paper's scheme holds the distribution and steps it. Each step transports upwind,
 * with the inflow of the step's start, and then relaxes exactly. */
#ifndef KN_KINETIC_PAPER_KERNEL_H
#define KN_KINETIC_PAPER_KERNEL_H

#include "kinetic/scheme.h"

/* The steps that the fused kernel takes in one crossing of the cells, where memory allows. */
enum { KN_PAPER_ROUND = 40 };

typedef struct {
    const kn_problem *problem;
    const kn_velocity_grid *grid; /* uniform */
    kn_boundary *ends[2];         /* both NULL if the region closes on itself */
    size_t cells;
    double from, h;
    double *eps; /* by cell */
    kn_kernel kernel;
    int threads;
    const kn_survey *survey;
    bool cell_means, step_means; /* all cells, or all steps, take means of the data */
    bool wall_varies[2];         /* the end is a wall whose data depend on time */
} kn_paper_mesh;

static inline double kn_paper_centre(const kn_paper_mesh *mesh, size_t cell) {
    return mesh->from + ((double)cell + 0.5) * mesh->h;
}

/* Reports the gas that a step ending at time t left in a cell. */
static inline kn_status kn_paper_breakdown(const kn_paper_mesh *mesh, kn_state state, double t,
                                           size_t cell, kn_error *error) {
    const double x = kn_problem_wrap(mesh->problem, kn_paper_centre(mesh, cell));
    return kn_gas_breakdown(state, t, x, error);
}

typedef struct {
    /* Samples the initial gas. The mesh outlives the kernel. Destroy it after a failure too. */
    kn_status (*create)(const kn_paper_mesh *mesh, void **self, kn_error *error);
    void (*destroy)(void *self);

    /* Takes `steps` steps of dt from time t, and adds to `passed` what crossed each end. */
    kn_status (*advance)(void *self, double t, double dt, size_t steps, kn_conserved passed[2],
                         kn_error *error);
    kn_conserved (*mean)(const void *self, size_t cell);
    void (*row)(const void *self, size_t cell, double *row);
    double (*values_swept)(const void *self);
} kn_paper_kernel;

extern const kn_paper_kernel kn_plain_kernel, kn_fused_kernel;

#endif
