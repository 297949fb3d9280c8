/* Velocity grids, and distributions on them.
 *
 * A "row" is the distribution at one place: `count` values of each reduced function in turn. */
#ifndef KN_GAS_VELOCITY_H
#define KN_GAS_VELOCITY_H

#include "gas/gas.h"

typedef struct {
    size_t count;
    size_t negative; /* nodes [0, negative) have v < 0 */
    size_t positive; /* nodes [positive, count) have v > 0; a node between the two has v = 0 */
    double *v;       /* ascending */
    double *weight;
    double v_min, v_max; /* the range that the quadrature covers */
    double spacing;      /* of a uniform grid, else 0 */
} kn_velocity_grid;

/* The paper's grid: equal weights, both ends included, exactly symmetric. */
kn_status kn_velocity_grid_uniform(size_t count, double v_max, kn_velocity_grid *grid,
                                   kn_error *error);

/* Any other rule, from ascending nodes, which are copied. */
kn_status kn_velocity_grid_from_rule(size_t count, const double *v, const double *weight,
                                     double v_min, double v_max, kn_velocity_grid *grid,
                                     kn_error *error);
void kn_velocity_grid_free(kn_velocity_grid *grid);

typedef struct {
    size_t begin, end;
} kn_node_range;

/* The nodes that enter the domain through `side`, and those that leave through it. */
kn_node_range kn_entering_nodes(const kn_velocity_grid *grid, kn_side side);
kn_node_range kn_leaving_nodes(const kn_velocity_grid *grid, kn_side side);

static inline size_t kn_row_length(const kn_gas *gas, const kn_velocity_grid *grid) {
    return kn_gas_functions(gas) * grid->count;
}

static inline kn_distribution kn_row_get(const kn_gas *gas, const kn_velocity_grid *grid,
                                         const double *row, size_t j) {
    return (kn_distribution){row[j], gas->dimension > 1 ? row[grid->count + j] : 0};
}

static inline void kn_row_set(const kn_gas *gas, const kn_velocity_grid *grid, double *row,
                              size_t j, kn_distribution value) {
    row[j] = value.F;
    if (gas->dimension > 1)
        row[grid->count + j] = value.G;
}

kn_conserved kn_row_moments(const kn_gas *gas, const kn_velocity_grid *grid, const double *row);
kn_conserved kn_row_flux(const kn_gas *gas, const kn_velocity_grid *grid, const double *row,
                         kn_node_range nodes);

/* Samples the equilibrium of `state` at the nodes. */
void kn_row_equilibrium(const kn_gas *gas, const kn_velocity_grid *grid, kn_state state,
                        double *row);

/* The row at any v, by local polynomials that never reach across v = 0, where a distribution
 * beside a wall jumps. T is the temperature that sets their reach. Zero beyond the grid. */
kn_distribution kn_row_interpolate(const kn_gas *gas, const kn_velocity_grid *grid,
                                   const double *row, double T, double v);

#endif
