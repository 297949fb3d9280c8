/* Means of the data over a cell or a step, whatever jumps and narrow features lie inside. */
#ifndef KN_PROBLEM_MEANS_H
#define KN_PROBLEM_MEANS_H

#include "base/warnings.h"
#include "problem/marks.h"
#include "problem/problem.h"

/* Writes the values at place or time s. */
typedef kn_status kn_integrand(void *context, double s, double *values, kn_error *error);

/* The means of `count` values, by Gauss's rule between the marks: to about 1e-8 of a narrow
 * feature's own integral, and to round-off across jumps. */
kn_status kn_marks_mean(const kn_marks *marks, kn_interval over, kn_integrand *integrand,
                        void *context, size_t count, double *mean, kn_error *error);

/* The same over a cell, which in a periodic problem may lie past the right end or across it. */
kn_status kn_cell_mean(const kn_problem *problem, const kn_marks *in_x, kn_interval cell,
                       kn_integrand *integrand, void *context, size_t count, double *mean,
                       kn_error *error);

/* For a scheme that samples the centres of equal cells: warns of a jump that is not on a face. */
void kn_warn_of_moved_jump(const kn_problem *problem, const kn_marks *in_x, kn_interval region,
                           size_t cells, kn_warnings *warnings);

#endif
