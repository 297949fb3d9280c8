/* Checks that a solver approaches an exact solution: its error on a grid, and its observed order.
 * Errors are L1 norms per unit length, of the worst of rho, u, T and q. */
#ifndef VERIFY_CHECKS_SUPPORT_APPROACH_H
#define VERIFY_CHECKS_SUPPORT_APPROACH_H

#include "verify/check.h"
#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"

typedef struct {
    const char *name; /* NULL ends a table */
    const char *source;
    int cells;            /* or 0 for the case's own */
    double bound;         /* of the error on that grid; 0 for no such row */
    const char *estimate; /* behind the bound */
    int dimension;        /* or 0 for both */
} approach_case;

typedef struct {
    check expected;
    double coarsening; /* it is measured between the case's grid and one this much coarser */
} approach_order;

/* Of a first- and a second-order scheme on a smooth solution, and of either across jumps. */
extern const approach_order first_order, second_order, order_at_jumps;

typedef struct {
    const char *title; /* NULL ends a table */
    kn_scheme scheme;
    exact_solver *exact;         /* NULL: a grid's error is its distance from the next finer one */
    const approach_order *order; /* NULL, given an exact solution: not measured */
    const approach_case *cases;
} approach;

void check_approaches(check_list *list, kn_solver solver, const approach *table);

#endif
