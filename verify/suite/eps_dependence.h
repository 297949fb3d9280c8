/* Whether one coupled run serves every eps of a case. */
#ifndef VERIFY_SUITE_EPS_DEPENDENCE_H
#define VERIFY_SUITE_EPS_DEPENDENCE_H

#include "io/case.h"

/* The fluid equations and the layers know no eps. So the coupled run depends on it only if the
 * data do, or the Knudsen number outside the fluid region; both are sampled at each eps. */
kn_status coupled_depends_on_eps(const kn_case *source, const kn_number_list *eps, bool *depends,
                                 kn_error *error);

#endif
