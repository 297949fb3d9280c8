#include "layer/log_table.h"

#include <criterion/criterion.h>
#include <math.h>

TestSuite(layer_table, .timeout = 30);

static kn_log_table table, other, blend;

static void pole_and_log(double v, void *calls, double *values) {
    ++*(int *)calls;
    values[0] += 1 / (1 + v);
    values[1] += log(v);
}

Test(layer_table, interpolates_to_1e_12_and_is_constant_outside) {
    int calls = 0;
    kn_log_table_init(&table, pole_and_log, &calls, 2);
    for (int k = -400; k <= 250; k++) {
        const double v = exp(k / 10.0), held = fmin(fmax(k / 10.0, -32), 20);
        double found[2] = {9, 9}, computed[2] = {9, 9};
        kn_log_table_evaluate(&table, v, found);
        kn_log_table_compute(&table, v, computed);
        cr_assert_float_eq(found[0], 1 / (1 + exp(held)), 1e-12);
        cr_assert_float_eq(found[1], held, k < 200 ? 1e-13 : 3e-9); /* just inside the last piece */
        cr_assert_float_eq(computed[1], held, 1e-13);
    }
    cr_assert_eq(calls, 651 + 26 * 16);
}

Test(layer_table, blends_other_tables_and_computes_only_the_piece_in_use) {
    int calls = 0;
    kn_log_table_init(&table, pole_and_log, &calls, 2);
    kn_log_table_init(&other, pole_and_log, &calls, 2);
    kn_log_table_init(&blend, NULL, NULL, 2);
    blend.blended = 2, blend.source[0] = &table, blend.source[1] = &other;
    for (int weight = 1; weight <= 2; weight++) {
        double found[2];
        blend.weight[0] = 3, blend.weight[1] = weight;
        kn_log_table_clear(&blend);
        kn_log_table_evaluate(&blend, 3, found);
        cr_assert_float_eq(found[0], (3 + weight) / 4.0, 1e-11);
    }
    cr_assert_eq(calls, 2 * 16);
}
