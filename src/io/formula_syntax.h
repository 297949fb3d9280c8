/* Reads a formula as typed. */
#ifndef KN_IO_FORMULA_SYNTAX_H
#define KN_IO_FORMULA_SYNTAX_H

#include "io/formula_compile.h"

/* Hands the tokens to the compiler. Refuses unknown names, and what would be taken in a sense that
 * the user did not mean: x = 5, 1,5 and 0 < x < 1. `variables` ends with NULL. */
kn_status kn_formula_scan(const char *text, const char *const *variables, kn_compiler *compiler,
                          kn_error *error);

#endif
