/* The notes by which a profile tells how it was computed. */
#ifndef KN_COUPLING_NOTES_H
#define KN_COUPLING_NOTES_H

#include "coupling/domain.h"
#include "problem/profile.h"

/* The solver, the gas and the grids. */
kn_status kn_note_settings(const kn_domain *domain, kn_profile *profile, kn_error *error);

#endif
