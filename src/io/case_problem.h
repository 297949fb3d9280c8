/* From the settings of a case to the problem that they pose. */
#ifndef KN_IO_CASE_PROBLEM_H
#define KN_IO_CASE_PROBLEM_H

#include "io/setting_values.h"

/* The problem at *in->eps, with the case's own end time, and its own dimension if `dimension` is
 * 0. Release it also on failure. */
kn_status kn_read_problem(const kn_reading *in, int dimension, kn_problem *problem);

#endif
