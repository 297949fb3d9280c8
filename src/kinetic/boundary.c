#include "kinetic/boundary.h"

#include "base/error.h"
#include "gas/discrete_equilibrium.h"
#include "problem/sample.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Rows that a boundary keeps: the operator's two; Maxwellians by their density and, for a linear
 * gas, by their other perturbations; what an interface lets in, and its rate of change. */
enum { SOURCE, DIFFUSE, BY_RHO, BY_U, BY_T, BY_W, PRESCRIBED, RATE, ZERO, ROWS };

struct kn_boundary {
    const kn_gas *gas;
    const kn_velocity_grid *grid;
    const kn_wall *wall; /* NULL at an interface */
    kn_wall_shares shares;
    kn_side side;
    double time; /* at which the operator, or the prescribed row, holds; NaN before the first */
    struct {
        double u, T, w;
    } held; /* the Maxwellian that row[BY_RHO] holds for a nonlinear gas */
    kn_state extremes[KN_EXTREMES];
    double *row[ROWS];
};

/* Beyond an outflow end lies the gas that was beside it at the start. */
static kn_status continue_gas(const kn_problem *problem, kn_boundary *boundary, kn_error *error) {
    const kn_interval domain = problem->domain;
    const double x = boundary->side == KN_LEFT ? nextafter(domain.from, domain.to)
                                               : nextafter(domain.to, domain.from);
    return kn_sample_initial(problem, boundary->grid, x, boundary->row[SOURCE], error);
}

kn_status kn_boundary_new(const kn_problem *problem, kn_side side, bool is_interface,
                          const kn_velocity_grid *grid, kn_boundary **boundary, kn_error *error) {
    const kn_gas *gas = &problem->gas;
    const kn_wall *wall = is_interface ? NULL : &problem->wall[side];
    const size_t length = kn_row_length(gas, grid);
    kn_boundary *made = *boundary = calloc(1, sizeof *made + ROWS * length * sizeof(double));
    if (!made)
        return KN_OUT_OF_MEMORY(error);
    *made = (kn_boundary){gas, grid, wall, .side = side, .time = wall ? NAN : 0};
    for (size_t r = 0; r < ROWS; r++)
        made->row[r] = (double *)(made + 1) + r * length;
    if (!wall)
        return KN_OK;
    made->shares = kn_wall_shares_of(wall);
    for (int r = BY_RHO; gas->linear && r <= BY_W; r++)
        kn_row_sliding_equilibrium(gas, grid, (kn_state){r == BY_RHO, r == BY_U, r == BY_T},
                                   r == BY_W, made->row[r]);
    if (wall->type == KN_WALL_OUTFLOW || wall->type == KN_WALL_SPECULAR)
        made->time = 0; /* they have no data */
    return wall->type == KN_WALL_OUTFLOW ? continue_gas(problem, made, error) : KN_OK;
}

void kn_boundary_free(kn_boundary *boundary) {
    free(boundary);
}

bool kn_boundary_reflects(const kn_boundary *boundary) {
    return boundary->shares.specular + boundary->shares.diffuse > 0;
}

bool kn_boundary_varies(const kn_boundary *boundary) {
    return !boundary->wall || kn_data_varies(&boundary->wall->data);
}

/* target = a + factor b on the entering nodes. */
static void combine(const kn_boundary *boundary, double *target, const double *a, double factor,
                    const double *b) {
    const kn_node_range nodes = kn_entering_nodes(boundary->grid, boundary->side);
    for (size_t c = 0; c < kn_gas_functions(boundary->gas); c++) {
        const size_t first = c * boundary->grid->count;
#pragma omp simd
        for (size_t j = first + nodes.begin; j < first + nodes.end; j++)
            target[j] = a[j] + factor * b[j];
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

static double mass_flux(const kn_velocity_grid *grid, const double *row, kn_node_range nodes) {
    double flux = 0;
    for (size_t j = nodes.begin; j < nodes.end; j++)
        flux += grid->weight[j] * grid->v[j] * row[j];
    return flux;
}

static double entering_flux(const kn_boundary *boundary, const double *row) {
    return kn_inward(boundary->side) *
           mass_flux(boundary->grid, row, kn_entering_nodes(boundary->grid, boundary->side));
}

/* Brings row[BY_RHO] of a nonlinear gas to the Maxwellian of unit density. */
static void shape_maxwellian(kn_boundary *boundary, double u, double T, double w) {
    if (u != boundary->held.u || T != boundary->held.T || w != boundary->held.w)
        kn_row_sliding_equilibrium(boundary->gas, boundary->grid, (kn_state){1, u, T}, w,
                                   boundary->row[BY_RHO]);
    boundary->held.u = u, boundary->held.T = T, boundary->held.w = w;
}

/* Adds a share of the Maxwellian of those data to the source. */
static void emit(kn_boundary *boundary, double share, kn_state state, double w) {
    const double by[] = {[BY_RHO] = state.rho, state.u, state.T, w};
    if (!boundary->gas->linear)
        shape_maxwellian(boundary, state.u, state.T, w);
    for (int r = BY_RHO; r <= (boundary->gas->linear ? BY_W : BY_RHO); r++)
        if (by[r])
            combine(boundary, boundary->row[SOURCE], boundary->row[SOURCE], share * by[r],
                    boundary->row[r]);
}

/* For a linear gas, the wall's T and w also change how the reference gas comes back, at the same
 * mass flux. */
static void return_diffusely(kn_boundary *boundary, double T, double w) {
    double *const *row = boundary->row;
    const double share = boundary->shares.diffuse;
    if (!boundary->gas->linear)
        shape_maxwellian(boundary, 0, T, w);
    const double unit_flux = entering_flux(boundary, row[BY_RHO]);
    combine(boundary, row[DIFFUSE], row[ZERO], share / unit_flux, row[BY_RHO]);
    if (boundary->gas->linear)
        emit(boundary, share, (kn_state){-T * entering_flux(boundary, row[BY_T]) / unit_flux, 0, T},
             w);
}

/* Brings the operator to the wall's data at time t. */
static kn_status sample_wall(kn_boundary *boundary, double t, kn_error *error) {
    const kn_gas_data *data = &boundary->wall->data;
    if (t == boundary->time || (!isnan(boundary->time) && !kn_data_varies(data)))
        return KN_OK;
    boundary->time = t;
    kn_snapshot gas;
    KN_TRY(kn_snapshot_take(boundary->gas, data, 't', t, boundary->grid, &gas, error));
    if (data->F.evaluate)
        return kn_snapshot_row(&gas, boundary->grid,
                               kn_entering_nodes(boundary->grid, boundary->side),
                               boundary->row[SOURCE], error);
    if (!boundary->gas->linear && (gas.state.rho > 0 || kn_boundary_reflects(boundary)))
        note_extremes(boundary, gas.state);
    combine(boundary, boundary->row[SOURCE], boundary->row[ZERO], 0, boundary->row[ZERO]);
    if (boundary->shares.emitted > 0)
        emit(boundary, boundary->shares.emitted, gas.state, gas.w);
    if (boundary->shares.diffuse > 0)
        return_diffusely(boundary, gas.state.T, gas.w);
    return KN_OK;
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

kn_status kn_boundary_operator(kn_boundary *boundary, double t, kn_wall_operator *wall,
                               kn_error *error) {
    double *const *row = boundary->row;
    *wall = (kn_wall_operator){boundary->shares.specular, row[SOURCE], row[DIFFUSE]};
    if (boundary->wall)
        return sample_wall(boundary, t, error);
    combine(boundary, row[SOURCE], row[PRESCRIBED], t - boundary->time, row[RATE]);
    if (!boundary->gas->linear)
        clip_negative(boundary, row[SOURCE]);
    return KN_OK;
}

kn_status kn_boundary_fill(kn_boundary *boundary, double t, double *row, kn_error *error) {
    const kn_velocity_grid *grid = boundary->grid;
    const kn_node_range entering = kn_entering_nodes(grid, boundary->side);
    kn_wall_operator wall;
    KN_TRY(kn_boundary_operator(boundary, t, &wall, error));
    const double leaving = boundary->shares.diffuse > 0
                               ? mass_flux(grid, row, kn_leaving_nodes(grid, boundary->side))
                               : 0;
    combine(boundary, row, wall.source, -kn_inward(boundary->side) * leaving, wall.diffuse);
    for (size_t f = 0; wall.specular > 0 && f < kn_gas_functions(boundary->gas); f++)
        for (size_t j = entering.begin; j < entering.end; j++)
            row[f * grid->count + j] += wall.specular * row[(f + 1) * grid->count - 1 - j];
    return KN_OK;
}

void kn_boundary_scale(kn_boundary *boundary, double factor) {
    combine(boundary, boundary->row[SOURCE], boundary->row[ZERO], factor, boundary->row[SOURCE]);
}

void kn_boundary_prescribe(kn_boundary *boundary, double t, const double *row, const double *rate) {
    const size_t bytes = kn_row_length(boundary->gas, boundary->grid) * sizeof *row;
    boundary->time = t;
    memcpy(boundary->row[PRESCRIBED], row, bytes);
    memcpy(boundary->row[RATE], rate, bytes);
}
