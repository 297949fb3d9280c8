#include "verify/study/distances.h"

#include "verify/checks/support/trial.h"
#include "verify/study/asymptotics.h"
#include "verify/suite/tolerance.h"

#include <math.h>

static const kn_closure closures[CLOSURES] = {KN_CLOSURE_EXACT, KN_CLOSURE_MARSHAK};

window zone_window(const subject *studied, zone which) {
    const kn_interval fluid = studied->runs.problem.fluid;
    const double length = fmin(kn_length(studied->runs.problem.domain), 5 * kn_length(fluid));
    const double near = 0.01 * length, far = 0.06 * length;
    if (which == ZONE_WALLS)
        return (window){{{fluid.from + near, fluid.from + far}, {fluid.to - far, fluid.to - near}}};
    return (window){
        {which == ZONE_SMOOTH ? studied->plan.smooth : studied->runs.outline->interior}};
}

void distances_plan(study *opened, const subject *studied) {
    for (size_t rung = 0; rung < studied->rungs; rung++) {
        plan_pair(opened, ladder_job(studied, rung));
        for (closure_kind closure = 0; closure < CLOSURES; closure++)
            plan_pair(opened, limit_job(studied, rung, closures[closure]));
    }
}

/* ---- The profiles */

typedef struct {
    uncertain with[CLOSURES];
    uncertain
        gap; /* Marshak's less the exact closure's, in which the grid's errors mostly cancel */
} fluid_limit;

static void limit_free(fluid_limit *limit) {
    for (closure_kind closure = 0; closure < CLOSURES; closure++)
        uncertain_free(&limit->with[closure]);
    uncertain_free(&limit->gap);
}

/* The exact solution has the exact closure; Marshak's limit is then that plus the gap. The
 * masses stay those of the runs. */
static kn_status use_exact_limit(const subject *studied, fluid_limit *limit, kn_error *error) {
    const kn_problem *problem = &studied->runs.problem;
    uncertain *exact = &limit->with[WITH_EXACT], *marshak = &limit->with[WITH_MARSHAK];
    kn_profile_free(exact->value);
    kn_profile_free(exact->change[FROM_FLUID]);
    exact->change[FROM_FLUID] = NULL;
    KN_TRY(trial_exact(studied->limit, problem, problem->end_time, studied->places->rows,
                       studied->places->column[KN_X], &exact->value, error));
    profile_combine(marshak->value, 0, 1, exact->value);
    profile_combine(marshak->value, 1, 1, limit->gap.value);
    profile_combine(marshak->change[FROM_FLUID], 0, 1, limit->gap.change[FROM_FLUID]);
    return KN_OK;
}

static kn_status read_limit(const study *opened, const subject *studied, size_t rung,
                            fluid_limit *limit, kn_error *error) {
    limit_free(limit);
    for (closure_kind closure = 0; closure < CLOSURES; closure++)
        KN_TRY(read_pair(opened, limit_job(studied, rung, closures[closure]), &limit->with[closure],
                         error));
    KN_TRY(read_pair(opened, limit_job(studied, rung, KN_CLOSURE_MARSHAK), &limit->gap, error));
    const uncertain *exact = &limit->with[WITH_EXACT];
    profile_combine(limit->gap.value, 1, -1, exact->value);
    profile_combine(limit->gap.change[FROM_FLUID], 1, -1, exact->change[FROM_FLUID]);
    return studied->limit ? use_exact_limit(studied, limit, error) : KN_OK;
}

/* ---- Their distances */

static void note_warning(distances *measured, const uncertain *run) {
    const char *warning = kn_profile_note(run->value, "warning");
    if (warning && !*measured->warning.message)
        kn_error_set(&measured->warning, "%s", warning);
}

static void measure_field(const subject *studied, size_t rung, const uncertain *kinetic,
                          const fluid_limit *limit, kn_column c, window over,
                          field_distances *field) {
    const bool is_last = rung + 1 == studied->rungs;
    field->noise = 4 * field_tolerance(&studied->runs.problem.gas, kinetic[rung].value, c) *
                   sqrt(kn_length(over.part[0]) + kn_length(over.part[1]));
    for (closure_kind closure = 0; closure < CLOSURES; closure++) {
        const uncertain *fluid = &limit->with[closure];
        field->D[closure][rung] = norm_of((term[]){{1, &kinetic[rung]}, {-1, fluid}, {0}}, c, over);
        field->D[closure][rung].norm.bar += field->noise;
        field->remainder[closure] = is_last && !studied->limit_varies
                                        ? remaining_distance(kinetic, rung + 1, fluid, c, over)
                                        : (estimate){NAN, NAN};
        field->remainder[closure].bar += field->noise;
    }
    if (is_last) {
        field->gap = norm_of((term[]){{1, &limit->gap}, {0}}, c, over).norm;
        field->gap.bar += field->noise;
    }
}

static void measure_rung(distances *measured, size_t rung, const uncertain *kinetic,
                         const fluid_limit *limit) {
    const subject *studied = measured->subject;
    const kn_problem *problem = &studied->runs.problem;
    for (zone z = 0; z < ZONES; z++)
        for (kn_column c = KN_RHO; c <= KN_T; c++)
            measure_field(studied, rung, kinetic, limit, c, zone_window(studied, z),
                          &measured->in[z][c]);
    const double noise =
        field_tolerance(&problem->gas, kinetic[rung].value, KN_RHO) * kn_length(problem->domain);
    for (closure_kind closure = 0; closure < CLOSURES; closure++)
        measured->excess_mass[closure] =
            studied->limit_varies ? (estimate){NAN, NAN}
                                  : remaining_mass(kinetic, rung + 1, &limit->with[closure], noise);
    note_warning(measured, &kinetic[rung]);
    note_warning(measured, &limit->with[WITH_EXACT]);
}

static kn_status descend(const study *opened, distances *measured, uncertain *kinetic,
                         fluid_limit *limit, kn_error *error) {
    const subject *studied = measured->subject;
    for (size_t rung = 0; rung < studied->rungs; rung++) {
        KN_TRY(read_pair(opened, ladder_job(studied, rung), &kinetic[rung], error));
        if (rung == 0 || studied->limit_varies)
            KN_TRY(read_limit(opened, studied, rung, limit, error));
        measure_rung(measured, rung, kinetic, limit);
    }
    return KN_OK;
}

kn_status distances_measure(const study *opened, const subject *studied, distances *measured,
                            kn_error *error) {
    *measured = (distances){studied};
    uncertain kinetic[MAX_RUNGS] = {{0}};
    fluid_limit limit = {0};
    const kn_status status = descend(opened, measured, kinetic, &limit, error);
    for (size_t rung = 0; rung < studied->rungs; rung++)
        uncertain_free(&kinetic[rung]);
    limit_free(&limit);
    return status;
}
