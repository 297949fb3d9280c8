/* What both kinetic schemes share: boundaries, the gases that a run has met, and the processor. */
#include "kinetic/cpu.h"
#include "kinetic/vector.h"
#include "verify/unit/kinetic/fixture.h"

#include <float.h>
#include <malloc.h>

TestSuite(kinetic_parts, .timeout = 60);

/* Horner's rule and the reduction of the argument round about twice. */
Test(kinetic_parts, the_vector_exponential_is_exact_to_round_off) {
    for (int k = -2040; k <= 2040; k++) {
        const double x = 0.3465 * k, r = 0.35 * k / 2040;
        assert_near((double)(vector_exp(broadcast(x))[0] / expl(x) - 1), 0, 1.5 * DBL_EPSILON);
        assert_near((double)(small_expm1(broadcast(r))[1] - expm1l(r)), 0, DBL_EPSILON * fabs(r));
    }
    cr_assert(vector_exp(broadcast(-707.9))[0] > 0 && vector_exp(broadcast(-708.1))[0] == 0);
    const vector a = vector_sqrt(9 + 7 * lane_numbers()), larger = vector_max(a, broadcast(3.5));
    cr_assert(a[0] == 3 && a[1] == 4 && larger[0] == 3.5 && larger[1] == 4);
}

Test(kinetic_parts, subnormals_are_flushed_on_the_way_in_and_out) {
    volatile double least = DBL_MIN, subnormal = DBL_MIN / 4;
    const uint64_t mode = kn_flush_subnormals();
    volatile double result = least / 4, from_input = subnormal * 8;
    kn_float_mode_restore(mode);
    cr_assert(result == 0 && from_input == 0 && subnormal * 4 == least);
}

Test(kinetic_parts, the_automatic_kernel_is_the_widest_that_runs) {
    kn_kernel chosen;
    cr_assert_eq(kn_kernel_choose(KN_KERNEL_AUTO, &chosen, NULL), KN_OK);
    for (kn_kernel kernel = KN_KERNEL_PLAIN; kernel <= KN_KERNEL_AVX512; kernel++) {
        kn_kernel taken = KN_KERNEL_AUTO;
        cr_assert_eq(kn_kernel_choose(kernel, &taken, NULL),
                     kernel <= chosen ? KN_OK : KN_BAD_INPUT);
        cr_assert(kernel > chosen || taken == kernel);
    }
    cr_assert_eq(kn_kernel_choose(KN_KERNEL_AVX512 + 1, &chosen, NULL), KN_BAD_INPUT);
    cr_assert_not(kn_kernel_is_available(KN_KERNEL_AVX512 + 1));
}

Test(kinetic_parts, gases_are_gathered_four_to_an_octave) {
    kn_gases_met met = {.T_unit = 3}, merged = {.T_unit = 3};
    const kn_state states[] = {{2, -1, 3.2},  {5, 4, 2.8},  {0.5, 0, 3}, {7, 1, 6},
                               {1, 2, 1e-30}, {1, 3, 1e30}, {0.1, 9, -1}};
    for (size_t k = 0; k < KN_COUNT(states); k++)
        kn_gases_include(&met, states[k]);
    kn_gases_merge(&merged, &met);
    kn_gases_merge(&merged, &(kn_gases_met){3});
    const kn_gases_met expected = {3,
                                   0.5,
                                   7,
                                   {[0] = {1, 2, 2, 1e-30, 1e-30},
                                    [KN_GAS_BINS / 2] = {5, -1, 4, 2.8, 3.2},
                                    [KN_GAS_BINS / 2 + 4] = {7, 1, 1, 6, 6},
                                    [KN_GAS_BINS - 1] = {1, 3, 3, 1e30, 1e30}}};
    cr_assert_arr_eq(&met, &expected, sizeof met);
    cr_assert_arr_eq(&merged, &expected, sizeof met);
}

enum { NODES = 8 };

/* The row is 1 at t = 2, and changes at the rates -1 for F and 3 for G. */
Test(kinetic_parts, an_interface_lets_in_its_forecast_but_no_negative_gas) {
    for (int linear = 0; linear < 2; linear++) {
        fixture *self = fixture_of(SPATIAL("1", "1") INITIAL(AT_REST) PERIODIC, 0);
        use_uniform_grid(self, NODES, 4);
        self->problem.gas.linear = linear;
        cr_assert_eq(kn_boundary_new(&self->problem, KN_LEFT, true, &self->grid, self->ends, NULL),
                     KN_OK);
        cr_assert(kn_boundary_varies(self->ends[0]) && !kn_boundary_reflects(self->ends[0]));
        double given[2 * NODES], rate[2 * NODES], row[2 * NODES] = {0};
        for (int j = 0; j < 2 * NODES; j++)
            given[j] = 1, rate[j] = j < NODES ? -1 : 3;
        kn_boundary_prescribe(self->ends[0], 2, given, rate);
        const double rows[][3] = {
            {2.5, 0.5, 2.5}, {4, -linear, 7}, {1.75, 1.25, 0.25}, {1, 2, -2 * linear}};
        for (size_t k = 0; k < KN_COUNT(rows); k++) {
            cr_assert_eq(kn_boundary_fill(self->ends[0], rows[k][0], row, NULL), KN_OK);
            for (int j = 0; j < 2 * NODES; j++)
                assert_near(row[j], j % NODES < NODES / 2 ? 0 : rows[k][1 + j / NODES], 0);
        }
    }
}

/* Each of u, T and w changes alone. The nodes integrate these gases to round-off. */
Test(kinetic_parts, a_wall_emits_the_maxwellian_of_the_moment) {
    fixture *self =
        fixture_of(SPATIAL("9", "1") INITIAL(AT_REST)
                       WALLS(VACUUM, INFLOW(GAS("1 + t", "t < 1 ? 0 : -0.5",
                                                "t < 2 ? 1 : 1.5")) "w = t < 3 ? 0 : 0.7\n"),
                   0);
    use_uniform_grid(self, 60, 14);
    cr_assert_eq(kn_boundary_new(&self->problem, KN_RIGHT, false, &self->grid, self->ends, NULL),
                 KN_OK);
    for (int t = 0; t < 4; t++) {
        double row[KN_REDUCED * 60] = {0};
        cr_assert_eq(kn_boundary_fill(self->ends[0], t, row, NULL), KN_OK);
        const double M =
            kn_maxwellian((kn_state){1 + t, t < 1 ? 0 : -0.5, t < 2 ? 1 : 1.5}, self->grid.v[27]);
        assert_near(row[27], M, 1e-14);
        assert_near(row[KN_REDUCED_W * 60 + 27], t < 3 ? 0 : 0.7 * M, 1e-14);
    }
}

Test(kinetic_parts, beyond_an_outflow_lies_the_gas_that_was_beside_it) {
    fixture *self =
        fixture_of(NONLINEAR("1", "1") INITIAL(GAS("x > 0 && x < 1 ? 2 + x : 9", "0", "1"))
                       WALLS(OUTFLOW, OUTFLOW),
                   0);
    use_uniform_grid(self, 41, 10);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        double row[41] = {0};
        cr_assert_eq(
            kn_boundary_new(&self->problem, side, false, &self->grid, &self->ends[side], NULL),
            KN_OK);
        cr_assert_eq(kn_boundary_fill(self->ends[side], 0.5, row, NULL), KN_OK);
        assert_near(row[side == KN_LEFT ? 22 : 18], kn_maxwellian((kn_state){2 + side, 0, 1}, 1),
                    1e-14);
    }
}

static size_t bytes_in_use(void) {
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

/* The C library keeps some freed blocks at hand, but no more of them after the first ten rounds. */
Test(kinetic_parts, a_region_gives_its_memory_back) {
    static const char *const cases[] = {
        NONLINEAR("1", "1") "scheme = paper\n" INITIAL(AT_REST) WALLS(SPECULAR, VACUUM)
            GRID("cells = 4\n" VELOCITIES(20, 9)),
        "[case]\nend_time = 1\neps = 1\ndimension = 3\nmodel = linear\n[reference]\n" AT_REST
            SPECIES("force = 1") INITIAL(AT_REST) WALLS(DIFFUSE("1"), VACUUM)
                GRID("velocities = 12")};
    for (size_t n = 0; n < 2 * KN_COUNT(cases); n++) {
        fixture *self = fixture_of(cases[n / 2], 0.1);
        self->setup.kernel = n % 2 ? KN_KERNEL_PLAIN : KN_KERNEL_BASELINE;
        size_t used[40];
        for (size_t round = 0; round < KN_COUNT(used); round++) {
            kn_region_destroy(open_region(self));
            used[round] = bytes_in_use();
        }
        cr_expect_lt(used[39], used[19] + 20 * (size_t)32, "case %zu",
                     n); /* the least block has 32 bytes */
    }
}
