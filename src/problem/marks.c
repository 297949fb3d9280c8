#include "problem/marks.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* Wide enough that two formulas for one place, such as 0.3 and 0.1 + 0.2, give one mark. */
double kn_marks_resolution(kn_interval over) {
    return fmax(1e-12 * kn_length(over), 8 * DBL_EPSILON * fmax(-over.from, over.to));
}

size_t kn_marks_before(const kn_marks *marks, double s) {
    size_t low = 0, high = marks->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (marks->at[middle] <= s)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool kn_marks_add(kn_marks *marks, double at, bool jump, double resolution) {
    const size_t i = kn_marks_before(marks, at - resolution);
    if (i < marks->count && marks->at[i] <= at + resolution) {
        if (jump) /* beyond both */
            marks->at[i] = marks->jump[i] ? fmax(marks->at[i], at) : at;
        marks->jump[i] = marks->jump[i] || jump;
        return true;
    }
    if (marks->count == KN_MAX_MARKS)
        return false;
    memmove(&marks->at[i + 1], &marks->at[i], (marks->count - i) * sizeof *marks->at);
    memmove(&marks->jump[i + 1], &marks->jump[i], (marks->count - i) * sizeof *marks->jump);
    marks->at[i] = at;
    marks->jump[i] = jump;
    marks->count++;
    return true;
}

double kn_marks_next(const kn_marks *marks, double s) {
    const size_t i = kn_marks_before(marks, s);
    return i < marks->count ? marks->at[i] : INFINITY;
}

bool kn_marks_within(const kn_marks *marks, kn_interval over) {
    return kn_marks_next(marks, over.from) < over.to;
}

kn_interval kn_marks_gap(const kn_marks *marks, kn_interval whole, size_t index) {
    return (kn_interval){index ? marks->at[index - 1] : whole.from,
                         index < marks->count ? marks->at[index] : whole.to};
}

/* With four samples a width, sums of a smooth feature are exact, and those of a kink within 1 %. */
bool kn_marks_crowded(const kn_marks *marks, kn_interval whole, double spacing) {
    for (size_t i = 0; marks->count && i <= marks->count; i++)
        if (kn_length(kn_marks_gap(marks, whole, i)) < 4 * spacing)
            return true;
    return false;
}

/* One step a gap loses up to half of a Gaussian pulse. With 32, the error is under 1 / 64 of what
 * the data change across a gap, times its length. */
double kn_marks_longest_step(const kn_marks *in_t, double t) {
    const size_t next = kn_marks_before(in_t, t);
    if (next == 0 || next == in_t->count || (in_t->jump[next - 1] && in_t->jump[next]))
        return INFINITY;
    return (in_t->at[next] - in_t->at[next - 1]) / 32;
}
