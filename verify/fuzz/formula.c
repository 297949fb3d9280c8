#include "io/formula.h"
#include "verify/fuzz/fuzz.h"

#include <math.h>

static void evaluate(kn_formula *formula) {
    const double first = kn_formula_evaluate(formula, (double[]){0.3, -2, 0.01});
    kn_formula_evaluate(formula, (double[]){0, 1e300, -1});
    const double again = kn_formula_evaluate(formula, (double[]){0.3, -2, 0.01});
    require(first == again || (isnan(first) && isnan(again)), "a formula keeps no state");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const variables[] = {"t", "v", "eps", NULL};
    char *text = strndup((const char *)data, size);
    kn_formula *formula = NULL;
    kn_error error = {""};
    if (succeeded(kn_formula_new(text, variables, &formula, &error), &error))
        evaluate(formula);
    kn_formula_free(formula);
    free(text);
    return 0;
}
