#include "kinetic/boundary.h"

#include "base/error.h"
#include "gas/discrete_equilibrium.h"
#include "problem/sample.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Rows that a boundary keeps. An equilibrium wall is a combination of the first three: a nonlinear
 * one of BY_RHO alone, which is then the Maxwellian of unit density. */
enum { BY_RHO, BY_U, BY_T, ENTERING, RATE, ROWS };

struct kn_boundary {
    const kn_gas *gas;
    const kn_velocity_grid *grid;
    const kn_wall *wall; /* NULL at an interface */
    kn_side side;
    double time;    /* at which row[ENTERING] holds; NaN before the first */
    kn_state shape; /* that row[BY_RHO] holds, for a nonlinear gas */
    kn_state extremes[KN_EXTREMES];
    double *row[ROWS];
};

kn_status kn_boundary_new(const kn_problem *problem, kn_side side, bool is_interface,
                          const kn_velocity_grid *grid, kn_boundary **boundary, kn_error *error) {
    const kn_gas *gas = &problem->gas;
    const size_t length = kn_row_length(gas, grid);
    kn_boundary *made = calloc(1, sizeof *made + ROWS * length * sizeof(double));
    if (!made)
        return KN_OUT_OF_MEMORY(error);
    *made = (kn_boundary){gas, grid, is_interface ? NULL : &problem->wall[side], side,
                          .time = is_interface ? 0 : NAN};
    for (size_t r = 0; r < ROWS; r++)
        made->row[r] = (double *)(made + 1) + r * length;
    for (int r = BY_RHO; gas->linear && r <= BY_T; r++)
        kn_row_discrete_equilibrium(gas, grid, (kn_state){r == BY_RHO, r == BY_U, r == BY_T},
                                    made->row[r]);
    *boundary = made;
    return KN_OK;
}

void kn_boundary_free(kn_boundary *boundary) {
    free(boundary);
}

bool kn_boundary_reflects(const kn_boundary *boundary) {
    return boundary->wall && boundary->wall->type != KN_WALL_INFLOW;
}

bool kn_boundary_varies(const kn_boundary *boundary) {
    return !boundary->wall || kn_data_varies(&boundary->wall->data);
}

/* target = a + factor b on the entering nodes; a NULL `a` is zero. */
static void combine(const kn_boundary *boundary, double *target, const double *a, double factor,
                    const double *b) {
    const kn_node_range nodes = kn_entering_nodes(boundary->grid, boundary->side);
    for (size_t c = 0; c < kn_components(boundary->gas->dimension); c++) {
        const size_t first = c * boundary->grid->count;
#pragma omp simd
        for (size_t j = first + nodes.begin; j < first + nodes.end; j++)
            target[j] = (a ? a[j] : 0) + factor * b[j];
    }
}

static void note_extremes(kn_boundary *boundary, kn_state state) {
    enum { COLDEST, LEFTMOST, RIGHTMOST };
    kn_state *extremes = boundary->extremes;
    if (extremes[COLDEST].T == 0 || state.T < extremes[COLDEST].T)
        extremes[COLDEST] = state;
    for (int k = LEFTMOST; k <= RIGHTMOST; k++) {
        const double sign = k == LEFTMOST ? -1 : 1;
        const double gain =
            sign * (state.u - extremes[k].u) + 5 * (sqrt(state.T) - sqrt(extremes[k].T));
        if (extremes[k].T == 0 || gain > 0) /* the tail, five thermal speeds out */
            extremes[k] = state;
    }
}

const kn_state *kn_boundary_extremes(const kn_boundary *boundary) {
    return boundary->extremes;
}

static void emit_equilibrium(kn_boundary *boundary, kn_state state) {
    double *const *row = boundary->row;
    const bool linear = boundary->gas->linear;
    if (!linear && (state.u != boundary->shape.u || state.T != boundary->shape.T)) {
        boundary->shape = (kn_state){1, state.u, state.T};
        kn_row_discrete_equilibrium(boundary->gas, boundary->grid, boundary->shape, row[BY_RHO]);
    }
    if (!linear && (state.rho > 0 || kn_boundary_reflects(boundary)))
        note_extremes(boundary, state);
    combine(boundary, row[ENTERING], NULL, state.rho, row[BY_RHO]);
    if (linear) {
        combine(boundary, row[ENTERING], row[ENTERING], state.u, row[BY_U]);
        combine(boundary, row[ENTERING], row[ENTERING], state.T, row[BY_T]);
    }
}

/* Brings row[ENTERING] to the wall's data at time t. A diffuse wall's density is still zero. */
static kn_status sample_wall(kn_boundary *boundary, double t, kn_error *error) {
    const kn_gas_data *data = &boundary->wall->data;
    if (t == boundary->time || (!isnan(boundary->time) && !kn_data_varies(data)))
        return KN_OK;
    kn_snapshot snapshot;
    KN_TRY(kn_snapshot_take(boundary->gas, data, 't', t, boundary->grid, &snapshot, error));
    if (data->F.evaluate)
        KN_TRY(kn_snapshot_row(&snapshot, boundary->grid,
                               kn_entering_nodes(boundary->grid, boundary->side),
                               boundary->row[ENTERING], error));
    else
        emit_equilibrium(boundary, snapshot.state);
    boundary->time = t;
    return KN_OK;
}

static double mass_flux(const kn_velocity_grid *grid, const double *row, kn_node_range nodes) {
    double flux = 0;
    for (size_t j = nodes.begin; j < nodes.end; j++)
        flux += grid->weight[j] * grid->v[j] * row[j];
    return flux;
}

/* The density at which a diffuse wall sends back as much mass as reaches it. */
static double reemitted_density(const kn_boundary *boundary, const double *row) {
    const kn_velocity_grid *grid = boundary->grid;
    const kn_node_range entering = kn_entering_nodes(grid, boundary->side);
    return -(mass_flux(grid, row, kn_leaving_nodes(grid, boundary->side)) +
             mass_flux(grid, boundary->row[ENTERING], entering)) /
           mass_flux(grid, boundary->row[BY_RHO], entering);
}

static void mirror(const kn_boundary *boundary, double *row) {
    const kn_velocity_grid *grid = boundary->grid;
    const kn_node_range nodes = kn_entering_nodes(grid, boundary->side);
    for (size_t j = nodes.begin; j < nodes.end; j++)
        kn_row_set(boundary->gas, grid, row, j,
                   kn_row_get(boundary->gas, grid, row, grid->count - 1 - j));
}

/* A linearised layer can return negative tails, which no gas has. */
static void clip_negative(const kn_boundary *boundary, double *row) {
    const kn_node_range nodes = kn_entering_nodes(boundary->grid, boundary->side);
    for (size_t j = nodes.begin; j < nodes.end; j++) {
        const kn_distribution at = kn_row_get(boundary->gas, boundary->grid, row, j);
        kn_row_set(boundary->gas, boundary->grid, row, j,
                   (kn_distribution){at.F < 0 ? 0 : at.F, at.G < 0 ? 0 : at.G});
    }
}

kn_status kn_boundary_fill(kn_boundary *boundary, double t, double *row, kn_error *error) {
    if (!boundary->wall) {
        combine(boundary, row, boundary->row[ENTERING], t - boundary->time, boundary->row[RATE]);
        if (!boundary->gas->linear)
            clip_negative(boundary, row);
    } else if (boundary->wall->type == KN_WALL_SPECULAR) {
        mirror(boundary, row);
    } else {
        KN_TRY(sample_wall(boundary, t, error));
        const bool diffuse = boundary->wall->type == KN_WALL_DIFFUSE;
        combine(boundary, row, boundary->row[ENTERING],
                diffuse ? reemitted_density(boundary, row) : 0, boundary->row[BY_RHO]);
    }
    return KN_OK;
}

void kn_boundary_prescribe(kn_boundary *boundary, double t, const double *row, const double *rate) {
    const size_t bytes = kn_row_length(boundary->gas, boundary->grid) * sizeof *row;
    boundary->time = t;
    memcpy(boundary->row[ENTERING], row, bytes);
    memcpy(boundary->row[RATE], rate, bytes);
}
