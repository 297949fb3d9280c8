/* A case file, read and checked. */
#ifndef KN_IO_CASE_H
#define KN_IO_CASE_H

#include "problem/problem.h"

enum { KN_CASE_FORMAT = 1, KN_MAX_CASE_BYTES = 1 << 20, KN_MAX_LIST = 256 };

typedef struct {
    size_t count;
    double value[KN_MAX_LIST];
} kn_number_list;

/* What a case says besides the problem itself. */
typedef struct {
    const char *name;            /* the file's, without folder and extension */
    const char *title;           /* the name unless given */
    kn_number_list eps;          /* never empty */
    kn_number_list output_times; /* ascending, the last being end_time */
    bool eps_in_data;            /* a formula uses eps, other than those of the collision time */
    bool steady;                 /* then end_time is 0 */
    kn_interval interior;        /* where D is measured; the middle 80 % unless given */
    kn_interval zoom;            /* of the figures; from == to if absent */
    kn_interval layer_zoom[2];   /* likewise */
} kn_case_outline;

const kn_case_outline *kn_case_outline_of(const kn_case *source);

/* The problem with formulas of its own, at the eps, end time and dimension of `options` where they
 * are nonzero. Free it with kn_problem_release. */
kn_status kn_case_problem(const kn_case *source, const kn_run_options *options, kn_problem *problem,
                          kn_error *error);

#endif
