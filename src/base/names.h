/* Words that users choose from. Every list of names ends with NULL. */
#ifndef KN_BASE_NAMES_H
#define KN_BASE_NAMES_H

#include "knudsen.h"

/* Indexed by the public enumerations. "" stands for a default that has no name. */
extern const char *const kn_solver_names[];
extern const char *const kn_scheme_names[];
extern const char *const kn_closure_names[];
extern const char *const kn_fluid_model_names[];
extern const char *const kn_kernel_names[];
extern const char *const kn_side_names[];

/* The index of `word` in any letter case, or -1. */
int kn_name_index(const char *word, const char *const *names);

/* The name that `word` is most likely a typo of, or NULL if none is close. */
const char *kn_nearest_name(const char *word, const char *const *names);

/* Finds `word`, or fails with "unknown <what> 'word'", the nearest name and the choices. */
kn_status kn_name_find(const char *what, const char *word, const char *const *names, int *index,
                       kn_error *error);

#endif
