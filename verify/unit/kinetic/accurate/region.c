/* The accurate scheme as a region sees it: what it reports of its gas, and of what crossed its
 * ends. */
#include "kinetic/accurate/stepper.h"
#include "verify/unit/kinetic/fixture.h"

TestSuite(accurate_region, .timeout = 60);

static const kn_kinetic_scheme *const scheme = &kn_accurate_scheme;

static kn_solver_state *solver_in(const kn_region *region) {
    return &((kn_stepper *)region->self)->solver;
}

static kn_fields fields_at(const kn_region *region, double x) {
    double row[KN_REDUCED * 256];
    cr_assert_leq(region->grid->count, 256);
    scheme->row_at(region->self, x, row);
    const kn_gas *gas = &region->setup.problem->gas;
    const kn_moments moments = kn_row_all_moments(gas, region->grid, row);
    return kn_gas_fields(gas, &moments);
}

static kn_moments totals_of(const kn_region *region) {
    kn_moments sum = {{0}};
    for (size_t i = 0; i < scheme->cell_count(region->self); i++) {
        const kn_cell cell = scheme->cell(region->self, i);
        for (int k = 0; k < KN_CONSERVED; k++)
            sum.of[k] += cell.width * cell.moments.of[k];
    }
    return sum;
}

Test(accurate_region, the_totals_change_by_what_passed_the_ends) {
    const kn_region *region = open_region(
        fixture_of(SPATIAL("0.05", "0.1") INITIAL(GAS("1 + x", "0.3", "1") "w = x - 0.2\n")
                       WALLS(OUTFLOW, MAXWELL("2", "0.5") "w = -1\n"),
                   0.03));
    const kn_moments before = totals_of(region);
    kn_conserved passed[2] = {{0}};
    cr_assert_eq(scheme->advance(region->self, 0, 0.02, passed, NULL), KN_OK);
    cr_assert_eq(scheme->advance(region->self, 0.02, 0.05, passed, NULL), KN_OK);
    const kn_conserved net = kn_conserved_add(passed[KN_LEFT], -1, passed[KN_RIGHT]);
    const double *along = scheme->report(region->self)->passed_y;
    const double gained[] = {net.mass, net.momentum, net.energy, along[KN_LEFT] - along[KN_RIGHT]};
    for (int k = 0; k < KN_CONSERVED; k++)
        assert_near(totals_of(region).of[k] - before.of[k], gained[k], 1e-12);
    assert_near(passed[KN_RIGHT].mass, 0, 1e-14);
    assert_near(kn_region_totals(region).energy, totals_of(region).of[KN_ENERGY], 1e-14);
}

/* A uniform gas stays a Maxwellian, and gains the speed a t. The steps are held to 1e-5 of that. */
Test(accurate_region, a_force_only_accelerates_a_uniform_gas) {
    static const char *const models[] = {"", "model = linear\n[reference]\n" GAS("2", "0.3", "3")};
    for (size_t k = 0; k < KN_COUNT(models); k++) {
        const kn_region *region = open_region(fixture_of(
            formatted(SPATIAL("0.5", "2") "%s" SPECIES("force = 0.8")
                          INITIAL(GAS("1.5", "0.2", "2")) PERIODIC GRID("velocities = 24"),
                      models[k]),
            1e-5));
        kn_conserved passed[2] = {{0}};
        cr_assert_eq(scheme->advance(region->self, 0, 0.5, passed, NULL), KN_OK);
        const kn_fields f = fields_at(region, 0.3);
        const double found[] = {f.rho,       f.u,         f.T,   f.w,  f.stress_xx,
                                f.stress_xy, f.stress_yy, f.q_x, f.q_y};
        const double expected[KN_COUNT(found)] = {1.5, 0.2, 2, 0.4};
        for (size_t n = 0; n < KN_COUNT(found); n++)
            assert_near(found[n], expected[n], 1e-5);
    }
}

/* They are held to a third of the accuracy, and the range of rho is 1. */
Test(accurate_region, straight_lines_between_the_places_keep_the_accuracy) {
    const kn_region *region =
        open_region(fixture_of(NONLINEAR("1", "1e-3") SPACE("from = 1\nto = 3")
                                   INITIAL(GAS("1 + sin(9*x)^2", "0", "1")) WALLS(OUTFLOW, OUTFLOW),
                               1e-4));
    const size_t count = scheme->point_count(region->self);
    const kn_mesh *mesh = &solver_in(region)->op.mesh;
    cr_assert(scheme->point(region->self, 0) == 1 && scheme->point(region->self, count - 1) == 3);
    for (size_t i = 1; i < count; i++) {
        const double a = scheme->point(region->self, i - 1), b = scheme->point(region->self, i);
        const size_t e = kn_mesh_find(mesh, a);
        cr_assert_lt(a, b);
        if (i > 1 && i + 1 < count && e == kn_mesh_find(mesh, b)) {
            assert_near((fields_at(region, a).rho + fields_at(region, b).rho) / 2,
                        fields_at(region, (a + b) / 2).rho, 1e-4 / 3);
            assert_near(remainder((a - mesh->face[e].x) / (b - a) - 0.5, 1), 0, 1e-6);
        }
    }
    cr_assert_eq(kn_stepper_data_time(region->self), 0);
    scheme->aim(region->self, 0.25);
    cr_assert_eq(solver_in(region)->resolution.horizon, 0.25);
}

/* An element of 64 lanes counts as 456 values, and a thread needs 12000. */
Test(accurate_region, threads_are_taken_as_the_mesh_has_work_for_them) {
    static const int rows[][3] = {/* elements, threads offered, threads taken */
                                  {52, 4, 1},
                                  {53, 4, 2},
                                  {79, 4, 3},
                                  {79, 2, 2},
                                  {300, 99, KN_MOST_THREADS}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        fixture *self = fixture_of(NONLINEAR("1", "1") INITIAL(AT_REST) PERIODIC, 1e-3);
        use_uniform_grid(self, 64, 9);
        self->setup.threads = rows[k][1];
        kn_solver_state *solver = open_solver(self, rows[k][0]);
        cr_assert_eq(solver->op.threads, 1);
        solver->team.teamed = true;
        kn_solver_observe(solver, solver->field[KN_GAS]);
        cr_expect_eq(solver->op.threads, rows[k][2], "row %zu", k);
    }
}

Test(accurate_region, a_shock_is_warned_of_if_holding_it_takes_more_than_the_tolerance) {
    static const double rows[][3] = {
        {0, -1.1e-3, 1}, {0, 0.9e-3, 0}, {0.1, 0.09, 0}, {1e-5, 2e-5, 1}};
    fixture *self = fixture_of(NONLINEAR("1", "1") INITIAL(AT_REST) PERIODIC, 1e-3);
    kn_stepper *stepper = open_region(self)->self;
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        kn_warnings warnings = {0};
        self->problem.tolerance = rows[k][0], stepper->back_pressure = rows[k][1];
        scheme->warn(stepper, &warnings);
        cr_expect_eq(warnings.count, rows[k][2], "row %zu", k);
    }
}

Test(accurate_region, a_run_that_cannot_start_says_why) {
    static const char *const rows[][2] = {
        {NONLINEAR("2", "1") INITIAL(AT_REST) PERIODIC GRID("time_step = 1e-14"), "2e+14"},
        {STEADY_AT("0.3") SPECIES("force = 30") INITIAL(AT_REST) WALLS(SPECULAR, DIFFUSE("1")),
         "hotter or colder than any"}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        fixture *self = fixture_of(rows[k][0], 0.03);
        choose_grid(self);
        kn_error error;
        cr_assert_neq(kn_region_create(&self->region, scheme, &self->setup, &self->grid, &error),
                      KN_OK);
        assert_contains(error.message, rows[k][1]);
    }
}

static void sign_elements(const void *context, kn_share share) {
    int *const *signed_by = context;
    for (size_t e = share.begin; e < share.end; e++)
        (*signed_by)[e] += 1 + (int)share.thread;
}

Test(accurate_region, each_thread_takes_an_even_run_of_elements) {
    int signed_by[7] = {0}, *const shared = signed_by;
    kn_team_run(3, 7, sign_elements, &shared);
    cr_assert_arr_eq(signed_by, ((int[]){1, 1, 2, 2, 3, 3, 3}), sizeof signed_by);
}

/* At three digits a steady gas needs sqrt(2 (4 + log 1000)) = 4.67 thermal speeds of room. */
Test(accurate_region, a_steady_gas_reports_too_little_room_on_either_side) {
    static const double rows[][2] = {{-2.4, 1}, {-2.25, 0}, {2.25, 0}, {2.4, 1}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        fixture *self = fixture_of(
            formatted(STEADY_AT("1") INITIAL(GAS("1", "%g", "1")) PERIODIC, rows[k][0]), 1e-3);
        use_uniform_grid(self, 24, 7);
        cr_expect_eq(scheme->report(open_region(self)->self)->outgrown, rows[k][1], "row %zu", k);
    }
}
