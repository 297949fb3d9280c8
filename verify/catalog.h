/* The files that ship with the program: built-in cases, plot scripts and references. */
#ifndef VERIFY_CATALOG_H
#define VERIFY_CATALOG_H

#include "knudsen.h"

#include <limits.h>

/* The paper's tests in order, then NULL. */
extern const char *const paper_case_names[];

/* Where `relative`, a path from the top of the source tree, is: in the tree that the program was
 * built in, or in share/knudsen beside an installed one. KNUDSEN_DATA overrides both. */
kn_status catalog_path(const char *relative, char path[PATH_MAX], kn_error *error);

/* Opens a built-in case or example by name, or else a case file by path. */
kn_status catalog_open_case(const char *name, kn_case **opened, kn_error *error);

#endif
