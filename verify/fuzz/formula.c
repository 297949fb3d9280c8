#include "io/formula.h"
#include "verify/fuzz/fuzz.h"

#include <math.h>

static void evaluate(kn_formula *formula) {
    const double first = kn_formula_evaluate(formula, (double[]){0.3, -2, 0.01});
    kn_formula_evaluate(formula, (double[]){0, 1e300, -1});
    const double again = kn_formula_evaluate(formula, (double[]){0.3, -2, 0.01});
    require(first == again || (isnan(first) && isnan(again)), "a formula keeps no state");
}

static void bound(kn_formula *formula) {
    const kn_interval pieces[] = {{0, 1}, {-1e300, 1e300}, {0.3, 0.3 + 1e-9}};
    for (size_t i = 0; i < sizeof pieces / sizeof *pieces; i++) {
        const kn_bounds bounds =
            kn_formula_bound(formula, (kn_interval[]){pieces[i], {-2, -2}, {0.01, 0.01}});
        require(!(bounds.value.from > bounds.value.to), "bounds ascend");
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const variables[] = {"t", "v", "eps", NULL};
    char *text = strndup((const char *)data, size);
    kn_formula *formula = NULL;
    kn_error error = {""};
    if (succeeded(kn_formula_new(text, variables, &formula, &error), &error)) {
        evaluate(formula);
        bound(formula);
    }
    kn_formula_free(formula);
    free(text);
    return 0;
}
