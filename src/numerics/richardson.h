/* What a sequence of ever finer grids says about its limit, by Richardson's extrapolation and
 * Roache's grid convergence index. */
#ifndef KN_NUMERICS_RICHARDSON_H
#define KN_NUMERICS_RICHARDSON_H

#include <stddef.h>

enum { MIN_LEVELS = 3, MAX_LEVELS = 12 };

/* Each level is twice as fine as the one before. */
typedef struct {
    size_t levels;
    double value[MAX_LEVELS];
    double change[MAX_LEVELS]; /* from the level before: a difference, or a norm of differences */
    double round_off;          /* a smaller change is noise */
} sequence;

typedef enum {
    TREND_ASYMPTOTIC,  /* the last two orders agree */
    TREND_UNSETTLED,   /* they do not */
    TREND_UNCONFIRMED, /* there is only one */
    TREND_OSCILLATING,
    TREND_STALLED, /* the changes hardly fall, or grow */
    TREND_ROUND_OFF
} sequence_trend;

typedef struct {
    sequence_trend trend;
    double order; /* of the finest three levels; NaN at round-off */
    double value; /* Richardson's; NaN if the sequence oscillates or stalls */
    double band;  /* the index times |value|: the finest level's error; NaN if it stalls */
} sequence_limit;

/* From the three levels that end at `level`; NaN if there are fewer, or a change is noise. */
double kn_observed_order(const sequence *grids, size_t level);

sequence_limit kn_richardson(const sequence *grids);

#endif
