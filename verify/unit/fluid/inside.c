#include "fluid/accurate/cells.h"

#include <criterion/criterion.h>

TestSuite(fluid_inside, .timeout = 60);

static double parabola(double x) {
    return 2 + x * (0.7 + 1.5 * x);
}

/* The place runs from -1/2 to 1/2. Round-off is a few 1e-16. */
Test(fluid_inside, a_parabola_is_read_exactly_between_the_faces) {
    const double h = 0.3;
    kn_fluid_work cells[3] = {{.h = h}, {.h = h}, {.h = h}};
    for (int k = 0; k < PRIMITIVES; k++) {
        cells[0].curvature[k] = cells[1].curvature[k] = cells[2].curvature[k] = 3;
        cells[1].side[KN_LEFT][k] = parabola(-h / 2);
        cells[1].side[KN_RIGHT][k] = parabola(h / 2);
    }
    for (int i = -4; i <= 4; i++) {
        double V[PRIMITIVES];
        kn_fluid_inside(&cells[1], i / 8., V);
        for (int k = 0; k < PRIMITIVES; k++)
            cr_assert_float_eq(V[k], parabola(h * i / 8), 1e-14);
    }
}
