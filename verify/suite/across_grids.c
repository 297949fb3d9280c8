#include "verify/suite/across_grids.h"

#include <math.h>

enum {
    STENCIL = 4, /* rows of a cubic */
    REACH = 3    /* cells over which a captured shock spreads to either side */
};

typedef struct {
    size_t rows;
    const double *x, *value;
} curve;

static size_t back(size_t row, size_t by) {
    return row > by ? row - by : 0;
}

/* Lagrange's cubic through the rows from `first` on, or through the last four. */
static double cubic(curve c, size_t first, double x) {
    const size_t end = first + STENCIL < c.rows ? first + STENCIL : c.rows;
    const size_t begin = back(end, STENCIL);
    double sum = 0;
    for (size_t i = begin; i < end; i++) {
        double term = c.value[i];
        for (size_t k = begin; k < end; k++)
            term *= k == i ? 1 : (x - c.x[k]) / (c.x[i] - c.x[k]);
        sum += term;
    }
    return sum;
}

/* The largest change from one row to the next within reach of a cell. */
static double largest_step(curve c, size_t cell) {
    double step = 0;
    for (size_t i = back(cell, REACH); i <= cell + REACH && i + 1 < c.rows; i++)
        step = fmax(step, fabs(c.value[i + 1] - c.value[i]));
    return step;
}

/* Estimated from the differences between the centred cubic and the two shifted ones, at the middles
 * of the cells within reach. On a uniform grid they add up to 3/8 of a jump, hence the factor 3,
 * and to five times the error on a smooth curve. Infinite where two rows share their x. */
static double interpolation_error(curve c, size_t cell) {
    double spread = 0;
    for (size_t i = back(cell, REACH); i <= cell + REACH && i + 1 < c.rows; i++) {
        const double middle = (c.x[i] + c.x[i + 1]) / 2, centred = cubic(c, back(i, 1), middle);
        const double disagreement =
            fabs(cubic(c, back(i, 2), middle) - centred) + fabs(cubic(c, i, middle) - centred);
        spread = isfinite(disagreement) ? fmax(spread, disagreement) : INFINITY;
    }
    return 3 * spread;
}

/* Cubics gain nothing where their error may exceed the steps between the rows. */
static double excess(curve c, size_t cell, double x, double stored) {
    const double error = interpolation_error(c, cell), step = largest_step(c, cell);
    const double fresh = error < step ? cubic(c, back(cell, 1), x) : c.value[cell];
    return fmax(0, fabs(stored - fresh) - fmin(error, step));
}

double distance_across_grids(const kn_profile *fresh, const kn_profile *stored, kn_column column) {
    if (!isfinite(kn_profile_magnitude(fresh, column) + kn_profile_magnitude(stored, column)))
        return NAN;
    const curve c = {fresh->rows, fresh->column[KN_X], fresh->column[column]};
    const double *x = stored->column[KN_X];
    double length = 0, norm = 0;
    for (size_t i = 0, cell = 0; i < stored->rows; i++) {
        while (cell + 2 < c.rows && c.x[cell + 1] < x[i])
            cell++;
        const double width = (x[i + 1 < stored->rows ? i + 1 : i] - x[back(i, 1)]) / 2;
        length += width;
        norm = hypot(norm, sqrt(width) * excess(c, cell, x[i], stored->column[column][i]));
    }
    return norm / sqrt(length);
}

bool same_extent(const kn_profile *first, const kn_profile *second) {
    if (first->rows < 2 || second->rows < 2)
        return false;
    const double *a = first->column[KN_X], *b = second->column[KN_X];
    const size_t m = first->rows - 1, n = second->rows - 1;
    return fabs(a[0] - b[0]) <= fmax(a[1] - a[0], b[1] - b[0]) &&
           fabs(a[m] - b[n]) <= fmax(a[m] - a[m - 1], b[n] - b[n - 1]);
}
