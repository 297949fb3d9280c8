/* From a formula as typed to one that muParser cannot misread. */
#ifndef KN_IO_FORMULA_SYNTAX_H
#define KN_IO_FORMULA_SYNTAX_H

#include "base/text.h"

/* Appends the formula with ^ for **, names in their own letter case and no blanks, and sets bit i
 * of `used` if it has variable i. Refuses unknown names, and what muParser would take in a sense
 * that the user did not mean: x = 5, 1,5 and 0 < x < 1. Both lists end with NULL. */
kn_status kn_formula_normalise(const char *text, const char *const *variables,
                               const char *const *functions, kn_text *normal, unsigned *used,
                               kn_error *error);

#endif
