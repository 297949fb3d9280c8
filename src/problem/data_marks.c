#include "problem/data_marks.h"

#include "base/error.h"
#include "problem/features.h"

#include <math.h>

typedef struct {
    kn_signal signal[KN_MAX_SIGNALS];
    size_t count;
} signal_list;

static void add_signal(signal_list *list, const kn_function *function, double v) {
    if (function->varies)
        list->signal[list->count++] = (kn_signal){function, v};
}

/* How much F can change over the interval at one velocity. */
static double variation(const kn_function *F, kn_interval over, double v) {
    const kn_bounds bounds = kn_signal_bounds(&(kn_signal){F, v}, over);
    const double ends = fmax(fabs(bounds.first), fabs(bounds.last));
    return isfinite(kn_length(bounds.value)) ? kn_length(bounds.value) : isfinite(ends) ? ends : 0;
}

/* F is followed at one velocity in each hump of its variation, so also in a beam that is there only
 * briefly. Speeds 17 % apart, from 3e11 down to 1e-9, meet any Maxwellian below Mach 400. */
static void add_velocities(signal_list *list, const kn_function *F, kn_interval over, double sign) {
    enum { SPEEDS = 300, MAX_HUMPS = 8 };
    double v = sign * 3e11, level = 0, chosen = 0; /* the hump's velocity so far, or 0 between */
    for (int i = 0, humps = 0; i <= SPEEDS && humps < MAX_HUMPS; i++) {
        const double size = i < SPEEDS ? variation(F, over, v) : 0;
        if (size > 2 * level) {
            chosen = v;
            level = size;
        } else if (size < level / 2) {
            if (chosen != 0) {
                add_signal(list, F, chosen);
                humps++;
            }
            chosen = 0;
            level = size;
        }
        v /= 1.17;
    }
}

/* `inward` is the sign of the velocities that enter at a wall, and 0 for initial data. */
static void add_data(signal_list *list, const kn_gas_data *data, kn_interval over, double inward) {
    const kn_function *const plain[] = {&data->rho, &data->u, &data->T, &data->w,
                                        &data->T_transverse};
    for (size_t i = 0; i < KN_COUNT(plain); i++)
        add_signal(list, plain[i], 0);
    for (int sign = -1; data->F.varies && sign <= 1; sign += 2)
        if (sign * inward >= 0)
            add_velocities(list, &data->F, over, sign);
}

void kn_mark_problem(const kn_problem *problem, kn_marks *in_x, kn_marks *in_t) {
    signal_list list = {.count = 0};
    add_signal(&list, &problem->knudsen, 0);
    add_data(&list, &problem->initial, problem->domain, 0);
    kn_find_marks(list.signal, list.count, problem->domain, in_x);
    /* A mark that rounding has put beside an interface would leave a sliver of a cell. */
    for (size_t i = 0; i < in_x->count; i++) {
        const double ends[] = {problem->fluid.from, problem->fluid.to};
        for (size_t k = 0; k < KN_COUNT(ends); k++)
            if (fabs(in_x->at[i] - ends[k]) < kn_marks_resolution(problem->domain) / 2)
                in_x->at[i] = ends[k];
    }

    const kn_interval run = {0, problem->end_time};
    list.count = 0;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT && !problem->steady; side++)
        add_data(&list, &problem->wall[side].data, run, kn_inward(side));
    kn_find_marks(list.signal, list.count, run, in_t);
}
