#include "problem/features.h"

#include "numerics/chebyshev.h"
#include "numerics/dense.h"

#include <float.h>
#include <math.h>

/* Bounds that one signal may take in the search for switches: twice what KN_MAX_MARKS need. */
enum { SWITCH_BUDGET = 250 * KN_MAX_MARKS };

/* Notes the earliest place from which features may lack their marks. */
static void give_up(kn_marks *marks, const kn_signal *signal, double at) {
    if (marks->unmarked && marks->unmarked_from <= at)
        return;
    marks->unmarked = signal->function->origin ? signal->function->origin : "the data";
    marks->unmarked_from = at;
}

static void mark_switches(const kn_signal *signal, kn_interval over, kn_marks *marks) {
    const double resolution = kn_marks_resolution(over);
    kn_interval rest = {over.from + resolution, over.to - resolution};
    long budget = SWITCH_BUDGET;
    double at;
    while (kn_length(rest) > 0 && kn_signal_switches(signal, rest, &budget, &at)) {
        rest.from = at + resolution / 2;
        const bool jump = kn_signal_jumps(signal, resolution, &at);
        if (!kn_marks_add(marks, at, jump, resolution))
            budget = -1;
    }
    if (budget < 0)
        give_up(marks, signal, rest.from);
}

typedef struct {
    const kn_signal *signals;
    size_t count;
    const double *tolerance;   /* of each one's roughness */
    double shortest, longest;  /* pieces */
    const kn_signal *roughest; /* the last that was not smooth on a piece */
} march;

static bool is_smooth(march *on, double from, double length) {
    for (size_t i = 0; i < on->count; i++) {
        const kn_signal *signal = &on->signals[i];
        if (kn_signal_bounds(signal, (kn_interval){from, from + length}).rough > on->tolerance[i]) {
            on->roughest = signal;
            return false;
        }
    }
    return true;
}

/* The longest smooth piece from a point, to a tenth. It is known to be under `rough`. */
static double smooth_length(march *on, double from, double rough) {
    double smooth = rough / 4;
    for (; smooth > on->shortest && !is_smooth(on, from, smooth); smooth /= 4)
        rough = smooth;
    while (rough > 1.1 * smooth) {
        const double middle = sqrt(smooth) * sqrt(rough);
        *(is_smooth(on, from, middle) ? &smooth : &rough) = middle;
    }
    return fmax(smooth, on->shortest);
}

/* The fewest nodes that give half a wave, which needs no mark, to the tolerance. */
enum { NODES = 12 };

/* The polynomial through values at Chebyshev's nodes, at x in [0, 1]. */
static double interpolate(const kn_chebyshev *nodes, const double value[NODES], double x) {
    double share[KN_MAX_CHEBYSHEV] = {0};
    const double factor = kn_chebyshev_shares(nodes, x, share);
    return factor * kn_dense_dot(NODES, share, value);
}

/* Bounds are loose where terms cancel, as in z / abs(z). Such a signal only seems rough: on each
 * part that its bounds do call smooth, it follows one polynomial across the whole piece. */
static bool only_seems_rough(march *one, double from, double length) {
    enum { MAX_PARTS = 500 }; /* closing in on a pole and leaving it takes about 200 */
    const kn_chebyshev nodes = kn_chebyshev_of(NODES);
    double value[NODES], at = from;
    for (int j = 0; j < NODES; j++)
        value[j] = kn_signal_value(one->signals, from + length * nodes.x[j]);
    for (int parts = 0; parts < MAX_PARTS; parts++) {
        const double left = from + length - at;
        const bool last = left <= one->shortest || is_smooth(one, at, left);
        const double part = last ? left : fmin(smooth_length(one, at, left), left);
        for (int k = 0; k < 3; k++) {
            const double s = at + part * (k + 0.5) / 3;
            const double fitted = interpolate(&nodes, value, (s - from) / length);
            if (!(fabs(kn_signal_value(one->signals, s) - fitted) <= one->tolerance[0]))
                return false;
        }
        if (last)
            return true;
        at += part;
    }
    return false;
}

static bool needs_no_mark(const march *on, double from, double length) {
    for (size_t i = 0; i < on->count; i++) {
        march one = {&on->signals[i], 1, &on->tolerance[i], on->shortest};
        if (!is_smooth(&one, from, length) && !only_seems_rough(&one, from, length))
            return false;
    }
    return true;
}

/* Walks from one switch to the next in the longest smooth pieces, and marks where one was cut
 * short. The last two share what is left, so that neither is a sliver. */
static bool mark_narrow_features(march *on, kn_interval gap, kn_marks *marks) {
    for (double at = gap.from; gap.to - at > on->shortest;) {
        const double left = gap.to - at, longest = fmin(on->longest, left);
        if (needs_no_mark(on, at, longest)) {
            at += longest;
            continue;
        }
        at += fmin(smooth_length(on, at, longest), left / 2);
        if (!kn_marks_add(marks, at, false, on->shortest / 4)) {
            give_up(marks, on->roughest, at);
            return false;
        }
    }
    return true;
}

void kn_find_marks(const kn_signal *signals, size_t count, kn_interval over, kn_marks *marks) {
    const double resolution = kn_marks_resolution(over);
    double tolerance[KN_MAX_SIGNALS];
    march on = {signals,
                count,
                tolerance,
                .shortest = 4 * resolution,
                .longest = fmax(KN_SMOOTH_SHARE * kn_length(over), 4 * resolution),
                .roughest = signals};
    marks->count = 0;
    marks->unmarked = NULL;
    for (size_t i = 0; i < count; i++) {
        const kn_interval range = kn_signal_range(&signals[i], over);
        tolerance[i] = fmax(KN_ROUGH_AT_ONE_WIDTH * kn_length(range),
                            fmax(16 * DBL_EPSILON * fmax(-range.from, range.to), DBL_MIN));
        mark_switches(&signals[i], over, marks);
    }
    for (double from = over.from; from < over.to;) {
        const double to = fmin(kn_marks_next(marks, from), over.to);
        if (!mark_narrow_features(&on, (kn_interval){from + resolution, to - resolution}, marks))
            break;
        from = to;
    }
}
