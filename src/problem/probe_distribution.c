#include "problem/probe_distribution.h"

#include "base/error.h"
#include "problem/features.h"

#include <math.h>

/* A gap between marks that would get fewer nodes gets this many, which integrate it to 1e-3. */
enum { GAP_NODES = 8 };

/* Units are unknown, so F is first sought at speeds 4 % apart from 1e-9 to 3e11. */
enum { SPEEDS = 1200 };
static const double LEAST_SPEED = 1e-9, LOG_SPEED_RATIO = 0.0392;

static double scan_speed(int index) {
    return LEAST_SPEED * exp(LOG_SPEED_RATIO * index);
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

/* Widens it to the lowest and the highest speed at which F is not negligible. */
static kn_status include_scanned(kn_probe *probe, int sign, const double *size, double negligible,
                                 kn_error *error) {
    int lowest = SPEEDS, highest = SPEEDS;
    for (int i = 0; i < SPEEDS; i++)
        if (size[i] > negligible) {
            lowest = lowest < i ? lowest : i;
            highest = i;
        }
    if (lowest == SPEEDS)
        return KN_OK;
    KN_TRY(include_speed(probe, sign, lowest, error));
    return include_speed(probe, sign, highest, error);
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
    for (int sign = first_sign; sign <= last_sign; sign += 2)
        KN_TRY(include_scanned(probe, sign, size[sign > 0], negligible, error));
    const kn_interval range = {first_sign < 0 ? -fastest : 0, last_sign > 0 ? fastest : 0};
    for (int beams = 0; beams < SPEEDS && find_beam(probe, range, negligible, &v); beams++) {
        const double index = round(log(fmax(fabs(v) / LEAST_SPEED, 1)) / LOG_SPEED_RATIO);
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
static integrals integrals_of_F(const kn_probe *probe, kn_velocity_sampling sampling) {
    const kn_interval support = probe->support;
    const double dv = kn_length(support) / sampling.nodes;
    kn_marks marks;
    kn_find_marks(&(kn_signal){probe->F, probe->s, .along_v = true}, 1, support, &marks);
    bool narrow = sampling.by_gaps;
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

static void measure_F(kn_probe *probe, kn_velocity_sampling sampling) {
    const integrals sum = integrals_of_F(probe, sampling);
    const kn_state state = kn_gas_state(&(kn_gas){.dimension = 1}, sum.moments);
    if (!kn_state_is_physical(state))
        return;
    probe->state = state;
    /* INT F^2 / (2 INT F'^2) is T for a Maxwellian. A jump would drive it to zero. */
    probe->finest_T = fmin(fmax(sum.squares / (2 * sum.squared_slopes), state.T / 64), state.T);
}

kn_status kn_probe_distribution(kn_probe *probe, int inward, kn_velocity_sampling sampling,
                                kn_error *error) {
    KN_TRY(find_support(probe, inward ? inward : -1, inward ? inward : 1, error));
    if (kn_length(probe->support) > 0)
        measure_F(probe, sampling);
    return KN_OK;
}
