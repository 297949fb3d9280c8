#include "verify/suite/eps_dependence.h"

#include "base/error.h"

#include <math.h>

enum { SAMPLES = 2003 }; /* finer than the grids in common use, and sharing no node with them */

static bool same_function(const kn_function *a, const kn_function *b, kn_interval range) {
    if (!a->evaluate || kn_length(range) <= 0)
        return true;
    for (int i = 0; i < SAMPLES; i++) {
        const double s = range.from + kn_length(range) * (i + 0.5) / SAMPLES;
        const double v = (i % 2 ? -1 : 1) * exp2(0.5 * (i % 61) - 15); /* speeds in any units */
        const double first = a->evaluate(a->context, s, v), second = b->evaluate(b->context, s, v);
        if (first != second && !(isnan(first) && isnan(second)))
            return false;
    }
    return true;
}

static bool same_data(const kn_gas_data *a, const kn_gas_data *b, kn_interval range) {
    return same_function(&a->rho, &b->rho, range) && same_function(&a->u, &b->u, range) &&
           same_function(&a->T, &b->T, range) && same_function(&a->F, &b->F, range) &&
           same_function(&a->T_transverse, &b->T_transverse, range) &&
           same_function(&a->w, &b->w, range);
}

static bool same_numbers(const kn_problem *a, const kn_problem *b) {
#define SAME(field) (a->field == b->field)
    return SAME(gas.reference.rho) && SAME(gas.reference.u) && SAME(gas.reference.T) &&
           SAME(gas.force) && SAME(tolerance) && SAME(fluid.from) && SAME(fluid.to) &&
           SAME(grid.cells) && SAME(grid.velocities) && SAME(grid.v_max) && SAME(grid.time_step) &&
           SAME(grid.fluid_cells) && SAME(grid.fluid_time_step);
#undef SAME
}

static bool same_collision_time(const kn_problem *a, const kn_problem *b, kn_interval range) {
    const kn_viscosity *first = &a->gas.viscosity, *second = &b->gas.viscosity;
    const bool same_law = first->mu_ref == second->mu_ref && first->T_ref == second->T_ref &&
                          first->exponent == second->exponent;
    return kn_length(range) <= 0 || (same_law && same_function(&a->knudsen, &b->knudsen, range));
}

static bool same_coupled_problem(const kn_problem *a, const kn_problem *b) {
    const kn_interval times = {0, a->end_time};
    return same_numbers(a, b) && same_data(&a->initial, &b->initial, a->domain) &&
           same_data(&a->wall[KN_LEFT].data, &b->wall[KN_LEFT].data, times) &&
           same_data(&a->wall[KN_RIGHT].data, &b->wall[KN_RIGHT].data, times) &&
           (a->fluid_model != KN_FLUID_NAVIER_STOKES || same_collision_time(a, b, a->fluid)) &&
           same_collision_time(a, b, (kn_interval){a->domain.from, a->fluid.from}) &&
           same_collision_time(a, b, (kn_interval){a->fluid.to, a->domain.to});
}

kn_status coupled_depends_on_eps(const kn_case *source, const kn_number_list *eps, bool *depends,
                                 kn_error *error) {
    kn_problem first;
    KN_TRY(kn_case_problem(source, &(kn_run_options){.eps = eps->value[0]}, &first, error));
    kn_status status = KN_OK;
    *depends = false;
    for (size_t i = 1; i < eps->count && status == KN_OK && !*depends; i++) {
        kn_problem other;
        status = kn_case_problem(source, &(kn_run_options){.eps = eps->value[i]}, &other, error);
        if (status == KN_OK) {
            *depends = !same_coupled_problem(&first, &other);
            kn_problem_release(&other);
        }
    }
    kn_problem_release(&first);
    return status;
}
