#include "kinetic/paper/data.h"

#include "problem/means.h"
#include "problem/sample.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Means go everywhere or nowhere, since a feature that had both would have the total of neither. */
void kn_paper_choose_means(kn_paper_mesh *mesh, const kn_kinetic_setup *setup, double time_step) {
    const kn_problem *problem = setup->problem;
    mesh->survey = setup->survey;
    mesh->cell_means = kn_marks_crowded(&setup->survey->in_x, problem->domain, mesh->h);
    mesh->step_means =
        kn_marks_crowded(&setup->survey->in_t, (kn_interval){0, problem->end_time}, time_step);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        mesh->wall_varies[side] =
            !setup->is_interface[side] && kn_data_varies(&problem->wall[side].data);
}

static size_t row_length(const kn_paper_mesh *mesh) {
    return kn_row_length(&mesh->problem->gas, mesh->grid);
}

typedef struct {
    const kn_paper_mesh *mesh;
    kn_side side;
    const double *inside; /* the row beside the wall */
} source;

static kn_status initial_row(void *context, double x, double *row, kn_error *error) {
    const source *from = context;
    return kn_sample_initial(from->mesh->problem, from->mesh->grid, x, row, error);
}

kn_status kn_paper_initial_row(const kn_paper_mesh *mesh, size_t cell, double *row,
                               kn_error *error) {
    source from = {mesh};
    if (!mesh->cell_means)
        return initial_row(&from, kn_paper_centre(mesh, cell), row, error);
    const kn_interval over = {mesh->from + (double)cell * mesh->h,
                              mesh->from + (double)(cell + 1) * mesh->h};
    return kn_cell_mean(mesh->problem, &mesh->survey->in_x, over, initial_row, &from,
                        row_length(mesh), row, error);
}

static kn_status wall_row(void *context, double t, double *row, kn_error *error) {
    const source *from = context;
    memcpy(row, from->inside, row_length(from->mesh) * sizeof *row);
    return kn_boundary_fill(from->mesh->ends[from->side], t, row, error);
}

/* A jump within rounding of the step's end belongs to the next step. */
static bool holds_jump(const kn_paper_mesh *mesh, kn_interval step) {
    const kn_marks *marks = &mesh->survey->in_t;
    const double end = step.to - kn_marks_resolution((kn_interval){0, mesh->problem->end_time});
    for (size_t i = kn_marks_before(marks, step.from); i < marks->count && marks->at[i] < end; i++)
        if (marks->jump[i])
            return true;
    return false;
}

kn_status kn_paper_let_in(const kn_paper_mesh *mesh, kn_side side, double t, double dt, double *row,
                          kn_error *error) {
    const kn_interval step = {t, t + dt};
    if (!mesh->wall_varies[side] || !(mesh->step_means || holds_jump(mesh, step)) || step.to == t)
        return kn_boundary_fill(mesh->ends[side], t, row, error);
    const size_t length = row_length(mesh);
    double *inside = malloc(length * sizeof *inside);
    if (!inside)
        return KN_OUT_OF_MEMORY(error);
    source from = {mesh, side, memcpy(inside, row, length * sizeof *row)};
    const kn_status status =
        kn_marks_mean(&mesh->survey->in_t, step, wall_row, &from, length, row, error);
    free(inside);
    return status;
}
