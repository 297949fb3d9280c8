/* Reading a simulation at places that other runs share. */
#ifndef VERIFY_STUDY_SAMPLING_H
#define VERIFY_STUDY_SAMPLING_H

#include "output/notes.h"

/* The keys of the notes that describe a run's grids, then NULL. */
enum { KINETIC_GRID, FLUID_GRID, VELOCITY_GRID };
extern const char *const grid_notes[];

#define MASS_NOTE "mass in the fluid region"

/* The scheme's own values at the rows of `places`. The first warning becomes the note "warning". */
kn_status sample_at_places(kn_simulation *simulation, const kn_profile *places,
                           kn_profile **profile, kn_error *error);

#endif
