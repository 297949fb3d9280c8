/* Jumps, kinks and narrow features of the data, found from bounds on its formulas. */
#ifndef KN_PROBLEM_FEATURES_H
#define KN_PROBLEM_FEATURES_H

#include "problem/marks.h"
#include "problem/signal.h"

enum { KN_MAX_SIGNALS = 48 };

/* The marks of several signals together. If there are too many, jumps and kinks come first. */
void kn_find_marks(const kn_signal *signals, size_t count, kn_interval over, kn_marks *marks);

#endif
