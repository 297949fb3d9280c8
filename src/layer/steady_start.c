#include "layer/steady_start.h"

#include "gas/collisions.h"
#include "layer/steady.h"

#include <stdlib.h>

/* The constants of the two grids were tuned against grids 1.6 times finer, to hold the wall's flux
 * to 1e-6. A fifth fewer points or speeds cost a digit or two, and so does a length that is much
 * shorter or longer. */

/* A wave that nearly stands still decays by diffusion against its own slow motion. The length is 40
 * mean free paths of the hotter gas, and so many of those decay lengths. */
static double layer_length(const kn_gas *gas, double far_speed, double slowest, double decays) {
    const double diffusivity = kn_gas_collision_rate(gas, 1) / fmin(kn_gas_prandtl(gas), 1);
    return diffusivity * (40 * fmax(far_speed, 1) + decays * far_speed / slowest);
}

/* At Mach 1 the layer decays only like 1 / x, and is cut off where it would be at Mach 0.998. */
static kn_transport_grid evaporation_grid(const kn_gas *gas, double mach) {
    const double slowest = kn_sound_speed(gas->dimension, 1) * fmax(1 - mach, 0.002);
    return (kn_transport_grid){.points = 52, .speeds = 30, layer_length(gas, 1, slowest, 12)};
}

/* One grid serves a whole band of temperatures, so that neighbours share kernels and Jacobians. It
 * is finer the further that band is from the wall's temperature, and for each factor e in the
 * thickness of a weak flow's layer. */
static kn_transport_grid condensation_grid(const kn_gas *gas, double mach, int band,
                                           double far_speed) {
    const double slowest = kn_sound_speed(gas->dimension, 1) * mach;
    const double spread = band < 0 ? -band : 0.6 * band;
    const double thickness = floor(fmax(log(0.4 / mach), 0));
    return (kn_transport_grid){.points = (size_t)(36 + 8 * spread + (4 + 3 * spread) * thickness),
                               .speeds = (size_t)(26 + 10 * abs(band)),
                               layer_length(gas, far_speed, slowest, 17)};
}

kn_transport_grid kn_steady_grid(const kn_steady_equations *equations, double finer) {
    const kn_gas *gas = &equations->gas;
    const bool condensing = equations->mach < 0;
    const double mach = fabs(equations->mach);
    const int band = kn_temperature_band(equations->T_far);         /* 0 in evaporation */
    const double far_speed = condensing ? ldexp(M_SQRT2, band) : 1; /* the band's highest sqrt(T) */
    const kn_transport_grid grid =
        condensing ? condensation_grid(gas, mach, band, far_speed) : evaporation_grid(gas, mach);
    return (kn_transport_grid){
        .points = (size_t)fmin(finer * (double)grid.points, KN_MAX_DEPTHS),
        .speeds = (size_t)(finer * (double)grid.speeds),
        .length = finer * finer * grid.length,
        /* The gas changes faster beside the wall in a strong flow, or a hot one. */
        .wall_scale = 0.5 / (1 + 12 * mach + 0.6 * fmax(band, 0)),
        /* Seven thermal speeds; fewer in a fast flow, whose gas is cooler or far from that end. */
        .v_max = (6 + finer - 0.8 * mach) * fmax(far_speed, 1) +
                 mach * kn_sound_speed(gas->dimension, 1) * far_speed};
}

/* The slopes in the Mach number are roughly those of weak evaporation. */
void kn_steady_guess(const kn_steady_equations *equations, double *U) {
    const size_t fields = kn_steady_fields(&equations->gas);
    const double mach = equations->mach, c = kn_sound_speed(equations->gas.dimension, 1);
    const double T_far = mach < 0 ? equations->T_far : 1 - 0.3 * mach;
    const double mass_flux = mach * c / sqrt(T_far);
    for (size_t i = 0; i < equations->transport.grid.points; i++) {
        /* The temperature jumps as if the wall were a mean free path further off. */
        const double share = mach < 0 ? 1 - exp(mass_flux * (equations->transport.x[i] + 1)) : 1;
        const double T = 1 + (T_far - 1) * share;
        double *point = U + i * fields;
        point[0] = -1.5 * c * mach - log(T);
        point[1] = mass_flux * T;
        point[2] = log(T);
    }
}

/* Gauss's point i of n lies near the angle pi (i + 3/4) / (n + 1/2). */
void kn_steady_resample(size_t fields, size_t old_points, const double *old, size_t points,
                        double *U) {
    for (size_t i = 0; i < points; i++) {
        const double place =
            ((double)i + 0.75) * ((double)old_points + 0.5) / ((double)points + 0.5) - 0.75;
        const size_t left = (size_t)fmin(fmax(place, 0), (double)old_points - 2);
        const double *at = old + left * fields, share = place - (double)left;
        for (size_t a = 0; a < fields; a++)
            U[i * fields + a] = at[a] + share * (at[fields + a] - at[a]);
    }
}
