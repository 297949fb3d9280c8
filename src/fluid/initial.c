#include "fluid/initial.h"

#include "fluid/fields.h"
#include "problem/means.h"
#include "problem/sample.h"

#include <math.h>

kn_status kn_initial_fields(const kn_fluid_setup *setup, double x, kn_fields *fields,
                            kn_error *error) {
    const kn_problem *problem = setup->problem;
    kn_state state;
    KN_TRY(kn_sample_initial_state(problem, setup->grid, x, setup->row, &state, error));
    *fields = kn_fields_of(state);
    return problem->gas.shear ? kn_function_value(&problem->initial.w, 'x', x, 0, &fields->w, error)
                              : KN_OK;
}

void kn_amounts_of(const kn_gas *gas, const kn_fields *fields, double amounts[KN_AMOUNTS]) {
    const kn_conserved U = kn_gas_conserved(gas, kn_state_of(fields));
    amounts[KN_MASS] = U.mass;
    amounts[KN_MOMENTUM] = U.momentum;
    amounts[KN_ENERGY] = U.energy + (gas->linear ? 0 : fields->rho * fields->w * fields->w / 2);
    amounts[KN_MOMENTUM_Y] = kn_base_state(gas, fields).rho * fields->w;
    amounts[KN_HEAT] = gas->dimension / 2 * fields->rho * fields->T;
}

static kn_status amounts_at(void *context, double x, double *amounts, kn_error *error) {
    const kn_fluid_setup *setup = context;
    kn_fields at;
    KN_TRY(kn_initial_fields(setup, x, &at, error));
    kn_amounts_of(&setup->problem->gas, &at, amounts);
    return KN_OK;
}

kn_status kn_initial_mean(const kn_fluid_setup *setup, kn_interval cell, double mean[KN_AMOUNTS],
                          kn_error *error) {
    return kn_marks_mean(&setup->survey->in_x, cell, amounts_at, (void *)setup, KN_AMOUNTS, mean,
                         error);
}

kn_status kn_initial_state(const kn_fluid_setup *setup, double x, kn_state *state,
                           kn_error *error) {
    const kn_problem *problem = setup->problem;
    const double h = kn_length(problem->fluid) / (double)setup->cells;
    const kn_marks *marks = &setup->survey->in_x;
    if (!kn_marks_within(marks, problem->fluid) || !kn_marks_crowded(marks, problem->domain, h))
        return kn_sample_initial_state(problem, setup->grid, x, setup->row, state, error);
    const kn_interval cell = {fmax(x - h / 2, problem->fluid.from),
                              fmin(x + h / 2, problem->fluid.to)};
    double U[KN_AMOUNTS];
    KN_TRY(kn_initial_mean(setup, cell, U, error));
    *state = kn_gas_state(&problem->gas, (kn_conserved){U[KN_MASS], U[KN_MOMENTUM], U[KN_ENERGY]});
    return KN_OK;
}
