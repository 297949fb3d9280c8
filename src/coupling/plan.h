/* A run's options, merged with its case and with the defaults. */
#ifndef KN_COUPLING_PLAN_H
#define KN_COUPLING_PLAN_H

#include "kinetic/gases_met.h"
#include "problem/survey.h"

typedef struct {
    kn_problem problem; /* with the scheme, closure and grid request of this run */
    kn_survey survey;
    struct kn_closures *closures; /* which copies of the plan share */
    bool has_fluid, has_kinetic;
    bool scheme_was_named; /* by the case or the options */
    bool keeps_history;
    kn_kernel kernel;
    int threads;
    bool has_own_grid; /* the user has set some of it, so no tolerance is enforced */
    bool is_refined;   /* by a factor, as one of a series of meshes */
    double accuracy;   /* the error to aim at, over the size of the disturbance */
    int level;         /* the same in whole steps from 0, each about five times more accurate */
    kn_gases_met met;  /* by earlier passes */
    double space_refinement, velocity_refinement;
} kn_plan;

/* Frees the problem and the closures of a plan, complete or not. */
void kn_plan_release(kn_plan *plan);

/* Completes a plan that holds only its problem. */
kn_status kn_plan_complete(kn_plan *plan, const kn_run_options *options, kn_error *error);

void kn_plan_aim(kn_plan *plan, double accuracy);

#endif
