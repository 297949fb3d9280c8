#include "io/formula.h"
#include "io/formula_functions.h"
#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(formula_bounds, .timeout = 60);

/* Values and difference quotients at 64 points must lie within the bounds, to rounding. */
static void assert_bounds_hold(kn_formula *formula, const char *text, kn_interval over) {
    enum { POINTS = 64 };
    const kn_bounds bounds = kn_formula_bound(formula, &over);
    double previous = NAN;
    for (int i = 0; i <= POINTS; i++) {
        const double x = fmin(over.from + kn_length(over) * i / POINTS, over.to);
        const double value = kn_formula_evaluate(formula, &x), slope = (value - previous) * POINTS;
        const double slack = 1e-12 * (1 + fabs(value));
        previous = value;
        if (!isfinite(value))
            continue;
        if (!(value >= bounds.value.from - slack && value <= bounds.value.to + slack))
            cr_assert_fail("%s is %g at %g, in [%g, %g]", text, value, x, over.from, over.to);
        if (!bounds.switches && (slope < bounds.slope.from - POINTS * slack ||
                                 slope > bounds.slope.to + POINTS * slack))
            cr_assert_fail("%s has the slope %g at %g, in [%g, %g]", text, slope, x, over.from,
                           over.to);
    }
}

static void assert_bounded(const char *text) {
    kn_formula *formula;
    cr_assert_eq(kn_formula_new(text, (const char *[]){"x", NULL}, &formula, NULL), KN_OK, "%s",
                 text);
    for (int start = -12; start < 12; start++)
        for (int length = 0; length < 6; length++)
            assert_bounds_hold(formula, text,
                               (kn_interval){start / 4.0, start / 4.0 + 5.1 / pow(3, length)});
    kn_formula_free(formula);
}

Test(formula_bounds, hold_for_every_function) {
    for (size_t i = 0; i < KN_FORMULA_FUNCTIONS; i++) {
        const kn_formula_function *f = &kn_formula_functions[i];
        const char *others = f->of_one ? "" : f->of_two ? ", cos(2*x)" : ", 2 + x, x^2, 1 - x/4";
        assert_bounded(formatted("%s(x%s)", f->name, others));
        assert_bounded(formatted("%s(1.1 - x*x%s)", f->name, others));
    }
}

Test(formula_bounds, hold_for_every_operator) {
    static const char *const operators[] = {"+",  "-",  "*",  "/",  "^",  "<",      ">",
                                            "<=", ">=", "==", "!=", "&&", "? -x :", "||"};
    static const char *const operands[] = {"x", "sin(3*x)", "floor(x)", "3", "(-2)", "0.5", "14"};
    for (size_t i = 0; i < KN_COUNT(operators); i++)
        for (size_t a = 0; a < 3; a++)
            for (size_t b = 0; b < KN_COUNT(operands); b++)
                assert_bounded(formatted("%s %s %s", operands[a], operators[i], operands[b]));
}
