/* The paper's scheme itself: its formula, and the grids that it chooses or refuses. */
#include "gas/discrete_equilibrium.h"
#include "kinetic/paper/work.h"
#include "verify/checks/support/trial.h"
#include "verify/unit/kinetic/paper/problems.h"
#include "verify/unit/support/files.h"

#include <math.h>
#include <stdlib.h>

TestSuite(paper_scheme, .timeout = 60);

static const char *const at_rest = "rho = 1\nu = 0\nT = 1\n";

static kn_problem problem_with(const char *grid) {
    const char *text =
        formatted("[case]\nscheme = paper\nend_time = 0.1\neps = 0.01\n[initial]\n%s"
                  "[left]\ntype = specular\n[right]\ntype = diffuse\nT = 2\n[grid]\n%s",
                  at_rest, grid);
    kn_problem problem;
    kn_error error;
    cr_assert_eq(trial_problem(text, (kn_run_options){0}, &problem, &error), KN_OK, "%s",
                 error.message);
    return problem;
}

static kn_status open_with(const char *grid, rig *opened, kn_error *error) {
    const kn_problem problem = problem_with(grid);
    return rig_open(opened, &problem, KN_KERNEL_AUTO, 1, error);
}

/* One cell at rest, one step of 0.05 = eps, and a wall that is twice as dense at t = 0 only. */
Test(paper_scheme, transports_with_the_inflow_of_the_start_and_then_relaxes) {
    const hard_problem problem = {.name = "one step",
                                  .head = "eps = 0.05\n",
                                  .initial = at_rest,
                                  .left = "type = inflow\nrho = 2 + 9*t\nu = 0\nT = 1\n",
                                  .right = "type = inflow\nF = 0\n",
                                  .cells = 1,
                                  .velocities = 65,
                                  .v_max = 16,
                                  .steps = 1};
    rig opened;
    open_problem(&problem, KN_KERNEL_PLAIN, 1, &opened);
    run_problem(&problem, &opened);
    double moved[65], *row = rows_of(&opened);
    const kn_velocity_grid *grid = &opened.grid;
    for (size_t j = 0; j < grid->count; j++)
        moved[j] = (1 + 0.05 * grid->v[j]) * kn_maxwellian((kn_state){1, 0, 1}, grid->v[j]);
    const kn_state state = {1, 0.05, 1 - 0.05 * 0.05};
    for (size_t j = 0; j < grid->count; j++) {
        const double M = kn_maxwellian(state, grid->v[j]);
        cr_assert_float_eq(row[j], M + exp(-1) * (moved[j] - M), 1e-15); /* a few roundings */
    }
    free(row);
    rig_close(&opened);
}

Test(paper_scheme, chooses_grids_that_hold_the_gas) {
    rig opened;
    cr_assert_eq(open_with("", &opened, NULL), KN_OK);
    cr_assert_eq(kn_paper_scheme.cell_count(opened.region.self), 1000);
    cr_assert_eq(opened.grid.negative, opened.grid.positive);
    cr_assert(kn_grid_is_exact_for(&opened.grid, (kn_state){1, 0, 1}));
    cr_assert(kn_grid_is_exact_for(&opened.grid, (kn_state){1, 0, 2}));
    rig_close(&opened);
}

Test(paper_scheme, gives_a_region_its_share_of_the_refined_cells) {
    rig opened;
    cr_assert_eq(open_with("cells = 40\nvelocities = 41\nv_max = 10\n", &opened, NULL), KN_OK);
    kn_kinetic_setup setup = opened.region.setup;
    setup.region = (kn_interval){0.5, 0.75};
    setup.space_refinement = 3;
    setup.velocity_refinement = 2;
    kn_velocity_grid grid;
    kn_region part;
    cr_assert_eq(kn_paper_scheme.choose_velocities(&setup, &grid, NULL), KN_OK);
    cr_assert_eq(grid.count, 81);
    cr_assert_eq(kn_region_create(&part, &kn_paper_scheme, &setup, &grid, NULL), KN_OK);
    cr_assert_eq(kn_paper_scheme.cell_count(part.self), 30);
    cr_assert_float_eq(kn_paper_scheme.point(part.self, 0), 0.5 + 1. / 240, 1e-15);
    cr_assert_float_eq(3 * kn_paper_scheme.stride(part.self),
                       kn_paper_scheme.stride(opened.region.self), 1e-15);
    kn_region_destroy(&part);
    kn_velocity_grid_free(&grid);
    rig_close(&opened);
}

Test(paper_scheme, takes_the_fewest_steps_that_the_time_step_allows) {
    const kn_problem problem =
        problem_with("cells = 10\nvelocities = 40\nv_max = 10\ntime_step = 0.01\n");
    rig opened;
    cr_assert_eq(rig_open(&opened, &problem, KN_KERNEL_PLAIN, 1, NULL), KN_OK);
    const double spans[] = {0.07, 0, 0.0201, 1e-12}, steps[] = {7, 7, 10, 11};
    for (size_t k = 0; k < KN_COUNT(spans); k++) {
        cr_assert_eq(rig_advance(&opened, spans[k], NULL), KN_OK);
        cr_assert_eq(kn_paper_values_swept(opened.region.self), 400 * steps[k]);
    }
    rig_close(&opened);
}

Test(paper_scheme, refuses_an_unstable_step_and_accepts_its_own_cure) {
    const char *grid = "cells = 30\nv_max = 10.1\ntime_step = %s\n", *cure = "at most ";
    rig opened;
    kn_error error;
    cr_assert_eq(open_with(formatted(grid, "0.00331"), &opened, &error), KN_BAD_INPUT);
    rig_close(&opened);
    assert_contains(error.message, "unstable");
    assert_contains(error.message, cure);
    const double allowed = strtod(strstr(error.message, cure) + strlen(cure), NULL);
    cr_assert_float_eq(allowed, 1 / 303., 1e-12);
    cr_assert_eq(open_with(formatted(grid, formatted("%.17g", allowed)), &opened, NULL), KN_OK);
    rig_close(&opened);
}

Test(paper_scheme, refuses_a_run_past_the_limits) {
    rig opened;
    cr_assert_eq(open_with("cells = 1000000\nvelocities = 100000\n", &opened, NULL), KN_BAD_INPUT);
    rig_close(&opened);
}
