/* The meshes and velocity grids that the accurate scheme chooses or refuses. */
#include "gas/discrete_equilibrium.h"
#include "kinetic/accurate/mesh.h"
#include "kinetic/accurate/velocities.h"
#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"
#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(accurate_grids, .timeout = 60);

#define AT_REST INITIAL(GAS("1", "0", "1"))
#define HEATED(eps) NONLINEAR("0.1", eps) AT_REST WALLS(DIFFUSE("1.1"), SPECULAR)

static kn_problem problem;
static kn_survey survey;
static kn_error error;

static kn_kinetic_setup setup_of(const char *source) {
    kn_problem_release(&problem);
    cr_assert_eq(trial_problem(source, (kn_run_options){0}, &problem, &error), KN_OK, "%s",
                 error.message);
    cr_assert_eq(kn_survey_problem(&problem, &survey, &error), KN_OK, "%s", error.message);
    return (kn_kinetic_setup){&problem, &survey, problem.domain, .space_refinement = 1,
                              .velocity_refinement = 1};
}

static kn_mesh mesh_of(const kn_kinetic_setup *setup, bool periodic) {
    kn_mesh mesh;
    cr_assert_eq(kn_mesh_init(setup, periodic, 1, &mesh, &error), KN_OK, "%s", error.message);
    for (size_t e = 0; e < mesh.count; e++)
        cr_assert_gt(kn_mesh_width(&mesh, e), 0);
    cr_assert(mesh.face[0] == setup->region.from && mesh.face[mesh.count] == setup->region.to);
    return mesh;
}

static double width_at(const kn_mesh *mesh, double x) {
    return kn_mesh_width(mesh, kn_mesh_find(mesh, x));
}

Test(accurate_grids, grades_into_a_wall_but_not_into_a_mirror) {
    const kn_kinetic_setup setup = setup_of(HEATED("1e-7") GRID("cells = 50"));
    kn_mesh mesh = mesh_of(&setup, false);
    cr_assert_lt(width_at(&mesh, 0), 1e-3 * 1e-7);
    cr_assert_float_eq(width_at(&mesh, 1), 1.0 / 50, 1.0 / 2500); /* one element in 50 rounded up */
    for (size_t e = 0; e < mesh.count; e++)
        cr_assert(mesh.face[e] < 1e-8 || kn_mesh_width(&mesh, e) < 1.5 * mesh.face[e]);
    kn_mesh_free(&mesh);
}

Test(accurate_grids, refinement_divides_every_element) {
    kn_kinetic_setup setup = setup_of(HEATED("1e-4"));
    kn_mesh coarse = mesh_of(&setup, false);
    setup.space_refinement = 2;
    kn_mesh fine = mesh_of(&setup, false);
    cr_assert_eq(fine.count, 2 * coarse.count);
    for (size_t e = 0; e < coarse.count; e++)
        cr_assert_float_eq(fine.face[2 * e], coarse.face[e], 1e-14);
    kn_mesh_free(&coarse);
    kn_mesh_free(&fine);
}

Test(accurate_grids, grades_into_jumps_of_eps_also_where_a_periodic_domain_closes) {
    kn_kinetic_setup setup = setup_of(NONLINEAR("0.1", "1e-5") SPACE(
        "knudsen = x < 0.3 ? eps : 10*eps") AT_REST PERIODIC GRID("cells = 20"));
    kn_mesh mesh = mesh_of(&setup, true);
    const double beside[] = {1e-12, 0.3 - 1e-12, 0.3 + 1e-12, 1 - 1e-12};
    for (size_t k = 0; k < KN_COUNT(beside); k++)
        cr_assert_lt(width_at(&mesh, beside[k]), 1e-7);
    kn_mesh_free(&mesh);

    setup.region = (kn_interval){0.8, 1.5};
    setup.is_interface[KN_LEFT] = setup.is_interface[KN_RIGHT] = true;
    mesh = mesh_of(&setup, false);
    cr_assert(mesh.face[kn_mesh_find(&mesh, 1)] == 1);
    cr_assert_lt(width_at(&mesh, 1), 1e-7);
    cr_assert_lt(width_at(&mesh, 1.3), 1e-7);
    kn_mesh_free(&mesh);
}

Test(accurate_grids, a_rarefied_part_has_a_coarser_bulk_than_a_dense_one) {
    const kn_kinetic_setup setup = setup_of(HEATED("1e-5") SPACE("knudsen = x < 0.5 ? 1 : eps"));
    kn_mesh mesh = mesh_of(&setup, false);
    cr_assert_gt(width_at(&mesh, 0.25), 4 * width_at(&mesh, 0.75));
    cr_assert(kn_mesh_is_bulk(&mesh, kn_mesh_find(&mesh, 0.25)));
    cr_assert(kn_mesh_is_bulk(&mesh, kn_mesh_find(&mesh, 0.75)));
    kn_mesh_free(&mesh);
}

Test(accurate_grids, velocities_hold_every_gas_of_the_survey) {
    const kn_kinetic_setup setup = setup_of(
        NONLINEAR("0.1", "1e-4") INITIAL(GAS("1", "6*x", "0.05 + 4*x")) WALLS(VACUUM, VACUUM));
    kn_velocity_grid grid;
    cr_assert_eq(kn_split_velocities(&setup, &grid, &error), KN_OK);
    cr_assert_eq(grid.negative, grid.positive);
    for (int i = 0; i <= 20; i++)
        for (int k = 0; k <= 10; k++) {
            const kn_state state = {1, survey.u_min + (survey.u_max - survey.u_min) * i / 20,
                                    survey.T_min * pow(survey.T_max / survey.T_min, k / 10.0)};
            const kn_grid_defect defect = kn_grid_defect_for(&grid, state);
            cr_assert_lt(defect.coarse + defect.narrow, 1e-9); /* 7.5 speeds out lies 4e-12 */
        }
    kn_velocity_grid_free(&grid);
}

Test(accurate_grids, velocities_are_as_asked_and_symmetric_for_a_mirror) {
    kn_kinetic_setup setup = setup_of(HEATED("0.01") GRID(VELOCITIES(38, 9)));
    setup.velocity_refinement = 2;
    kn_velocity_grid grid;
    cr_assert_eq(kn_split_velocities(&setup, &grid, &error), KN_OK);
    cr_assert(grid.count == 76 && grid.v_max == 9 && grid.v_min == -9);
    for (size_t j = 0; j < grid.count; j++)
        cr_assert(grid.v[j] == -grid.v[75 - j] && grid.weight[j] == grid.weight[75 - j]);
    kn_velocity_grid_free(&grid);
}

Test(accurate_grids, refusals_name_the_cure) {
    static const char *const refusals[][2] = {
        {HEATED("0.01") GRID("velocities = 41"), "velocities to 42"},
        {HEATED("0.01") GRID("velocities = 6"), "at least 8"},
        {HEATED("0.01") GRID("velocities = 50000"), "limit is 4096"},
        {HEATED("0.01") GRID("time_step = 0.01"), "set time_step to at most"},
        {HEATED("0.01") GRID("cells = 9000000"), "over the limit"}};
    for (size_t k = 0; k < KN_COUNT(refusals); k++) {
        kn_simulation *simulation = NULL;
        cr_assert_eq(trial_start(refusals[k][0], (kn_run_options){0}, &simulation, &error),
                     KN_BAD_INPUT);
        assert_contains(error.message, refusals[k][1]);
    }
}
