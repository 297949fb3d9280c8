/* The fused kernel's cells at t = 0. */
#ifndef KN_KINETIC_PAPER_INITIAL_H
#define KN_KINETIC_PAPER_INITIAL_H

#include "kinetic/paper/strip.h"

/* Fills the round's empty cells. `scratch` is a strip that has not yet advanced. */
kn_status kn_sample_cells(kn_round *round, const kn_strip *scratch, kn_error *error);

#endif
