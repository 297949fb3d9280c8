/* Whether one coupled run serves every eps of a case. */
#ifndef VERIFY_SUITE_EPS_DEPENDENCE_H
#define VERIFY_SUITE_EPS_DEPENDENCE_H

#include "io/case.h"

/* The Euler equations and the layers hold no eps. So a coupled run depends on it only through the
 * data, or through the collision time in a kinetic or Navier-Stokes region. The latter is sampled
 * at each eps. */
kn_status coupled_depends_on_eps(const kn_case *source, const kn_number_list *eps, bool *depends,
                                 kn_error *error);

#endif
