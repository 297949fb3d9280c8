/* ESDIRK4(3)6L[2]SA of Kennedy and Carpenter, Appl. Numer. Math. 44 (2003) 139: fourth order,
 * L-stable, with stages of second order. */
#ifndef KN_KINETIC_ACCURATE_ESDIRK_H
#define KN_KINETIC_ACCURATE_ESDIRK_H

enum { KN_STAGES = 6 };

typedef struct {
    double times[KN_STAGES];
    double a[KN_STAGES][KN_STAGES]; /* Butcher's tableau; its last row gives the result */
    double embedded[KN_STAGES];     /* the weights of a result of third order */

    /* These extrapolate a stage's slope from up to three earlier ones, to start Newton's method. */
    double guess[KN_STAGES][KN_STAGES];
} kn_runge_kutta;

extern const kn_runge_kutta kn_esdirk;

#endif
