/* libknudsen: the BGK equation, the Euler equations, and the Knudsen layer that joins them.
 *
 * Units    Any consistent set in which the gas constant is 1: p = rho T, and T is a speed squared.
 * Errors   A call that can fail returns a kn_status and explains a failure in its kn_error, which
 *          may be NULL. The library never prints, exits or aborts.
 * Options  Zero is the default of every field. Start from `= {0}` (`= {}` in C++) and leave
 *          `reserved` alone, and the program keeps working with later releases. NULL options mean
 *          all defaults.
 * Threads  There is no global state. Use each layer or simulation from one thread at a time; cases
 *          and profiles never change and may be shared.
 * Memory   Each *_free accepts NULL.
 */
#ifndef KNUDSEN_H
#define KNUDSEN_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#define KN_API __attribute__((visibility("default")))
#else
#define KN_API
#endif

#define KN_VERSION "1.0.0"

/* The version of the library that is running. */
KN_API const char *kn_version(void);

/* ---- Errors ---------------------------------------------------------------------------------- */

typedef enum {
    KN_OK = 0,
    KN_BAD_INPUT, /* an argument, a case or a file makes no sense */
    KN_FAILED,    /* the computation broke down, or a check did not pass */
    KN_NO_MEMORY,
    KN_IO_ERROR /* a file or a program could not be used */
} kn_status;

typedef struct {
    char message[1024]; /* one line: the cause and the cure */
} kn_error;

/* ---- The gas --------------------------------------------------------------------------------- */

typedef struct {
    double rho, u, T;
} kn_state;

/* Densities, totals or fluxes of the conserved quantities. */
typedef struct {
    double mass, momentum, energy;
} kn_conserved;

/* The distribution at one velocity v along x. G is the kinetic energy of the transverse motion:
 * F times the transverse temperature with three velocity dimensions, and unused with one. */
typedef struct {
    double F, G;
} kn_distribution;

/* The equilibrium distribution of a gas with 1 or 3 velocity dimensions. */
KN_API kn_distribution kn_equilibrium(int dimension, kn_state state, double v);

/* ---- The Knudsen layer, as a boundary condition for the Euler equations ---------------------- */

typedef enum { KN_LEFT = 0, KN_RIGHT } kn_side;

typedef enum {
    KN_CLOSURE_DEFAULT = 0, /* the case's own closure, else exact */
    KN_CLOSURE_GALERKIN,    /* the paper's damped spectral method */
    KN_CLOSURE_EXACT,       /* Wiener-Hopf for dimension 1, discrete ordinates for dimension 3 */
    KN_CLOSURE_MARSHAK      /* matches half-range fluxes and ignores the layer's structure */
} kn_closure;

typedef struct {
    kn_side wall; /* KN_LEFT: the gas lies to the right of the wall and enters with v > 0 */
    kn_closure closure;
    int dimension;  /* velocity dimensions: 1 (default) or 3 */
    int modes;      /* Galerkin: the number N of even basis functions */
    double damping; /* Galerkin: alpha */
    double reserved[8];
} kn_layer_options;

/* What the wall sends into the gas, at laboratory velocity v. Called for entering v only. */
typedef kn_distribution (*kn_inflow)(double v, void *context);

typedef struct kn_layer kn_layer;

KN_API kn_status kn_layer_new(const kn_layer_options *options, kn_layer **layer, kn_error *error);
KN_API void kn_layer_free(kn_layer *layer);

/* Linearises about the Maxwellian of `reference`. Call it before the first solve, and again
 * whenever the gas beside the wall has changed. */
KN_API kn_status kn_layer_set_reference(kn_layer *layer, kn_state reference, kn_error *error);

/* Solves the half-space problem. `interior` is the gas beside the layer, which supplies the waves
 * that run into the wall; NULL means the reference state. `inflow` is not kept after the call. */
KN_API kn_status kn_layer_solve(kn_layer *layer, kn_inflow inflow, void *context,
                                const kn_state *interior, kn_error *error);

/* Of the last solve: the reference state plus the linear perturbation at infinity. NaN if there
 * is no solution. */
KN_API kn_state kn_layer_end_state(const kn_layer *layer);

/* Of the last solve: the flux through the wall towards +x. NaN if there is no solution. */
KN_API kn_conserved kn_layer_flux(const kn_layer *layer);

/* Of the last solve: the distribution that returns to the wall, at laboratory velocities v that
 * point into it (v <= 0 at a left wall). */
KN_API kn_status kn_layer_returning(kn_layer *layer, size_t count, const double *v,
                                    kn_distribution *returning, kn_error *error);

/* Of the last solve: the gas at distances z >= 0 from the wall, z = distance / eps. */
KN_API kn_status kn_layer_profile(kn_layer *layer, size_t count, const double *z, kn_state *states,
                                  kn_error *error);

/* Of the last solve: the negative mass of the returning distribution over the reference density.
 * Above KN_NEGATIVE_MASS_LIMIT the inflow is too far from the reference for a linear layer. */
KN_API kn_status kn_layer_negative_mass(kn_layer *layer, double *share, kn_error *error);
#define KN_NEGATIVE_MASS_LIMIT 0.01

/* ---- Cases ----------------------------------------------------------------------------------- */

typedef struct kn_case kn_case;

KN_API kn_status kn_case_load(const char *path, kn_case **loaded, kn_error *error);

/* The same from the text of a case file; `name` stands for the file in messages. */
KN_API kn_status kn_case_parse(const char *text, const char *name, kn_case **parsed,
                               kn_error *error);
KN_API void kn_case_free(kn_case *loaded);

/* ---- Profiles: the gas along x at one time --------------------------------------------------- */

typedef struct kn_profile kn_profile;

typedef enum { KN_X = 0, KN_RHO, KN_U, KN_T, KN_Q } kn_column; /* q is the heat flux */

KN_API size_t kn_profile_rows(const kn_profile *profile);

/* kn_profile_rows() values in order of x, valid until the profile is freed. A linear case gives
 * perturbations. NULL for a column that the profile does not have. */
KN_API const double *kn_profile_column(const kn_profile *profile, kn_column column);
KN_API void kn_profile_free(kn_profile *profile);

/* ---- Running a case -------------------------------------------------------------------------- */

typedef enum {
    KN_SOLVER_DEFAULT = 0, /* kinetic */
    KN_SOLVER_KINETIC,     /* BGK everywhere */
    KN_SOLVER_COUPLED      /* fluid equations in the fluid region, joined through layers */
} kn_solver;

typedef enum {
    KN_SCHEME_DEFAULT = 0, /* the case's own scheme, else accurate */
    KN_SCHEME_PAPER,       /* first order on uniform grids */
    KN_SCHEME_ACCURATE     /* high order on graded grids */
} kn_scheme;

typedef enum {
    KN_KERNEL_AUTO = 0, /* the fastest that this processor runs */
    KN_KERNEL_PLAIN,    /* the loops as the paper writes them */
    KN_KERNEL_BASELINE,
    KN_KERNEL_AVX2,
    KN_KERNEL_AVX512
} kn_kernel;

/* Each nonzero field overrides the case. */
typedef struct {
    kn_solver solver;
    kn_scheme scheme;
    kn_closure closure;
    kn_kernel kernel;
    int threads;    /* default: as many as OpenMP offers; results do not depend on it */
    int dimension;  /* velocity dimensions, 1 or 3 */
    int cells;      /* across the whole domain; the case's other grids and steps scale with it */
    int velocities; /* nodes of the velocity grid */
    double eps;     /* default: the first of the case's ladder */
    double end_time;
    double time_step;           /* of the kinetic region; of the fluid if there is none */
    double space_refinement;    /* divides every cell and time step by this factor */
    double velocity_refinement; /* multiplies the number of velocities by this factor */
    double reserved[8];
} kn_run_options;

typedef struct kn_simulation kn_simulation;

/* A simulation at time 0. It does not refer to the case afterwards. */
KN_API kn_status kn_simulation_new(const kn_case *source, const kn_run_options *options,
                                   kn_simulation **simulation, kn_error *error);
KN_API void kn_simulation_free(kn_simulation *simulation);

KN_API double kn_simulation_time(const kn_simulation *simulation);
KN_API double kn_simulation_end_time(const kn_simulation *simulation);

/* Takes one fluid step, or a short batch of kinetic ones, and stops at time `until` at the
 * latest. After a failure the simulation can only be freed. */
KN_API kn_status kn_simulation_step(kn_simulation *simulation, double until, kn_error *error);

/* Steps until the time is exactly `until`. */
KN_API kn_status kn_simulation_advance(kn_simulation *simulation, double until, kn_error *error);

/* The present state. The caller frees the profile. */
KN_API kn_status kn_simulation_profile(kn_simulation *simulation, kn_profile **profile,
                                       kn_error *error);

/* Mass, momentum and energy in the whole domain. */
KN_API kn_conserved kn_simulation_totals(const kn_simulation *simulation);

/* What a user should know about the run so far, one line for each index from 0; then NULL. */
KN_API const char *kn_simulation_warning(const kn_simulation *simulation, size_t index);

#ifdef __cplusplus
}
#endif

#endif
