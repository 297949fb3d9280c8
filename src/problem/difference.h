/* How far one profile is from another. */
#ifndef VERIFY_DIFFERENCE_H
#define VERIFY_DIFFERENCE_H

#include "problem/problem.h"
#include "problem/profile.h"

/* Zero is the default of every field. */
typedef struct {
    double rtol, atol;  /* a place passes if |first - second| <= atol + rtol |second| */
    kn_interval window; /* from == to: everywhere */
    bool at_coarser;    /* on different grids, use the rows of the coarser and not of the first */
} difference_request;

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
    int at;                    /* whose rows were used: 0 for the first's, 1 the second's */
    size_t rows, rows_outside; /* those compared, and those beyond the other's ends */
    kn_interval range;         /* from the first row compared to the last */
    field_difference field[KN_COLUMNS]; /* by kn_column; KN_X is unused */
} difference;

/* The same x to round-off. */
bool same_grid(const kn_profile *first, const kn_profile *second);

/* Compares one time of each. On different grids, one is interpolated linearly, never extrapolated,
 * to the rows of the other. Each row weighs as much as its cell is wide, so that 1/h rows of a
 * uniform grid weigh h each. Fails with KN_BAD_INPUT, and `passed` false, if the profiles share no
 * field or no place. */
kn_status measure_difference(const kn_profile *first, const kn_profile *second,
                             const difference_request *request, difference *result,
                             kn_error *error);

#endif
