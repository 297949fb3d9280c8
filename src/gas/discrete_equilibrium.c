#include "gas/discrete_equilibrium.h"

#include "gas/series.h"

#include <math.h>
#include <string.h>

enum { POWERS = 5, MAX_NEWTON_STEPS = 40 };

/* With 1.52 nodes in a thermal speed, a uniform grid's aliasing is below 3e-17. */
static bool is_free_of_aliasing(const kn_velocity_grid *grid, double T) {
    return grid->spacing > 0 && T >= 2.3 * grid->spacing * grid->spacing;
}

/* Takes from S the nodes that an endless grid would have from xi on, `step` apart, outwards. */
static void subtract_tail(double xi, double step, double S[POWERS]) {
    const double factor = exp(-step * step);
    double M = fabs(step) * exp(-xi * xi / 2) / sqrt(2 * M_PI),
           ratio = exp(-step * (xi + step / 2));
    double tail[POWERS] = {0};
    while (fabs(xi) < 9.5) {
        const double square = xi * xi;
        tail[0] += M;
        tail[1] += M * xi;
        tail[2] += M * square;
        tail[3] += M * square * xi;
        tail[4] += M * square * square;
        M *= ratio;
        ratio *= factor;
        xi += step;
    }
    for (int k = 0; k < POWERS; k++)
        S[k] -= tail[k];
}

/* S_k = SUM w xi^k M / rho with xi = (v - u) / sqrt(T). On a perfect grid: 1, 0, 1, 0, 3. */
static void sum_powers(const kn_velocity_grid *grid, kn_state state, double S[POWERS]) {
    const double scale = 1 / sqrt(state.T), height = scale / sqrt(2 * M_PI);
    const double dv = grid->spacing, room = (grid->v_max - fabs(state.u)) * scale;
    if (is_free_of_aliasing(grid, state.T) && room > 4) { /* only its tails are missing */
        memcpy(S, (double[POWERS]){1, 0, 1, 0, 3}, POWERS * sizeof *S);
        subtract_tail((grid->v_max + dv - state.u) * scale, dv * scale, S);
        subtract_tail((grid->v_min - dv - state.u) * scale, -dv * scale, S);
        return;
    }
    memset(S, 0, POWERS * sizeof *S);
    for (size_t j = 0; j < grid->count; j++) {
        const double xi = (grid->v[j] - state.u) * scale;
        double term = fabs(xi) < 12 ? grid->weight[j] * height * exp(-xi * xi / 2) : 0;
        for (int k = 0; k < POWERS; k++) {
            S[k] += term;
            term *= xi;
        }
    }
}

/* The share of the temperature that lies more than `a` thermal speeds out, on one side. */
static double tail_share(double a) {
    return erfc(a / M_SQRT2) / 2 + a * exp(-a * a / 2) / sqrt(2 * M_PI);
}

kn_grid_defect kn_grid_defect_for(const kn_velocity_grid *grid, kn_state state) {
    const double sigma = sqrt(state.T);
    kn_grid_defect defect = {.narrow = tail_share((grid->v_max - state.u) / sigma) +
                                       tail_share((state.u - grid->v_min) / sigma)};
    if (grid->spacing > 0) {
        /* The first alias in Poisson's summation formula. */
        const double k = 2 * M_PI * sigma / grid->spacing;
        defect.coarse = 2 * (1 + k * k) * exp(-k * k / 2);
        return defect;
    }
    double S[POWERS];
    sum_powers(grid, state, S);
    const double total = fmax(fmax(fabs(S[0] - 1), fabs(S[1])), fabs(S[2] - 1));
    defect.coarse = fmax(0, total - defect.narrow);
    return defect;
}

bool kn_grid_is_exact_for(const kn_velocity_grid *grid, kn_state state) {
    /* The tails are below 3e-17 with 9 thermal speeds of room. */
    const double room = grid->v_max - fabs(state.u);
    return is_free_of_aliasing(grid, state.T) && room > 0 && room * room >= 81 * state.T;
}

static double determinant(kn_conserved a, kn_conserved b, kn_conserved c) {
    return a.mass * (b.momentum * c.energy - b.energy * c.momentum) -
           a.momentum * (b.mass * c.energy - b.energy * c.mass) +
           a.energy * (b.mass * c.momentum - b.momentum * c.mass);
}

/* Moments here are those of (1, xi, xi^2 + transverse energy) over rho. Returns the relative
 * change (rho~ / rho, u~ / sqrt(T), T~ / T) of a Maxwellian that changes them by `wanted`. */
static kn_state relative_change(double dimension, const double S[POWERS], kn_conserved wanted) {
    const double transverse = dimension - 1;
    const kn_conserved by_rho = {S[0], S[1], S[2] + transverse * S[0]};
    const kn_conserved by_u = {S[1], S[2], S[3] + transverse * S[1]};
    const kn_conserved by_T = {(S[2] - S[0]) / 2, (S[3] - S[1]) / 2,
                               (S[4] - S[2] + transverse * (S[2] + S[0])) / 2};
    const double whole = determinant(by_rho, by_u, by_T);
    return (kn_state){determinant(wanted, by_u, by_T) / whole,
                      determinant(by_rho, wanted, by_T) / whole,
                      determinant(by_rho, by_u, wanted) / whole};
}

static bool fit_linear(const kn_gas *gas, const kn_velocity_grid *grid, kn_state state,
                       kn_state *parameters) {
    const kn_state base = gas->reference;
    const double sigma = sqrt(base.T), density = state.rho / base.rho;
    double S[POWERS];
    sum_powers(grid, base, S);
    const kn_state change = relative_change(
        gas->dimension, S,
        (kn_conserved){density, state.u / sigma, gas->dimension * (density + state.T / base.T)});
    *parameters = (kn_state){change.rho * base.rho, change.u * sigma, change.T * base.T};
    return kn_gas_admits(gas, *parameters);
}

/* Newton's method, with steps short enough to keep rho and T positive. */
static bool fit_nonlinear(double dimension, const kn_velocity_grid *grid, kn_state state,
                          kn_state *parameters) {
    kn_state fit = state;
    for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
        double S[POWERS];
        sum_powers(grid, fit, S);
        const double sigma = sqrt(fit.T), ratio = state.rho / fit.rho;
        const double drift = (state.u - fit.u) / sigma;
        const double energy = ratio * (drift * drift + dimension * state.T / fit.T);
        const kn_state change =
            relative_change(dimension, S,
                            (kn_conserved){ratio - S[0], ratio * drift - S[1],
                                           energy - S[2] - (dimension - 1) * S[0]});
        const double size = fabs(change.rho) + fabs(change.u) + fabs(change.T);
        if (!isfinite(size))
            return false;
        fit = kn_state_add(fit, size > 0.5 ? 0.5 / size : 1,
                           (kn_state){change.rho * fit.rho, change.u * sigma, change.T * fit.T});
        if (size < 1e-9) { /* what is left is its square */
            *parameters = fit;
            return true;
        }
    }
    return false;
}

bool kn_equilibrium_fit(const kn_gas *gas, const kn_velocity_grid *grid, kn_state state,
                        kn_state *parameters) {
    *parameters = state;
    if (kn_grid_is_exact_for(grid, gas->linear ? gas->reference : state))
        return true;
    return gas->linear ? fit_linear(gas, grid, state, parameters)
                       : fit_nonlinear(gas->dimension, grid, state, parameters);
}

static kn_series maxwellian_series(const kn_gas *gas, kn_state state, double w) {
    const kn_state base = gas->linear ? gas->reference : state;
    const kn_conserved at_rest = kn_gas_conserved(gas, state);
    const double slide = gas->linear ? 0 : w;
    const double moments[KN_CONSERVED] = {at_rest.mass, at_rest.momentum,
                                          at_rest.energy + base.rho * slide * slide / 2,
                                          base.rho * w};
    kn_series series = {base.u, base.T};
    kn_series_add_maxwellian(gas, slide, moments, &series);
    return series;
}

void kn_row_sliding_equilibrium(const kn_gas *gas, const kn_velocity_grid *grid, kn_state state,
                                double w, double *row) {
    if (grid->spacing == 0) {
        kn_series_row(gas, grid, maxwellian_series(gas, state, w), row);
        return;
    }
    kn_state parameters;
    const bool fits = kn_equilibrium_fit(gas, grid, state, &parameters);
    kn_row_equilibrium(gas, grid, fits ? parameters : state, row);
    kn_row_add_shear(gas, grid, (kn_node_range){0, grid->count}, w, row);
}

void kn_row_discrete_equilibrium(const kn_gas *gas, const kn_velocity_grid *grid, kn_state state,
                                 double *row) {
    kn_row_sliding_equilibrium(gas, grid, state, 0, row);
}
