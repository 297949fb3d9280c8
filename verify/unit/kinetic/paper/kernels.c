/* Every kernel on every problem of problems.c. */
#include "base/names.h"
#include "kinetic/cpu.h"
#include "kinetic/paper/work.h"
#include "verify/check.h"
#include "verify/unit/kinetic/paper/problems.h"
#include "verify/unit/support/files.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

TestSuite(paper_kernels, .timeout = 240);

#define FOR_EACH_KERNEL(kernel, first)                                                             \
    for (kn_kernel kernel = (first); (kernel) <= KN_KERNEL_AVX512; (kernel)++)                     \
        if (kn_kernel_is_available(kernel))

/* Round-off of some 1e-15 a step, and of up to 1e-13 in a Maxwellian's recurrence. */
static const double tolerance = 1e-12;

typedef struct {
    rig rig;
    size_t cells, length;
    double *rows;
    kn_conserved before; /* the totals at the start */
} outcome;

/* Summed from the distribution, since the fused kernel's means conserve by construction. */
static kn_conserved totals_of(const outcome *run, const double *rows) {
    kn_conserved sum = {0};
    for (size_t i = 0; i < run->cells; i++) {
        const kn_conserved mean =
            kn_row_moments(&run->rig.problem.gas, &run->rig.grid, rows + i * run->length);
        sum = kn_conserved_add(sum, 1 / (double)run->cells, mean);
    }
    return sum;
}

static void solve(const hard_problem *problem, kn_kernel kernel, int threads, outcome *run) {
    open_problem(problem, kernel, threads, &run->rig);
    run->cells = (size_t)problem->cells;
    run->length = kn_row_length(&run->rig.problem.gas, &run->rig.grid);
    double *first = rows_of(&run->rig);
    run->before = totals_of(run, first);
    free(first);
    run_problem(problem, &run->rig);
    run->rows = rows_of(&run->rig);
}

static void discard(outcome *run) {
    free(run->rows);
    rig_close(&run->rig);
}

/* The size of a - b over that of `scale`, with `speed` to bring the three to one unit. */
static double departure(kn_conserved a, kn_conserved b, kn_conserved scale, double speed) {
    const kn_conserved d = kn_conserved_add(a, -1, b);
    return (fabs(d.mass) + (fabs(d.momentum) + fabs(d.energy) / speed) / speed) /
           (fabs(scale.mass) + (fabs(scale.momentum) + fabs(scale.energy) / speed) / speed);
}

static kn_conserved mean_of(const outcome *run, size_t cell) {
    return kn_paper_scheme.cell(run->rig.region.self, cell).mean;
}

static double largest_of(const double *values, size_t count) {
    double largest = 0;
    for (size_t j = 0; j < count; j++)
        largest = check_worst(largest, values[j]);
    return largest;
}

/* T = 2 E / rho - u^2 magnifies round-off by u^2 / T, and the shape of a Maxwellian follows it, in
 * any kernel. Tens of steps make that 1e-14 u^2 / T, which counts from Mach 10 on. */
static double magnification(const outcome *run) {
    const kn_gas *gas = &run->rig.problem.gas;
    double worst = 1;
    for (size_t i = 0; i < run->cells; i++) {
        const kn_state state = gas->linear ? gas->reference : kn_gas_state(gas, mean_of(run, i));
        worst = check_worst(worst, state.u * state.u / state.T / 100);
    }
    return worst;
}

/* A nonlinear cell is judged by its own values, however thin its gas. */
static double worst_difference(const outcome *plain, const outcome *fused) {
    const size_t count = plain->rig.grid.count, all = plain->cells * plain->length;
    const bool linear = plain->rig.problem.gas.linear;
    const double speed = plain->rig.grid.v_max / 4, overall = largest_of(plain->rows, all);
    double worst = 0;
    for (size_t at = 0; at < all; at += count) {
        const double scale = linear ? overall : largest_of(plain->rows + at, count);
        for (size_t j = at; j < at + count; j++)
            worst = check_worst(worst, (fused->rows[j] - plain->rows[j]) / scale);
    }
    worst /= magnification(plain);
    for (size_t i = 0; i < plain->cells; i++) {
        const kn_conserved scale = linear ? (kn_conserved){overall * speed} : mean_of(plain, i);
        worst = check_worst(worst, departure(mean_of(fused, i), mean_of(plain, i), scale, speed));
    }
    return worst;
}

/* What the totals gained must be what passed the ends. */
static void expect_balance(const outcome *run, const char *name) {
    const kn_conserved *passed = run->rig.passed, after = totals_of(run, run->rows);
    const kn_conserved expected =
        kn_conserved_add(run->before, 1, kn_conserved_add(passed[KN_LEFT], -1, passed[KN_RIGHT]));
    const kn_conserved scale = run->before.mass > after.mass ? run->before : after;
    const double miss = departure(after, expected, scale, run->rig.grid.v_max / 4);
    cr_expect_leq(miss, tolerance * magnification(run), "%s: the totals are off by %g", name, miss);
}

static void expect_positive(const outcome *run, const char *name) {
    size_t negative = 0;
    for (size_t j = 0; j < run->cells * run->length; j++)
        negative += !(run->rows[j] >= 0);
    cr_expect(run->rig.problem.gas.linear || negative == 0, "%s: %zu negative values", name,
              negative);
}

Test(paper_kernels, agree_with_the_plain_one_conserve_and_stay_positive) {
    for (const hard_problem *problem = hard_problems; problem->name; problem++) {
        outcome plain, fused;
        solve(problem, KN_KERNEL_PLAIN, 1, &plain);
        expect_balance(&plain, problem->name);
        expect_positive(&plain, problem->name);
        FOR_EACH_KERNEL(kernel, KN_KERNEL_BASELINE) {
            const char *name = formatted("%s, %s", problem->name, kn_kernel_names[kernel]);
            solve(problem, kernel, 1, &fused);
            const double worst = worst_difference(&plain, &fused);
            cr_expect_leq(worst, tolerance, "%s: %g from the plain kernel", name, worst);
            expect_balance(&fused, name);
            expect_positive(&fused, name);
            discard(&fused);
        }
        discard(&plain);
    }
}

static bool same_bytes(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size) == 0;
}

static bool same_outcome(const outcome *a, const outcome *b) {
    bool same = same_bytes(a->rows, b->rows, a->cells * a->length * sizeof(double)) &&
                same_bytes(a->rig.passed, b->rig.passed, sizeof a->rig.passed);
    for (size_t i = 0; i < a->cells; i++) {
        const kn_conserved means[] = {mean_of(a, i), mean_of(b, i)};
        same = same && same_bytes(&means[0], &means[1], sizeof means[0]);
    }
    return same;
}

/* Threads repeat the cells where they meet, which shows that more than one was at work. */
Test(paper_kernels, give_the_same_bytes_at_any_thread_count) {
    size_t threaded = 0;
    for (const hard_problem *problem = hard_problems; problem->name; problem++) {
        FOR_EACH_KERNEL(kernel, KN_KERNEL_BASELINE) {
            outcome one, many;
            solve(problem, kernel, 1, &one);
            for (int threads = 2; threads <= 3 && problem->cells > 100; threads++) {
                solve(problem, kernel, threads, &many);
                cr_expect(same_outcome(&one, &many), "%s, %s, %d threads", problem->name,
                          kn_kernel_names[kernel], threads);
                threaded += kn_paper_values_swept(many.rig.region.self) >
                            kn_paper_values_swept(one.rig.region.self);
                discard(&many);
            }
            discard(&one);
        }
    }
    cr_assert_geq(threaded, 6);
}

static kn_error failure_of(const hard_problem *problem, kn_kernel kernel, int threads,
                           kn_status expected) {
    rig opened;
    kn_error error;
    hard_problem first_step = *problem; /* or the survey would find the bad values first */
    first_step.steps = 1;
    open_problem(&first_step, kernel, threads, &opened);
    cr_assert_eq(rig_advance(&opened, problem->steps * time_step_of(problem), &error), expected);
    rig_close(&opened);
    return error;
}

/* The step is 1e-4. A wall's formula turns bad between two places that the survey samples. */
static hard_problem with_walls(const char *left, const char *right) {
    return (hard_problem){
        "failing", "eps = 0.01\n", "rho = 1\nu = 0\nT = 1\n", left, right, 250, 256, 32, 70};
}

#define BAD_AT(time, rho)                                                                          \
    "type = inflow\nu = 0\nT = 9\nrho = abs(t - " #time ") < 1e-9 ? " #rho " : 1\n"

Test(paper_kernels, name_the_first_breakdown_at_any_thread_count) {
    const hard_problem problem = with_walls(BAD_AT(0.0059, 1e308), BAD_AT(0.0053, 1e308));
    FOR_EACH_KERNEL(kernel, KN_KERNEL_BASELINE) {
        const kn_error one = failure_of(&problem, kernel, 1, KN_FAILED);
        const kn_error three = failure_of(&problem, kernel, 3, KN_FAILED);
        assert_contains(one.message, "t = 0.0054, x = 0.998");
        cr_assert_str_eq(three.message, one.message);
    }
}

Test(paper_kernels, pass_on_the_first_bad_value_of_a_wall) {
    const hard_problem problem = with_walls(BAD_AT(0.0059, -1), BAD_AT(0.0053, -2));
    const kn_error plain = failure_of(&problem, KN_KERNEL_PLAIN, 1, KN_BAD_INPUT);
    assert_contains(plain.message, "[right] rho");
    FOR_EACH_KERNEL(kernel, KN_KERNEL_BASELINE) {
        const kn_error fused = failure_of(&problem, kernel, 3, KN_BAD_INPUT);
        cr_assert_str_eq(fused.message, plain.message);
    }
}

static bool has_subnormals(void) {
    volatile double least = DBL_MIN;
    return least / 4 > 0;
}

Test(paper_kernels, leave_the_floating_point_mode_as_they_found_it) {
    FOR_EACH_KERNEL(kernel, KN_KERNEL_PLAIN) {
        outcome run;
        solve(&hard_problems[1], kernel, 2, &run);
        discard(&run);
        bool every_thread = true;
#pragma omp parallel num_threads(2) reduction(&& : every_thread)
        every_thread = has_subnormals();
        cr_assert(every_thread, "%s", kn_kernel_names[kernel]);
    }
}
