/* Points that a scheme must not step over. */
#ifndef KN_PROBLEM_MARKS_H
#define KN_PROBLEM_MARKS_H

#include "problem/bounds.h"

#include <stddef.h>

enum { KN_MAX_MARKS = 1024 };

/* Between marks, data are smooth on pieces of this share of the whole interval. */
#define KN_SMOOTH_SHARE (1.0 / 32)

/* Ascending points inside an interval: every jump and kink, and points about one width apart across
 * every narrow feature. A jump's mark is the first double beyond it. */
typedef struct {
    size_t count;
    double at[KN_MAX_MARKS];
    bool jump[KN_MAX_MARKS];
    const char *unmarked; /* the origin of a function whose features are not all here, or NULL */
    double unmarked_from;
} kn_marks;

/* Points of an interval that are closer than this count as one. */
double kn_marks_resolution(kn_interval over);

/* Adds a mark, or merges it with one within `resolution`. False if there is no room. */
bool kn_marks_add(kn_marks *marks, double at, bool jump, double resolution);

/* The number of marks up to and including s, which is the index of the next. */
size_t kn_marks_before(const kn_marks *marks, double s);

/* The first mark beyond s; infinity if there is none. */
double kn_marks_next(const kn_marks *marks, double s);

/* Whether a mark lies strictly inside. */
bool kn_marks_within(const kn_marks *marks, kn_interval over);

/* The stretch of the whole interval that ends at mark `index`, which runs from 0 to count. */
kn_interval kn_marks_gap(const kn_marks *marks, kn_interval whole, size_t index);

/* Whether the data have a feature too narrow for samples that are `spacing` apart. */
bool kn_marks_crowded(const kn_marks *marks, kn_interval whole, double spacing);

/* The longest step from time t for a scheme that ends steps at marks and samples the walls once in
 * each: a share of the gap inside a narrow feature, and infinite elsewhere. */
double kn_marks_longest_step(const kn_marks *in_t, double t);

#endif
