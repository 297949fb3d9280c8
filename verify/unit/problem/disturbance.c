#include "problem/disturbance.h"

#include "base/error.h"

#include <criterion/criterion.h>
#include <math.h>

TestSuite(disturbance, .timeout = 30);

static kn_extent between(kn_fields a, kn_fields b) {
    kn_extent extent = kn_extent_empty();
    const kn_field_values values[] = {kn_field_values_of(&a), kn_field_values_of(&b)};
    kn_extent_include(&extent, &values[0]);
    kn_extent_include(&extent, &values[1]);
    return extent;
}

/* In a gas of rho = 3 and T = 4 the speed is 2 and the pressure 12. Fluxes are measured from 0. */
Test(disturbance, each_field_is_measured_in_its_own_unit) {
    const kn_fields still = {3, 5, 4, .w = 7};
    const kn_fields moved[][2] = {{still, {2.7, 5, 4, .w = 7}},
                                  {still, {3, 5.2, 4, .w = 7}},
                                  {still, {3, 5, 3.6, .w = 7}},
                                  {{3, 5, 4, .q_x = 2.4}, {3, 5, 4, .q_x = 1}},
                                  {still, {3, 5, 4, .w = 6.8}},
                                  {{3, 5, 4, .stress_xy = -1.2}, {3, 5, 4, .stress_xy = -1}},
                                  {{3, 5, 4, .q_y = 2.4}, {3, 5, 4, .q_y = 2}}};
    static const double unit[KN_FIELDS] = {3, 2, 4, 24, 2, 12, 24};
    for (int k = 0; k < KN_FIELDS; k++) {
        const kn_extent extent = between(moved[k][0], moved[k][1]);
        const kn_disturbance found = kn_disturbance_of(&(kn_gas){3}, &extent, 0, 1e-3);
        cr_assert(fabs(found.size - 0.1) < 1e-14 && found.peak == found.size && !found.at_floor,
                  "%d", k);
        for (int j = 0; j < KN_FIELDS; j++)
            cr_assert_float_eq(found.scale.of[j], (j == k ? 0.1 : 0.01) * unit[j], 1e-13);
    }
}

Test(disturbance, has_a_ceiling_and_two_floors) {
    static const struct {
        bool linear;
        double u[2], peak_before, accuracy;
        double size, peak, magnitude;
        bool at_floor;
    } rows[] = {{false, {-8, 0}, 0, 1e-3, 1, 1, 4},
                {true, {-8, 0}, 0, 1e-3, 4, 4, 4},
                {false, {0, 4e-4}, 0.5, 1e-3, 2e-4, 0.5, 1},
                {false, {0, 2e-4}, 0.5, 1e-3, 1.5e-4, 0.5, 1, true},
                {false, {6, 6}, 0, 1e-3, 3e-8, 0, 3, true},
                {true, {1e-9, 1e-9}, 0, 1e-14, 5e-10, 0, 5e-10, true},
                {true, {0, 0}, 0, 1e-11, 1.4916681e-144, 0, 1.4916681e-144, true}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const double rho = rows[i].linear ? 0 : 3, T = rows[i].linear ? 0 : 4;
        const kn_extent extent =
            between((kn_fields){rho, rows[i].u[0], T}, (kn_fields){rho, rows[i].u[1], T});
        const kn_disturbance found =
            kn_disturbance_of(&(kn_gas){3, rows[i].linear, {3, 0, 4}}, &extent, rows[i].peak_before,
                              rows[i].accuracy);
        cr_expect(fabs(found.size / rows[i].size - 1) < 1e-7 && found.peak == rows[i].peak &&
                      found.at_floor == rows[i].at_floor,
                  "row %zu: %g, %g", i, found.size, found.peak);
        cr_expect_float_eq(found.round_off * found.size / rows[i].magnitude, 1e-12 / 3, 1e-19,
                           "row %zu", i);
    }
}
