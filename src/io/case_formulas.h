/* The formulas of a case as the functions of a problem, in the solvers' units: R T for T. */
#ifndef KN_IO_CASE_FORMULAS_H
#define KN_IO_CASE_FORMULAS_H

#include "io/setting_values.h"

/* Gives the problem the storage that the functions below live in. */
kn_status kn_bind_begin(kn_problem *problem, kn_error *error);

/* Makes a function of the key's formula, or of `fallback` if the key is absent. Without either the
 * function stays absent. */
kn_status kn_bind(const kn_reading *in, kn_problem *problem, kn_key key, const char *fallback,
                  kn_function *function);

/* Sets the density from the keys p and T of the section at `first`. T is bound already. */
kn_status kn_bind_pressure(const kn_reading *in, kn_problem *problem, kn_key first,
                           kn_gas_data *data);

#endif
