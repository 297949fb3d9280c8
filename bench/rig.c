#include "bench/rig.h"

#include "kinetic/cpu.h"

kn_status rig_open(rig *self, const kn_problem *problem, kn_kernel kernel, int threads,
                   kn_error *error) {
    *self = (rig){.problem = *problem};
    kn_kinetic_setup setup = {.problem = &self->problem,
                              .survey = &self->survey,
                              .region = problem->domain,
                              .space_refinement = 1,
                              .velocity_refinement = 1,
                              .threads = threads,
                              .even_mesh = true};
    const kn_kinetic_scheme *scheme = kn_kinetic_scheme_for(problem->scheme);
    KN_TRY(kn_kernel_choose(kernel, &setup.kernel, error));
    KN_TRY(kn_survey_problem(&self->problem, &self->survey, error));
    KN_TRY(scheme->choose_velocities(&setup, &self->grid, error));
    return kn_region_create(&self->region, scheme, &setup, &self->grid, error);
}

void rig_close(rig *self) {
    kn_region_destroy(&self->region);
    kn_velocity_grid_free(&self->grid);
    kn_problem_release(&self->problem);
}

kn_status rig_advance(rig *self, double span, kn_error *error) {
    const double from = self->time;
    self->time += span;
    return self->region.scheme->advance(self->region.self, from, self->time, self->passed, error);
}
