/* Chebyshev interpolation on pieces of width 2 in log v. The nearest singularity is pi away, so
 * the error falls like 6.4^-n: 1e-13 with 16 nodes. */
#include "layer/log_table.h"

#include "numerics/dense.h"

#include <math.h>
#include <string.h>

/* The table begins at v = exp(-32) = 1e-14: the flux of slower molecules is below round-off. */
static const double FIRST_LOG = -32, PIECE_WIDTH = 2;

void kn_log_table_init(kn_log_table *table, kn_tabulated function, void *context, size_t width) {
    table->function = function;
    table->context = context;
    table->width = width;
    table->nodes = kn_chebyshev_of(KN_TABLE_NODES);
    table->blended = 0;
    kn_log_table_clear(table);
}

void kn_log_table_clear(kn_log_table *table) {
    memset(table->filled, 0, sizeof table->filled);
}

static const double *piece_values(kn_log_table *table, int piece) {
    const size_t size = KN_TABLE_NODES * table->width;
    double *values = table->values + (size_t)piece * size;
    if (table->filled[piece])
        return values;
    memset(values, 0, size * sizeof *values);
    for (size_t k = 0; k < table->blended; k++)
        kn_dense_combine((kn_dense_rows){piece_values(table->source[k], piece), 1, size}, 1,
                         &table->weight[k], values);
    for (size_t i = 0; i < KN_TABLE_NODES && !table->blended; i++)
        table->function(exp(FIRST_LOG + PIECE_WIDTH * (piece + table->nodes.x[i])), table->context,
                        values + i * table->width);
    table->filled[piece] = true;
    return values;
}

void kn_log_table_evaluate(kn_log_table *table, double v, double *values) {
    const double unbounded = (log(v) - FIRST_LOG) / PIECE_WIDTH, last = KN_TABLE_PIECES - 1e-9;
    const double place = unbounded > 0 ? (unbounded < last ? unbounded : last) : 0;
    const int piece = (int)place;
    const size_t width = table->width;
    double share[KN_MAX_CHEBYSHEV];
    const double factor = kn_chebyshev_shares(&table->nodes, place - piece, share);
    memset(values, 0, width * sizeof *values);
    kn_dense_combine((kn_dense_rows){piece_values(table, piece), KN_TABLE_NODES, width, width},
                     factor, share, values);
}

void kn_log_table_compute(kn_log_table *table, double v, double *values) {
    const double least = exp(FIRST_LOG), most = exp(FIRST_LOG + PIECE_WIDTH * KN_TABLE_PIECES);
    memset(values, 0, table->width * sizeof *values);
    table->function(v > least ? (v < most ? v : most) : least, table->context, values);
}
