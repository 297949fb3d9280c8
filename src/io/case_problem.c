#include "io/case_problem.h"

#include "base/limits.h"
#include "base/names.h"
#include "io/case_data.h"
#include "io/case_gas.h"

#include <math.h>

static kn_status read_methods(const kn_reading *in, kn_problem *problem) {
    int scheme = KN_SCHEME_DEFAULT, closure = KN_CLOSURE_DEFAULT, fluid_model = KN_FLUID_DEFAULT;
    KN_TRY(kn_read_choice(in, CASE_SCHEME, kn_scheme_names, &scheme));
    KN_TRY(kn_read_choice(in, CASE_CLOSURE, kn_closure_names, &closure));
    KN_TRY(kn_read_choice(in, CASE_FLUID_MODEL, kn_fluid_model_names, &fluid_model));
    problem->scheme = (kn_scheme)scheme;
    problem->closure = (kn_closure)closure;
    problem->fluid_model = (kn_fluid_model)fluid_model;
    if (scheme == KN_SCHEME_PAPER)
        KN_TRY(kn_exclude(in, CASE_TOLERANCE, CASE_SCHEME, "the paper's grids are fixed"));
    if (closure == KN_CLOSURE_NONLINEAR && problem->gas.linear)
        KN_TRY(kn_exclude(in, CASE_CLOSURE, CASE_MODEL, "a linear gas has a linear layer"));
    KN_TRY(kn_read_positive(in, CASE_TOLERANCE, &problem->tolerance));
    if (problem->tolerance > 1)
        return KN_REFUSE(in, CASE_TOLERANCE, "is a relative error, such as 1e-4, not %g",
                         problem->tolerance);
    return KN_OK;
}

static kn_status read_duration(const kn_reading *in, kn_problem *problem) {
    static const kn_key of_time[] = {CASE_END_TIME, CASE_OUTPUT_TIMES, GRID_TIME_STEP,
                                     GRID_FLUID_TIME_STEP};
    KN_TRY(kn_read_flag(in, CASE_STEADY, &problem->steady));
    for (size_t i = 0; problem->steady && i < KN_COUNT(of_time); i++)
        KN_TRY(kn_exclude(in, of_time[i], CASE_STEADY, "a steady state has no time"));
    if (!problem->steady)
        KN_TRY(kn_require(in, CASE_END_TIME, "0.1"));
    return kn_read_positive(in, CASE_END_TIME, &problem->end_time);
}

static kn_status read_domain(const kn_reading *in, kn_problem *problem) {
    kn_interval domain = {0, 1};
    KN_TRY(kn_read_number(in, DOMAIN_FROM, &domain.from));
    KN_TRY(kn_read_number(in, DOMAIN_TO, &domain.to));
    if (!(kn_length(domain) > 0 && isfinite(kn_length(domain))))
        return KN_REFUSE(in, kn_given(in, DOMAIN_TO) ? DOMAIN_TO : DOMAIN_FROM,
                         "the domain runs from %g to %g; make 'to' greater than 'from', by a "
                         "finite length",
                         domain.from, domain.to);
    problem->domain = problem->fluid = domain;
    return KN_OK;
}

static kn_status read_grid(const kn_reading *in, kn_grid_request *grid) {
    KN_TRY(kn_read_count(in, GRID_CELLS, KN_MAX_CELLS, &grid->cells));
    KN_TRY(kn_read_count(in, GRID_VELOCITIES, KN_MAX_VELOCITIES, &grid->velocities));
    KN_TRY(kn_read_positive(in, GRID_V_MAX, &grid->v_max));
    KN_TRY(kn_read_positive(in, GRID_TIME_STEP, &grid->time_step));
    KN_TRY(kn_read_count(in, GRID_FLUID_CELLS, KN_MAX_CELLS, &grid->fluid_cells));
    return kn_read_positive(in, GRID_FLUID_TIME_STEP, &grid->fluid_time_step);
}

kn_status kn_read_problem(const kn_reading *in, int dimension, kn_problem *problem) {
    /* The runs at several eps are compared with each other, so these do not depend on eps. */
    const kn_reading fixed = {in->settings, NULL, in->error};
    *problem = (kn_problem){.eps = *in->eps};
    KN_TRY(kn_read_species(&fixed, dimension, problem));
    KN_TRY(read_duration(&fixed, problem));
    KN_TRY(read_domain(&fixed, problem));

    if (kn_uses_eps(in))
        KN_TRY(kn_require(in, CASE_EPS, "1/32"));
    KN_TRY(kn_read_gas(in, problem));
    KN_TRY(read_methods(in, problem));
    KN_TRY(kn_read_intervals(in, DOMAIN_FLUID, problem->domain, 1, &problem->fluid));
    KN_TRY(kn_read_data(in, problem));
    return read_grid(in, &problem->grid);
}
