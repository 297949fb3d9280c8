/* The steady state of a domain that has a fluid. */
#ifndef KN_COUPLING_SETTLE_H
#define KN_COUPLING_SETTLE_H

#include "coupling/domain.h"

/* Brings a new domain to its steady state, and leaves its time at 0. */
kn_status kn_domain_settle(kn_domain *domain, kn_error *error);

#endif
