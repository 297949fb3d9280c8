/* A walk over a problem's initial and wall data that says where in velocity each sample lies. */
#ifndef KN_PROBLEM_PROBE_H
#define KN_PROBLEM_PROBE_H

#include "problem/marks.h"
#include "problem/problem.h"

/* Thermal speeds beyond which a Maxwellian is negligible: exp(-7.5^2 / 2) = 6e-13. */
#define KN_TAIL_SPEEDS 7.5

typedef struct {
    const kn_wall *wall;  /* NULL for initial data */
    const kn_function *F; /* NULL for data given as rho, u and T */
    const char *section;  /* "initial", "left" or "right" */
    double s;             /* x or t */
    kn_state state;       /* of F: the moments of |F| over `support`; rho = 0 for a vacuum */
    kn_interval support;  /* in v; for F at a wall, the entering part only */
    double finest_T;      /* the squared width of the narrowest feature */
} kn_probe;

typedef kn_status (*kn_probe_visitor)(const kn_probe *probe, void *context, kn_error *error);

/* Visits samples across the domain and the run's time, and inside every narrow feature. For a
 * linear gas, data given as rho, u and T appears as the reference state. Refuses data that no gas
 * can have. */
kn_status kn_probe_problem(const kn_problem *problem, kn_probe_visitor visit, void *context,
                           kn_error *error);

/* The same for a caller that has the problem's marks. */
kn_status kn_probe_marked(const kn_problem *problem, const kn_marks *in_x, const kn_marks *in_t,
                          kn_probe_visitor visit, void *context, kn_error *error);

#endif
