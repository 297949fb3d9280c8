/* Where in velocity a distribution lies, whatever its units, and how finely it varies there. */
#ifndef KN_PROBLEM_PROBE_DISTRIBUTION_H
#define KN_PROBLEM_PROBE_DISTRIBUTION_H

#include "problem/probe.h"

typedef struct {
    int nodes;    /* across the support */
    bool by_gaps; /* nodes keep clear of all marks, not only of crowded ones */
} kn_velocity_sampling;

/* Fills in the support, state and finest_T of a probe that has F and s. `inward` is the sign of the
 * velocities that enter at a wall, and 0 for initial data. */
kn_status kn_probe_distribution(kn_probe *probe, int inward, kn_velocity_sampling sampling,
                                kn_error *error);

#endif
