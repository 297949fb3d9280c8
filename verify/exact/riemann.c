#include "verify/exact/riemann.h"

#include <math.h>

/* The state of pressure p behind the wave that runs into `ahead` towards sign = -1 or +1: a shock
 * by Rankine-Hugoniot if the pressure rises, else an isentropic fan. */
static kn_state behind_wave(double gamma, kn_state ahead, double sign, double p) {
    const double ratio = p / (ahead.rho * ahead.T), c = sqrt(gamma * ahead.T);
    if (ratio > 1) {
        const double m = (gamma - 1) / (gamma + 1);
        const double rho = ahead.rho * (ratio + m) / (m * ratio + 1);
        const double jump = (ratio - 1) * sqrt(2 * ahead.T / ((gamma + 1) * (ratio + m)));
        return (kn_state){rho, ahead.u + sign * jump, p / rho};
    }
    const double cooling = pow(ratio, (gamma - 1) / gamma);
    return (kn_state){ahead.rho * pow(ratio, 1 / gamma),
                      ahead.u + sign * 2 * c / (gamma - 1) * (sqrt(cooling) - 1),
                      ahead.T * cooling};
}

/* Sets the star states for pressure p. Returns the gap in their velocities, which rises with p. */
static double try_pressure(exact_riemann *solution, double p) {
    solution->star[KN_LEFT] = behind_wave(solution->gamma, solution->outer[KN_LEFT], -1, p);
    solution->star[KN_RIGHT] = behind_wave(solution->gamma, solution->outer[KN_RIGHT], 1, p);
    return solution->star[KN_RIGHT].u - solution->star[KN_LEFT].u;
}

exact_riemann exact_riemann_solve(double gamma, kn_state left, kn_state right) {
    exact_riemann solution = {gamma, {left, right}, {{0, -INFINITY, 0}, {0, INFINITY, 0}}};
    if (left.rho == 0 || right.rho == 0) {
        if (left.rho != 0)
            solution.star[KN_LEFT] = behind_wave(gamma, left, -1, 0);
        if (right.rho != 0)
            solution.star[KN_RIGHT] = behind_wave(gamma, right, 1, 0);
        return solution;
    }
    if (try_pressure(&solution, 0) >= 0)
        return solution; /* the two fans leave a vacuum between them */

    double low = 0, high = left.rho * left.T;
    while (try_pressure(&solution, high) < 0)
        high *= 2;
    for (double p = high / 2; low < p && p < high;) { /* bisection to the last bit */
        *(try_pressure(&solution, p) < 0 ? &low : &high) = p;
        p = (low + high) / 2;
    }
    return solution;
}

/* The gas on one side of the contact. */
static kn_state across_wave(double gamma, kn_state ahead, kn_state star, double sign,
                            double speed) {
    const double ratio = star.rho * star.T / (ahead.rho * ahead.T), c = sqrt(gamma * ahead.T);
    const double mach = ratio > 1 ? sqrt(((gamma + 1) * ratio + gamma - 1) / (2 * gamma)) : 1;
    if (sign * (speed - ahead.u) >= mach * c)
        return ahead;
    if (ratio > 1 || sign * (speed - star.u) <= sqrt(gamma * star.T))
        return star;
    /* In the fan u + sign c = speed, and u - sign 2c / (gamma - 1) keeps its value. */
    const double fan_c = (2 * c + (gamma - 1) * sign * (speed - ahead.u)) / (gamma + 1);
    return (kn_state){ahead.rho * pow(fan_c / c, 2 / (gamma - 1)), speed - sign * fan_c,
                      fan_c * fan_c / gamma};
}

kn_state exact_riemann_at(const exact_riemann *solution, double speed) {
    const kn_state *outer = solution->outer, *star = solution->star;
    if (speed <= star[KN_LEFT].u)
        return across_wave(solution->gamma, outer[KN_LEFT], star[KN_LEFT], -1, speed);
    if (speed >= star[KN_RIGHT].u || star[KN_RIGHT].rho > 0)
        return across_wave(solution->gamma, outer[KN_RIGHT], star[KN_RIGHT], 1, speed);
    return (kn_state){0, speed, 0};
}
