/* Reading the accurate fluid. */
#include "fluid/accurate/cells.h"

#include <math.h>

/* Enough rows that straight lines between them err less than the cell does: by bend / (8 rows^2),
 * which is a 24th of the threshold. Jumps would ask for any number. */
static size_t rows_in(const kn_accurate_fluid *self, size_t i) {
    const kn_fluid_work *at = self->work + i;
    if (self->setup.cells)
        return 1;
    double weight[PRIMITIVES], bend = 0;
    kn_fluid_weights(self, i, weight);
    for (int k = 0; k < PRIMITIVES; k++)
        bend = greater(bend, weight[k] * fabs(at->curvature[k]) * at->h * at->h);
    const double most = 3 * sqrt(self->setup.fineness);
    return (size_t)ceil(greater(lesser(sqrt(3 * bend / kn_fluid_threshold(self)), most), 1));
}

/* A mesh of the fluid's own choice shows its ends too. */
size_t kn_fluid_places(const void *fluid, double *x) {
    const kn_accurate_fluid *self = fluid;
    const kn_interval region = self->setup.problem->fluid;
    const bool ends = !self->setup.cells;
    size_t count = ends;
    for (size_t i = 0; i < self->count; i++) {
        const size_t rows = rows_in(self, i);
        for (size_t j = 0; x && j < rows; j++)
            x[count + j] = self->cell[i].from + self->cell[i].h * ((double)j + 0.5) / (double)rows;
        count += rows;
    }
    if (x && ends) {
        x[0] = region.from;
        x[count] = region.to;
    }
    return count + ends;
}

static size_t cell_holding(const kn_accurate_fluid *self, double x) {
    size_t low = 0, high = self->count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(self->cell[middle].from <= x ? &low : &high) = middle;
    }
    return low;
}

kn_fields kn_fluid_fields_at(const void *fluid, double x) {
    const kn_accurate_fluid *self = fluid;
    const kn_gas *gas = self->gas;
    const size_t i = cell_holding(self, x);
    const kn_fluid_work *at = self->work + i;
    const double share = lesser(greater((x - self->cell[i].from) / at->h, 0), 1);
    double inside[PRIMITIVES];
    kn_fluid_inside(at, share - 0.5, inside);
    const double *V = gas->linear || (inside[RHO] > 0 && inside[P] > 0) ? inside : at->V;
    const double xx = at->stress_xx + share * (at[1].stress_xx - at->stress_xx);
    return (kn_fields){V[RHO],
                       V[U],
                       temperature_of(gas, V),
                       V[W],
                       .stress_xx = xx,
                       .stress_xy = at->stress_xy + share * (at[1].stress_xy - at->stress_xy),
                       .stress_yy = gas->dimension > 1 ? -xx / (gas->dimension - 1) : 0,
                       .q_x = at->q + share * (at[1].q - at->q)};
}

kn_moments kn_fluid_totals(const void *fluid) {
    const kn_accurate_fluid *self = fluid;
    kn_moments totals = {{0}};
    for (const kn_fluid_cell *cell = self->cell; cell < self->cell + self->count; cell++)
        for (int k = 0; k < KN_CONSERVED; k++)
            totals.of[k] += cell->h * cell->amount[k];
    return totals;
}
