#include "verify/unit/properties/draw.h"

#include "verify/check.h"

#include <gsl/gsl_rng.h>
#include <math.h>
#include <stdlib.h>

double draw_between(double low, double high) {
    static gsl_rng *generator;
    if (!generator) {
        const char *seed = getenv("KNUDSEN_SEED");
        generator = gsl_rng_alloc(gsl_rng_mt19937);
        gsl_rng_set(generator, seed ? strtoul(seed, NULL, 10) : 1811);
    }
    return low + (high - low) * gsl_rng_uniform(generator);
}

int draw_dimension(void) {
    return draw_between(0, 1) < 0.5 ? 1 : 3;
}

/* One draw a statement: the order within an initialiser is the compiler's choice. */
kn_state draw_state(double spread, double drift) {
    const double rho = pow(spread, draw_between(-1, 1));
    const double T = pow(spread, draw_between(-1, 1));
    return (kn_state){rho, sqrt(T) * draw_between(-drift, drift), T};
}

kn_state draw_perturbation(kn_state reference, double size) {
    const double rho = reference.rho * draw_between(-size, size);
    const double u = sqrt(reference.T) * draw_between(-size, size);
    return (kn_state){rho, u, reference.T * draw_between(-size, size)};
}

static double worst_of(double a, double b, double c) {
    return check_worst(a, check_worst(b, c));
}

double state_gap(kn_state a, kn_state b, kn_state scale) {
    return worst_of((a.rho - b.rho) / scale.rho, (a.u - b.u) / sqrt(scale.T),
                    (a.T - b.T) / scale.T);
}

static double top_speed(kn_state scale) {
    return fabs(scale.u) + sqrt(3 * scale.T);
}

double conserved_gap(kn_conserved a, kn_conserved b, kn_state scale) {
    const double speed = top_speed(scale);
    return worst_of(a.mass - b.mass, (a.momentum - b.momentum) / speed,
                    (a.energy - b.energy) / (speed * speed)) /
           scale.rho;
}

double flux_gap(kn_conserved a, kn_conserved b, kn_state scale) {
    return conserved_gap(a, b, scale) / top_speed(scale);
}

kn_state mirror_state(kn_state state) {
    return (kn_state){state.rho, -state.u, state.T};
}

kn_conserved mirror_flux(kn_conserved flux) {
    return (kn_conserved){-flux.mass, flux.momentum, -flux.energy};
}
