/* The limits that the manual gives for the accurate scheme's mesh and steps, and the parts that
 * keep them. */
#include "kinetic/accurate/filaments.h"
#include "kinetic/accurate/free_flight.h"
#include "kinetic/accurate/roots.h"
#include "kinetic/accurate/stepper.h"
#include "verify/unit/kinetic/fixture.h"

#include <float.h>
#include <stdlib.h>

TestSuite(accurate_resolution, .timeout = 60);

/* Sound has the speed 3, and the fastest wave 5. */
#define STREAM(end_time, eps, ends)                                                                \
    NONLINEAR(end_time, eps) SPACE("from = 1\nto = 5") INITIAL(GAS("1", "-2", "3")) ends
#define OPEN WALLS(OUTFLOW, OUTFLOW)

static fixture *stream(const char *source, double accuracy) {
    fixture *self = fixture_of(source, accuracy);
    self->survey.u_min = self->survey.u_max = -2;
    self->survey.T_min = self->survey.T_max = 3;
    return self;
}

static kn_resolution resolution_for(const char *source, double accuracy) {
    return kn_resolution_of(&stream(source, accuracy)->setup);
}

Test(accurate_resolution, a_front_is_a_256th_of_its_travel_and_grows_with_the_root_of_its_age) {
    kn_resolution brief = resolution_for(STREAM("0.4", "1", OPEN), 1e-3);
    const kn_resolution longer = resolution_for(STREAM("9", "1", OPEN), 1e-3);
    const kn_resolution finer = resolution_for(STREAM("0.4", "1", OPEN), 1e-3 / 32);
    assert_near(brief.speed, 5, 1e-15);
    assert_near(kn_front_width(&brief, 0.4), 2. / 256, 1e-15);
    assert_near(kn_front_width(&brief, 0), 2. / 256 / 256, 1e-15);
    assert_near(kn_front_width(&longer, 9), 4. / 256, 1e-15);
    assert_near(kn_front_width(&finer, 0.4), 2. / 1024, 1e-15);
    assert_near(kn_shortest_step(&brief, 0.4), 2. / 256 / 5 / 4, 1e-15);
    brief.last_event = 0.3;
    assert_near(kn_front_width(&brief, 0.4), 1. / 256, 1e-15);
    assert_near(kn_front_width_at(&brief, 0.1, 0.2), 0.15, 1e-15);
    assert_near(kn_front_width_at(&brief, 0.1, 3), 0.1, 0);
    assert_near(kn_front_width_at(&brief, 0.1, 6.6), 0.2, 1e-15);
}

Test(accurate_resolution, the_accuracy_is_bounded_and_refined_at_fourth_order) {
    static const double rows[][3] = {
        {0, 1, 1e-3}, {0.5, 1, 0.1}, {1e-20, 1, 1e-13}, {1.6e-3, 2, 1e-4}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        fixture *self = stream(STREAM("1", "1", OPEN), rows[k][0]);
        self->setup.space_refinement = rows[k][1];
        assert_near(kn_resolution_of(&self->setup).accuracy / rows[k][2], 1, 1e-15);
    }
}

Test(accurate_resolution, eps_is_raised_to_what_doubles_resolve) {
    fixture *self = stream(STREAM("1", "1", OPEN), 1e-3);
    self->survey.T_min = 1, self->survey.T_max = 16;
    assert_near(kn_least_knudsen(&self->setup), 1e-10 * 4 / 2, 1e-24);
    self->setup.region = (kn_interval){-1024, -1023};
    assert_near(kn_least_knudsen(&self->setup), 0x1p24 * DBL_EPSILON / 2, 1e-22);
}

Test(accurate_resolution, an_even_mesh_resolves_fronts_shocks_and_data) {
    const struct {
        const char *source;
        double length, time, elements;
    } rows[] = {
        {STREAM("1", "1e-2", OPEN) GRID("cells = 7"), 4, 1, 7},
        {STREAM("9", "9", OPEN), 4, 9, 32},
        {STREAM("1", "1e-9", OPEN), 4, 1, 256},
        {STREAM("1", "2.5e-3", OPEN), 4, 1, 100},    /* a shock of 8 free paths */
        {STREAM("0.05", "0.0125", OPEN), 4, 1, 160}, /* free flight, over a quarter of the time */
        {LINEAR("1", "2.5e-3", AT_REST) SPACE("to = 4") INITIAL(AT_REST) OPEN, 4, 1,
         50}, /* diffusion */
        {STREAM("9", "9", OPEN), 0.2, 9, 80},
        {STREAM("9", "9", OPEN), 4, 0.2, 40}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        fixture *self = stream(rows[k].source, 1e-3);
        self->survey.T_data = 4, self->survey.length = rows[k].length,
        self->survey.time = rows[k].time;
        self->setup.even_mesh = true, self->setup.space_refinement = 2;
        const kn_resolution made = kn_resolution_of(&self->setup);
        assert_near(4 / made.root_width, 2 * rows[k].elements, 1e-12);
        assert_near(made.longest_step * made.speed / made.root_width, 0.5, 1e-15);
    }
}

Test(accurate_resolution, layers_stand_at_walls_at_interfaces_and_where_eps_jumps) {
    const struct {
        const char *source;
        bool interface;
        double from_left, from_right; /* of x = 1.5 and x = 4.75 */
    } rows[] = {{STREAM("1", "1", WALLS(SPECULAR, OUTFLOW)), false, INFINITY, INFINITY},
                {STREAM("1", "1", WALLS(DIFFUSE("1"), SPECULAR)), false, 0.5, 3.75},
                {STREAM("1", "1", WALLS(OUTFLOW, VACUUM)), false, 3.5, 0.25},
                {STREAM("1", "1", OPEN), true, 3.5, 0.25},
                {STREAM("1", "1", PERIODIC), false, INFINITY, INFINITY},
                {NONLINEAR("1", "1") SPACE("from = 1\nto = 5\nknudsen = x") INITIAL(AT_REST)
                     PERIODIC,
                 false, 0.5, 0.25},
                {NONLINEAR("1", "1") SPACE("from = 1\nto = 5\nknudsen = x < 2 ? 1 : 2")
                     INITIAL(GAS("x < 4 ? 1 : 2", "0", "1")) OPEN,
                 false, 0.5, 2.75}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        fixture *self = stream(rows[k].source, 1e-3);
        self->setup.is_interface[KN_RIGHT] = rows[k].interface;
        const kn_resolution made = kn_resolution_of(&self->setup);
        assert_near(kn_layer_distance(&made, 1.5), rows[k].from_left, 1e-12);
        assert_near(kn_layer_distance(&made, 4.75), rows[k].from_right, 1e-12);
    }
}

Test(accurate_resolution, root_faces_stand_at_marks_and_beyond_an_outflow) {
    const struct {
        const char *ends;
        kn_interval region;
        double end_time, faces[8];
    } rows[] = {{OPEN, {1, 5}, 2, {-9, 1, 2, 3.5, 5, 15}},
                {WALLS(SPECULAR, OUTFLOW), {1, 5}, 0.01, {1, 2, 3.5, 5, 7}},
                {PERIODIC, {3, 6.5}, 2, {3, 5, 6, 6.5}},
                {PERIODIC, {2 - 1e-13, 5 + 1e-13}, 2, {2 - 1e-13, 3.5, 5 + 1e-13}}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        fixture *self =
            stream(formatted(STREAM("%g", "1", "%s"), rows[k].end_time, rows[k].ends), 1e-3);
        self->setup.region = rows[k].region;
        kn_marks_add(&self->survey.in_x, 2, true, 0);
        kn_resolution made = kn_resolution_of(&self->setup);
        made.root_width = 2;
        kn_mesh mesh;
        cr_assert_eq(kn_root_mesh(&made, &mesh, NULL), KN_OK);
        for (size_t e = 0; e <= mesh.count; e++)
            assert_near(mesh.face[e].x, rows[k].faces[e], 1e-14);
        cr_assert_eq(rows[k].faces[mesh.count + 1], 0);
        kn_mesh_free(&mesh);
    }
}

/* Elements of width 1, of which the third wants 0.2. Widths grow by 0.7 of the distance from its
 * faces, or from where it may have moved. */
Test(accurate_resolution, wanted_widths_are_graded) {
    const struct {
        double travel, wanted[7];
    } rows[] = {{0, {1.25, 0.55, 0.2, 0.55, 1.25, 1.95, 2.65}},
                {0.1, {1.18, 0.48, 0.2, 0.48, 1.18, 1.88, 2.58}},
                {9, {1.11, 0.41, 0.2, 0.41, 1.11, 1.81, 2.51}}};
    kn_face faces[] = {{0}, {1}, {2}, {3}, {4}, {5}, {6}, {7}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        double wanted[] = {9, 9, 0.2, 9, 9, 9, 9};
        kn_mesh_grade(&(kn_mesh){7, faces}, rows[k].travel, wanted);
        for (size_t e = 0; e < 7; e++)
            assert_near(wanted[e], rows[k].wanted[e], 1e-14);
    }
    for (size_t end = 0; end <= 6; end += 6) {
        double wanted[] = {9, 9, 9, 9, 9, 9, 9};
        wanted[end] = 0.2;
        kn_mesh_grade(&(kn_mesh){7, faces, .periodic = true}, 0, wanted);
        assert_near(wanted[6 - end], 0.55, 1e-14);
    }
}

/* Velocities 0.2 apart, which is 0.1 thermal speeds, and mu / p = 0.5. */
static kn_solver_state *thin_gas(double v_max) {
    fixture *self = fixture_of(NONLINEAR("99", "0.5") INITIAL(GAS("1", "0", "4")) PERIODIC, 1e-3);
    use_uniform_grid(self, 102, v_max);
    kn_solver_state *solver = open_solver(self, 1);
    solver->resolution.last_event = 1;
    return solver;
}

Test(accurate_resolution, an_element_holds_two_rays_until_they_have_collided) {
    const kn_solver_state *solver = thin_gas(10.1);
    assert_near(kn_ray_width(solver, 0, 4), 2 * 0.2 * 3 * exp(-2), 1e-14);
    cr_assert(kn_ray_width(solver, 0, 50.9) > 0 && kn_ray_width(solver, 0, 51.1) == 0);
}

Test(accurate_resolution, filaments_are_filtered_on_fine_velocities_while_they_are_free) {
    static const double rows[][4] = {
        /* v_max, age, dt, and the share removed */
        {10.1, 2, 0.01, 0.1}, {10.1, 2, 0.59, 1},     {10.1, 2, 0.61, 0}, {10.1, 14.9, 1, 1},
        {10.1, 15.1, 1, 0},   {45.45, 2, 0.05, 0.25}, {51, 2, 0.05, 0}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        kn_solver_state *solver = thin_gas(rows[k][0]);
        free(solver->stencils); /* for a gas so hot that the filter does not fade */
        solver->stencils = kn_filament_stencils(&solver->op.lanes, 1e6);
        for (size_t n = 0; n < kn_solver_values(solver); n++)
            solver->op.deviation[n] = n % 2 ? 1 : -1;
        kn_filter_filaments(solver, 1 + rows[k][1] - rows[k][2], rows[k][2]);
        assert_near(solver->op.equilibrium[3 * solver->op.lanes.length + 8], rows[k][3], 1e-12);
    }
}

static kn_stepper *stepper_for(const char *source) {
    return open_region(fixture_of(source, 1e-2))->self;
}

static void step(kn_stepper *stepper, double until) {
    kn_moments passed[2] = {{{0}}};
    cr_assert_eq(kn_stepper_step(stepper, until, passed, NULL), KN_OK);
}

Test(accurate_resolution, steps_end_at_a_jump_in_the_walls_data_and_start_afresh) {
    kn_stepper *stepper = stepper_for(NONLINEAR("1", "1") INITIAL(AT_REST) WALLS(
        SPECULAR, DIFFUSE("t < 0.25 ? 1 : 2")) GRID("time_step = 0.1"));
    const double times[] = {0.25e-4 / 3, 0.25 / 3, 0.5 / 3, 0.25, 0.25 + 0.75e-4 / 8};
    for (size_t k = 0; k < KN_COUNT(times); k++) {
        assert_near(kn_stepper_reach(stepper), k == 3 ? 0.25 / 3 : 0.1, 1e-5);
        step(stepper, 1);
        assert_near(stepper->time, times[k], k == 1 || k == 2 ? 1e-5 : 1e-15);
        cr_assert_eq(stepper->has_slope, k != 3);
    }
    assert_near(stepper->solver.resolution.last_event, 0.25, 1e-15);
    cr_assert_str_eq(stepper->solver.report.pace, "the [grid]");
    cr_assert(kn_stepper_data_time(stepper) < stepper->time &&
              kn_stepper_data_time(stepper) > 0.25);
}

Test(accurate_resolution, a_run_says_what_sets_its_steps_and_what_it_took) {
    static const char *const rows[][3] = {
        {NONLINEAR("1", "1") INITIAL(AT_REST) PERIODIC GRID("cells = 5"), "the [grid]",
         "5 cubic elements of width 0.2 to 0.2, after 14 steps in 66 sweeps"},
        {NONLINEAR("1", "0.1") INITIAL(GAS("x < 0.5 ? 1 : 1e-4", "0", "1"))
             WALLS(SPECULAR, SPECULAR),
         "the accuracy", " times to keep the gas positive"},
        {NONLINEAR("1", "1e-8") INITIAL(GAS("1", "1", "1")) WALLS(SPECULAR, SPECULAR),
         "a captured shock", " to 0.111, after 14 steps"}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        kn_stepper *stepper = stepper_for(rows[k][0]);
        for (int n = 0; n < 14; n++)
            step(stepper, 1);
        cr_expect_str_eq(stepper->solver.report.pace, rows[k][1]);
        kn_text text = {0};
        kn_accurate_scheme.describe(stepper, &text);
        assert_contains(text.data, rows[k][2]);
        kn_text_free(&text);
    }
}

/* Alone a unit of work takes 1 ns. The team is first tried after 6e7 units, and then at each
 * tripling. */
Test(accurate_resolution, threads_are_kept_only_while_they_pay) {
    const struct {
        double team_pace;
        const char *teamed; /* in each spell of 2.1e7 units */
    } rows[] = {{0.6e-9, "---TTTTTTT-TTT"}, {1.5e-9, "---T------T---"}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        kn_team_choice choice = {0};
        double now = 0.5;
        for (int spell = 0; rows[k].teamed[spell]; spell++) {
            const bool teamed = kn_team_pays(&choice, spell * 2.1e7, now);
            const double pace = teamed ? rows[k].team_pace : 1e-9;
            cr_expect_eq(teamed, rows[k].teamed[spell] == 'T', "row %zu, spell %d", k, spell);
            cr_expect_eq(kn_team_pays(&choice, spell * 2.1e7 + 1.9e7, now + 1.9e7 * pace), teamed);
            now += 2.1e7 * pace;
        }
    }
    kn_team_choice stalling = {
        .clock = 1, .work = 7e7, .pace = {1e-9}, .next_trial = 1e9, .teamed = true};
    cr_expect(kn_team_pays(&stalling, 7.1e7, 1.039));
    cr_expect(kn_team_pays(&stalling, 7e7, 1.041));
    cr_expect_not(kn_team_pays(&stalling, 7.1e7, 1.041));
}
