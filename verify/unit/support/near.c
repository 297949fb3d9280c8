#include "verify/unit/support/near.h"

#include <criterion/criterion.h>
#include <math.h>

void assert_near_at(const char *file, int line, const char *name, double value, double expected,
                    double tolerance) {
    if (!(value == expected || fabs(value - expected) <= tolerance))
        cr_assert_fail("%s:%d: %s is %.17g, not %.17g within %g", file, line, name, value, expected,
                       tolerance);
}
