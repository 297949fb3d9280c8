#include "bench/rig.h"

#include "kinetic/cpu.h"

kn_status rig_open(rig *self, const kn_problem *problem, kn_kernel kernel, int threads,
                   kn_error *error) {
    *self = (rig){
        .problem = *problem,
        .setup = {.problem = &self->problem,
                  .survey = &self->survey,
                  .region = problem->domain,
                  .space_refinement = 1,
                  .velocity_refinement = 1,
                  .threads = threads},
        .scheme = problem->scheme == KN_SCHEME_PAPER ? &kn_paper_scheme : &kn_accurate_scheme};
    KN_TRY(kn_kernel_choose(kernel, &self->setup.kernel, error));
    KN_TRY(kn_survey_problem(&self->problem, &self->survey, error));
    KN_TRY(self->scheme->choose_velocities(&self->setup, &self->grid, error));
    for (kn_side side = KN_LEFT; side <= KN_RIGHT && !kn_problem_is_periodic(problem); side++)
        KN_TRY(kn_boundary_new(&self->problem, side, false, &self->grid, &self->ends[side], error));
    return self->scheme->create(&self->setup, &self->grid, self->ends, &self->state, error);
}

void rig_close(rig *self) {
    if (self->state)
        self->scheme->destroy(self->state);
    kn_boundary_free(self->ends[KN_LEFT]);
    kn_boundary_free(self->ends[KN_RIGHT]);
    kn_velocity_grid_free(&self->grid);
    kn_problem_release(&self->problem);
}

kn_status rig_advance(rig *self, double span, kn_error *error) {
    const double from = self->time;
    self->time += span;
    return self->scheme->advance(self->state, from, self->time, self->passed, error);
}
