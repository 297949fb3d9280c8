#include "numerics/broyden.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

TestSuite(broyden, .timeout = 30);

/* The unit circle and the line y = x + offset. */
static void circle(void *offset, const double *x, double *residual) {
    residual[0] = x[0] * x[0] + x[1] * x[1] - 1;
    residual[1] = x[1] - x[0] - *(double *)offset;
}

static void circle_slopes(void *offset, const double *x, double *matrix) {
    (void)offset;
    memcpy(matrix, (double[]){2 * x[0], 2 * x[1], -1, 1}, 4 * sizeof *matrix);
}

Test(broyden, follows_a_root_and_fails_when_it_is_gone) {
    double offset = 0, x[2] = {3, 1};
    const kn_equations equations = {2, circle, circle_slopes, &offset, 1e-13, 0.5};
    kn_broyden *solver = NULL;
    cr_assert_eq(kn_broyden_new(2, &solver, NULL), KN_OK);
    for (int i = 0; i < 5; i++) {
        offset = 0.3 * i;
        cr_assert_eq(kn_broyden_solve(solver, &equations, x, NULL), KN_OK);
        cr_assert_float_eq(x[0], (sqrt(2 - offset * offset) - offset) / 2, 1e-13);
    }
    offset = 2;
    cr_assert_eq(kn_broyden_solve(solver, &equations, x, NULL), KN_FAILED);
    kn_broyden_free(solver);
}

/* x^power = target, with a record of the calls. */
typedef struct {
    double power, target;
    int residuals, jacobians;
    double x[600];
} scalar;

static void power(void *context, const double *x, double *residual) {
    scalar *self = context;
    self->x[self->residuals++] = *x;
    *residual = pow(*x, self->power) - self->target;
}

static void power_slope(void *context, const double *x, double *slope) {
    scalar *self = context;
    self->jacobians++;
    *slope = self->power * pow(*x, self->power - 1);
}

static kn_status solve(scalar *problem, double x, double longest_step, int times) {
    const kn_equations equations = {1, power, power_slope, problem, 1e-9, longest_step};
    kn_broyden *solver = NULL;
    kn_status status = kn_broyden_new(1, &solver, NULL);
    for (int i = 0; i < times && status == KN_OK; i++)
        status = kn_broyden_solve(solver, &equations, &x, NULL);
    kn_broyden_free(solver);
    return status;
}

Test(broyden, is_the_secant_method_in_one_unknown_and_keeps_its_jacobian) {
    static const double secants[] = {2, 3. / 2, 10. / 7, 58. / 41, 1154. / 816};
    scalar root = {2, 2};
    cr_assert_eq(solve(&root, 2, 9, 2), KN_OK);
    for (size_t i = 0; i < sizeof secants / sizeof *secants; i++)
        cr_assert_float_eq(root.x[i], secants[i], 1e-15);
    cr_assert(root.jacobians == 1 && root.residuals == 6 + 1, "%d", root.residuals);
}

Test(broyden, shortens_a_long_step_and_then_renews_the_jacobian) {
    scalar line = {1, 1.25};
    cr_assert_eq(solve(&line, 0, 0.5, 1), KN_OK);
    cr_assert(line.x[1] == 0.5 && line.x[2] == 1 && line.x[3] == 1.25);
    cr_assert(line.jacobians == 3 && line.residuals == 4);
}

/* At a double root the steps shrink steadily, but slowly. */
Test(broyden, renews_the_jacobian_after_twelve_updates) {
    scalar flat = {2, 0};
    cr_assert_eq(solve(&flat, 1, 9, 1), KN_OK);
    cr_assert_float_eq(flat.x[14], flat.x[13] / 2, 1e-17);
    cr_assert_gt(flat.x[13], 0.6 * flat.x[12]);
}

Test(broyden, fails_on_a_singular_jacobian_and_after_forty_without_progress) {
    scalar singular = {2, 1}, undefined = {2, NAN};
    cr_assert_eq(solve(&singular, 0, 9, 1), KN_FAILED);
    cr_assert_eq(solve(&undefined, 1, 9, 1), KN_FAILED);
    cr_assert(singular.jacobians == 1 && undefined.jacobians == 40 && undefined.x[39] == 1);
}

static int linear_residuals;

static void three_lines(void *context, const double *x, double *residual) {
    (void)context;
    linear_residuals++;
    for (int i = 0; i < 3; i++)
        residual[i] = x[i] + 0.1 * (i + 1) * x[(i + 1) % 3] - 1;
}

static void identity(void *calls, const double *x, double *matrix) {
    (void)x;
    ++*(int *)calls;
    memcpy(matrix, (double[]){1, 0, 0, 0, 1, 0, 0, 0, 1}, 9 * sizeof *matrix);
}

/* Gay's theorem: on n linear equations, Broyden's method ends within 2n steps. */
Test(broyden, mends_a_wrong_jacobian_of_a_linear_system_in_2n_steps) {
    int jacobians = 0;
    double x[3] = {0};
    kn_broyden *solver = NULL;
    cr_assert_eq(kn_broyden_new(3, &solver, NULL), KN_OK);
    cr_assert_eq(kn_broyden_solve(solver,
                                  &(kn_equations){3, three_lines, identity, &jacobians, 1e-13, 9},
                                  x, NULL),
                 KN_OK);
    cr_assert(jacobians == 1 && linear_residuals <= 7);
    cr_assert_float_eq(x[0], 0.92 / 1.006, 1e-14);
    kn_broyden_free(solver);
}
