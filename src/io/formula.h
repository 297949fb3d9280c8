/* Formulas as users write them. */
#ifndef KN_IO_FORMULA_H
#define KN_IO_FORMULA_H

#include "io/span.h"
#include "knudsen.h"
#include "problem/bounds.h"

enum { KN_MAX_FORMULA_LENGTH = 16000, KN_MAX_FORMULA_VARIABLES = 8 };

typedef struct kn_formula kn_formula; /* one thread at a time */

/* `variables` ends with NULL. Every mistake that does not depend on their values is found here. */
kn_status kn_formula_new(const char *text, const char *const *variables, kn_formula **formula,
                         kn_error *error);
void kn_formula_free(kn_formula *formula);

/* The value for `values`, in the order of the variables. The caller refuses one not finite. */
double kn_formula_evaluate(kn_formula *formula, const double *values);

/* The bounds as the variables cross their intervals together; those held fixed are points. */
kn_bounds kn_formula_bound(kn_formula *formula, const kn_interval *values);

bool kn_formula_uses(const kn_formula *formula, size_t variable);

/* A finite number written as a formula without variables, such as 1/64. */
kn_status kn_formula_number(const char *text, double *value, kn_error *error);

/* The same of a formula that may use eps, unless that is NULL. */
kn_status kn_formula_number_at(const char *text, const double *eps, double *value, kn_error *error);

/* The same of a part of a text. */
kn_status kn_formula_number_in(kn_span text, const double *eps, double *value, kn_error *error);

#endif
