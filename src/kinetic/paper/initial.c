#include "kinetic/paper/initial.h"

#include "gas/discrete_equilibrium.h"
#include "kinetic/paper/data.h"
#include "problem/sample.h"

/* Whether the initial gas in a cell is an equilibrium that a sweep can write. */
static kn_status sample_equilibrium(const kn_paper_mesh *mesh, size_t i, kn_state *state,
                                    bool *is_equilibrium, kn_error *error) {
    const kn_gas *gas = &mesh->problem->gas;
    *is_equilibrium = false;
    if (mesh->problem->initial.F.evaluate || mesh->cell_means)
        return KN_OK;
    KN_TRY(kn_sample_initial_state(mesh->problem, mesh->grid, kn_paper_centre(mesh, i), NULL, state,
                                   error));
    *is_equilibrium = kn_grid_is_exact_for(mesh->grid, gas->linear ? gas->reference : *state);
    return KN_OK;
}

/* Sets the mean, and the halves too unless they are an equilibrium. */
static kn_status sample_cell(const kn_round *round, size_t i, double *row, kn_error *error) {
    const kn_paper_mesh *mesh = round->mesh;
    kn_split_cell *cell = &round->cells[i];
    kn_state state;
    bool is_equilibrium;
    KN_TRY(sample_equilibrium(mesh, i, &state, &is_equilibrium, error));
    if (is_equilibrium) {
        cell->mean = kn_gas_conserved(round->layout.gas, state);
        return KN_OK;
    }
    KN_TRY(kn_paper_initial_row(mesh, i, row, error));
    cell->mean = kn_row_moments(round->layout.gas, mesh->grid, row);
    kn_split_cell_pack(&round->layout, row, cell);
    return KN_OK;
}

/* An empty cell between empty neighbours that relaxes completely becomes the equilibrium. */
static kn_status finish_cell(const kn_round *round, size_t i, const kn_strip *scratch,
                             kn_error *error) {
    kn_split_cell *cell = &round->cells[i], *empty = scratch->walls;
    kn_collision collision = {.decay = 0};
    bool is_equilibrium;
    KN_TRY(sample_equilibrium(round->mesh, i, &collision.equilibrium, &is_equilibrium, error));
    if (is_equilibrium) {
        round->sweep(&round->layout, 1, (kn_split_cell *[]){empty, cell, empty}, &collision);
    } else {
        kn_split_cell_unpack(&round->layout, cell, scratch->row);
        kn_split_cell_pack(&round->layout, scratch->row, cell);
    }
    return KN_OK;
}

/* Where the tails are cut depends on all the means, so those come first. */
kn_status kn_sample_cells(kn_round *round, const kn_strip *scratch, kn_error *error) {
    const size_t N = round->mesh->cells;
    for (size_t i = 0; i < N; i++)
        KN_TRY(sample_cell(round, i, scratch->row, error));
    kn_layout_set_negligible(&round->layout, round->cells, N);
    kn_layout_set_step(&round->layout, 1 / round->mesh->grid->v_max); /* any step would do */
    for (size_t i = 0; i < N; i++)
        KN_TRY(finish_cell(round, i, scratch, error));
    return KN_OK;
}
