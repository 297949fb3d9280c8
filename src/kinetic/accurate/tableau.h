/* The third-order implicit-explicit Runge-Kutta method (4,4,3) of Ascher, Ruuth and Spiteri, Appl.
 * Numer. Math. 25 (1997) 151. Its last stage is the result, and its implicit part is L-stable, so a
 * step ends in equilibrium however small eps is.
 *
 *     Y_s = f + dt SUM_(j <= s) explicit[s][j] E(Y_(j-1)) + dt SUM_(j <= s) implicit[s][j] I(Y_j)
 *
 * with Y_(-1) = f. The predictor of a stage is all of this but the term in I(Y_s). */
#ifndef KN_KINETIC_ACCURATE_TABLEAU_H
#define KN_KINETIC_ACCURATE_TABLEAU_H

#include <stdbool.h>

enum { KN_STAGES = 4, KN_LAST_STAGE = KN_STAGES - 1 };

static const struct {
    double time[KN_STAGES], diagonal;
    double explicit_part[KN_STAGES][KN_STAGES], implicit_part[KN_STAGES][KN_STAGES];
} kn_tableau = {
    .time = {0.5, 2.0 / 3, 0.5, 1},
    .diagonal = 0.5,
    .explicit_part = {{0.5},
                      {11.0 / 18, 1.0 / 18},
                      {5.0 / 6, -5.0 / 6, 0.5},
                      {0.25, 1.75, 0.75, -1.75}},
    .implicit_part = {{0.5}, {1.0 / 6, 0.5}, {-0.5, 0.5, 0.5}, {1.5, -1.5, 0.5, 0.5}},
};

typedef struct {
    int index;
    double start, dt; /* of the step */
    bool tentative;   /* the step may be given up for shorter ones */
} kn_stage;

#endif
