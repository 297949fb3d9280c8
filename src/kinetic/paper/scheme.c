/* The paper's scheme: uniform grids in x and v, and a kernel that does the steps. */
#include "base/limits.h"
#include "kinetic/paper/data.h"
#include "kinetic/paper/work.h"
#include "problem/means.h"

#include <math.h>
#include <stdlib.h>

enum { DEFAULT_CELLS = 1000 };

static const double default_courant = 0.8; /* the paper's */
static const double step_slack = 1e-9;     /* rounding in a span or a step, relative */

typedef struct {
    kn_paper_mesh mesh;
    double time_step;
    const kn_paper_kernel *kernel;
    void *state; /* the kernel's */
} paper;

/* Nine thermal speeds leave tails below round-off, so no equilibrium needs fitting. */
static double default_v_max(const kn_survey *survey) {
    const double drift = fmax(-survey->u_min, survey->u_max);
    return fmax(drift + 9 * sqrt(survey->T_max), fmax(-survey->v_min, survey->v_max));
}

/* The jump at v = 0 beside a wall costs (dv / thermal speed)^2 / 24 in a flux: 2e-4 with 16 nodes
 * a thermal speed, less than the error in x. Cold gas on a wide grid makes do with as few as 2. The
 * count is even, since a node at v = 0 never leaves its cell. */
static double default_velocities(const kn_survey *survey, double v_max) {
    const double thermal_speeds = v_max / sqrt(survey->T_min);
    return 2 * ceil(fmin(16 * thermal_speeds, fmax(1600, 2 * thermal_speeds)));
}

static kn_status choose_velocities(const kn_kinetic_setup *setup, kn_velocity_grid *grid,
                                   kn_error *error) {
    const kn_grid_request *request = &setup->problem->grid;
    const double v_max = request->v_max > 0 ? request->v_max : default_v_max(setup->survey);
    const double base =
        request->velocities > 0 ? request->velocities : default_velocities(setup->survey, v_max);
    /* Refinement keeps the parity, and with it the presence of a node at v = 0. */
    const double odd = fmod(base, 2);
    const double count = 2 * fmax(1, round((base - odd) / 2 * setup->velocity_refinement)) + odd;
    if (!(count <= KN_MAX_VELOCITIES))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the run needs %.3g velocities, and the limit is %d; set fewer with "
                       "[grid] velocities",
                       count, KN_MAX_VELOCITIES);
    return kn_velocity_grid_uniform((size_t)count, v_max, grid, error);
}

static kn_status choose_cells(const kn_kinetic_setup *setup, kn_paper_mesh *mesh, kn_error *error) {
    const kn_problem *problem = setup->problem;
    const double share = kn_length(setup->region) / kn_length(problem->domain);
    const double across = problem->grid.cells > 0 ? problem->grid.cells : DEFAULT_CELLS;
    const double cells = fmax(1, round(across * share * setup->space_refinement));
    if (!(cells <= KN_MAX_CELLS))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the run needs %.3g cells, and the limit is %d; use fewer cells", cells,
                       KN_MAX_CELLS);
    mesh->cells = (size_t)cells;
    mesh->from = setup->region.from;
    mesh->h = kn_length(setup->region) / cells;
    return KN_OK;
}

static kn_status choose_time_step(const kn_kinetic_setup *setup, const kn_paper_mesh *mesh,
                                  double *dt, kn_error *error) {
    const double fastest = mesh->grid->v[mesh->grid->count - 1], limit = mesh->h / fastest;
    const double requested = setup->problem->grid.time_step / setup->space_refinement;
    *dt = requested > 0 ? requested : default_courant * limit;
    if (*dt > limit * (1 + step_slack))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the time step %.6g is unstable: at v = %.6g it crosses %.6g cells of width "
                       "%.6g; set time_step to at most %.10g, or leave it out",
                       *dt, fastest, *dt / limit, mesh->h, limit * setup->space_refinement);
    return KN_OK;
}

static kn_status sample_knudsen(kn_paper_mesh *mesh, kn_error *error) {
    mesh->eps = malloc(mesh->cells * sizeof *mesh->eps);
    if (!mesh->eps)
        return KN_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < mesh->cells; i++)
        KN_TRY(kn_problem_knudsen(mesh->problem, kn_paper_centre(mesh, i), &mesh->eps[i], error));
    return KN_OK;
}

static kn_status set_up(paper *self, const kn_kinetic_setup *setup, kn_error *error) {
    kn_paper_mesh *mesh = &self->mesh;
    if (!(mesh->grid->spacing > 0))
        return KN_FAIL(error, KN_BAD_INPUT, "the paper's scheme needs a uniform velocity grid");
    KN_TRY(choose_cells(setup, mesh, error));
    KN_TRY(choose_time_step(setup, mesh, &self->time_step, error));
    const size_t length = kn_row_length(&mesh->problem->gas, mesh->grid);
    KN_TRY(kn_limits_check((double)mesh->cells * (double)length,
                           mesh->problem->end_time / self->time_step, error));
    kn_paper_choose_means(mesh, setup, self->time_step);
    KN_TRY(sample_knudsen(mesh, error));
    return self->kernel->create(mesh, &self->state, error);
}

static void destroy(void *scheme) {
    paper *self = scheme;
    if (!self)
        return;
    self->kernel->destroy(self->state);
    free(self->mesh.eps);
    free(self);
}

static kn_status create(const kn_kinetic_setup *setup, const kn_velocity_grid *grid,
                        kn_boundary *const ends[2], void **created, kn_error *error) {
    *created = NULL;
    paper *self = calloc(1, sizeof *self);
    if (!self)
        return KN_OUT_OF_MEMORY(error);
    self->mesh = (kn_paper_mesh){.problem = setup->problem,
                                 .grid = grid,
                                 .ends = {ends[KN_LEFT], ends[KN_RIGHT]},
                                 .kernel = setup->kernel,
                                 .threads = setup->threads};
    self->kernel = setup->kernel == KN_KERNEL_PLAIN ? &kn_plain_kernel : &kn_fused_kernel;
    const kn_status status = set_up(self, setup, error);
    if (status == KN_OK)
        *created = self;
    else
        destroy(self);
    return status;
}

static double stride(const void *scheme) {
    const paper *self = scheme;
    return KN_PAPER_ROUND * self->time_step;
}

static kn_status advance(void *scheme, double from, double to, kn_conserved passed[2],
                         kn_error *error) {
    paper *self = scheme;
    if (!(to > from))
        return KN_OK;
    const double steps = fmax(1, ceil((to - from) / self->time_step * (1 - step_slack)));
    KN_TRY(kn_limits_check((double)self->mesh.cells, steps, error));
    return self->kernel->advance(self->state, from, (to - from) / steps, (size_t)steps, passed,
                                 error);
}

static size_t cell_count(const void *scheme) {
    const paper *self = scheme;
    return self->mesh.cells;
}

static double centre(const void *scheme, size_t index) {
    const paper *self = scheme;
    return kn_paper_centre(&self->mesh, index);
}

static kn_cell cell(const void *scheme, size_t index) {
    const paper *self = scheme;
    return (kn_cell){centre(self, index), self->mesh.h, self->kernel->mean(self->state, index)};
}

static void row_at(const void *scheme, double x, double *row) {
    const paper *self = scheme;
    const double place = floor((x - self->mesh.from) / self->mesh.h);
    self->kernel->row(self->state, (size_t)fmin(fmax(place, 0), (double)self->mesh.cells - 1), row);
}

static void describe(const void *scheme, kn_text *text) {
    const paper *self = scheme;
    kn_text_printf(text, "%zu cells of width %.6g, time step %.6g", self->mesh.cells, self->mesh.h,
                   self->time_step);
}

/* Upwinding diffuses at about h sqrt(T) / 2 and the gas at eps T. Past this many mean free paths a
 * cell, the scheme's diffusion is over twice the gas's. The paper's own cells reach 0.36. */
static const double widest_cell = 4;

static void warn_of_wide_cells(const paper *self, kn_warnings *warnings) {
    const kn_paper_mesh *mesh = &self->mesh;
    const kn_gas *gas = &mesh->problem->gas;
    double shortest = INFINITY, x = 0;
    for (size_t i = 0; i < mesh->cells; i++) {
        const kn_state state = gas->linear ? gas->reference : kn_gas_state(gas, cell(self, i).mean);
        if (mesh->eps[i] * sqrt(state.T) < shortest) {
            shortest = mesh->eps[i] * sqrt(state.T);
            x = kn_problem_wrap(mesh->problem, centre(self, i));
        }
    }
    if (mesh->h > widest_cell * shortest)
        kn_warn(warnings, KN_WARN_WIDE_CELLS,
                "the cells are %.3g mean free paths wide at x = %.4g, so the paper's scheme "
                "diffuses far more than the gas and misses its Knudsen layers; use "
                "scheme = accurate, or cells = %.0f or more",
                mesh->h / shortest, x, kn_length(mesh->problem->domain) / shortest);
}

static void warn(const void *scheme, kn_warnings *warnings) {
    const paper *self = scheme;
    const kn_paper_mesh *mesh = &self->mesh;
    const kn_interval region = {mesh->from, mesh->from + (double)mesh->cells * mesh->h};
    warn_of_wide_cells(self, warnings);
    if (!mesh->cell_means)
        kn_warn_of_moved_jump(mesh->problem, &mesh->survey->in_x, region, mesh->cells, warnings);
}

double kn_paper_values_swept(const void *scheme) {
    const paper *self = scheme;
    return self->kernel->values_swept(self->state);
}

const kn_kinetic_scheme kn_paper_scheme = {.choose_velocities = choose_velocities,
                                           .create = create,
                                           .destroy = destroy,
                                           .stride = stride,
                                           .advance = advance,
                                           .cell_count = cell_count,
                                           .cell = cell,
                                           .point_count = cell_count,
                                           .point = centre,
                                           .row_at = row_at,
                                           .describe = describe,
                                           .warn = warn};
