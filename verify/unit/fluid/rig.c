#include "verify/unit/fluid/rig.h"

#include "fluid/riemann.h"
#include "problem/sample.h"
#include "verify/checks/support/trial.h"

#include <stdlib.h>

static kn_error error;

#define assert_ok(call)                                                                            \
    do {                                                                                           \
        if ((call) != KN_OK)                                                                       \
            cr_assert_fail("%s", error.message);                                                   \
    } while (0)

static kn_fields wall_gas(const kn_problem *problem, kn_side side, double t) {
    const kn_wall *wall = &problem->wall[side];
    kn_fields gas = {0};
    assert_ok(kn_function_value(&wall->data.T, 't', t, 0, &gas.T, &error));
    if (wall->type == KN_WALL_INFLOW) {
        assert_ok(kn_function_value(&wall->data.rho, 't', t, 0, &gas.rho, &error));
        assert_ok(kn_function_value(&wall->data.u, 't', t, 0, &gas.u, &error));
    }
    if (problem->gas.shear && wall->data.w.evaluate)
        assert_ok(kn_function_value(&wall->data.w, 't', t, 0, &gas.w, &error));
    return gas;
}

static kn_status answer_at(const kn_problem *problem, kn_side side, double t,
                           const kn_contact *contact, kn_end_answer *answer) {
    const kn_gas *gas = &problem->gas;
    const kn_wall_type type = problem->wall[side].type;
    if (type == KN_WALL_DIFFUSE) {
        const kn_fields wall = wall_gas(problem, side, t);
        answer->gas = kn_exchange(gas, side, contact, &(kn_surface){wall.T, wall.w, 1.3, 1});
        answer->gas.u = answer->gas.stress_xx = 0;
    } else if (type == KN_WALL_INFLOW) {
        kn_fields pair[2] = {contact->face, contact->face};
        pair[side] = wall_gas(problem, side, t);
        answer->gas =
            kn_fields_of(kn_riemann_solve(gas, kn_state_of(pair), kn_state_of(pair + 1)).at_origin);
    }
    if (type != KN_WALL_DIFFUSE)
        answer->flux = kn_convective_flux(gas, &answer->gas);
    kn_add_viscous_flux(gas, &answer->gas, &answer->flux);
    return KN_OK;
}

static kn_status at_left(void *problem, double t, const kn_contact *contact, kn_end_answer *answer,
                         kn_error *unused) {
    (void)unused;
    return answer_at(problem, KN_LEFT, t, contact, answer);
}

static kn_status at_right(void *problem, double t, const kn_contact *contact, kn_end_answer *answer,
                          kn_error *unused) {
    (void)unused;
    return answer_at(problem, KN_RIGHT, t, contact, answer);
}

static kn_fluid_end end_of(kn_problem *problem, kn_side side) {
    const kn_wall *wall = &problem->wall[side];
    if (wall->type == KN_WALL_PERIODIC || wall->type == KN_WALL_SPECULAR)
        return (kn_fluid_end){wall->type == KN_WALL_PERIODIC ? KN_END_PERIODIC : KN_END_CLOSED};
    return (kn_fluid_end){wall->type == KN_WALL_DIFFUSE ? KN_END_CLOSED : KN_END_OPEN,
                          side == KN_LEFT ? at_left : at_right, problem,
                          wall->type != KN_WALL_OUTFLOW, kn_data_varies(&wall->data)};
}

rig *rig_new(rig_plan plan) {
    static rig rigs[128];
    static size_t used;
    cr_assert_lt(used, KN_COUNT(rigs));
    rig *bench = &rigs[used++];
    kn_problem *problem = &bench->problem;
    assert_ok(trial_problem(plan.source, (kn_run_options){KN_SOLVER_COUPLED}, problem, &error));
    assert_ok(kn_survey_problem(problem, &bench->survey, &error));
    bench->setup = (kn_fluid_setup){problem,
                                    &bench->survey,
                                    .cells = plan.cells,
                                    .fineness = plan.fineness ? plan.fineness : 1,
                                    .time_step = plan.time_step,
                                    .keeps_history = plan.keeps_history,
                                    .end = {end_of(problem, KN_LEFT), end_of(problem, KN_RIGHT)}};
    bench->method = plan.method;
    assert_ok(plan.method->create(&bench->setup, &bench->fluid, &error));
    bench->self = bench->fluid;
    return bench;
}

void rig_step(rig *bench, double until) {
    assert_ok(bench->method->step(bench->fluid, &bench->time, until, bench->passed, &error));
}

rig *rig_run(rig_plan plan) {
    rig *bench = rig_new(plan);
    while (bench->time < bench->problem.end_time)
        rig_step(bench, bench->problem.end_time);
    return bench;
}

kn_fields rig_data(const rig *bench, double x) {
    kn_fields fields;
    assert_ok(kn_initial_fields(&bench->setup, x, &fields, &error));
    return fields;
}

void rig_make_uneven(rig *bench) {
    kn_accurate_fluid *self = bench->self;
    cr_assert_eq(self->count % 6, 0);
    double x = bench->problem.fluid.from;
    for (size_t i = 0; i < self->count; i++) {
        kn_fluid_cell *cell = self->cell + i;
        cell->from = x;
        cell->h *= (i % 6 < 3 ? 2. : 4.) / 3;
        x += cell->h;
        assert_ok(
            kn_initial_mean(&bench->setup, (kn_interval){cell->from, x}, cell->amount, &error));
    }
    kn_fluid_measure_mesh(self);
    cr_assert_eq(kn_fluid_reconstruct(self, false), self->count);
}
