#include "output/evaporation_plot.h"

#include "layer/nonlinear.h"
#include "output/figure.h"

#include <gsl/gsl_sort.h>

kn_state knight_state(double dimension, double evaporation, double mach) {
    const double root_pi = sqrt(M_PI), S = mach * sqrt(kn_gamma(dimension) / 2);
    const double cooling = root_pi * S / (2 * (dimension + 1));
    const double root_T = hypot(1, cooling) - cooling, tail = exp(S * S) * erfc(S);
    const double F = 1 - root_pi * S * tail, G = (2 * S * S + 1) * tail - 2 * S / root_pi;
    const double T = root_T * root_T, rho = (F + root_T * G) / (2 * T), u = M_SQRT2 * S * root_T;
    return (kn_state){rho / (1 + kn_wall_resistance(evaporation) * rho * u), u, T};
}

/* What the wall emits, less what a Maxwellian that moves with the answer brings back. The equation
 * is monotone and convex, so Newton's method needs no guard, and far fewer than 50 steps. */
double schrage_mass_flux(double evaporation, kn_state far) {
    for (int i = 0; i < 50; i++) {
        const double arriving = -kn_half_range_flux(1, far, KN_RIGHT).mass;
        const double residual = far.rho * far.u - evaporation * (1 / sqrt(2 * M_PI) - arriving);
        far.u -= residual / (far.rho * (1 - evaporation * erfc(far.u / sqrt(2 * far.T)) / 2));
    }
    return mass_flux_of(far);
}

static void append_state(kn_text *data, const kn_gas *gas, kn_state far) {
    kn_text_printf(data, " %.9g %.9g %.9g %.9g", far.rho * far.T, far.T,
                   kn_gas_flux(gas, far).momentum, mass_flux_of(far));
}

kn_status evaporation_plot(const evaporation_table *table, const char *path, kn_error *error) {
    size_t order[MAX_MACH_NUMBERS];
    gsl_sort_index(order, table->mach, 1, table->count);
    kn_text data = {0};
    for (size_t i = 0; i < table->count; i++) {
        const double mach = table->mach[order[i]], a = table->evaporation;
        const kn_state far = table->far[order[i]], none = {NAN, NAN, NAN};
        kn_text_printf(&data, "%.9g", mach);
        append_state(&data, &table->gas, far);
        append_state(&data, &table->gas,
                     mach >= 0 ? knight_state(table->gas.dimension, a, mach) : none);
        kn_text_printf(&data, " %.9g %.9g\n", schrage_mass_flux(a, far),
                       a * (1 - far.rho * sqrt(far.T)));
    }
    const figure_variable variables[] = {{"rows", .number = (double)table->count}, {NULL}};
    const kn_status status =
        figure_draw_file(&(figure){"relations", &data, variables, FIGURE_PAGE, 12}, path, error);
    kn_text_free(&data);
    return status;
}
