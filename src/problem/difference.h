/* How far one profile is from another. */
#ifndef KN_PROBLEM_DIFFERENCE_H
#define KN_PROBLEM_DIFFERENCE_H

#include "problem/problem.h"
#include "problem/profile.h"

#include <math.h>

/* Zero is the default of every field. */
typedef struct {
    double rtol, atol;  /* a place passes if |first - second| <= atol + rtol |second| */
    kn_interval window; /* from == to: everywhere */
    bool at_coarser;    /* on different grids, use the rows of the coarser and not of the first */
    bool rounded_x;     /* places that differ only as stored or printed are the same */
    double field_atol[KN_COLUMNS]; /* added to atol */
} difference_request;

static inline double allowed_difference(const difference_request *request, kn_column column,
                                        double second) {
    return request->atol + request->field_atol[column] + request->rtol * fabs(second);
}

typedef struct {
    double x, first, second;
} difference_place;

/* The norms are NaN, and the places show why, if either profile has a value that is not finite. */
typedef struct {
    bool compared;             /* both profiles have the field */
    bool passed;               /* at every place */
    double l1, l2, max;        /* the mean, root mean square and largest of |first - second| */
    double l2_integral;        /* sqrt(INT (first - second)^2 dx), as in the paper's D */
    difference_place worst;    /* where max is */
    difference_place furthest; /* where the error is the largest multiple of its tolerance */
} field_difference;

typedef struct {
    bool passed; /* every field that was compared */
    bool same_grid;
    bool partial; /* one reaches further than the other, by more than cell centres would explain */
    int at;       /* whose rows were used: 0 for the first's, 1 the second's */
    size_t rows, rows_outside;          /* those compared, and those beyond the other's ends */
    kn_interval range;                  /* from the first row compared to the last */
    field_difference field[KN_COLUMNS]; /* by kn_column; KN_X is unused */
} difference;

/* To the six digits that many programs print. */
bool kn_same_time(double a, double b);

/* The one of a profile's times that is `time`, or NULL. NaN stands for the last. */
const kn_profile *kn_profile_at_time(const kn_profile *profile, double time);

/* The same x to round-off. */
bool kn_same_grid(const kn_profile *first, const kn_profile *second);

/* Compares one time of each. On different grids, one is interpolated linearly, never extrapolated,
 * to the rows of the other; two rows at one x are the sides of a jump. Each row weighs as much as
 * its cell is wide, so that 1/h rows of a uniform grid weigh h each. Fails with KN_BAD_INPUT, and
 * `passed` false, if the profiles share no field or no place. */
kn_status kn_measure_difference(const kn_profile *first, const kn_profile *second,
                                const difference_request *request, difference *result,
                                kn_error *error);

#endif
