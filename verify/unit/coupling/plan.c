/* From a case and its options to the regions, grids and steps of a pass. */
#include "coupling/fluid_region.h"
#include "coupling/observe.h"
#include "verify/unit/coupling/rig.h"

#include <stdlib.h>

TestSuite(plan, .timeout = 60);

#define REST INITIAL(GAS("2", "0", "3"))
#define SLAB(domain) SPATIAL("1", "0.1") SPACE("from = 1\nto = 3\n" domain) REST
#define PAPER ((kn_run_options){KN_SOLVER_COUPLED, KN_SCHEME_PAPER})

Test(plan, other_cells_scale_both_grids_and_their_steps) {
    const char *source = SLAB("fluid = 1, 2")
        MIRRORS GRID("cells = 100\ntime_step = 0.001\nfluid_cells = 25\nfluid_time_step = 0.01");
    const kn_grid_request grid =
        rig_plan(source, (kn_run_options){KN_SOLVER_COUPLED, .cells = 50})->problem.grid;
    cr_assert(grid.cells == 50 && grid.fluid_cells == 13 && grid.time_step == 0.002 &&
              grid.fluid_time_step == 0.02);
    const char *alone = SLAB("") MIRRORS GRID("cells = 100\nfluid_cells = 25");
    const kn_grid_request fluid =
        rig_plan(alone, (kn_run_options){KN_SOLVER_COUPLED, .cells = 50, .time_step = 0.003})
            ->problem.grid;
    cr_assert(fluid.fluid_cells == 50 && fluid.fluid_time_step == 0.003 && fluid.time_step == 0);
}

Test(plan, only_a_grid_that_the_run_uses_is_the_users_own) {
    static const struct {
        const char *key;
        bool kinetic, fluid;
    } rows[] = {{"cells = 10", true, true},
                {"velocities = 30", true},
                {"v_max = 20", true},
                {"time_step = 0.01", true},
                {"fluid_cells = 10", false, true},
                {"fluid_time_step = 0.01", false, true}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const char *source = formatted(SLAB("") MIRRORS GRID("%s"), rows[i].key);
        cr_assert_eq(rig_plan(source, (kn_run_options){0})->has_own_grid, rows[i].kinetic, "%s",
                     rows[i].key);
        cr_assert_eq(rig_plan(source, BY_EULER)->has_own_grid, rows[i].fluid, "%s", rows[i].key);
    }
    cr_assert(rig_plan(SLAB("") MIRRORS, (kn_run_options){.velocity_refinement = 2})->has_own_grid);
}

Test(plan, a_case_of_the_paper_becomes_a_benchmark_under_the_other_scheme) {
    const kn_plan *kinetic =
        rig_plan("test5-small", (kn_run_options){.scheme = KN_SCHEME_ACCURATE});
    cr_assert(kinetic->accuracy == 4e-6 && !kinetic->has_own_grid && kinetic->level == 6);
    assert_near(
        rig_plan("test5-small", (kn_run_options){KN_SOLVER_COUPLED, KN_SCHEME_ACCURATE})->accuracy,
        1e-4, 1e-19);
}

static size_t fluid_cells(const kn_domain *domain) {
    kn_text text = {0};
    domain->fluid.method->describe(domain->fluid.self, &text);
    const size_t cells = strtoul(text.data, NULL, 10);
    kn_text_free(&text);
    return cells;
}

Test(plan, the_fluid_gets_its_share_of_the_cells) {
    static const struct {
        const char *source;
        kn_run_options options;
        size_t cells;
    } rows[] = {{SLAB("") MIRRORS, {.scheme = KN_SCHEME_PAPER}, 1000},
                {SLAB("") MIRRORS GRID("fluid_time_step = 1e-4"), {.space_refinement = 0.5}, 500},
                {SLAB("fluid = 1, 1.5") MIRRORS, {.cells = 20}, 20},
                {SLAB("fluid = 1, 1.5") MIRRORS, {.scheme = KN_SCHEME_PAPER, .cells = 20}, 5},
                {SLAB("fluid = 1, 1.1") MIRRORS, {.scheme = KN_SCHEME_PAPER, .cells = 20}, 4},
                {NONLINEAR("1", "0.1") INITIAL(GAS("2 + tanh((x - 0.5)/0.001)", "0", "3")) MIRRORS,
                 {.scheme = KN_SCHEME_PAPER},
                 20000}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_run_options options = rows[i].options;
        options.solver = KN_SOLVER_COUPLED;
        cr_assert_eq(fluid_cells(&rig_pass(rows[i].source, options)->domain), rows[i].cells,
                     "row %zu", i);
    }
}

/* Each pass halves the cells. A mesh that is given counts as the one with 16 cells per fineness. */
Test(plan, the_fineness_follows_the_tolerance) {
    static const double rows[][2] = {{0.5, 0.5}, {5e-3, 1}, {1e-3, 2}, {4e-5, 8}};
    for (size_t i = 0; i < KN_COUNT(rows); i++)
        cr_assert_eq(
            rig_pass(SLAB("") MIRRORS, (kn_run_options){KN_SOLVER_COUPLED, .tolerance = rows[i][0]})
                ->domain.fluid.fineness,
            rows[i][1]);
    assert_near(rig_pass(SLAB("") MIRRORS GRID("cells = 48"), BY_EULER)->domain.fluid.fineness, 3,
                1e-14);
    const char *core = SLAB("fluid = 1.5, 2.5") MIRRORS;
    cr_assert_eq(fluid_cells(&rig_pass(core, BY_EULER)->domain),
                 fluid_cells(&rig_pass(core, (kn_run_options){KN_SOLVER_COUPLED,
                                                              .fluid_model = KN_FLUID_NAVIER_STOKES,
                                                              .tolerance = 4e-5})
                                  ->domain));
}

/* Sound has the speed 3, and the gas moves at -1. */
#define MOVING NONLINEAR("2", "0.1") SPACE("from = 1\nto = 3") INITIAL(GAS("2", "-1", "3")) PERIODIC

Test(plan, the_fluids_step_keeps_a_courant_number_of_0_6) {
    const kn_domain *domain = &rig_pass(MOVING GRID("fluid_cells = 20"), PAPER)->domain;
    const kn_survey *survey = &domain->plan->survey;
    const double fastest = -survey->u_min + sqrt(3 * survey->T_max);
    double dt = 0;
    kn_error error;
    must(kn_fluid_region_time_step(domain, &dt, &error));
    assert_near(dt, 0.6 * 0.1 / fastest, 1e-15);
    assert_near(kn_fluid_region_crossings(domain), fastest, 1e-14);
    rig_pass(MOVING GRID("fluid_cells = 20\nfluid_time_step = 0.025"), PAPER);
    assert_contains(
        rig_refusal(MOVING GRID("fluid_cells = 20\nfluid_time_step = 0.03"), PAPER),
        formatted("crosses 1.2 cells in it; set fluid_time_step in [grid] to %.2g or less", dt));
}

Test(plan, the_papers_steps_are_equal_and_land_on_the_end) {
    kn_pass *pass = rig_pass(MOVING GRID("fluid_cells = 20\nfluid_time_step = 0.02"), PAPER);
    static const double steps[][2] = {
        {0.05, 0.05 / 3}, {0.05, 0.1 / 3}, {0.05, 0.05}, {0.09, 0.07}, {0.09, 0.09}};
    for (size_t i = 0; i < KN_COUNT(steps); i++) {
        kn_error error;
        must(kn_pass_step(pass, steps[i][0], &error));
        assert_near(pass->domain.time, steps[i][1], 1e-16);
    }
}

Test(plan, a_run_too_long_is_refused_unless_its_steps_may_grow) {
    const char *source = NONLINEAR("1e12", "0.1") REST MIRRORS;
    rig_pass(source, BY_EULER);
    assert_contains(rig_refusal(source, PAPER), "steps");
}

/* The gas is rho = x on either side of every interface, also across the ends of a period. */
Test(plan, each_place_is_read_from_the_region_that_holds_it) {
    static const char *const layouts[] = {
        "fluid = 1.5, 2.5\n" MIRRORS,  "fluid = 1, 2\n" MIRRORS,  "fluid = 2, 3\n" MIRRORS,
        "fluid = 1.5, 2.5\n" PERIODIC, "fluid = 1, 2\n" PERIODIC, "fluid = 2, 3\n" PERIODIC};
    for (size_t i = 0; i < KN_COUNT(layouts); i++) {
        kn_domain *domain =
            &rig_pass(formatted(NONLINEAR("1", "0.1")
                                    INITIAL(GAS("x", "0", "3")) "[domain]\nfrom = 1\nto = 3\n%s",
                                layouts[i]),
                      BY_EULER)
                 ->domain;
        const double x[] = {1.2, 1.7, 2.2, 2.7};
        kn_profile *profile = NULL;
        kn_error error;
        must(kn_observe_profile(domain, KN_COUNT(x), x, &profile, &error));
        for (size_t k = 0; k < KN_COUNT(x); k++)
            assert_near(profile->column[KN_RHO][k], x[k], 1e-9);
        kn_profile_free(profile);
        assert_near(kn_observe_totals(domain).mass, 4, 1e-12);
        must(kn_observe_profile(domain, 0, NULL, &profile, &error));
        for (size_t k = 1; k < profile->rows; k++)
            cr_assert_gt(profile->column[KN_X][k], profile->column[KN_X][k - 1], "row %zu", i);
        kn_profile_free(profile);
    }
}

Test(plan, what_a_method_lacks_is_refused_by_name) {
    static const char *const rows[][2] = {
        {SLAB("") MIRRORS SPECIES("collisions = shakhov"),
         "collisions = shakhov; use --scheme accurate"},
        {NONLINEAR("1", "1") REST MIRRORS SPECIES("gamma = 1.4"), "a gamma other"},
        {SLAB("") WALLS(SPECULAR, DIFFUSE("1") "w = 1\n"), "motion along"},
        {SLAB("") WALLS(SPECULAR, DIFFUSE("1") "accommodation = 0.5\n"), "accommodation below 1"},
        {SLAB("") WALLS(DIFFUSE("1") "accommodation = 0.5\n", SPECULAR), "accommodation below 1"},
        {SLAB("") WALLS(SPECULAR, GAS("1", "0", "1") "evaporation = 0.5\n"), "evaporation below 1"},
        {SLAB("") WALLS(GAS("1", "0", "1") "evaporation = 0.5\n", SPECULAR), "evaporation below 1"},
        {SLAB("") WALLS("type = outflow\n", SPECULAR), "type = outflow"},
        {SLAB("") WALLS(SPECULAR, "type = outflow\n"), "type = outflow"}};
    for (size_t i = 0; i < KN_COUNT(rows); i++)
        assert_contains(rig_refusal(rows[i][0], (kn_run_options){.scheme = KN_SCHEME_PAPER}),
                        rows[i][1]);
    assert_contains(rig_refusal("[case]\nsteady = yes\neps = 1\n" SPACE("fluid = 0, 0.5")
                                    REST WALLS(DIFFUSE("1"), DIFFUSE("2")),
                                BY_NAVIER_STOKES),
                    "with a kinetic region does not take steady");
}

Test(plan, a_grid_is_called_costly_from_1e8_cells_squared_times_velocities) {
    for (int cells = 990; cells <= 1010; cells += 20) {
        const kn_domain *domain =
            &rig_pass(formatted(SLAB("") MIRRORS GRID("cells = %d\nvelocities = 100"), cells),
                      (kn_run_options){0})
                 ->domain;
        cr_assert_eq(*rig_warning(domain, KN_WARN_COSTLY_GRID) != 0, cells > 1000);
    }
}
