#include "verify/study/estimate.h"

#include "base/text.h"

#include <math.h>

bool estimate_excludes(estimate number, double value) {
    return fabs(number.value - value) > number.bar;
}

/* The bar is rounded up, to one digit, or to two if the first would be 1. */
const char *estimate_text(estimate number, char text[ESTIMATE_SIZE]) {
    if (!isfinite(number.value + number.bar) || number.bar == 0) {
        kn_format(text, ESTIMATE_SIZE, isfinite(number.value + number.bar) ? "%.6g" : "n/a",
                  number.value);
        return text;
    }
    const int place = (int)floor(log10(number.bar / 2));
    const int leading = (int)floor(log10(fmax(fabs(number.value), number.bar)));
    const double bar = ceil(number.bar / pow(10, place) - 1e-9) * pow(10, place);
    const int exponent = leading < -2 || place > 0 ? leading : 0, digits = exponent - place;
    const double unit = pow(10, exponent);
    const double value = fabs(number.value) < pow(10, place) / 2 ? 0 : number.value; /* no -0 */
    kn_format(text, ESTIMATE_SIZE, exponent ? "(%.*f ± %.*f)e%d" : "%.*f ± %.*f", digits,
              value / unit, digits, bar / unit, exponent);
    return text;
}
