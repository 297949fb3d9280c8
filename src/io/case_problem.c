#include "io/case_problem.h"

#include "base/limits.h"
#include "base/names.h"
#include "io/case_data.h"

#include <math.h>

static kn_status read_dimension(const kn_reading *in, kn_gas *gas) {
    static const kn_key transverse[] = {INITIAL_T_TRANSVERSE, LEFT_T_TRANSVERSE,
                                        RIGHT_T_TRANSVERSE};
    double dimension = 1;
    KN_TRY(kn_read_number(in, CASE_DIMENSION, &dimension));
    if (dimension != 1 && dimension != 3)
        return KN_REFUSE(in, CASE_DIMENSION, "must be 1 or 3 velocity dimensions, not %g",
                         dimension);
    gas->dimension = dimension;
    for (size_t i = 0; i < KN_COUNT(transverse); i++)
        if (dimension == 1 && kn_given(in, transverse[i]))
            return KN_REFUSE(in, transverse[i], "needs dimension = 3 in [case]");
    return KN_OK;
}

static kn_status read_model(const kn_reading *in, kn_gas *gas) {
    static const char *const models[] = {"nonlinear", "linear", NULL};
    int linear = 0;
    KN_TRY(kn_read_choice(in, CASE_MODEL, models, &linear));
    gas->linear = linear;
    if (!linear) {
        for (kn_key key = REFERENCE_RHO; key <= REFERENCE_T; key++)
            if (kn_given(in, key))
                return KN_REFUSE(in, key,
                                 "only a linear case has a reference state; set model = linear in "
                                 "[case] or remove [reference]");
        return KN_OK;
    }
    KN_TRY(kn_require(in, REFERENCE_RHO, "1"));
    KN_TRY(kn_require(in, REFERENCE_T, "1"));
    KN_TRY(kn_read_positive(in, REFERENCE_RHO, &gas->reference.rho));
    KN_TRY(kn_read_number(in, REFERENCE_U, &gas->reference.u));
    return kn_read_positive(in, REFERENCE_T, &gas->reference.T);
}

static kn_status read_methods(const kn_reading *in, kn_problem *problem) {
    int scheme = KN_SCHEME_DEFAULT, closure = KN_CLOSURE_DEFAULT;
    KN_TRY(kn_read_choice(in, CASE_SCHEME, kn_scheme_names, &scheme));
    KN_TRY(kn_read_choice(in, CASE_CLOSURE, kn_closure_names, &closure));
    problem->scheme = (kn_scheme)scheme;
    problem->closure = (kn_closure)closure;
    return KN_OK;
}

static kn_status read_extent(const kn_reading *in, kn_problem *problem) {
    KN_TRY(kn_require(in, CASE_END_TIME, "0.1"));
    KN_TRY(kn_read_positive(in, CASE_END_TIME, &problem->end_time));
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

kn_status kn_read_problem(const kn_reading *in, kn_problem *problem) {
    /* The runs of a ladder are compared with each other, so these do not depend on eps. */
    const kn_reading fixed = {in->settings, NULL, in->error};
    *problem = (kn_problem){.eps = *in->eps};
    KN_TRY(read_dimension(&fixed, &problem->gas));
    KN_TRY(read_extent(&fixed, problem));

    const kn_reading *varying = kn_given(in, CASE_EPS) ? in : &fixed;
    KN_TRY(read_model(varying, &problem->gas));
    KN_TRY(read_methods(varying, problem));
    KN_TRY(kn_read_intervals(varying, DOMAIN_FLUID, problem->domain, 1, &problem->fluid));
    KN_TRY(kn_read_data(varying, problem));
    return read_grid(varying, &problem->grid);
}
