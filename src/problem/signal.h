/* A function of the data along one of its variables, and searches on it that miss nothing: they
 * bisect wherever its bounds leave room for what is sought. */
#ifndef KN_PROBLEM_SIGNAL_H
#define KN_PROBLEM_SIGNAL_H

#include "problem/problem.h"

typedef struct {
    const kn_function *function;
    double fixed; /* the other variable */
    bool along_v;
} kn_signal;

double kn_signal_value(const kn_signal *signal, double at);
kn_bounds kn_signal_bounds(const kn_signal *signal, kn_interval over);

/* The range of the finite values, to a tenth of its length. */
kn_interval kn_signal_range(const kn_signal *signal, kn_interval over);

/* Finds a point where the magnitude is finite and above `level`. */
bool kn_signal_exceeds(const kn_signal *signal, kn_interval over, double level, double *at);

/* Finds the first double beyond the first jump, kink or pole. Each bound taken costs one of
 * `budget`, and the search fails when that is spent. */
bool kn_signal_switches(const kn_signal *signal, kn_interval over, long *budget, double *at);

/* Whether the signal jumps within `reach` of *at, which is then moved to the first double beyond.
 */
bool kn_signal_jumps(const kn_signal *signal, double reach, double *at);

#endif
