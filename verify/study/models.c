#include "verify/study/models.h"

#include "verify/checks/support/trial.h"

static size_t compared_eps_count(const subject *studied) {
    const size_t wanted = (size_t)studied->plan.rival_eps_count;
    return wanted < studied->eps_count ? wanted : studied->eps_count;
}

static job rival_job(const subject *studied, size_t nth) {
    job rival = limit_job(studied, nth, KN_CLOSURE_EXACT);
    rival.tolerance = studied->plan.rival_tolerance;
    if (studied->plan.rival == KN_RIVAL_NONLINEAR_CLOSURE) {
        rival.closure = KN_CLOSURE_NONLINEAR;
    } else {
        rival.fluid_model = KN_FLUID_NAVIER_STOKES;
        rival.eps = studied->eps[nth];
    }
    return rival;
}

void contest_plan(study *opened, const subject *studied) {
    for (size_t nth = 0; nth < compared_eps_count(studied); nth++) {
        plan_pair(opened, sweep_job(studied, nth));
        plan_pair(opened, rival_job(studied, nth));
        if (!studied->limit)
            plan_pair(opened, limit_job(studied, nth, KN_CLOSURE_EXACT));
    }
}

static kn_status read_baseline(const study *opened, const subject *studied, size_t nth,
                               uncertain *read, kn_error *error) {
    const kn_problem *problem = &studied->runs.problem;
    if (!studied->limit)
        return read_pair(opened, limit_job(studied, nth, KN_CLOSURE_EXACT), read, error);
    return trial_exact(studied->limit, problem, problem->end_time, studied->places->rows,
                       studied->places->column[KN_X], &read->value, error);
}

static void measure_at_eps(contest *measured, size_t nth, const uncertain *kinetic,
                           const uncertain fluid[CONTENDERS]) {
    static const kn_column fields[MOST_COMPARED_FIELDS] = {KN_RHO, KN_U, KN_T, KN_W};
    const window interior = {{measured->subject->runs.outline->interior}};
    measured->field_count = MOST_COMPARED_FIELDS - !fluid[BASELINE].value->column[KN_W];
    for (contender who = 0; who < CONTENDERS; who++) {
        const term difference[] = {{1, kinetic}, {-1, &fluid[who]}, {0}};
        for (size_t k = 0; k < measured->field_count; k++) {
            measured->of[k].field = fields[k];
            measured->of[k].D[who][nth] = norm_of(difference, fields[k], interior);
        }
        const char *warning = kn_profile_note(fluid[who].value, "warning");
        kn_error_set(&measured->warning[who], "%s", warning ? warning : "");
    }
}

static kn_status descend(const study *opened, contest *measured, uncertain *kinetic,
                         uncertain fluid[CONTENDERS], kn_error *error) {
    const subject *studied = measured->subject;
    for (size_t nth = 0; nth < measured->eps_count; nth++) {
        uncertain_free(kinetic);
        KN_TRY(read_pair(opened, sweep_job(studied, nth), kinetic, error));
        uncertain_free(&fluid[RIVAL]);
        KN_TRY(read_pair(opened, rival_job(studied, nth), &fluid[RIVAL], error));
        if (nth == 0 || studied->limit_varies) {
            uncertain_free(&fluid[BASELINE]);
            KN_TRY(read_baseline(opened, studied, nth, &fluid[BASELINE], error));
        }
        measure_at_eps(measured, nth, kinetic, fluid);
    }
    return KN_OK;
}

kn_status contest_measure(const study *opened, const subject *studied, contest *measured,
                          kn_error *error) {
    *measured = (contest){studied, compared_eps_count(studied)};
    uncertain kinetic = {0}, fluid[CONTENDERS] = {{0}};
    const kn_status status = descend(opened, measured, &kinetic, fluid, error);
    uncertain_free(&kinetic);
    for (contender who = 0; who < CONTENDERS; who++)
        uncertain_free(&fluid[who]);
    return status;
}
