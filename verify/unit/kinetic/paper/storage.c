/* What the paper's scheme chooses by itself, and the work that its fused kernel saves. */
#include "kinetic/cpu.h"
#include "kinetic/paper/sharing.h"
#include "kinetic/paper/work.h"
#include "verify/unit/kinetic/fixture.h"

#include <float.h>

TestSuite(paper_storage, .timeout = 60);

#define PAPER(end_time) NONLINEAR(end_time, "0.01") "scheme = paper\n"

/* Nine thermal speeds of room, and 16 nodes in the least one; past 3200 nodes, as few as 2. */
Test(paper_storage, default_velocities_follow_the_survey) {
    static const double rows[][8] = {
        /* u, T and v, each from and to; v_max, nodes */
        {-2, 1, 0.25, 4, -5, 5, 20, 1280},    {-1, 3, 1, 1, -5, 5, 12, 384},
        {0, 0, 4, 4, -30, 5, 30, 480},        {0, 0, 4, 4, -5, 40, 40, 640},
        {0, 0, 1. / 1024, 1, -5, 5, 9, 3200}, {0, 0, 0x1p-14, 1, -5, 5, 9, 4608}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        fixture *self = fixture_of(PAPER("1") INITIAL(AT_REST) PERIODIC, 0);
        const double *row = rows[k];
        self->survey = (kn_survey){row[0], row[1], row[2], row[3], row[4], row[5]};
        choose_grid(self);
        assert_near(self->grid.v_max, row[6], 0);
        assert_near((double)self->grid.count, row[7], 0);
    }
}

/* The free path is eps sqrt(T), and least at x = 2, where it is 0.01. */
Test(paper_storage, cells_of_over_four_free_paths_are_named) {
    for (int cells = 49; cells <= 51; cells += 2) {
        const kn_region *region = open_region(
            fixture_of(formatted(PAPER("1") SPACE("from = 1\nto = 3")
                                     INITIAL(GAS("1", "0", "4 - 3*exp(-(x - 2)^2)"))
                                         PERIODIC GRID("cells = %d\n" VELOCITIES(80, 20)),
                                 cells),
                       0));
        kn_warnings warnings = {0};
        kn_text text = {0};
        region->scheme->warn(region->self, &warnings);
        region->scheme->describe(region->self, &text);
        cr_assert_eq(warnings.count, cells == 49);
        if (warnings.count) {
            assert_contains(warnings.line[0].message, "4.08 mean free paths wide at x = 2, ");
            assert_contains(warnings.line[0].message, "cells = 200 or more");
            cr_assert_str_eq(text.data, "49 cells of width 0.0408163, time step 0.00163265");
        }
        kn_text_free(&text);
    }
}

Test(paper_storage, a_row_is_that_of_the_cell_that_holds_its_place) {
    fixture *self = fixture_of(PAPER("1") SPACE("from = 1\nto = 3") INITIAL(GAS("x", "0", "1"))
                                   PERIODIC GRID("cells = 4\n" VELOCITIES(41, 10)),
                               0);
    const kn_region *region = open_region(self);
    static const double rows[][2] = {{0.9, 1.25}, {1.49, 1.25}, {1.51, 1.75}, {3, 2.75}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        double row[41];
        region->scheme->row_at(region->self, rows[k][0], row);
        assert_near(kn_row_moments(&self->problem.gas, &self->grid, row).mass, rows[k][1], 1e-14);
    }
}

/* A Maxwellian falls to round-off at sqrt(2 * 53 log 2) = 8.57 thermal speeds, and a linear gas's
 * equilibria at 9.2. Each half is rounded up to 16 nodes, which lie 1 / 32 apart. */
Test(paper_storage, only_the_nodes_above_round_off_are_swept) {
    const struct {
        const char *gas;
        double nodes;
    } rows[] = {{INITIAL(GAS("5", "0", "4")), 2 * 560},
                {"dimension = 3\n" INITIAL(GAS("1e-9", "0", "0.25")), 4 * 144},
                {INITIAL(GAS("5", "-12", "1")), 672},
                {INITIAL("F = maxwellian(v, 5, 0, 4)\n"), 2 * 560},
                {"dimension = 3\n" INITIAL("F = maxwellian(v, 1e-9, 0, 0.25)\n"), 4 * 144},
                {"model = linear\n[reference]\n" GAS("5", "2", "1") INITIAL(AT_REST), 368 + 240}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        for (kn_kernel kernel = KN_KERNEL_BASELINE; kn_kernel_is_available(kernel); kernel++) {
            fixture *self = fixture_of(
                formatted(PAPER("1") "%s" PERIODIC GRID("cells = 3\n" VELOCITIES(2049, 32)),
                          rows[k].gas),
                0);
            self->setup.kernel = kernel;
            const kn_region *region = open_region(self);
            kn_conserved passed[2] = {{0}};
            cr_assert_eq(region->scheme->advance(region->self, 0, 1e-3, passed, NULL), KN_OK);
            assert_near(kn_paper_values_swept(region->self) / 3, rows[k].nodes, 0);
        }
    }
}

/* A round of n steps repeats n (n - 1) / 2 cells on each side of a cut. A thread needs 80 cells and
 * 2e4 values. */
Test(paper_storage, threads_repeat_only_the_cells_where_they_meet) {
    static const int rows[][4] = {/* cells, velocities, threads, strips */
                                  {159, 320, 4, 1},
                                  {160, 320, 4, 2},
                                  {400, 96, 4, 1},
                                  {420, 96, 4, 2},
                                  {400, 320, 3, 3}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        const int *row = rows[k];
        fixture *self = fixture_of(formatted(PAPER("1") INITIAL(AT_REST) WALLS(SPECULAR, SPECULAR)
                                                 GRID("cells = %d\nvelocities = %d\nv_max = 8"),
                                             row[0], row[1]),
                                   0);
        self->setup.threads = row[2];
        const kn_region *region = open_region(self);
        kn_conserved passed[2] = {{0}};
        cr_assert_eq(region->scheme->advance(region->self, 0, region->scheme->stride(region->self),
                                             passed, NULL),
                     KN_OK);
        assert_near(kn_paper_values_swept(region->self) / row[1],
                    40 * row[0] + 40 * 39 * (row[3] - 1), 0);
    }
}

Test(paper_storage, tails_are_cut_at_the_round_off_of_the_thinnest_gas_when_it_is_hottest) {
    const kn_gas gas = {3};
    kn_velocity_grid grid;
    kn_layout layout;
    cr_assert_eq(kn_velocity_grid_uniform(41, 10, &grid, NULL), KN_OK);
    cr_assert_eq(kn_layout_init(&gas, &grid, &layout, NULL), KN_OK);
    const kn_split_cell cells[] = {{.mean = kn_gas_conserved(&gas, (kn_state){7, 0, 0.125})},
                                   {.mean = kn_gas_conserved(&gas, (kn_state){0.25, 1, 2})},
                                   {.mean = kn_gas_conserved(&gas, (kn_state){3, 0, 4})}};
    const kn_state thinned[] = {
        {3.5, 0, 0.25}, {0.25, 0, 2}, {0.125, 0, 4}}; /* no peak is narrower than the spacing */
    for (size_t count = 1; count <= 3; count++) {
        kn_layout_set_negligible(&layout, cells, count);
        const kn_distribution peak = kn_gas_equilibrium(&gas, thinned[count - 1], 0);
        assert_near(layout.negligible.F / peak.F, DBL_EPSILON / 2, 1e-30);
        assert_near(layout.negligible.G / peak.G, DBL_EPSILON / 2, 1e-30);
    }
    kn_layout_free(&layout);
    kn_velocity_grid_free(&grid);
}

Test(paper_storage, the_failure_that_is_kept_is_the_earliest_and_then_the_leftmost) {
    const kn_failure order[] = {
        {KN_FAILED, 1, 5}, {KN_FAILED, 2, 0}, {KN_FAILED, 2, 3}, {KN_OK, 0, 1}};
    for (size_t a = 0; a < KN_COUNT(order); a++) {
        for (size_t b = 0; b < KN_COUNT(order); b++) {
            kn_failure first = order[a];
            kn_failure_keep(&first, &order[b]);
            cr_assert_eq(first.place, order[a < b ? a : b].place);
        }
    }
}

Test(paper_storage, slow_threads_hand_cells_to_fast_ones) {
    static const double rows[][3][3] = {
        /* shares, seconds, and the new shares before they are scaled to 1 */
        {{0.5, 0.3, 0.2}, {2.5, 2, 1.5}, {0.475, 0.3, 0.21}},
        {{0.5, 0.3, 0.2}, {2.1, 1.9, 2}, {0.5 * 41 / 42, 0.3 * 39 / 38, 0.2}},
        {{0.9, 0.09, 0.01}, {2, 2, 2}, {0.9, 0.09, 0.2 / 3}}};
    kn_worker workers[3];
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        for (int w = 0; w < 3; w++)
            workers[w] = (kn_worker){.share = rows[k][0][w], .seconds = rows[k][1][w]};
        kn_balance_shares(3, workers);
        const double *expected = rows[k][2];
        for (int w = 0; w < 3; w++)
            assert_near(workers[w].share * (expected[0] + expected[1] + expected[2]), expected[w],
                        1e-15);
    }
    workers[0].share = 0.5, workers[1].share = 0.375;
    kn_cut_strips(3, workers, 110, 10);
    const ptrdiff_t cuts[] = {0, 50, 90, 110};
    for (int w = 0; w < 3; w++)
        cr_assert(workers[w].strip.begin == cuts[w] && workers[w].strip.end == cuts[w + 1]);
}

/* The mean over a step that holds a jump needs the gas beside the wall, which gets all its mass
 * back. */
Test(paper_storage, a_wall_whose_temperature_jumps_passes_no_mass) {
    for (kn_kernel kernel = KN_KERNEL_PLAIN; kernel <= KN_KERNEL_BASELINE; kernel++) {
        fixture *self = fixture_of(PAPER("0.1") INITIAL(GAS("2", "0", "1"))
                                       WALLS(DIFFUSE("t < 0.0333 ? 1 : 2"), SPECULAR)
                                           GRID("cells = 4\n" VELOCITIES(40, 10)),
                                   0);
        self->setup.kernel = kernel;
        const kn_region *region = open_region(self);
        kn_conserved passed[2] = {{0}};
        cr_assert_eq(region->scheme->advance(region->self, 0, 0.04, passed, NULL), KN_OK);
        assert_near(passed[KN_LEFT].mass, 0, 1e-15);
        /* Each molecule gains 1 in energy, after the jump; the flux errs by dv^2 / 24 = 1 %. */
        assert_near(passed[KN_LEFT].energy / (0.0067 * 2 / sqrt(2 * M_PI)), 1, 0.03);
    }
}

Test(paper_storage, refusals_give_the_size_that_was_asked_for) {
    const struct {
        const char *grid;
        double refinement;
        const char *message;
    } rows[] = {{"cells = 4\nv_max = 8\ntime_step = 1e-14", 1, "2e+14"},
                {"cells = 4\nv_max = 8", 1e9, "needs 4e+09 cells"},
                {"cells = 4\nv_max = 8\ntime_step = 0.0625", 2,
                 "step 0.03125 is unstable: at v = 8 it crosses 2 cells of width 0.125; set "
                 "time_step to at most 0.03125,"}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        fixture *self =
            fixture_of(formatted(PAPER("2") INITIAL(AT_REST) PERIODIC GRID("%s"), rows[k].grid), 0);
        self->setup.space_refinement = rows[k].refinement;
        choose_grid(self);
        kn_error error;
        cr_assert_eq(
            kn_region_create(&self->region, &kn_paper_scheme, &self->setup, &self->grid, &error),
            KN_BAD_INPUT);
        assert_contains(error.message, rows[k].message);
    }
}

/* Two strips with rounds of n steps hold 12 n cells, in 12 MB and a quarter of the distribution. At
 * a periodic seam a round repeats n (n - 1) cells. */
Test(paper_storage, rounds_are_shortened_to_fit_the_spare_memory) {
    static const int rows[][3] = {/* cells, velocities, steps of a round */ {2, 32000, 3},
                                  {8, 32000, 4}};
    for (size_t k = 0; k < KN_COUNT(rows); k++) {
        const int *row = rows[k];
        const kn_region *region = open_region(
            fixture_of(formatted(PAPER("1") INITIAL(AT_REST)
                                     PERIODIC GRID("cells = %d\nvelocities = %d\nv_max = 8"),
                                 row[0], row[1]),
                       0));
        kn_conserved passed[2] = {{0}};
        cr_assert_eq(region->scheme->advance(region->self, 0, 12 * 0.1 / row[0], passed, NULL),
                     KN_OK);
        assert_near(kn_paper_values_swept(region->self) / row[1], 12 * (row[0] + row[2] - 1), 0);
    }
}
