/* Reading the state of a domain. */
#ifndef KN_COUPLING_OBSERVE_H
#define KN_COUPLING_OBSERVE_H

#include "coupling/domain.h"
#include "problem/profile.h"

/* The profile at the given ascending places; if x is NULL, at the schemes' own. Its T is the
 * solvers' R T. */
kn_status kn_observe_profile(kn_domain *domain, size_t count, const double *x, kn_profile **profile,
                             kn_error *error);

void kn_observe_row(const kn_domain *domain, double x, double *row);
kn_conserved kn_observe_totals(const kn_domain *domain);

#endif
