#include "verify/suite/eps_dependence.h"

#include "base/error.h"

enum { SAMPLES = 2003 }; /* finer than the grids in common use, and sharing no node with them */

static bool same_collision_time(const kn_problem *a, const kn_problem *b, kn_interval range) {
    if (kn_length(range) <= 0)
        return true;
    for (int i = 0; i < SAMPLES; i++) {
        const double x = range.from + kn_length(range) * (i + 0.5) / SAMPLES;
        if (a->knudsen.evaluate(a->knudsen.context, x, 0) !=
            b->knudsen.evaluate(b->knudsen.context, x, 0))
            return false;
    }
    const kn_viscosity *first = &a->gas.viscosity, *second = &b->gas.viscosity;
    return first->mu_ref == second->mu_ref && first->T_ref == second->T_ref &&
           first->exponent == second->exponent;
}

static bool same_coupled_problem(const kn_problem *a, const kn_problem *b) {
    return (a->fluid_model != KN_FLUID_NAVIER_STOKES || same_collision_time(a, b, a->fluid)) &&
           same_collision_time(a, b, (kn_interval){a->domain.from, a->fluid.from}) &&
           same_collision_time(a, b, (kn_interval){a->fluid.to, a->domain.to});
}

kn_status coupled_depends_on_eps(const kn_case *source, const kn_number_list *eps, bool *depends,
                                 kn_error *error) {
    kn_problem first;
    KN_TRY(kn_case_problem(source, &(kn_run_options){.eps = eps->value[0]}, &first, error));
    kn_status status = KN_OK;
    *depends = eps->count > 1 && kn_case_outline_of(source)->eps_in_data;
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
