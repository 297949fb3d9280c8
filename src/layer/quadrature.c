#include "layer/quadrature.h"

static const double REACH = 9;       /* in thermal speeds; M is 1e-18 there */
static const double FIRST_T = -12.5; /* the speed there is 4e-11, and its flux below round-off */

/* The standard ordinates err by exp(-79 T) for a cold Maxwellian, and by 1e-13 near v = 0. */
static const double COLDEST_STANDARD_T = 0.7;

/* The trapezoid rule in t, where |v| = log(1 + e^x) and x = t - 2 exp(-(t + 9) / 2): evenly spaced
 * under the Maxwellian, geometric below |v| = 1, and thinning out below 1e-4. */
static double speed_at(double t, int density, double *weight) {
    const double squeeze = exp(-(t + 9) / 2), x = t - 2 * squeeze, small = exp(-fabs(x));
    *weight = (1 + squeeze) * (x > 0 ? 1 : small) / (1 + small) / density;
    return (x > 0 ? x : 0) + log1p(small);
}

void kn_halfspace_ordinates(const kn_halfspace *problem, double side, int density, kn_nodes *rule) {
    const double centre = side * problem->drift;
    /* From t = 3 on, the speed is t to within 2 %. */
    const double first = centre > REACH + 3 ? centre - REACH : FIRST_T;
    for (size_t j = 0; j < KN_ORDINATES(density); j++) {
        double weight;
        const double speed = speed_at(first + (double)j / density, density, &weight);
        if (speed > centre + REACH)
            return;
        if (speed >= centre - REACH)
            rule->node[rule->count++] =
                (kn_node){side * speed, weight * kn_halfspace_maxwellian(problem, side * speed)};
    }
}

void kn_standard_ordinates_init(kn_standard_ordinates *standard) {
    for (size_t j = 0; j < KN_MAX_ORDINATES; j++)
        standard->speed[j] = speed_at(FIRST_T + (double)j / KN_ORDINATE_DENSITY,
                                      KN_ORDINATE_DENSITY, &standard->weight[j]);
}

static void append_scaled(kn_state state, double side, kn_nodes *rule) {
    const double thermal = sqrt(state.T);
    kn_node *node = rule->node + rule->count;
    kn_halfspace_ordinates(&(kn_halfspace){.drift = state.u / thermal}, side, KN_ORDINATE_DENSITY,
                           rule);
    for (; node < rule->node + rule->count; node++)
        *node = (kn_node){thermal * node->v, state.rho * node->M};
}

void kn_maxwellian_ordinates(const kn_standard_ordinates *standard, kn_state state, double side,
                             kn_nodes *rule) {
    const double centre = side * state.u, reach = REACH * sqrt(state.T);
    if (state.T < COLDEST_STANDARD_T || centre + reach > standard->speed[KN_MAX_ORDINATES - 1]) {
        append_scaled(state, side, rule);
        return;
    }
    const double height = state.rho / sqrt(2 * M_PI * state.T), decay = -0.5 / state.T;
    for (size_t j = 0; j < KN_MAX_ORDINATES; j++) {
        const double speed = standard->speed[j], c = speed - centre;
        if (fabs(c) <= reach)
            rule->node[rule->count++] = (kn_node){
                side * speed, standard->weight[j] * height * exp(decay * c * c), .standard = j + 1};
    }
}
