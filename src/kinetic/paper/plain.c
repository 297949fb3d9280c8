/* The plain kernel: the paper's loops, on one thread. The fused kernel is held to its results. */
#include "gas/discrete_equilibrium.h"
#include "kinetic/cpu.h"
#include "kinetic/paper/data.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const kn_paper_mesh *mesh;
    const kn_gas *gas;
    size_t length; /* of a row */
    double *F;     /* rows 1 to N are the cells; rows 0 and N + 1 lie beyond the ends */
    double *M;     /* one row: the equilibrium of the cell in hand */
    double *basis; /* three rows: a linear gas's equilibria of unit rho~, u~ and T~ */
    double steps;  /* taken so far */
} plain;

static double *row_of(const plain *self, size_t i) {
    return self->F + i * self->length;
}

/* Fills the row beyond an end, and adds the upwind flux through that end to `passed`. */
static kn_status let_in(plain *self, kn_side side, double t, double dt, kn_conserved *passed,
                        kn_error *error) {
    const kn_paper_mesh *mesh = self->mesh;
    const size_t N = mesh->cells, bytes = self->length * sizeof(double);
    const double *inside = row_of(self, side == KN_LEFT ? 1 : N);
    double *beyond = row_of(self, side == KN_LEFT ? 0 : N + 1);
    if (mesh->ends[side]) {
        memcpy(beyond, inside, bytes);
        KN_TRY(kn_paper_let_in(mesh, side, t, dt, beyond, error));
    } else {
        memcpy(beyond, row_of(self, side == KN_LEFT ? N : 1), bytes);
    }
    const kn_velocity_grid *grid = mesh->grid;
    const kn_conserved in = kn_row_flux(self->gas, grid, beyond, kn_entering_nodes(grid, side));
    const kn_conserved out = kn_row_flux(self->gas, grid, inside, kn_leaving_nodes(grid, side));
    *passed = kn_conserved_add(*passed, dt, kn_conserved_add(in, 1, out));
    return KN_OK;
}

/* F_i -= v dt/h (F_i - F_(i-1)) for v > 0, and F_i -= v dt/h (F_(i+1) - F_i) for v < 0. Going
 * against the wind leaves each upwind neighbour unchanged until it has been used. */
static void transport(plain *self, double dt) {
    const kn_velocity_grid *grid = self->mesh->grid;
    const size_t N = self->mesh->cells;
    const double *v = grid->v, dt_h = dt / self->mesh->h;
    for (size_t component = 0; component < self->length; component += grid->count) {
        for (size_t i = N; i >= 1; i--) {
            double *F = row_of(self, i) + component;
            const double *left = row_of(self, i - 1) + component;
            for (size_t j = grid->positive; j < grid->count; j++)
                F[j] -= v[j] * dt_h * (F[j] - left[j]);
        }
        for (size_t i = 1; i <= N; i++) {
            double *F = row_of(self, i) + component;
            const double *right = row_of(self, i + 1) + component;
            for (size_t j = 0; j < grid->negative; j++)
                F[j] -= v[j] * dt_h * (right[j] - F[j]);
        }
    }
}

/* Summed from both tails inwards. From one end to the other, the far tail would be rounded away,
 * and every collision would lose 1e-15 of the gas. The grid is symmetric. */
static kn_conserved moments(const plain *self, const double *F) {
    const kn_velocity_grid *grid = self->mesh->grid;
    const double *v = grid->v, *G = F + grid->count, dv = grid->spacing;
    const bool has_G = self->length > grid->count;
    kn_conserved sum = {0};
    for (size_t j = 0, mirror = grid->count - 1; j < grid->positive; j++, mirror--) {
        const double weight = j == mirror ? dv / 2 : dv;
        sum.mass += weight * (F[j] + F[mirror]);
        sum.momentum += weight * v[j] * (F[j] - F[mirror]);
        sum.energy +=
            weight * (v[j] * v[j] / 2 * (F[j] + F[mirror]) + (has_G ? G[j] + G[mirror] : 0));
    }
    return sum;
}

static void sample_maxwellian(plain *self, kn_state state) {
    const kn_velocity_grid *grid = self->mesh->grid;
    const double peak = state.rho / sqrt(2 * M_PI * state.T), rate = -1 / (2 * state.T);
    for (size_t j = 0; j < grid->count; j++)
        self->M[j] = peak * exp(rate * (grid->v[j] - state.u) * (grid->v[j] - state.u));
    for (size_t j = grid->count; j < self->length; j++)
        self->M[j] = state.T * self->M[j - grid->count];
}

static void sample_perturbation(plain *self, kn_state state) {
    const double *rho = self->basis, *u = rho + self->length, *T = u + self->length;
    for (size_t j = 0; j < self->length; j++)
        self->M[j] = state.rho * rho[j] + state.u * u[j] + state.T * T[j];
}

/* F = M + exp(-dt/eps) (F - M), in the step that ends at time t. */
static kn_status relax(plain *self, double t, double dt, kn_error *error) {
    const kn_paper_mesh *mesh = self->mesh;
    for (size_t i = 1; i <= mesh->cells; i++) {
        double *F = row_of(self, i);
        const kn_state state = kn_gas_state(self->gas, moments(self, F));
        if (!kn_gas_admits(self->gas, state))
            return kn_paper_breakdown(mesh, state, t, i - 1, error);
        kn_state fitted;
        if (!kn_equilibrium_fit(self->gas, mesh->grid, state, &fitted))
            continue;
        (self->gas->linear ? sample_perturbation : sample_maxwellian)(self, fitted);
        const double decay = exp(-dt / mesh->eps[i - 1]);
        for (size_t j = 0; j < self->length; j++)
            F[j] = decay * F[j] + (1 - decay) * self->M[j];
    }
    return KN_OK;
}

static kn_status step(plain *self, double t, double dt, kn_conserved passed[2], kn_error *error) {
    KN_TRY(let_in(self, KN_LEFT, t, dt, &passed[KN_LEFT], error));
    KN_TRY(let_in(self, KN_RIGHT, t, dt, &passed[KN_RIGHT], error));
    transport(self, dt);
    self->steps++;
    return relax(self, t + dt, dt, error);
}

static kn_status advance(void *self, double t, double dt, size_t steps, kn_conserved passed[2],
                         kn_error *error) {
    const uint64_t mode = kn_flush_subnormals();
    kn_status status = KN_OK;
    for (size_t n = 0; n < steps && status == KN_OK; n++)
        status = step(self, t + (double)n * dt, dt, passed, error);
    kn_float_mode_restore(mode);
    return status;
}

static kn_status create(const kn_paper_mesh *mesh, void **created, kn_error *error) {
    plain *self = *created = calloc(1, sizeof *self);
    if (!self)
        return KN_OUT_OF_MEMORY(error);
    self->mesh = mesh;
    self->gas = &mesh->problem->gas;
    self->length = kn_row_length(self->gas, mesh->grid);
    self->F = calloc((mesh->cells + 6) * self->length, sizeof(double));
    if (!self->F)
        return KN_OUT_OF_MEMORY(error);
    self->M = row_of(self, mesh->cells + 2);
    self->basis = self->M + self->length;
    const kn_state unit[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (size_t k = 0; k < KN_COUNT(unit) && self->gas->linear; k++)
        kn_row_equilibrium(self->gas, mesh->grid, unit[k], self->basis + k * self->length);
    for (size_t i = 0; i < mesh->cells; i++)
        KN_TRY(kn_paper_initial_row(mesh, i, row_of(self, i + 1), error));
    return KN_OK;
}

static void destroy(void *kernel) {
    plain *self = kernel;
    if (self)
        free(self->F);
    free(self);
}

static kn_conserved mean(const void *kernel, size_t cell) {
    const plain *self = kernel;
    return moments(self, row_of(self, cell + 1));
}

static void copy_row(const void *kernel, size_t cell, double *row) {
    const plain *self = kernel;
    memcpy(row, row_of(self, cell + 1), self->length * sizeof(double));
}

static double values_swept(const void *kernel) {
    const plain *self = kernel;
    return self->steps * (double)(self->mesh->cells * self->length);
}

const kn_paper_kernel kn_plain_kernel = {.create = create,
                                         .destroy = destroy,
                                         .advance = advance,
                                         .mean = mean,
                                         .row = copy_row,
                                         .values_swept = values_swept};
