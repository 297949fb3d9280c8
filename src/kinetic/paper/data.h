/* How the paper's scheme takes its data. The paper samples the centre of a cell and the start of a
 * step. Where that would miss or distort something, the mean takes the sample's place. */
#ifndef KN_KINETIC_PAPER_DATA_H
#define KN_KINETIC_PAPER_DATA_H

#include "kinetic/paper/kernel.h"

/* Decides which samples become means, given the rest of the mesh. */
void kn_paper_choose_means(kn_paper_mesh *mesh, const kn_kinetic_setup *setup, double time_step);

kn_status kn_paper_initial_row(const kn_paper_mesh *mesh, size_t cell, double *row,
                               kn_error *error);

/* kn_boundary_fill for the step from t to t + dt. */
kn_status kn_paper_let_in(const kn_paper_mesh *mesh, kn_side side, double t, double dt, double *row,
                          kn_error *error);

#endif
