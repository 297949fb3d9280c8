/* libknudsen: the BGK equation, the Euler equations, and the Knudsen layer that joins them.
 *
 * Units    Any consistent set in which the gas constant is 1: p = rho T, and T is a speed squared.
 *          A case may give a gas constant R; then p = rho R T in the case and in its profiles.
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

#define KN_VERSION "1.1.0"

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

/* A gas for the layers below. The default is the monatomic BGK gas. */
typedef struct {
    const char *collisions; /* "bgk", "shakhov" or "es-bgk" */
    double prandtl;         /* of the last two; default 2/3 */
    double gamma;           /* of the first, 1.01 to 3; default 5/3 */
    double reserved[5];
} kn_gas_options;

/* ---- The Knudsen layer, as a boundary condition for the Euler equations ---------------------- */

typedef enum { KN_LEFT = 0, KN_RIGHT } kn_side;

typedef enum {
    KN_CLOSURE_DEFAULT = 0, /* the case's own closure, else exact */
    KN_CLOSURE_GALERKIN,    /* the paper's damped spectral method */
    KN_CLOSURE_EXACT,       /* Wiener-Hopf for dimension 1, else discrete ordinates */
    KN_CLOSURE_MARSHAK,     /* matches half-range fluxes and ignores the layer's structure */
    KN_CLOSURE_NONLINEAR    /* the full half-space problem: for runs, and as kn_nonlinear_layer */
} kn_closure;

typedef struct {
    kn_side wall; /* KN_LEFT: the gas lies to the right of the wall and enters with v > 0 */
    kn_closure closure;
    int dimension;  /* velocity dimensions: 1 (default) or 3 */
    int modes;      /* Galerkin: the number N of even basis functions */
    double damping; /* Galerkin: alpha */
    int moving; /* exact: nonzero if the reference state changes from solve to solve, which is then
                   some 50 times faster, after tables have been made for its Mach number */
    double reserved[7];
} kn_layer_options;

/* What the wall sends into the gas, at laboratory velocity v. Called for entering v only. */
typedef kn_distribution (*kn_inflow)(double v, void *context);

typedef struct kn_layer kn_layer;

KN_API kn_status kn_layer_new(const kn_layer_options *options, kn_layer **layer, kn_error *error);
KN_API void kn_layer_free(kn_layer *layer);

/* The same for any gas; leave options->dimension 0, or else gas->gamma. G then holds all the energy
 * but that of the motion along x: (1 / (gamma - 1) - 1/2) T F in equilibrium. */
KN_API kn_status kn_layer_new_for_gas(const kn_gas_options *gas, const kn_layer_options *options,
                                      kn_layer **layer, kn_error *error);

/* Besides its inflow, the wall returns a share of the arriving gas like a mirror, and a share as
 * the Maxwellian at rest of temperature T. For the closure exact; both shares are 0 at first. */
KN_API kn_status kn_layer_set_reflection(kn_layer *layer, double specular, double diffuse, double T,
                                         kn_error *error);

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

/* ---- The nonlinear layer: evaporation and condensation of any strength ------------------------
 */

/* A wall that emits `evaporation` times the Maxwellian of rho and T at rest, absorbs that share of
 * the arriving gas, and returns the rest diffusely. rho T is the saturation pressure. */
typedef struct {
    kn_side side;
    double rho, T;
    double evaporation; /* default 1 */
    double reserved[4];
} kn_evaporating_wall;

/* It serves any number of walls. Its tables are filled as states are met, which takes 0.05 to 0.6 s
 * each time; results do not depend on the order. */
typedef struct kn_nonlinear_layer kn_nonlinear_layer;

KN_API kn_status kn_nonlinear_layer_new(const kn_gas_options *gas, kn_nonlinear_layer **layer,
                                        kn_error *error);
KN_API void kn_nonlinear_layer_free(kn_nonlinear_layer *layer);

/* The Godunov flux through the wall towards +x, for the Euler equations with `fluid` beside it.
 * `beyond`, unless NULL, receives the state beyond the layer, whose flux that is. Gas may condense
 * at 1/32 to 128 times the wall's temperature. */
KN_API kn_status kn_nonlinear_layer_flux(kn_nonlinear_layer *layer, const kn_evaporating_wall *wall,
                                         kn_state fluid, kn_conserved *flux, kn_state *beyond,
                                         kn_error *error);

/* The steady states far from a left wall of rho = T = 1, at Mach numbers up to 1. A negative one
 * condenses from the temperature T_far. Below -1, any density above the one returned is steady. */
KN_API kn_status kn_far_states(const kn_gas_options *gas, double evaporation, double T_far,
                               size_t count, const double *mach, kn_state *far, kn_error *error);

/* ---- Slip and jump at a solid wall ----------------------------------------------------------- */

/* With l = (mu / p) sqrt(2 T), n into the gas and y along the wall:
 *     w - w_wall = viscous_slip l dw/dn + thermal_slip (mu / rho) d ln T / dy,
 *     T - T_wall = temperature_jump l dT/dn. */
typedef struct {
    double viscous_slip, thermal_slip, temperature_jump;
} kn_slip;

/* `accommodation` is Maxwell's diffuse share, 1e-4 to 1. For gamma > 2 the slips are 0. */
KN_API kn_status kn_slip_coefficients(const kn_gas_options *gas, double accommodation,
                                      kn_slip *slip, kn_error *error);

/* How far the gas falls short of the fluid solution, in the units of the three coefficients: w, w
 * and T. `density` is the defect of rho / rho_wall, in units of l d ln T / dn. */
typedef struct {
    double viscous, thermal, temperature, density;
} kn_slip_defects;

/* At distances from the wall in units of l. */
KN_API kn_status kn_slip_profile(const kn_gas_options *gas, double accommodation, size_t count,
                                 const double *distance, kn_slip_defects *defects, kn_error *error);

/* ---- Cases ----------------------------------------------------------------------------------- */

typedef struct kn_case kn_case;

KN_API kn_status kn_case_load(const char *path, kn_case **loaded, kn_error *error);

/* The same from the text of a case file; `name` stands for the file in messages. */
KN_API kn_status kn_case_parse(const char *text, const char *name, kn_case **parsed,
                               kn_error *error);
KN_API void kn_case_free(kn_case *loaded);

/* ---- Profiles: the gas along x at one time --------------------------------------------------- */

typedef struct kn_profile kn_profile;

typedef enum {
    KN_X = 0,
    KN_RHO,
    KN_U,
    KN_T,
    KN_Q,    /* the heat flux along x */
    KN_W,    /* these three only if something moves along the walls: the velocity along y, */
    KN_P_XY, /* the flux of y-momentum along x, relative to the gas, */
    KN_Q_Y   /* and the heat flux along y */
} kn_column;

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

typedef enum {
    KN_FLUID_DEFAULT = 0, /* the case's own model, else Euler */
    KN_FLUID_EULER,
    KN_FLUID_NAVIER_STOKES /* with slip and jump at solid walls */
} kn_fluid_model;

#define KN_DEFAULT_TOLERANCE 1e-3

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
    double eps;     /* default: the first that the case lists */
    double end_time;
    double time_step;           /* of the kinetic region; of the fluid if there is none */
    double space_refinement;    /* divides every cell and time step by this factor */
    double velocity_refinement; /* multiplies the number of velocities by this factor */
    double tolerance;           /* of each field's error, relative to the flow's disturbance */
    kn_fluid_model fluid_model;
    int history; /* nonzero: keep a row for each step; see kn_simulation_history */
    double reserved[6];
} kn_run_options;

typedef struct kn_simulation kn_simulation;

/* A simulation at time 0. It does not refer to the case afterwards. A steady case is solved here,
 * and its end time is 0. */
KN_API kn_status kn_simulation_new(const kn_case *source, const kn_run_options *options,
                                   kn_simulation **simulation, kn_error *error);
KN_API void kn_simulation_free(kn_simulation *simulation);

KN_API double kn_simulation_time(const kn_simulation *simulation);
KN_API double kn_simulation_end_time(const kn_simulation *simulation);

/* Takes one fluid step, or a short batch of kinetic ones, and stops at time `until` at the
 * latest. The step that reaches an output time of the case also checks the tolerance, and repeats
 * the run on finer grids if it must. After a failure the simulation can only be freed. */
KN_API kn_status kn_simulation_step(kn_simulation *simulation, double until, kn_error *error);

/* Steps until the time is exactly `until`. */
KN_API kn_status kn_simulation_advance(kn_simulation *simulation, double until, kn_error *error);

/* The present state. The caller frees the profile. */
KN_API kn_status kn_simulation_profile(kn_simulation *simulation, kn_profile **profile,
                                       kn_error *error);

/* An estimate of the root-mean-square error of a column of the present profile, in its own units,
 * for the accurate scheme. At the case's output times it is at hand, unless the run has a grid of
 * the user's; otherwise it costs about as much as the run so far. Shocks that are too thin to
 * resolve are left out. */
KN_API kn_status kn_simulation_error(kn_simulation *simulation, kn_column column, double *estimate,
                                     kn_error *error);

/* Mass, momentum and energy in the whole domain. */
KN_API kn_conserved kn_simulation_totals(const kn_simulation *simulation);

/* The conserved quantities, with the momentum along the walls. */
typedef struct {
    double mass, momentum, energy, momentum_y;
} kn_amounts;

typedef struct {
    double t;
    kn_amounts flux[2]; /* by kn_side: through that wall towards +x; zero if it is periodic */
    kn_amounts total;   /* in the whole domain */
} kn_history_row;

/* A row for t = 0 and for the end of each step if the options ask for the history, else only one
 * for the present. The rows are valid until the next call on the simulation. Where the fluid
 * touches a wall, the flux is NaN until a step has been taken, and in the paper's scheme it is the
 * mean over the step that ended at t. */
KN_API kn_status kn_simulation_history(kn_simulation *simulation, size_t *count,
                                       const kn_history_row **rows, kn_error *error);

/* What a user should know about the run so far, one line for each index from 0; then NULL. */
KN_API const char *kn_simulation_warning(const kn_simulation *simulation, size_t index);

#ifdef __cplusplus
}
#endif

#endif
