#include "fluid/riemann.h"

#include <criterion/criterion.h>

TestSuite(standing_shock, .timeout = 60);

/* Round-off in terms of up to 50 is 1e-14. */
Test(standing_shock, keeps_the_three_fluxes_and_slows_the_gas) {
    const kn_state a = {0.7, 4, 1.3};
    for (int d = 1; d <= 5; d += 2) {
        const kn_state b = kn_behind_standing_shock(d, a);
        cr_assert_lt(b.u, kn_sound_speed(d, b.T));
        cr_assert_float_eq(b.rho * b.u, a.rho * a.u, 1e-13);
        cr_assert_float_eq(b.rho * (b.u * b.u + b.T), a.rho * (a.u * a.u + a.T), 1e-13);
        cr_assert_float_eq(b.u * b.u + (d + 2) * b.T, a.u * a.u + (d + 2) * a.T, 1e-13);
    }
}
