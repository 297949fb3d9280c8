#include "problem/probe.h"

#include "base/error.h"
#include "base/names.h"
#include "problem/sample.h"

#include <math.h>

enum { STATE_SAMPLES = 512, F_SAMPLES = 128, SPEEDS = 1200, NODES = 2000 };

/* Units are unknown, so F is first sought at speeds 4 % apart from 1e-9 to 3e11. That meets the
 * tail of any Maxwellian below Mach 1000 before it underflows. */
static double scan_speed(int index) {
    return 1e-9 * exp(0.0392 * index);
}

/* |F|; zero where a formula overflows, as it may far from the gas. */
static double magnitude(const kn_probe *probe, double v) {
    const double F = probe->F->evaluate(probe->F->context, probe->s, v);
    return isfinite(F) ? fabs(F) : 0;
}

/* Finds the velocities, with signs from `first_sign` to `last_sign`, where F is not negligible. */
static kn_status find_support(kn_probe *probe, int first_sign, int last_sign, kn_error *error) {
    double size[2][SPEEDS] = {{0}}, peak = 0;
    for (int sign = first_sign; sign <= last_sign; sign += 2) {
        for (int i = 0; i < SPEEDS; i++) {
            size[sign > 0][i] = magnitude(probe, sign * scan_speed(i));
            peak = fmax(peak, size[sign > 0][i]);
        }
    }
    probe->support = (kn_interval){INFINITY, -INFINITY};
    for (int sign = first_sign; sign <= last_sign; sign += 2) {
        for (int i = 0; i < SPEEDS; i++) {
            if (size[sign > 0][i] <= peak * exp(-KN_TAIL_SPEEDS * KN_TAIL_SPEEDS / 2))
                continue;
            if (i == SPEEDS - 1)
                return KN_FAIL(error, KN_BAD_INPUT,
                               "%s does not vanish at large speeds; multiply it by a factor that "
                               "does, such as maxwellian(v, rho, u, T)",
                               probe->F->origin);
            const double inner = i ? sign * scan_speed(i - 1) : 0, outer = sign * scan_speed(i + 1);
            probe->support.from = fmin(probe->support.from, fmin(inner, outer));
            probe->support.to = fmax(probe->support.to, fmax(inner, outer));
        }
    }
    return KN_OK;
}

static void measure_F(kn_probe *probe) {
    const double dv = kn_length(probe->support) / NODES;
    kn_conserved moments = {0};
    double squares = 0, squared_steps = 0, previous = 0;
    for (int j = 0; j < NODES; j++) {
        const double v = probe->support.from + (j + 0.5) * dv, F = magnitude(probe, v);
        moments = kn_conserved_add(moments, F * dv, (kn_conserved){1, v, v * v / 2});
        squares += F * F;
        squared_steps += j ? (F - previous) * (F - previous) : 0;
        previous = F;
    }
    const kn_state state = kn_gas_state(&(kn_gas){.dimension = 1}, moments);
    if (!kn_state_is_physical(state))
        return;
    probe->state = state;
    /* INT F^2 / (2 INT F'^2) is T for a Maxwellian. A jump would drive it to zero. */
    probe->finest_T = fmin(fmax(squares * dv * dv / (2 * squared_steps), state.T / 64), state.T);
}

/* `inward` is the sign of the velocities that enter at a wall, and 0 for initial data. */
static kn_status take_probe(const kn_gas *gas, const kn_gas_data *data, int inward, kn_probe *probe,
                            kn_error *error) {
    if (data->F.evaluate) {
        probe->F = &data->F;
        KN_TRY(find_support(probe, inward ? inward : -1, inward ? inward : 1, error));
        if (kn_length(probe->support) > 0)
            measure_F(probe);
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

static int sample_count(const kn_gas_data *data) {
    if (!kn_data_varies(data))
        return 1;
    return data->F.evaluate ? F_SAMPLES : STATE_SAMPLES;
}

kn_status kn_probe_problem(const kn_problem *problem, kn_probe_visitor visit, void *context,
                           kn_error *error) {
    const int places = sample_count(&problem->initial);
    for (int i = 0; i < places; i++) {
        kn_probe probe = {.section = "initial",
                          .s = problem->domain.from +
                               kn_length(problem->domain) * (i + 0.5) / places};
        KN_TRY(take_probe(&problem->gas, &problem->initial, 0, &probe, error));
        KN_TRY(visit(&probe, context, error));
    }
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const kn_wall *wall = &problem->wall[side];
        const bool has_data = wall->type == KN_WALL_INFLOW || wall->type == KN_WALL_DIFFUSE;
        const int times = has_data ? sample_count(&wall->data) : 0;
        for (int i = 0; i < times; i++) {
            kn_probe probe = {.wall = wall,
                              .section = kn_side_names[side],
                              .s = i ? problem->end_time * i / (times - 1) : 0};
            KN_TRY(take_probe(&problem->gas, &wall->data, (int)kn_inward(side), &probe, error));
            KN_TRY(visit(&probe, context, error));
        }
    }
    return KN_OK;
}
