/* The unknowns are rho, u and T at the Gauss points of cubic elements. Given those, one upwind
 * sweep for each velocity gives F, and Newton's method makes the moments of F give them back. At
 * the far end there enters the Maxwellian of the last point's rho and T at the wanted Mach number,
 * so that in the solution no layer stands there. */
#include "verify/study/steady.h"

#include "gas/legendre.h"
#include "gas/velocity.h"
#include "kinetic/accurate/element.h"
#include "numerics/dense.h"
#include "verify/check.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FIELDS = 3, MAX_ITERATIONS = 100 };

/* At refinement 1. The layer has fallen to 1e-10 at half this length, up to Mach 0.9. */
static const double length = 300, first_face = 1e-3, elements = 16, half_line_nodes = 40;
static const double v_max = 9;

typedef struct {
    kn_gas gas;
    double mach;
    kn_element element;
    kn_velocity_grid grid;
    size_t elements, points, unknowns, row_length;
    double *face;
    kn_point_matrix *inverse; /* of 1 - |v| transport / width, by element and velocity */
    double *U, *source_of;    /* rho, u, T by point, and those that `source` was made for */
    double *source, *F;       /* rows by point: M and the distribution */
    double *upwind[2];        /* rows, by the side through which they enter */
    double *residual, *step;  /* by unknown */
    double *jacobian;
    size_t *pivot;
} steady;

static kn_state state_at(const double *U, size_t point) {
    return (kn_state){U[FIELDS * point], U[FIELDS * point + 1], U[FIELDS * point + 2]};
}

static void set_state(double *U, size_t point, kn_state state) {
    memcpy(U + FIELDS * point, (double[FIELDS]){state.rho, state.u, state.T}, sizeof state);
}

static kn_state at_mach(const steady *self, double rho, double T) {
    return (kn_state){rho, self->mach * kn_sound_speed(self->gas.dimension, T), T};
}

/* ---- Setting up */

/* v = v_max s^2 on each half line, for the slow molecules that shape the layer. */
static kn_status make_velocities(size_t half, kn_velocity_grid *grid, kn_error *error) {
    double *v = calloc(4 * half, sizeof *v);
    if (!v)
        return KN_OUT_OF_MEMORY(error);
    double *weight = v + 2 * half;
    kn_status status = kn_gauss_legendre(half, 0, 1, v + half, weight + half, error);
    for (size_t j = 0; j < half; j++) {
        const double s = v[half + j];
        v[half - 1 - j] = -(v[half + j] = v_max * s * s);
        weight[half - 1 - j] = weight[half + j] *= 2 * v_max * s;
    }
    if (status == KN_OK)
        status = kn_velocity_grid_from_rule(2 * half, v, weight, -v_max, v_max, grid, error);
    free(v);
    return status;
}

static kn_status invert(const kn_element *element, double rate, kn_point_matrix *inverse,
                        kn_error *error) {
    double matrix[KN_POINTS * KN_POINTS];
    size_t pivot[KN_POINTS];
    for (size_t i = 0; i < KN_POINTS; i++)
        for (size_t k = 0; k < KN_POINTS; k++)
            matrix[i * KN_POINTS + k] = (i == k) + rate * element->derivative.at[i][k];
    KN_TRY(kn_dense_factor(KN_POINTS, matrix, pivot, error));
    for (size_t k = 0; k < KN_POINTS; k++) {
        double column[KN_POINTS] = {0};
        column[k] = 1;
        kn_dense_solve(KN_POINTS, matrix, pivot, column);
        for (size_t i = 0; i < KN_POINTS; i++)
            inverse->at[i][k] = column[i];
    }
    return KN_OK;
}

static kn_status allocate(steady *self, kn_error *error) {
    const size_t n = self->unknowns, rows = self->points * self->row_length;
    const struct {
        double **array;
        size_t size;
    } arrays[] = {{&self->face, self->elements + 1},
                  {&self->U, n},
                  {&self->source_of, n},
                  {&self->residual, n},
                  {&self->step, n},
                  {&self->jacobian, n * n},
                  {&self->source, rows},
                  {&self->F, rows},
                  {&self->upwind[KN_LEFT], self->row_length},
                  {&self->upwind[KN_RIGHT], self->row_length}};
    size_t total = 0;
    for (size_t k = 0; k < KN_COUNT(arrays); k++)
        total += arrays[k].size;
    double *block = calloc(total, sizeof *block); /* freed through `face` */
    for (size_t k = 0; block && k < KN_COUNT(arrays); block += arrays[k++].size)
        *arrays[k].array = block;
    self->inverse = calloc(self->elements * self->grid.count, sizeof *self->inverse);
    self->pivot = calloc(n, sizeof *self->pivot);
    return self->face && self->inverse && self->pivot ? KN_OK : KN_OUT_OF_MEMORY(error);
}

static kn_status set_up(steady *self, double refinement, kn_error *error) {
    KN_TRY(make_velocities((size_t)(half_line_nodes * refinement), &self->grid, error));
    self->elements = (size_t)(elements * refinement);
    self->points = KN_POINTS * self->elements;
    self->unknowns = FIELDS * self->points;
    self->row_length = kn_row_length(&self->gas, &self->grid);
    KN_TRY(allocate(self, error));
    const double first = first_face / (refinement * refinement), last = length * refinement;
    for (size_t e = 0; e < self->elements; e++) {
        self->face[e + 1] = first * pow(last / first, (double)e / (double)(self->elements - 1));
        for (size_t j = 0; j < self->grid.count; j++)
            KN_TRY(invert(&self->element,
                          fabs(self->grid.v[j]) / (self->face[e + 1] - self->face[e]),
                          &self->inverse[e * self->grid.count + j], error));
    }
    const kn_state guess = at_mach(self, 1 / (1 + 2 * self->mach), 1 / (1 + self->mach / 2));
    for (size_t p = 0; p < self->points; p++)
        set_state(self->U, p, guess);
    return KN_OK;
}

/* ---- The equations */

/* Takes the value `lane` of the upwind row across an element. */
static void cross(steady *self, kn_side side, size_t e, size_t lane) {
    const kn_point_matrix *inverse = &self->inverse[e * self->grid.count + lane % self->grid.count];
    const double inflow = self->upwind[side][lane];
    size_t at[KN_POINTS];
    for (size_t i = 0; i < KN_POINTS; i++)
        at[i] =
            (e * KN_POINTS + (side == KN_LEFT ? i : KN_POINTS - 1 - i)) * self->row_length + lane;
    for (size_t i = 0; i < KN_POINTS; i++) {
        double rise = 0;
        for (size_t k = 0; k < KN_POINTS; k++)
            rise += inverse->at[i][k] * (self->source[at[k]] - inflow);
        self->F[at[i]] = inflow + rise;
        self->upwind[side][lane] += self->element.end[1][i] * rise;
    }
}

static void sweep(steady *self, kn_side side, kn_state entering) {
    const kn_node_range nodes = kn_entering_nodes(&self->grid, side);
    kn_row_equilibrium(&self->gas, &self->grid, entering, self->upwind[side]);
    for (size_t k = 0; k < self->elements; k++)
        for (size_t start = 0; start < self->row_length; start += self->grid.count)
            for (size_t j = nodes.begin; j < nodes.end; j++)
                cross(self, side, side == KN_LEFT ? k : self->elements - 1 - k, start + j);
}

/* The state of the F that U gives rise to, less U. */
static void find_residual(steady *self, double *residual) {
    for (size_t p = 0; p < self->points; p++) {
        const kn_state now = state_at(self->U, p), known = state_at(self->source_of, p);
        if (now.rho != known.rho || now.u != known.u || now.T != known.T)
            kn_row_equilibrium(&self->gas, &self->grid, now, self->source + p * self->row_length);
        set_state(self->source_of, p, now);
    }
    const kn_state last = state_at(self->U, self->points - 1);
    sweep(self, KN_LEFT, (kn_state){1, 0, 1});
    sweep(self, KN_RIGHT, at_mach(self, last.rho, last.T));
    for (size_t p = 0; p < self->points; p++) {
        const kn_state found = kn_gas_state(
            &self->gas, kn_row_moments(&self->gas, &self->grid, self->F + p * self->row_length));
        set_state(residual, p, kn_state_add(found, -1, state_at(self->U, p)));
    }
}

/* ---- Newton's method */

static kn_status factor_jacobian(steady *self, kn_error *error) {
    const size_t n = self->unknowns;
    const double nudge = 1e-7;
    for (size_t k = 0; k < n; k++) {
        const double kept = self->U[k];
        self->U[k] += nudge;
        find_residual(self, self->step);
        self->U[k] = kept;
        for (size_t i = 0; i < n; i++)
            self->jacobian[i * n + k] = (self->step[i] - self->residual[i]) / nudge;
    }
    return kn_dense_factor(n, self->jacobian, self->pivot, error);
}

/* Returns the size of the whole step, of which it takes no more than keeps the gas physical. */
static double take_step(steady *self) {
    const double longest = 0.1;
    memcpy(self->step, self->residual, self->unknowns * sizeof *self->step);
    kn_dense_solve(self->unknowns, self->jacobian, self->pivot, self->step);
    double size = 0;
    for (size_t k = 0; k < self->unknowns; k++)
        size = check_worst(size, self->step[k]);
    for (size_t k = 0; k < self->unknowns; k++)
        self->U[k] -= fmin(1, longest / size) * self->step[k];
    return size;
}

/* A Jacobian serves for as long as it halves the step. */
static kn_status solve(steady *self, kn_error *error) {
    double size = INFINITY;
    bool stale = true;
    for (int iteration = 0; iteration < MAX_ITERATIONS && !isnan(size); iteration++) {
        find_residual(self, self->residual);
        if (size < STEADY_TOLERANCE)
            return KN_OK;
        if (stale)
            KN_TRY(factor_jacobian(self, error));
        const double before = size;
        size = take_step(self);
        stale = !stale && size > before / 2;
    }
    return KN_FAIL(error, KN_FAILED, "no steady evaporation was found at Mach %g; try a lower one",
                   self->mach);
}

static kn_status report(const steady *self, kn_profile **profile, kn_error *error) {
    KN_TRY(kn_profile_new(self->points, profile, error));
    for (size_t p = 0; p < self->points; p++) {
        const double *face = self->face + p / KN_POINTS;
        const kn_state state = state_at(self->U, p);
        const double row[KN_COLUMNS] = {
            face[0] + (face[1] - face[0]) * self->element.x[p % KN_POINTS], state.rho, state.u,
            state.T,
            kn_row_heat_flux(&self->gas, &self->grid, self->F + p * self->row_length, state)};
        for (kn_column c = KN_X; c <= KN_Q; c++)
            (*profile)->column[c][p] = row[c];
    }
    return KN_OK;
}

kn_status steady_evaporation(const steady_request *request, kn_profile **profile, kn_error *error) {
    steady self = {{request->dimension}, request->mach, kn_reference_element()};
    kn_status status = set_up(&self, request->refinement, error);
    if (status == KN_OK)
        status = solve(&self, error);
    if (status == KN_OK)
        status = report(&self, profile, error);
    kn_velocity_grid_free(&self.grid);
    free(self.face);
    free(self.inverse);
    free(self.pivot);
    return status;
}
