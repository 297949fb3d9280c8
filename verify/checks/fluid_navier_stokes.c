/* The Navier-Stokes equations against exact solutions. */
#include "verify/check.h"
#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"

#include "gas/collisions.h"

#include <complex.h>
#include <math.h>

/* The fields at x. The computed profile is there for what the data leave open. */
typedef kn_fields exact_flow(const kn_problem *problem, const kn_profile *computed, double x);

static double wall_value(const kn_function *function) {
    return function->evaluate(function->context, 0, 0);
}

static double conductivity_over_mu(const kn_gas *gas) {
    return (gas->dimension + 2) / (2 * kn_gas_prandtl(gas));
}

/* ---- A linear wave of rho = cos(k x), and w alike, in a gas of rho = T = 1 and mu = eps */

static kn_fields decaying_wave(const kn_problem *problem, const kn_profile *computed, double x) {
    const kn_gas *gas = &problem->gas;
    const double k = 2 * M_PI, d = gas->dimension, mu = problem->eps, t = computed->time;
    const double kappa = conductivity_over_mu(gas) * mu;
    double complex term[3] = {1}, sum[3] = {1}; /* of rho, u and T: the series of exp(A t) */
    for (int n = 1; n < 60; n++) {
        const double complex rho = term[0], u = term[1], T = term[2];
        term[0] = t / n * -I * k * u;
        term[1] = t / n * (-I * k * (rho + T) - (2 - 2 / d) * mu * k * k * u);
        term[2] = t / n * 2 / d * (-I * k * u - kappa * k * k * T);
        for (int f = 0; f < 3; f++)
            sum[f] += term[f];
    }
    const double complex phase = cexp(I * k * (x - gas->reference.u * t));
    const double complex w = gas->shear * exp(-mu * k * k * t) * phase;
    return (kn_fields){creal(sum[0] * phase),
                       creal(sum[1] * phase),
                       creal(sum[2] * phase),
                       creal(w),
                       .stress_xy = creal(-mu * I * k * w),
                       .q_x = creal(-kappa * I * k * sum[2] * phase)};
}

/* ---- Becker's shock (Z. Phys. 8 (1922) 321): constant mu and Pr = 3/4, so constant enthalpy */

static double place_of_speed(const kn_profile *profile, double u) {
    const double *x = profile->column[KN_X], *speed = profile->column[KN_U];
    for (size_t i = 1; i < profile->rows; i++)
        if (speed[i] < u)
            return x[i] - (x[i] - x[i - 1]) * (u - speed[i]) / (speed[i - 1] - speed[i]);
    return NAN;
}

static kn_fields becker_shock(const kn_problem *problem, const kn_profile *computed, double x) {
    const double fast = wall_value(&problem->wall[KN_LEFT].data.u), slow = (fast + 5 / fast) / 4;
    const double mu = problem->gas.viscosity.mu_ref, scale = 5 * mu / (3 * fast * (fast - slow));
    const double from_middle = x - place_of_speed(computed, (fast + slow) / 2);
    double low = 0, high = 1; /* of (u - slow) / (fast - slow) */
    for (int halving = 0; halving < 50; halving++) {
        const double s = (low + high) / 2;
        *(scale * (fast * log(2 - 2 * s) - slow * log(2 * s)) > from_middle ? &low : &high) = s;
    }
    const double u = slow + low * (fast - slow);
    const double u_x = (u - fast) * (u - slow) / (u * scale * (fast - slow));
    return (kn_fields){fast / u, u, 1 + (fast * fast - u * u) / 5, .q_x = 2 * mu * u * u_x / 1.5};
}

/* ---- Channels on [0, 1]. BGK's coefficients at full accommodation are published (Loyalka's and
 * Siewert's); Shakhov's at a half are an independent solver's. */

static kn_slip slip_of(const kn_problem *problem) {
    return problem->wall[KN_LEFT].specular ? (kn_slip){2.866704, .temperature_jump = 5.443688}
                                           : (kn_slip){1.016191, .temperature_jump = 1.302716};
}

/* Linear, with T = -1/2 and 1/2 at the walls, w alike, and a force. */
static kn_fields linear_channel(const kn_problem *problem, const kn_profile *computed, double x) {
    (void)computed;
    const kn_slip slip = slip_of(problem);
    const double mu = problem->eps, path = M_SQRT2 * mu, force = problem->gas.force, y = x - 0.5;
    const double T_x = 1 / (1 + 2 * slip.temperature_jump * path);
    const double w_x = 1 / (1 + 2 * slip.viscous_slip * path);
    return (kn_fields){-T_x * y,
                       0,
                       T_x * y,
                       w_x * y + force / (2 * mu) * (x * (1 - x) + slip.viscous_slip * path),
                       .stress_xy = force * y - mu * w_x,
                       .q_x = -conductivity_over_mu(&problem->gas) * mu * T_x};
}

/* Constant mu, mean density 1, and walls at T = 1 that slide at -w and w. */
static kn_fields heated_couette(const kn_problem *problem, const kn_profile *computed, double x) {
    (void)computed;
    const kn_slip slip = slip_of(problem);
    const double mu = problem->gas.viscosity.mu_ref, y = x - 0.5;
    double path = 0, w_x = 0, bend = 0, middle = 0, p = 0; /* T = middle - bend y^2 */
    for (int pass = 0; pass < 50; pass++) {
        w_x = wall_value(&problem->wall[KN_RIGHT].data.w) / (0.5 + slip.viscous_slip * path);
        bend = w_x * w_x / (2 * conductivity_over_mu(&problem->gas));
        const double beside = 1 + slip.temperature_jump * path * bend;
        middle = beside + bend / 4;
        p = sqrt(middle * bend) / (2 * atanh(sqrt(bend / middle) / 2));
        path = mu * sqrt(2 * beside) / p;
    }
    const double T = middle - bend * y * y;
    return (kn_fields){p / T, 0, T, w_x * y, .stress_xy = -mu * w_x, .q_x = mu * w_x * w_x * y};
}

/* ---- The cases */

#define STEADY(model, gas) "[case]\ndimension = 3\nsteady = yes\n" model "[gas]\n" gas "\n"
#define LINEAR_STEADY(gas)                                                                         \
    STEADY("eps = 0.02\nmodel = linear\n[reference]\n" GAS("1", "0", "1"), gas)
#define SLIDING(T, w, more) DIFFUSE(T) "w = " w "\n" more
#define CHANNEL(gas, more)                                                                         \
    LINEAR_STEADY(gas "force = 0.1")                                                               \
    INITIAL(GAS("0", "0", "0")) WALLS(SLIDING("-0.5", "-0.5", more), SLIDING("0.5", "0.5", more))
#define WAVE(eps, keys, gas)                                                                       \
    NONLINEAR("0.2", eps)                                                                          \
    "model = linear\n" keys "[reference]\n" GAS("1", "0.4", "1") INITIAL(gas) PERIODIC
#define DENSER GAS("cos(2*pi*x)", "0", "0")
#define ALONG DENSER "w = cos(2*pi*x)\n"
#define AHEAD GAS("1", "2*sqrt(5/3)", "1")
#define BEHIND GAS("16/7", "7/8*sqrt(5/3)", "133/64")

static const char diffusion[] =
    "central differences err by (k h)^2 / 12 = 8e-4 of a decay rate, and "
    "q and p_xy between two faces by (k h)^2 / 8 of their size, under 1";

static const struct {
    const char *name, *source;
    exact_flow *exact;
    int cells;
    double bound;
    const char *reason;
    bool has_order; /* its error is the mesh's alone */
} flows[] = {
    {"Decaying wave, d = 1", WAVE("0.02", "", DENSER), decaying_wave, 64, 8e-4, diffusion, true},
    {"Decaying wave, Shakhov", WAVE("0.02", "dimension = 3\n[gas]\ncollisions = shakhov\n", ALONG),
     decaying_wave, 64, 8e-4, diffusion, true},
    {"Decaying wave, gamma = 1.4", WAVE("0.05", "[gas]\ngamma = 1.4\n", ALONG), decaying_wave, 64,
     8e-4, diffusion, true},
    {"Becker's shock at Mach 2",
     STEADY("", "collisions = shakhov\nprandtl = 0.75\nviscosity = 0.02\nviscosity_exponent = 0")
         INITIAL(GAS("x < 0.5 ? 1 : 16/7", "sqrt(5/3)*(x < 0.5 ? 2 : 7/8)", "x < 0.5 ? 1 : 133/64"))
             WALLS(INFLOW(AHEAD), "type = outflow\n"),
     becker_shock, 800, 6e-3,
     "the shock is 45 cells thick: (2 pi / 45)^2 / 12 of its jumps, and of q, which reaches 3",
     true},
    {"Fourier's law with jumps, and slip Couette and Poiseuille flow, BGK", CHANNEL("", ""),
     linear_channel, 16, 2e-6, "parabolas are exact; the coefficients have seven digits"},
    {"The same, Shakhov with accommodation 0.5",
     CHANNEL("collisions = shakhov\n", "accommodation = 0.5\n"), linear_channel, 16, 2e-6,
     "parabolas are exact; the coefficients have seven digits"},
    {"Couette flow with its own heat, slip and jump",
     STEADY("", "viscosity = 0.02\nviscosity_exponent = 0") INITIAL(GAS("1", "0", "1"))
         WALLS(SLIDING("1", "-1", ""), SLIDING("1", "1", "")),
     heated_couette, 64, 1e-4, "second order in the means of T: h^2 T'^2 / (12 T) + h^2 w'^2 / 36",
     true},
};

static kn_status largest_error(size_t k, int cells, double *largest, kn_error *error) {
    const kn_run_options options = {KN_SOLVER_COUPLED, .fluid_model = KN_FLUID_NAVIER_STOKES,
                                    .cells = cells};
    kn_simulation *simulation = NULL;
    kn_profile *profile = NULL;
    KN_TRY(trial_finish(flows[k].source, options, &simulation, error));
    const kn_status status = kn_simulation_profile(simulation, &profile, error);
    *largest = 0;
    for (size_t i = 0; status == KN_OK && i < profile->rows; i++) {
        const double x = profile->column[KN_X][i];
        const kn_fields at = flows[k].exact(kn_simulation_problem(simulation), profile, x);
        const double exact[KN_COLUMNS] = {x, at.rho, at.u, at.T, at.q_x, at.w, at.stress_xy};
        for (kn_column c = KN_RHO; c <= KN_P_XY && profile->column[c]; c++)
            *largest = check_worst(*largest, profile->column[c][i] - exact[c]);
    }
    kn_profile_free(profile);
    kn_simulation_free(simulation);
    return status;
}

static void run(check_list *list) {
    for (size_t k = 0; k < KN_COUNT(flows); k++) {
        double fine = NAN, coarse = NAN;
        kn_error error;
        kn_status status = largest_error(k, flows[k].cells, &fine, &error);
        if (status == KN_OK && flows[k].has_order)
            status = largest_error(k, flows[k].cells / 2, &coarse, &error);
        if (!check_ran(list, status, &error, flows[k].name))
            continue;
        check_add(list, (check){fine, 0, flows[k].bound, .reason = flows[k].reason},
                  "%s: largest error", flows[k].name);
        if (flows[k].has_order)
            check_add(
                list,
                (check){log2(coarse / fine), 2, 0.3, CHECK_AT_LEAST,
                        "terms of third order, of either sign, are up to a fifth of the error"},
                "%s: order", flows[k].name);
    }
}

const check_group fluid_navier_stokes_checks = {SECTION_FLUID, "The Navier-Stokes equations", run};
