#include "problem/probe.h"

#include "base/error.h"
#include "base/names.h"
#include "problem/data_marks.h"
#include "problem/features.h"
#include "problem/sample.h"

#include <math.h>

enum { STATE_SAMPLES = 512, SPEEDS = 1200 };

/* How finely data given as F are taken. Marks show what lies between the samples, so few will do.
 * The paper's scheme takes more: its automatic grids, and references on them, depend on these. */
typedef struct {
    int samples, nodes; /* in x or t, and in v */
    bool by_gaps;       /* nodes keep clear of all marks, not only of crowded ones */
} F_sampling;

static const F_sampling usual_sampling = {32, 400, true}, paper_sampling = {128, 2000, false};

/* A gap between marks that would get fewer samples, or nodes in v, gets this many of its own. */
enum { GAP_SAMPLES = 3, GAP_NODES = 8 };

/* Units are unknown, so F is first sought at speeds 4 % apart from 1e-9 to 3e11. */
static const double least_speed = 1e-9, log_speed_ratio = 0.0392;

static double scan_speed(int index) {
    return least_speed * exp(log_speed_ratio * index);
}

/* |F|; zero where a formula overflows, as it may far from the gas. */
static double magnitude(const kn_probe *probe, double v) {
    const double F = probe->F->evaluate(probe->F->context, probe->s, v);
    return isfinite(F) ? fabs(F) : 0;
}

static double negligible_beside(double peak) {
    return peak * exp(-KN_TAIL_SPEEDS * KN_TAIL_SPEEDS / 2);
}

/* Notes |F| at each speed and raises *peak, passing over blocks of speeds whose bounds show nothing
 * new: where F is negligible, or constant to 0.1 % as it is near v = 0. */
static void scan_speeds(const kn_probe *probe, int sign, double size[SPEEDS], double *peak) {
    enum { BLOCK = 100 };
    const kn_signal F = {probe->F, probe->s, .along_v = true};
    for (int first = 0; first < SPEEDS; first += BLOCK) {
        const int last = first + BLOCK - 1;
        const kn_interval over = kn_hull(sign * scan_speed(first), sign * scan_speed(last));
        const kn_interval reach = kn_interval_magnitude(kn_signal_bounds(&F, over).value);
        const int step = reach.to < 1.001 * reach.from ? BLOCK - 1 : 1;
        for (int i = first; i <= last && reach.to > negligible_beside(*peak); i += step) {
            size[i] = magnitude(probe, sign * scan_speed(i));
            *peak = size[i] > *peak ? size[i] : *peak;
        }
    }
}

/* Widens the support to the speeds on either side of the one at `index`. */
static kn_status include_speed(kn_probe *probe, int sign, int index, kn_error *error) {
    if (index >= SPEEDS - 1)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s does not vanish at large speeds; multiply it by a factor that "
                       "does, such as maxwellian(v, rho, u, T)",
                       probe->F->origin);
    const kn_interval beside =
        kn_hull(index > 0 ? sign * scan_speed(index - 1) : 0, sign * scan_speed(index + 1));
    probe->support =
        (kn_interval){fmin(probe->support.from, beside.from), fmax(probe->support.to, beside.to)};
    return KN_OK;
}

/* Finds a velocity of `range` outside the support where F is not negligible. */
static bool find_beam(const kn_probe *probe, kn_interval range, double negligible, double *v) {
    const kn_signal F = {probe->F, probe->s, .along_v = true};
    const kn_interval held = probe->support;
    if (kn_length(held) < 0)
        return kn_signal_exceeds(&F, range, negligible, v);
    return (range.from < held.from &&
            kn_signal_exceeds(&F, (kn_interval){range.from, held.from}, negligible, v)) ||
           (held.to < range.to &&
            kn_signal_exceeds(&F, (kn_interval){held.to, range.to}, negligible, v));
}

/* Finds the velocities, with signs from `first_sign` to `last_sign`, where F is not negligible: at
 * the scanned speeds, and then in beams so narrow that they lie between two. */
static kn_status find_support(kn_probe *probe, int first_sign, int last_sign, kn_error *error) {
    double size[2][SPEEDS] = {{0}}, peak = 0, v;
    for (int sign = first_sign; sign <= last_sign; sign += 2)
        scan_speeds(probe, sign, size[sign > 0], &peak);
    const double negligible = negligible_beside(peak), fastest = scan_speed(SPEEDS - 1);
    probe->support = (kn_interval){INFINITY, -INFINITY};
    for (int sign = first_sign; sign <= last_sign; sign += 2) {
        const double *at = size[sign > 0];
        for (int i = 0; i < SPEEDS; i++) /* the ends of each run suffice */
            if (at[i] > negligible &&
                (i == 0 || i == SPEEDS - 1 || at[i - 1] <= negligible || at[i + 1] <= negligible))
                KN_TRY(include_speed(probe, sign, i, error));
    }
    const kn_interval range = {first_sign < 0 ? -fastest : 0, last_sign > 0 ? fastest : 0};
    for (int beams = 0; beams < SPEEDS && find_beam(probe, range, negligible, &v); beams++) {
        const double index = round(log(fmax(fabs(v) / least_speed, 1)) / log_speed_ratio);
        KN_TRY(include_speed(probe, v < 0 || last_sign < 0 ? -1 : 1, (int)index, error));
    }
    return KN_OK;
}

typedef struct {
    kn_conserved moments;
    double squares, squared_slopes; /* INT F^2 and INT F'^2 */
    double v, F;                    /* the last node; v is NaN before the first */
} integrals;

static void integrate(const kn_probe *probe, kn_interval over, int nodes, integrals *sum) {
    const double dv = kn_length(over) / nodes;
    for (int j = 0; j < nodes; j++) {
        const double v = over.from + (j + 0.5) * dv, F = magnitude(probe, v);
        sum->moments = kn_conserved_add(sum->moments, F * dv, (kn_conserved){1, v, v * v / 2});
        sum->squares += F * F * dv;
        sum->squared_slopes += v > sum->v ? (F - sum->F) * (F - sum->F) / (v - sum->v) : 0;
        sum->v = v;
        sum->F = F;
    }
}

/* The midpoint rule across the support, or gap by gap if F has features too narrow for that. */
static integrals integrals_of_F(const kn_probe *probe, const F_sampling *sampling) {
    const kn_interval support = probe->support;
    const double dv = kn_length(support) / sampling->nodes;
    kn_marks marks;
    kn_find_marks(&(kn_signal){probe->F, probe->s, .along_v = true}, 1, support, &marks);
    bool narrow = sampling->by_gaps;
    for (size_t i = 1; i < marks.count; i++)
        narrow = narrow || marks.at[i] - marks.at[i - 1] < GAP_NODES * dv;
    marks.count = narrow ? marks.count : 0;
    integrals sum = {.v = NAN};
    for (size_t i = 0; i <= marks.count; i++) {
        const kn_interval gap = kn_marks_gap(&marks, support, i);
        integrate(probe, gap, (int)fmax(round(kn_length(gap) / dv), GAP_NODES), &sum);
    }
    return sum;
}

static void measure_F(kn_probe *probe, const F_sampling *sampling) {
    const integrals sum = integrals_of_F(probe, sampling);
    const kn_state state = kn_gas_state(&(kn_gas){.dimension = 1}, sum.moments);
    if (!kn_state_is_physical(state))
        return;
    probe->state = state;
    /* INT F^2 / (2 INT F'^2) is T for a Maxwellian. A jump would drive it to zero. */
    probe->finest_T = fmin(fmax(sum.squares / (2 * sum.squared_slopes), state.T / 64), state.T);
}

static const F_sampling *sampling_of(const kn_problem *problem) {
    return problem->scheme == KN_SCHEME_PAPER ? &paper_sampling : &usual_sampling;
}

/* `inward` is the sign of the velocities that enter at a wall, and 0 for initial data. */
static kn_status take_probe(const kn_problem *problem, const kn_gas_data *data, int inward,
                            kn_probe *probe, kn_error *error) {
    const kn_gas *gas = &problem->gas;
    if (data->F.evaluate) {
        probe->F = &data->F;
        KN_TRY(find_support(probe, inward ? inward : -1, inward ? inward : 1, error));
        if (kn_length(probe->support) > 0)
            measure_F(probe, sampling_of(problem));
        return KN_OK;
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
