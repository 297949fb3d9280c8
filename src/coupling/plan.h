/* A run's options, merged with its case and with the defaults. */
#ifndef KN_COUPLING_PLAN_H
#define KN_COUPLING_PLAN_H

#include "problem/survey.h"

typedef struct {
    kn_problem problem; /* with the scheme, closure and grid request of this run */
    kn_survey survey;
    bool has_fluid, has_kinetic;
    bool scheme_was_named; /* by the case or the options */
    bool keeps_history;
    kn_kernel kernel;
    int threads;
    int level; /* of the grids that the run chooses, from 0; each level errs about five times less
                */
    double space_refinement, velocity_refinement;
} kn_plan;

/* Completes a plan that holds only its problem. */
kn_status kn_plan_complete(kn_plan *plan, const kn_run_options *options, kn_error *error);

#endif
