/* The fluxes through the walls and the totals of a domain, against time. */
#ifndef KN_COUPLING_HISTORY_H
#define KN_COUPLING_HISTORY_H

#include "knudsen.h"

typedef struct {
    size_t count, capacity;
    kn_history_row *rows;          /* from malloc; rows[count] is spare, for the present */
    double step_start;             /* of the last step, */
    kn_conserved passed_before[2]; /* and what had crossed the walls by then */
} kn_history;

struct kn_domain;

/* To be called before each step. */
kn_status kn_history_begin_step(struct kn_domain *domain, kn_error *error);

/* The rows that were kept, and one for the present. */
kn_status kn_history_read(struct kn_domain *domain, size_t *count, const kn_history_row **rows,
                          kn_error *error);

#endif
