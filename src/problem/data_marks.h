/* The marks of a problem: of its initial data and eps in x, and of both walls' data in t. */
#ifndef KN_PROBLEM_DATA_MARKS_H
#define KN_PROBLEM_DATA_MARKS_H

#include "problem/marks.h"
#include "problem/problem.h"

void kn_mark_problem(const kn_problem *problem, kn_marks *in_x, kn_marks *in_t);

#endif
