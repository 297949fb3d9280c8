#include "verify/study/distances.h"

#include "verify/checks/support/trial.h"
#include "verify/study/asymptotics.h"
#include "verify/suite/tolerance.h"

#include <math.h>

static const kn_closure closures[CLOSURES] = {KN_CLOSURE_EXACT, KN_CLOSURE_MARSHAK};

/* The part, or nothing if it touches an end of the whole. */
static kn_interval inside(kn_interval part, kn_interval whole) {
    return part.from > whole.from && part.to < whole.to ? part : (kn_interval){0};
}

window zone_window(const subject *studied, zone which) {
    const kn_interval fluid = studied->runs.problem.fluid;
    const double length = fmin(kn_length(studied->runs.problem.domain), 5 * kn_length(fluid));
    const double near = 0.01 * length, far = 0.06 * length;
    if (which == ZONE_WALLS)
        return (window){{{fluid.from + near, fluid.from + far}, {fluid.to - far, fluid.to - near}}};
    const kn_interval interior = studied->runs.outline->interior;
    if (which == ZONE_INTERFACES)
        return (window){{inside((kn_interval){fluid.from, fluid.from + near}, interior),
                         inside((kn_interval){fluid.to - near, fluid.to}, interior)}};
    return (window){{which == ZONE_SMOOTH ? studied->plan.smooth : interior}};
}

void distances_plan(study *opened, const subject *studied) {
    for (size_t nth = 0; nth < studied->eps_count; nth++) {
        plan_pair(opened, sweep_job(studied, nth));
        for (closure_kind closure = 0; closure < CLOSURES; closure++)
            plan_pair(opened, limit_job(studied, nth, closures[closure]));
    }
}

/* ---- The profiles */

typedef struct {
    uncertain with[CLOSURES];
    uncertain gap; /* Marshak's less the exact closure's; the grid's errors mostly cancel in it */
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

static kn_status read_limit(const study *opened, const subject *studied, size_t nth,
                            fluid_limit *limit, kn_error *error) {
    limit_free(limit);
    for (closure_kind closure = 0; closure < CLOSURES; closure++)
        KN_TRY(read_pair(opened, limit_job(studied, nth, closures[closure]), &limit->with[closure],
                         error));
    KN_TRY(read_pair(opened, limit_job(studied, nth, KN_CLOSURE_MARSHAK), &limit->gap, error));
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

static void measure_field(const subject *studied, size_t nth, const uncertain *kinetic,
                          const fluid_limit *limit, kn_column c, window over,
                          field_distances *field) {
    const bool is_last = nth + 1 == studied->eps_count;
    field->noise = 4 * field_tolerance(&studied->runs.problem.gas, kinetic[nth].value, c) *
                   sqrt(kn_length(over.part[0]) + kn_length(over.part[1]));
    for (closure_kind closure = 0; closure < CLOSURES; closure++) {
        const uncertain *fluid = &limit->with[closure];
        field->D[closure][nth] = norm_of((term[]){{1, &kinetic[nth]}, {-1, fluid}, {0}}, c, over);
        field->D[closure][nth].norm.bar += field->noise;
        field->remainder[closure] = is_last && !studied->limit_varies
                                        ? remaining_distance(kinetic, nth + 1, fluid, c, over)
                                        : (estimate){NAN, NAN};
        field->remainder[closure].bar += field->noise;
    }
    if (is_last) {
        field->gap = norm_of((term[]){{1, &limit->gap}, {0}}, c, over).norm;
        field->gap.bar += field->noise;
    }
}

static void measure_at_eps(distances *measured, size_t nth, const uncertain *kinetic,
                           const fluid_limit *limit) {
    const subject *studied = measured->subject;
    const kn_problem *problem = &studied->runs.problem;
    for (zone z = 0; z < ZONES; z++)
        for (kn_column c = KN_RHO; c <= KN_T; c++)
            measure_field(studied, nth, kinetic, limit, c, zone_window(studied, z),
                          &measured->in[z][c]);
    const double noise =
        field_tolerance(&problem->gas, kinetic[nth].value, KN_RHO) * kn_length(problem->domain);
    for (closure_kind closure = 0; closure < CLOSURES; closure++)
        measured->excess_mass[closure] =
            studied->limit_varies ? (estimate){NAN, NAN}
                                  : remaining_mass(kinetic, nth + 1, &limit->with[closure], noise);
    note_warning(measured, &kinetic[nth]);
    note_warning(measured, &limit->with[WITH_EXACT]);
}

static kn_status descend(const study *opened, distances *measured, uncertain *kinetic,
                         fluid_limit *limit, kn_error *error) {
    const subject *studied = measured->subject;
    for (size_t nth = 0; nth < studied->eps_count; nth++) {
        KN_TRY(read_pair(opened, sweep_job(studied, nth), &kinetic[nth], error));
        if (nth == 0 || studied->limit_varies)
            KN_TRY(read_limit(opened, studied, nth, limit, error));
        measure_at_eps(measured, nth, kinetic, limit);
    }
    return KN_OK;
}

kn_status distances_measure(const study *opened, const subject *studied, distances *measured,
                            kn_error *error) {
    *measured = (distances){studied};
    uncertain kinetic[KN_MAX_EPS_COUNT] = {{0}};
    fluid_limit limit = {0};
    const kn_status status = descend(opened, measured, kinetic, &limit, error);
    for (size_t nth = 0; nth < studied->eps_count; nth++)
        uncertain_free(&kinetic[nth]);
    limit_free(&limit);
    return status;
}
