/* The files that ship with the program: built-in cases, plot scripts and references. */
#ifndef VERIFY_CATALOG_H
#define VERIFY_CATALOG_H

#include "knudsen.h"

#include <limits.h>

/* The paper's tests in order, and the commented examples. Both end with NULL. */
extern const char *const paper_case_names[];
extern const char *const example_names[];

/* Where `relative`, a path from the top of the source tree, is: in the tree that the program was
 * built in, or in share/knudsen beside an installed one. KNUDSEN_DATA overrides both. */
kn_status catalog_path(const char *relative, char path[PATH_MAX], kn_error *error);

/* The file of a built-in case or example given by name, or else of a case given by path. */
kn_status catalog_case_path(const char *name, char path[PATH_MAX], kn_error *error);
kn_status catalog_open_case(const char *name, kn_case **opened, kn_error *error);

#endif
