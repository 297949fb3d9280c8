#include "base/text.h"

#include <criterion/criterion.h>
#include <string.h>

Test(text, writes_a_percentage_without_an_exponent) {
    cr_assert_eq(strcmp(kn_percent(0.00423).text, "0.42 %"), 0);
    cr_assert_eq(strcmp(kn_percent(0.0999).text, "10 %"), 0);
    cr_assert_eq(strcmp(kn_percent(1.3).text, "130 %"), 0);
    cr_assert_eq(strcmp(kn_percent(1.69e4).text, "over 1000 %"), 0);
}
