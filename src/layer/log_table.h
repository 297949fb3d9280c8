/* A costly function of v > 0, interpolated in log v. It must be analytic off the negative axis.
 * Each piece is computed when it is first needed. */
#ifndef KN_LAYER_LOG_TABLE_H
#define KN_LAYER_LOG_TABLE_H

#include "numerics/chebyshev.h"

#include <stdbool.h>

enum { KN_TABLE_PIECES = 26, KN_TABLE_NODES = 16, KN_TABLE_VALUES = 28 };

/* `values` arrives zeroed. */
typedef void (*kn_tabulated)(double v, void *context, double *values);

typedef struct kn_log_table kn_log_table;

struct kn_log_table {
    kn_tabulated function;
    void *context;
    size_t width; /* the number of values */
    kn_chebyshev nodes;
    size_t blended; /* if not 0, the table is a weighted sum of so many others */
    kn_log_table *source[KN_MAX_CHEBYSHEV];
    double weight[KN_MAX_CHEBYSHEV];
    bool filled[KN_TABLE_PIECES];
    double values[KN_TABLE_PIECES * KN_TABLE_NODES * KN_TABLE_VALUES];
};

void kn_log_table_init(kn_log_table *table, kn_tabulated function, void *context, size_t width);

/* Call it when the function or the blend has changed. */
void kn_log_table_clear(kn_log_table *table);

/* The table spans 1e-14 < v < 4e8 and is constant outside. */
void kn_log_table_evaluate(kn_log_table *table, double v, double *values);

/* The same from the function itself. */
void kn_log_table_compute(kn_log_table *table, double v, double *values);

#endif
