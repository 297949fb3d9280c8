/* What the solvers are asked to solve: a case at one eps, with its formulas as functions. */
#ifndef KN_PROBLEM_PROBLEM_H
#define KN_PROBLEM_PROBLEM_H

#include "gas/wall.h"
#include "problem/bounds.h"

/* A function of s, which is x or t, and of v. It may keep state: one thread at a time. */
typedef struct kn_function {
    double (*evaluate)(void *context, double s, double v); /* NULL if absent; NaN on failure */
    void *context;
    bool varies;        /* with s */
    const char *origin; /* for messages: "my.ini:12: [left] F" */
    double unit;        /* for messages: the value over what the user wrote; 0 stands for 1 */
    kn_bounds (*bound)(void *context, kn_interval s, kn_interval v); /* one of the two is a point */
    const struct kn_function *quotient_of; /* for messages: NULL, or two positive functions */
} kn_function;

/* Initial or wall data: F if it is present, else the equilibrium of rho, u and T. For a linear gas
 * all of them are perturbations. */
typedef struct {
    kn_function rho, u, T;
    kn_function F;
    kn_function T_transverse; /* with F and d = 3; if absent, the temperature of F */
    kn_function w;            /* the velocity along y; needs a gas with shear */
} kn_gas_data;

typedef enum {
    KN_WALL_INFLOW,
    KN_WALL_DIFFUSE,
    KN_WALL_SPECULAR,
    KN_WALL_PERIODIC,
    KN_WALL_OUTFLOW /* the gas goes on beyond it, as it was there at t = 0 */
} kn_wall_type;

typedef struct {
    kn_wall_type type;
    kn_gas_data data; /* of t; a diffuse wall has T and w only, the last three types nothing */
    double specular;  /* of a diffuse wall: 1 - accommodation */
    double rejected;  /* of an inflow wall: 1 - evaporation; needs data given as rho, u and T */
} kn_wall;

/* What a wall does to the gas. Periodic and outflow ends do nothing but let gas in. */
kn_wall_shares kn_wall_shares_of(const kn_wall *wall);

enum { KN_MAX_OUTPUTS = 257 };

/* The [grid] of a case. Zero: choose from the data. Cells are counted across the whole domain. */
typedef struct {
    int cells, velocities;
    double v_max, time_step;
    int fluid_cells;
    double fluid_time_step;
} kn_grid_request;

typedef struct {
    kn_gas gas;
    kn_interval domain, fluid;
    double eps, end_time;
    kn_function knudsen; /* the local eps, of x; always present */
    kn_gas_data initial; /* of x */
    kn_wall wall[2];     /* by kn_side; both periodic or neither */
    kn_grid_request grid;
    kn_scheme scheme; /* as the case names them, or the zero default */
    kn_closure closure;
    kn_fluid_model fluid_model;
    double tolerance;    /* 0: the default */
    bool steady;         /* there is no end time; [initial] is the first guess */
    double gas_constant; /* 0 if the case gives none. Only input and output know of it. */
    size_t output_count;
    double output_times[KN_MAX_OUTPUTS]; /* at which the tolerance must hold, beside the end */
    void *storage;                       /* what the functions live in, and how to free it */
    void (*release)(void *storage);
} kn_problem;

static inline double kn_problem_gas_constant(const kn_problem *problem) {
    return problem->gas_constant ? problem->gas_constant : 1;
}

static inline bool kn_problem_is_periodic(const kn_problem *problem) {
    return problem->wall[KN_LEFT].type == KN_WALL_PERIODIC;
}

/* The first time after the start at which the tolerance must hold. */
double kn_problem_first_output(const kn_problem *problem);

/* A region of a periodic problem may run past the right end; this maps x back into the domain. */
double kn_problem_wrap(const kn_problem *problem, double x);

/* The local eps at x, wrapped. Fails unless it is positive and finite. */
kn_status kn_problem_knudsen(const kn_problem *problem, double x, double *eps, kn_error *error);

/* A function's value; fails, naming its origin, unless that is finite. `variable` is 'x' or 't'. */
kn_status kn_function_value(const kn_function *function, char variable, double s, double v,
                            double *value, kn_error *error);

/* Fails with the function's origin, its value at s, and what the value should have been. */
kn_status kn_function_refuse(const kn_function *function, char variable, double s, double value,
                             const char *wanted, kn_error *error);

static inline bool kn_data_varies(const kn_gas_data *data) {
    return data->rho.varies || data->u.varies || data->T.varies || data->F.varies ||
           data->T_transverse.varies || data->w.varies;
}

static inline bool kn_walls_vary(const kn_problem *problem) {
    return kn_data_varies(&problem->wall[KN_LEFT].data) ||
           kn_data_varies(&problem->wall[KN_RIGHT].data);
}

void kn_problem_release(kn_problem *problem);

#endif
