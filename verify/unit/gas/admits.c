#include "gas/gas.h"

#include <criterion/criterion.h>
#include <math.h>

TestSuite(admitted_states, .timeout = 60);

Test(admitted_states, every_field_must_be_finite) {
    const kn_state broken[] = {{NAN, 0, 1},      {1, NAN, 1},      {1, 0, NAN},
                               {INFINITY, 0, 1}, {1, INFINITY, 1}, {1, 0, INFINITY}};
    for (int linear = 0; linear < 2; linear++) {
        const kn_gas gas = {.dimension = 3, .linear = linear, .reference = {1, 0, 1}};
        cr_assert(kn_gas_admits(&gas, (kn_state){1, 0, 1}));
        for (size_t k = 0; k < sizeof broken / sizeof *broken; k++)
            cr_assert_not(kn_gas_admits(&gas, broken[k]), "row %zu", k);
    }
}
