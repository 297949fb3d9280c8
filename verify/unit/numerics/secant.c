#include "numerics/secant.h"

#include <criterion/criterion.h>

TestSuite(secant, .timeout = 30);

typedef struct {
    double (*function)(double x);
    int calls;
    double x[201];
} record;

static kn_status note(void *context, double x, kn_secant_trial *trial, kn_error *error) {
    (void)error;
    record *self = context;
    self->x[self->calls++] = x;
    *trial = (kn_secant_trial){self->function(x), 4, 1e-3};
    return KN_OK;
}

static double parabola(double x) {
    return (x * x - 2) / 8;
}

static double flat_then_steep(double x) {
    return x < 1 ? -2 : 8 * x - 10;
}

static double cliff(double x) {
    return x < 1.3 ? -0.5 : 4;
}

static double undefined(double x) {
    return x * NAN;
}

Test(secant, takes_the_steps_that_are_worked_out_by_hand) {
    static const struct {
        double (*function)(double x);
        double least, most, guess;
        double steps[3], root;
        int calls;
    } rows[] = {{parabola, 0, 9, 2, {2, 31. / 16, 94. / 63}, M_SQRT2, 5},
                {parabola, 1.5, 2, 7, {2, 31. / 16, 1.5}, 1.5, 3},
                {flat_then_steep, 0, 1.125, -1, {0, 0.5, 1}, 1.125, 4},
                {flat_then_steep, 0, 9, 0.25, {0.25, 0.75, 1.25}, 1.25, 3},
                {cliff, 0, 9, 1.25, {1.25, 1.375, 1.25 + 0.125 / 9}, 1.3, 13}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        record seen = {rows[i].function};
        double x = rows[i].guess;
        cr_assert_eq(kn_secant(note, &seen, rows[i].least, rows[i].most, &x, NULL), KN_OK);
        for (int k = 0; k < 3; k++)
            cr_expect_float_eq(seen.x[k], rows[i].steps[k], 1e-14, "row %zu", i);
        cr_expect(seen.calls == rows[i].calls && x == seen.x[seen.calls - 1] &&
                      fabs(x - rows[i].root) < 2e-3,
                  "row %zu: %g after %d", i, x, seen.calls);
    }
    record seen = {undefined};
    cr_assert(kn_secant(note, &seen, 0, 1, &(double){0}, NULL) == KN_FAILED && seen.calls == 201);
}
