/* The accurate scheme's mesh, velocities and filter, each by itself. */
#include "gas/discrete_equilibrium.h"
#include "kinetic/accurate/filaments.h"
#include "kinetic/accurate/mesh.h"
#include "kinetic/accurate/velocities.h"
#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"
#include "verify/unit/support/files.h"

#include <math.h>
#include <stdlib.h>

TestSuite(accurate_parts, .timeout = 60);

#define HEATED(eps)                                                                                \
    NONLINEAR("0.1", eps) INITIAL(GAS("1", "0", "1")) WALLS(DIFFUSE("1.1"), SPECULAR)

static kn_error error;

static double cubic(double x) {
    return 1 + x * (2 - x * (3 - 5 * x));
}

static void refine(kn_mesh *mesh, const double *wanted, double *values) {
    const kn_element element = kn_reference_element();
    kn_mesh next;
    double moved[32];
    cr_assert_eq(kn_mesh_refine(mesh, wanted, 1, &next, &error), KN_OK);
    kn_mesh_transfer(&element, mesh, &next, 1, values, moved);
    kn_mesh_free(mesh);
    *mesh = next;
    for (size_t p = 0; p < KN_POINTS * mesh->count; p++) {
        values[p] = moved[p];
        cr_assert_float_eq(
            moved[p], cubic(kn_mesh_place(mesh, p / KN_POINTS, element.x[p % KN_POINTS])), 1e-13);
    }
}

Test(accurate_parts, cubics_survive_bisection_and_only_halves_are_joined) {
    const kn_element element = kn_reference_element();
    kn_mesh mesh;
    double values[32];
    cr_assert_eq(
        kn_mesh_divide(3, (const double[]){0, 0.2, 1}, (kn_interval){0, 1}, 0.5, &mesh, &error),
        KN_OK);
    cr_assert(mesh.count == 3 && mesh.face[1].x == 0.2);
    for (size_t p = 0; p < KN_POINTS * mesh.count; p++)
        values[p] = cubic(kn_mesh_place(&mesh, p / KN_POINTS, element.x[p % KN_POINTS]));
    refine(&mesh, (const double[]){1, 0.3, 0.3}, values);
    cr_assert(mesh.count == 5 && kn_mesh_find(&mesh, 0.45) == 2);
    refine(&mesh, (const double[]){9, 9, 9, 9, 0.3}, values);
    cr_assert(mesh.count == 4 && mesh.face[1].x == 0.2);
    kn_mesh_free(&mesh);
}

static kn_velocity_grid grid_of(const char *source, double accuracy, double refinement) {
    static kn_survey survey;
    kn_problem problem;
    kn_velocity_grid grid;
    cr_assert_eq(trial_problem(source, (kn_run_options){0}, &problem, &error), KN_OK, "%s",
                 error.message);
    cr_assert_eq(kn_survey_problem(&problem, &survey, &error), KN_OK, "%s", error.message);
    const kn_kinetic_setup setup = {&problem,
                                    &survey,
                                    problem.domain,
                                    .space_refinement = 1,
                                    .velocity_refinement = refinement,
                                    .accuracy = accuracy};
    cr_assert_eq(kn_split_velocities(&setup, &grid, &error), KN_OK);
    kn_problem_release(&problem);
    return grid;
}

Test(accurate_parts, velocities_hold_the_data_to_the_accuracy_and_grow_with_it) {
    const char *source =
        NONLINEAR("0.1", "1e-4") INITIAL(GAS("1", "6*x - 1", "0.05 + 4*x")) WALLS(VACUUM, VACUUM);
    size_t before = 0;
    for (int digits = 2; digits <= 10; digits += 2) {
        kn_velocity_grid grid = grid_of(source, pow(10, -digits), 1);
        for (int i = 1; i < 20; i++) {
            const kn_grid_defect defect =
                kn_grid_defect_for(&grid, (kn_state){1, 0.3 * i - 1, 0.05 + 0.2 * i});
            cr_assert_lt(defect.coarse + defect.narrow, pow(10, -digits),
                         "%d digits, gas %d: %g, %g", digits, i, defect.coarse, defect.narrow);
        }
        cr_assert(grid.count > before && grid.count < 25 * (size_t)digits, "%zu", grid.count);
        before = grid.count;
        kn_velocity_grid_free(&grid);
    }
}

Test(accurate_parts, velocities_are_as_asked_and_symmetric_for_a_mirror) {
    kn_velocity_grid grid = grid_of(HEATED("0.01") GRID(VELOCITIES(38, 9)), 0, 2);
    cr_assert(grid.count == 76 && grid.v_max == 9 && grid.v_min == -9);
    for (size_t j = 0; j < grid.count; j++)
        cr_assert(grid.v[j] == -grid.v[75 - j] && grid.weight[j] == grid.weight[75 - j]);
    kn_velocity_grid_free(&grid);
}

Test(accurate_parts, the_filter_takes_filaments_and_leaves_the_moments) {
    const kn_gas gas = {1};
    kn_velocity_grid grid = grid_of(HEATED("0.01") GRID(VELOCITIES(200, 6)), 0, 1);
    kn_lanes lanes;
    cr_assert_eq(kn_lanes_init(&gas, &grid, &lanes, &error), KN_OK);
    double *stencils = kn_filament_stencils(&lanes, 1), *row = kn_lanes_allocate(3 * lanes.width);
    double *rough = row + lanes.width, change[6] = {0};
    for (size_t j = 0; j < lanes.width; j++)
        row[j] = rough[j] = lanes.used[j] * exp(-lanes.v[j] * lanes.v[j] / 2) * (j % 2 ? 2 : 0);
    kn_remove_filaments(&lanes, stencils, 1, rough, row, rough + lanes.width);
    for (size_t j = 0; j < lanes.width; j++) {
        if (fabs(lanes.v[j]) > 0.5 && fabs(lanes.v[j]) < 2)
            cr_assert_float_eq(row[j], exp(-lanes.v[j] * lanes.v[j] / 2), 0.02);
        for (int k = 0; k < 6; k++)
            change[k] += lanes.weight[j] * pow(lanes.v[j], k) * (row[j] - rough[j]);
    }
    for (int k = 0; k < 6; k++)
        cr_assert_float_eq(change[k], 0, 1e-12);
    free(stencils);
    free(row);
    kn_lanes_free(&lanes);
    kn_velocity_grid_free(&grid);
}

Test(accurate_parts, refusals_name_the_cure) {
    static const char *const refusals[][2] = {
        {HEATED("0.01") GRID("velocities = 41"), "velocities to 42"},
        {HEATED("0.01") GRID("velocities = 6"), "at least 8"},
        {HEATED("0.01") GRID("velocities = 50000"), "limit is 4096"},
        {NONLINEAR("1", "1e-4") INITIAL(GAS("1", "x", "1e-9")) WALLS(SPECULAR, SPECULAR),
         "--solver coupled"},
        {HEATED("0.01") GRID("cells = 9000000"), "over the limit"}};
    for (size_t k = 0; k < KN_COUNT(refusals); k++) {
        kn_simulation *simulation = NULL;
        cr_assert_eq(trial_start(refusals[k][0], (kn_run_options){0}, &simulation, &error),
                     KN_BAD_INPUT);
        assert_contains(error.message, refusals[k][1]);
    }
}
