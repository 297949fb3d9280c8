/* The linear algebra of the graded elements. */
#include "kinetic/accurate/kernel.h"
#include "kinetic/accurate/points.h"

/* Gauss-Jordan in place. The matrix is positive definite in the Gauss weights' inner product, so it
 * needs no pivoting. */
INLINE void invert_in_place(vector a[KN_POINTS][KN_POINTS]) {
    FOR_POINTS(p) {
        const vector per_pivot = 1 / a[p][p];
        a[p][p] = broadcast(1);
        FOR_POINTS(k) {
            a[p][k] *= per_pivot;
        }
        FOR_POINTS(i) {
            if (i == p)
                continue;
            const vector factor = a[i][p];
            a[i][p] = broadcast(0);
            FOR_POINTS(k) {
                a[i][k] -= factor * a[p][k];
            }
        }
    }
}

/* Stores, for each vector of lanes and each point along the way, the row of the inverse and then
 * the response to the inflow. */
static void invert(const kn_field *field, const double rate[KN_POINTS], double courant,
                   double *inverse) {
    const kn_point_matrix *transport = &field->element.transport;
    for (size_t j = 0; j < field->lanes.width; j += LANES) {
        const kn_side side = j < field->lanes.split ? KN_RIGHT : KN_LEFT;
        const vector speed = kn_inward(side) * courant * vector_load(field->lanes.v + j);
        vector a[KN_POINTS][KN_POINTS], lift[KN_POINTS] = {0};
        FOR_POINTS(i) {
            FOR_POINTS(k) {
                a[i][k] = -speed * transport->at[i][k];
                lift[i] += a[i][k];
            }
            a[i][i] += 1 + rate[kn_downstream(side, i)];
        }
        invert_in_place(a);
        FOR_POINTS(i) {
            vector response = {0};
            FOR_POINTS(k) {
                vector_store(inverse + k * LANES, a[i][k]);
                response += a[i][k] * lift[k];
            }
            vector_store(inverse + KN_POINTS * LANES, response);
            inverse += (KN_POINTS + 1) * LANES;
        }
    }
}

static void sweep(const kn_field *field, kn_side side, const double *inverse, const double *source,
                  double *face, double *value) {
    const kn_lanes lanes = field->lanes;
    const kn_node_range range = kn_entering_lanes(&lanes, side);
    for (size_t start = 0; start < lanes.length; start += lanes.width) {
        const double *entry = inverse + KN_INVERSE_WIDTHS * range.begin;
        for (size_t j = start + range.begin; j < start + range.end; j += LANES) {
            const vector inflow = vector_load(face + j);
            vector given[KN_POINTS], y[KN_POINTS];
            FOR_POINTS(i) {
                given[i] = vector_load(source + kn_downstream(side, i) * lanes.length + j);
            }
            FOR_POINTS(i) {
                vector sum = {0};
                FOR_POINTS(k) {
                    sum += vector_load(entry + k * LANES) * given[k];
                }
                y[i] = sum + vector_load(entry + KN_POINTS * LANES) * inflow;
                vector_store(value + kn_downstream(side, i) * lanes.length + j, y[i]);
                entry += (KN_POINTS + 1) * LANES;
            }
            vector_store(face + j, dot(field->element.outflow, y));
        }
    }
}

/* ---- Dense LU. GSL's, on its own BLAS, would take most of a run's time. ---- */

/* y -= factor x on [begin, end) */
INLINE void subtract(size_t begin, size_t end, double factor, const double *x, double *y) {
    size_t i = begin;
    for (; i + LANES <= end; i += LANES)
        vector_store(y + i, vector_load(y + i) - factor * vector_load(x + i));
    for (; i < end; i++)
        y[i] -= factor * x[i];
}

INLINE void exchange_entries(double *x, size_t a, size_t b) {
    const double kept = x[a];
    x[a] = x[b];
    x[b] = kept;
}

static bool factor(size_t n, double *matrix, size_t *exchange) {
    for (size_t p = 0; p < n; p++) {
        double *column = matrix + p * n;
        exchange[p] = p;
        for (size_t i = p + 1; i < n; i++)
            if (fabs(column[i]) > fabs(column[exchange[p]]))
                exchange[p] = i;
        for (size_t k = 0; k < n && exchange[p] != p; k++)
            exchange_entries(matrix + k * n, p, exchange[p]);
        column[p] = 1 / column[p];
        if (!isfinite(column[p]))
            return false;
        for (size_t i = p + 1; i < n; i++)
            column[i] *= column[p];
        for (size_t k = p + 1; k < n; k++)
            subtract(p + 1, n, matrix[k * n + p], column, matrix + k * n);
    }
    return true;
}

static void solve(size_t n, const double *matrix, const size_t *exchange, double *x) {
    for (size_t p = 0; p < n; p++)
        exchange_entries(x, p, exchange[p]);
    for (size_t p = 0; p < n; p++)
        subtract(p + 1, n, x[p], matrix + p * n, x);
    for (size_t p = n; p-- > 0;) {
        x[p] *= matrix[p * n + p];
        subtract(0, p, x[p], matrix + p * n, x);
    }
}

const kn_implicit_kernel WITH_ISA(kn_implicit_kernel, KN_ISA) = {
    .invert = invert, .sweep = sweep, .factor = factor, .solve = solve};
