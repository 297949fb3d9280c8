/* Chebyshev interpolation on pieces of width 2 in log v. The nearest singularity is pi away, so
 * the error falls like 6.4^-n: 1e-13 with 16 nodes. */
#include "layer/log_table.h"

#include <math.h>
#include <string.h>

static const double FIRST_LOG = -32, PIECE_WIDTH = 2;

void kn_log_table_init(kn_log_table *table, kn_tabulated function, void *context, size_t width) {
    table->function = function;
    table->context = context;
    table->width = width;
    for (int i = 0; i < KN_TABLE_NODES; i++) {
        const double angle = M_PI * (i + 0.5) / KN_TABLE_NODES;
        table->x[i] = (1 - cos(angle)) / 2;
        table->weight[i] = i % 2 ? -sin(angle) : sin(angle);
    }
    kn_log_table_clear(table);
}

void kn_log_table_clear(kn_log_table *table) {
    memset(table->filled, 0, sizeof table->filled);
}

static void fill(kn_log_table *table, int piece) {
    memset(table->values[piece], 0, sizeof table->values[piece]);
    for (size_t i = 0; i < KN_TABLE_NODES; i++)
        table->function(exp(FIRST_LOG + PIECE_WIDTH * (piece + table->x[i])), table->context,
                        table->values[piece][i]);
    table->filled[piece] = true;
}

void kn_log_table_evaluate(kn_log_table *table, double v, double *values) {
    const double place = fmin(fmax((log(v) - FIRST_LOG) / PIECE_WIDTH, 0), KN_TABLE_PIECES - 1e-9);
    const int piece = (int)place;
    if (!table->filled[piece])
        fill(table, piece);
    /* The barycentric formula. The tiny offset only matters exactly on a node. */
    double share[KN_TABLE_NODES], total = 0;
    for (size_t i = 0; i < KN_TABLE_NODES; i++) {
        share[i] = table->weight[i] / (place - piece - table->x[i] + 1e-40);
        total += share[i];
    }
    for (size_t k = 0; k < table->width; k++) {
        double sum = 0;
        for (size_t i = 0; i < KN_TABLE_NODES; i++)
            sum += share[i] * table->values[piece][i][k];
        values[k] = sum / total;
    }
}
