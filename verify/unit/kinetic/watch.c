/* When a velocity grid is refused or warned of, and the numbers in those messages. */
#include "kinetic/watch.h"

#include "gas/discrete_equilibrium.h"
#include "verify/unit/kinetic/fixture.h"

TestSuite(kinetic_watch, .timeout = 60);

#define PAPER NONLINEAR("1", "0.1") "scheme = paper\n"

typedef struct {
    kn_status status;
    kn_misfit misfit;
    kn_warnings warnings;
    kn_error error;
} verdict;

static void expect_verdict(const verdict *found, kn_status status, const char *part, size_t row) {
    const char *said = found->status != KN_OK  ? found->error.message
                       : found->warnings.count ? found->warnings.line[0].message
                                               : "";
    cr_expect(found->status == status && (*part ? strstr(said, part) != NULL : !*said),
              "row %zu: %s", row, said);
    if (found->status != KN_OK && !strstr(said, "stopped") && !strstr(said, "too cold"))
        cr_expect(found->misfit.found && found->misfit.too_narrow == !!strstr(said, "narrow"),
                  "row %zu", row);
}

/* A survey that expects gases from T = 0.81 on, within |v| < 9. */
static fixture *on_grid(const char *source, size_t count, double v_max) {
    fixture *self = fixture_of(source, 1e-3);
    use_uniform_grid(self, count, v_max);
    self->survey.v_min = -9, self->survey.v_max = 8, self->survey.T_min = 0.81;
    return self;
}

/* A unit Maxwellian loses 1e-4 of its temperature beyond 4.59, or on nodes 1.22 apart. The cure
 * reaches 7.5 thermal speeds, the survey, and a fifth further than now; its nodes are 0.7 thermal
 * speeds apart. */
Test(kinetic_watch, data_that_the_grid_does_not_hold_are_refused_with_a_cure) {
    const struct {
        const char *source;
        size_t count;
        double v_max;
        kn_status status;
        const char *message;
    } rows[] = {
        {PAPER INITIAL(AT_REST) MIRRORS, 20, 4.65, KN_OK, ""},
        {PAPER INITIAL(AT_REST) MIRRORS, 20, 4.55, KN_BAD_INPUT,
         "(u = 0, T = 1); set v_max = 9 and velocities = 30 in"},
        {PAPER INITIAL(AT_REST) MIRRORS, 21, 12, KN_OK, ""},
        {PAPER INITIAL(AT_REST) MIRRORS, 21, 12.4, KN_BAD_INPUT,
         "set v_max = 12.4 and velocities = 41 in"},
        {PAPER INITIAL(GAS("1", "-3.1", "4")) MIRRORS, 99, 9, KN_BAD_INPUT,
         "(u = -3.1, T = 4); set v_max = 19 and velocities = 99 in"},
        {PAPER INITIAL(GAS("1", "20", "0.25")) MIRRORS, 99, 21, KN_BAD_INPUT,
         "set v_max = 26 and velocities = 150 in"},
        {PAPER INITIAL(AT_REST) WALLS(SPECULAR, DIFFUSE("0.04")), 41, 6, KN_BAD_INPUT,
         "(41 nodes on [-6, 6]) is too coarse for the gas of [right] at t = 0 (u = 0, T = 0.04); "
         "set v_max = 6 and velocities = 87"},
        {PAPER "model = linear\n[reference]\n" GAS("1", "2", "1") INITIAL(AT_REST) PERIODIC, 20, 5,
         KN_BAD_INPUT, "narrow for the gas of [reference] at x = 0 (u = 2"},
        {PAPER SPECIES("gas_constant = 2") INITIAL(GAS("1", "0", "2")) MIRRORS, 20, 5, KN_BAD_INPUT,
         "(u = 0, T = 2); set v_max = 15 "},
        {PAPER INITIAL("F = maxwellian(v, 3, 1, 2)\n") MIRRORS, 40, 7.5, KN_OK, ""},
        {PAPER INITIAL("F = maxwellian(v, 3, 1, 2)\n") MIRRORS, 40, 6.6, KN_BAD_INPUT,
         "too narrow for the gas of [initial] at x = "},
        {PAPER INITIAL("F = maxwellian(v, 3, -1, 2)\n") MIRRORS, 40, 6.6, KN_BAD_INPUT,
         "too narrow"},
        {PAPER INITIAL(AT_REST) WALLS(INFLOW("F = maxwellian(v, 3, 0, 2)\n"), VACUUM), 401, 10,
         KN_OK, ""},
        /* The nodes cover 2.1 of these supports, which misses the content by 4 % and 8 %. */
        {PAPER INITIAL("F = abs(v) < 1.03\n") MIRRORS, 101, 5, KN_OK,
         "%; set velocities = 404 or more"},
        {PAPER INITIAL("F = abs(v) < 1.01\n") MIRRORS, 101, 5, KN_BAD_INPUT, "too coarse"},
        {NONLINEAR("1", "0.1") INITIAL(GAS("1", "0", "0.31")) MIRRORS, 8, 3.5, KN_OK, ""},
        {NONLINEAR("1", "0.1") INITIAL(GAS("1", "0", "0.25")) MIRRORS, 8, 3.5, KN_BAD_INPUT,
         "(thermal speed 0.5) is too cold for the 8 velocities"},
        {NONLINEAR("1", "0.1") INITIAL("F = maxwellian(v, 1, 0, 1)\n") MIRRORS, 40, 4, KN_OK, ""}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        const fixture *self = on_grid(rows[k].source, rows[k].count, rows[k].v_max);
        verdict found = {0};
        found.status =
            kn_watch_data(&self->setup, &self->grid, &found.misfit, &found.warnings, &found.error);
        expect_verdict(&found, rows[k].status, rows[k].message, k);
    }
}

/* Gauss nodes get twice as many, in pairs; and half as many again as now, if that is more. */
Test(kinetic_watch, the_cure_for_other_rules_has_pairs_of_closer_nodes) {
    const struct {
        double T;
        const char *cure;
    } rows[] = {{0.01, "v_max = 7 and velocities = 402 "}, {1, "v_max = 7 and velocities = 62 "}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        fixture *self =
            on_grid(formatted(PAPER INITIAL(GAS("1", "0", "%g")) MIRRORS, rows[k].T), 41, 6);
        self->grid.spacing = 0, self->grid.v_min = -7, self->grid.weight[20] *= 1.01;
        verdict found = {0};
        found.status =
            kn_watch_data(&self->setup, &self->grid, &found.misfit, &found.warnings, &found.error);
        expect_verdict(&found, KN_BAD_INPUT, rows[k].cure, k);
    }
}

static size_t one_cell(const void *self) {
    return self != NULL;
}

static kn_cell stored_cell(const void *self, size_t index) {
    return ((const kn_cell *)self)[index];
}

/* Nodes 0.3 apart on [-6, 6]. The data have rho = 2 and T = 4, against which a gas is thin. */
Test(kinetic_watch, a_gas_that_outgrows_the_grid_stops_the_run_unless_it_is_thin) {
    const struct {
        kn_state gas;
        kn_status status;
        const char *message;
    } rows[] = {
        {{2, 0, 0.3}, KN_OK, ""},
        {{2, 0, 1.6}, KN_OK, ""},
        {{2, 0, 4}, KN_FAILED, "too narrow for the gas at t = 0.5, x = 0.25 (u = 0, T = 4)"},
        /* T = 4 loses 0.029, T = 3.2 loses 0.0105 and T = 3.1 loses 0.0088. */
        {{0.008, 0, 4}, KN_FAILED, "too narrow"},
        {{0.006, 0, 4}, KN_OK, "narrow for the thin gas at t = 0.5, x = 0.25 (rho = 0.006, T = 4)"},
        {{0.006, 0, 3.2}, KN_OK, "thin gas"},
        {{0.006, 0, 3.1}, KN_OK, ""},
        /* T = 0.02 aliases by 0.243. */
        {{0.18, 0, 0.02}, KN_FAILED, "too coarse"},
        {{0.15, 0, 0.02}, KN_OK, "coarse for the thin gas"},
        {{1, 0, -1}, KN_FAILED, "stopped being positive and finite at t = 0.5, x = 0.25"}};
    fixture *self = on_grid(PAPER INITIAL(GAS("2", "0", "4")) MIRRORS, 41, 6);
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        kn_cell cell = {0.25, 0.5, kn_gas_conserved(&self->problem.gas, rows[k].gas)};
        const kn_kinetic_scheme scheme = {.cell_count = one_cell, .cell = stored_cell};
        const kn_region region = {self->setup, &self->grid, &scheme, &cell};
        verdict found = {0};
        found.status = kn_watch_region(&region, 0.5, &found.misfit, &found.warnings, &found.error);
        expect_verdict(&found, rows[k].status, rows[k].message, k);
    }
}

/* The wall's data pass through five gases, of which the survey may have seen none. */
Test(kinetic_watch, a_wall_remembers_its_coldest_gas_and_those_that_reach_furthest) {
    fixture *self = on_grid(
        PAPER INITIAL(AT_REST)
            WALLS(SPECULAR,
                  INFLOW(GAS("t < 0.5 ? 1 : 0.5",
                             "t < 0.1 ? 0 : t < 0.2 ? 0.9 : t < 0.3 ? -1.1 : t < 0.4 ? 0.1 : 1.1",
                             "t < 0.1 ? 1 : t < 0.3 ? 0.64 : t < 0.4 ? 0.01 : 0.64")))
                GRID("cells = 1"),
        41, 6.2);
    const kn_region *region = open_region(self);
    const double expected[][KN_EXTREMES] = {
        {0, 0, 0}, {0.9, 0, 0}, {0.9, -1.1, 0}, {0.1, -1.1, 0}, {0.1, -1.1, 1.1}};
    for (size_t n = 0; n < KN_COUNT(expected); n++) {
        kn_wall_operator wall;
        cr_assert_eq(
            kn_boundary_operator(region->ends[KN_RIGHT], 0.05 + 0.1 * (double)n, &wall, NULL),
            KN_OK);
        for (int k = 0; k < KN_EXTREMES; k++)
            assert_near(kn_boundary_extremes(region->ends[KN_RIGHT])[k].u, expected[n][k], 0);
        verdict found = {0};
        found.status = kn_watch_region(region, 0.5, &found.misfit, &found.warnings, &found.error);
        expect_verdict(&found, n < 3 ? KN_OK : KN_FAILED,
                       n < 3 ? "" : "coarse for the gas of [right] before t = 0.5 (u = 0.1,", n);
    }
}

Test(kinetic_watch, a_jump_in_a_row_gives_steps_of_its_height_times_the_spacing) {
    const fixture *self = on_grid(PAPER INITIAL(AT_REST) MIRRORS, 200, 9.95);
    double smooth[200], cut[200];
    for (size_t j = 0; j < 200; j++) {
        smooth[j] = 3 * exp(-pow(self->grid.v[j], 2) / 2);
        cut[j] = j < 100 ? 0 : smooth[j];
    }
    assert_near(kn_ray_height(&self->grid, smooth), 0, 1e-14);
    assert_near(kn_ray_height(&self->grid, cut), 0.3, 1e-3); /* the next term is dv^2 / 8 of it */
}

/* Against rho = 2 and T = 4, steps count from 5e-4 of the gas and 2 % of its variation. */
Test(kinetic_watch, rays_are_warned_of_when_they_show_in_the_profile) {
    const struct {
        bool linear;
        double rho, u, T, height; /* the ranges, from 1 */
        const char *message;
    } rows[] = {{false, 1, 0, 0, 0.021,
                 "t = 0.5, x = 0.25, which may show as steps of 2.1 % of the profile's variation; "
                 "set velocities = 164 "},
                {false, 1, 0, 0, 0.019, ""},
                {false, 0.1, 1, 0.1, 0.03, "steps of 3 %"},
                {false, 0.1, 0.1, 1, 0.03, "steps of 6 %"},
                {false, 0.01, 0, 0, 1.1e-3, "steps of 11 %"},
                {false, 0.01, 0, 0, 0.9e-3, ""},
                {false, 0, 0, 0, 1, ""},
                {true, 0.01, 0, 0, 0.6e-3, "steps of 6 %"},
                {true, 0.01, 0, 0, 0.4e-3, ""}};
    fixture *self = on_grid(PAPER INITIAL(GAS("2", "0", "4")) MIRRORS, 41, 6);
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        double rho[] = {1, 1 + rows[k].rho}, u[] = {1, 1 + rows[k].u}, T[] = {1, 1 + rows[k].T};
        const kn_profile profile = {
            .rows = 2, .time = 0.5, .column = {[KN_RHO] = rho, [KN_U] = u, [KN_T] = T}};
        verdict found = {0};
        self->problem.gas.linear = rows[k].linear;
        kn_watch_rays(&(kn_region){self->setup, &self->grid}, &profile, rows[k].height, 0.25,
                      &found.warnings);
        expect_verdict(&found, KN_OK, rows[k].message, k);
    }
}
