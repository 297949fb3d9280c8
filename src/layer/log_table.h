/* A costly function of v > 0, interpolated in log v. It must be analytic off the negative axis.
 * Each piece is computed when it is first needed. */
#ifndef KN_LAYER_LOG_TABLE_H
#define KN_LAYER_LOG_TABLE_H

#include <stdbool.h>
#include <stddef.h>

enum { KN_TABLE_PIECES = 26, KN_TABLE_NODES = 16, KN_TABLE_VALUES = 3 };

typedef void (*kn_tabulated)(double v, void *context, double *values);

typedef struct {
    kn_tabulated function;
    void *context;
    size_t width; /* the number of values */
    double x[KN_TABLE_NODES], weight[KN_TABLE_NODES];
    bool filled[KN_TABLE_PIECES];
    double values[KN_TABLE_PIECES][KN_TABLE_NODES][KN_TABLE_VALUES];
} kn_log_table;

void kn_log_table_init(kn_log_table *table, kn_tabulated function, void *context, size_t width);

/* Call it when the function has changed. */
void kn_log_table_clear(kn_log_table *table);

/* The table spans 1e-14 < v < 4e8 and is constant outside. */
void kn_log_table_evaluate(kn_log_table *table, double v, double *values);

#endif
