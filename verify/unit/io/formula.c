#include "io/formula.h"

#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(formula, .timeout = 30);

static const char *const variables[] = {"x", "t", "eps", NULL};

static double value_of(const char *text, double x) {
    kn_formula *formula;
    kn_error error;
    cr_assert_eq(kn_formula_new(text, variables, &formula, &error), KN_OK, "%s: %s", text,
                 error.message);
    const double value = kn_formula_evaluate(formula, (double[]){x, 5, 0.25});
    kn_formula_free(formula);
    return value;
}

Test(formula, means_what_it_means_on_paper) {
    const struct {
        const char *text;
        double value; /* at x = 3 */
    } rows[] = {
        {"1/64", 0.015625},
        {"pi", M_PI},
        {"-x^2", -9},
        {"-2^2", -4},
        {"2^3^2", 512},
        {"2**-1*4", 2},
        {"2^-x^2", 0x1p-9},
        {"12/x/2", 2},
        {"1 - -x", 4},
        {"1 - (x + 1)", -3},
        {"1.5D+2 + .5 + 2.", 152.5},
        {"X * EPS + t", 5.75},
        {"SIN (Pi/2)", 1},
        {"log(exp(x))", 3},
        {"erf(x) + erfc(x)", 1},
        {"max(1, x, 2) - min(x, 0)", 3},
        {"x < 1 ? 1 : x < 4 ? 2 : 3", 2},
        {"1 < x && x <= 3", 1},
        {"x == 2 || x != 3", 0},
        {"(x < 4) * (1 < x) + 1", 2},
        {"x > 0 ? 1 : 1/0", 1},
        {"1 + (0.5 && 1) + (0 || -0.5)", 3},
        {"1 || 0 && 0", 1},
        {"x > 1 ? x > 5 ? x + 1 : x*2 : -x", 6},
        {"2*(x < 1 ? x : 4) + (x ? x : x - 1)", 11},
        {"max(1,200) + min(+x)", 203},
        {"x^3 + x^4 + x^5", 351},
        {"maxwellian(x, 2, 1, 4)", 2 * exp(-0.5) / sqrt(8 * M_PI)},
    };
    for (size_t i = 0; i < KN_COUNT(rows); i++) /* a few roundings */
        cr_assert_float_eq(value_of(rows[i].text, 3), rows[i].value, 5e-16 * fabs(rows[i].value),
                           "%s is %.17g", rows[i].text, value_of(rows[i].text, 3));
}

Test(formula, no_function_hides_a_failure) {
    static const char *const texts[] = {"max(1, sqrt(-x))", "min(sqrt(-x), 1)", "sign(log(-x))",
                                        "maxwellian(0, 1, 0, -x)", "maxwellian(1, 1, 0, 0)"};
    for (size_t i = 0; i < KN_COUNT(texts); i++)
        cr_assert(isnan(value_of(texts[i], 3)), "%s", texts[i]);
}

Test(formula, slips_are_refused_with_their_cure) {
    static const char *const rows[][2] = {
        {"", "expected a number"},
        {"x = 5", "compare with =="},
        {"1,5", "with a point"},
        {"sin(0,5)", "too many arguments"},
        {"maxwellian(x)", "too few arguments"},
        {"0 < x < 1", "do not chain"},
        {"2x", "operator is missing"},
        {"1 2", "operator is missing"},
        {"sine(x)", "did you mean 'sin'?"},
        {"esp", "did you mean 'eps'?"},
        {"_pi", "unknown name"},
        {"rnd()", "unknown function"},
        {"sin x", "in brackets"},
        {"(x", "')' is missing"},
        {"x)", "never opened"},
        {"x +", "at the end"},
        {"x > 1 ? 2", "test ? value : other"},
        {"(x : 2)", "test ? value : other"},
        {"max(x ? 1, 2)", "test ? value : other"},
        {"--x", "two signs"},
        {"x > 1 and x < 2", "&&"},
        {"5*T", "T is ambiguous"},
        {"1e999", "too large"},
        {"\"x\"", "expected a number"},
    };
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_formula *formula;
        kn_error error;
        cr_assert_eq(kn_formula_new(rows[i][0], variables, &formula, &error), KN_BAD_INPUT, "%s",
                     rows[i][0]);
        assert_contains(error.message, rows[i][1]);
    }
}

Test(formula, long_text_is_refused_cleanly) {
    static char text[KN_MAX_FORMULA_LENGTH + 2];
    for (const char *symbol = "a9(-"; *symbol; symbol++) {
        for (size_t length = KN_MAX_FORMULA_LENGTH; length < sizeof text; length++) {
            memset(text, 0, sizeof text);
            memset(text, *symbol, length);
            double value;
            kn_error error;
            cr_assert_eq(kn_formula_number(text, &value, &error), KN_BAD_INPUT);
            cr_assert_eq(strstr(error.message, "limit") != NULL, length > KN_MAX_FORMULA_LENGTH);
        }
    }
}

Test(formula, threads_compile_at_once_and_agree_to_the_bit) {
    const char *text = "(x - 0.3)/0.07 + 3*(2*x + 1) - x^3 + sin(2*pi*x)/3";
    const double x = 0.31, expected = value_of(text, x);
    cr_assert_float_eq(expected,
                       (x - 0.3) / 0.07 + 3 * (2 * x + 1) - x * x * x + sin(2 * M_PI * x) / 3,
                       1e-14); /* ten roundings of terms below 10 */
    int wrong = 0;
#pragma omp parallel for num_threads(4) reduction(+ : wrong)
    for (int i = 0; i < 200; i++) {
        kn_formula *formula = NULL;
        kn_error error;
        wrong +=
            kn_formula_new(i % 2 ? "pow(1)" : "sin(1, 2)", variables, &formula, &error) == KN_OK ||
            !strstr(error.message, i % 2 ? "too few" : "too many");
        wrong += kn_formula_new(text, variables, &formula, NULL) != KN_OK ||
                 kn_formula_evaluate(formula, (double[]){x, 0, 0}) != expected;
        kn_formula_free(formula);
    }
    cr_assert_eq(wrong, 0);
}
