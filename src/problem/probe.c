#include "problem/probe.h"

#include "base/error.h"
#include "base/names.h"
#include "problem/data_marks.h"
#include "problem/probe_distribution.h"
#include "problem/sample.h"

#include <math.h>

/* Data given as rho, u and T are cheap to sample. */
enum { STATE_SAMPLES = 512 };

/* A gap between marks that would get fewer samples gets this many of its own. */
enum { GAP_SAMPLES = 3 };

/* How finely data given as F are taken. Marks show what lies between the samples, so few will do.
 * The paper's scheme takes more: its automatic grids, and references on them, depend on these. */
typedef struct {
    int samples; /* in x or t */
    kn_velocity_sampling in_v;
} F_sampling;

static const F_sampling usual_sampling = {32, {400, true}}, paper_sampling = {128, {2000, false}};

static const F_sampling *sampling_of(const kn_problem *problem) {
    return problem->scheme == KN_SCHEME_PAPER ? &paper_sampling : &usual_sampling;
}

/* `inward` is the sign of the velocities that enter at a wall, and 0 for initial data. */
static kn_status take_probe(const kn_problem *problem, const kn_gas_data *data, int inward,
                            kn_probe *probe, kn_error *error) {
    const kn_gas *gas = &problem->gas;
    if (data->F.evaluate) {
        probe->F = &data->F;
        return kn_probe_distribution(probe, inward, sampling_of(problem)->in_v, error);
    }
    KN_TRY(kn_sample_state(gas, data, inward ? 't' : 'x', probe->s, &probe->state, error));
    if (gas->linear)
        probe->state = gas->reference;
    const double reach = KN_TAIL_SPEEDS * sqrt(probe->state.T);
    probe->support = (kn_interval){probe->state.u - reach, probe->state.u + reach};
    probe->finest_T = probe->state.T;
    return KN_OK;
}

typedef struct {
    const kn_problem *problem;
    kn_probe_visitor visit;
    void *context;
} walk;

/* `wall` is NULL for the initial data. */
static kn_status visit_at(const walk *on, const kn_wall *wall, double s, kn_error *error) {
    const kn_problem *problem = on->problem;
    const kn_side side = wall == &problem->wall[KN_LEFT] ? KN_LEFT : KN_RIGHT;
    kn_probe probe = {.wall = wall, .section = wall ? kn_side_names[side] : "initial", .s = s};
    KN_TRY(take_probe(problem, wall ? &wall->data : &problem->initial,
                      wall ? (int)kn_inward(side) : 0, &probe, error));
    return on->visit(&probe, on->context, error);
}

/* Samples in x are the centres of equal parts, and those in t include both ends. */
static kn_status visit_data(const walk *on, const kn_wall *wall, const kn_marks *marks,
                            kn_error *error) {
    const kn_gas_data *data = wall ? &wall->data : &on->problem->initial;
    const kn_interval over = wall ? (kn_interval){0, on->problem->end_time} : on->problem->domain;
    const int count = !kn_data_varies(data) ? 1
                      : data->F.evaluate    ? sampling_of(on->problem)->samples
                                            : STATE_SAMPLES;
    for (int i = 0; i < count; i++)
        KN_TRY(visit_at(on, wall,
                        !wall ? over.from + kn_length(over) * (i + 0.5) / count
                        : i   ? over.to * i / (count - 1)
                              : 0,
                        error));
    for (size_t k = 0; count > 1 && marks->count && k <= marks->count; k++) {
        const kn_interval gap = kn_marks_gap(marks, over, k);
        for (int i = 0; i < GAP_SAMPLES && kn_length(gap) * count < GAP_SAMPLES * kn_length(over);
             i++)
            KN_TRY(visit_at(on, wall, gap.from + kn_length(gap) * (i + 0.5) / GAP_SAMPLES, error));
    }
    return KN_OK;
}

kn_status kn_probe_marked(const kn_problem *problem, const kn_marks *in_x, const kn_marks *in_t,
                          kn_probe_visitor visit, void *context, kn_error *error) {
    const walk on = {problem, visit, context};
    KN_TRY(visit_data(&on, NULL, in_x, error));
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const kn_wall *wall = &problem->wall[side];
        if (wall->type == KN_WALL_INFLOW || wall->type == KN_WALL_DIFFUSE)
            KN_TRY(visit_data(&on, wall, in_t, error));
    }
    return KN_OK;
}

kn_status kn_probe_problem(const kn_problem *problem, kn_probe_visitor visit, void *context,
                           kn_error *error) {
    kn_marks in_x, in_t;
    kn_mark_problem(problem, &in_x, &in_t);
    return kn_probe_marked(problem, &in_x, &in_t, visit, context, error);
}
