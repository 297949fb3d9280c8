/* A step of a domain whose fluid is an accurate one. */
#ifndef KN_COUPLING_EXCHANGE_H
#define KN_COUPLING_EXCHANGE_H

#include "coupling/domain.h"

/* One step of a fluid that is alone; else one exchange with the kinetic regions, as long as its
 * error allows. Advances domain->time, to `until` at the latest. */
kn_status kn_exchange_step(kn_domain *domain, double until, kn_error *error);

#endif
