#include "problem/survey.h"

#include "base/error.h"
#include "problem/features.h"
#include "problem/probe.h"

#include <math.h>
#include <string.h>

typedef struct {
    kn_survey *survey;
    bool linear;
    double p_min, p_max; /* pressures, which drive the waves */
} tally;

static void cover(kn_survey *survey, double u, double T_low, double T_high, kn_interval support) {
    survey->u_min = fmin(survey->u_min, u);
    survey->u_max = fmax(survey->u_max, u);
    survey->T_min = fmin(survey->T_min, T_low);
    survey->T_max = fmax(survey->T_max, T_high);
    survey->v_min = fmin(survey->v_min, support.from);
    survey->v_max = fmax(survey->v_max, support.to);
}

static void cover_tails(kn_survey *survey) {
    const double reach = KN_TAIL_SPEEDS * sqrt(survey->T_max);
    survey->v_min = fmin(survey->v_min, survey->u_min - reach);
    survey->v_max = fmax(survey->v_max, survey->u_max + reach);
}

static kn_status count_probe(const kn_probe *probe, void *context, kn_error *error) {
    (void)error;
    tally *sum = context;
    const kn_state state = probe->state;
    const bool diffuse = probe->wall && probe->wall->type == KN_WALL_DIFFUSE;
    if (state.rho > 0 || diffuse)
        cover(sum->survey, sum->linear ? sum->survey->u_min : state.u, probe->finest_T,
              sum->linear ? 0 : state.T, probe->support);
    if (sum->linear || diffuse)
        return KN_OK;
    sum->survey->rho_max = fmax(sum->survey->rho_max, state.rho);
    sum->p_min = fmin(sum->p_min, state.rho * state.T);
    sum->p_max = fmax(sum->p_max, state.rho * state.T);
    return KN_OK;
}

/* Allows for what the waves will do to the data. It is an estimate: a run that outgrows it widens
 * the survey and starts again. */
static void anticipate_waves(const kn_problem *problem, const tally *sum) {
    kn_survey *survey = sum->survey;
    const double d = problem->gas.dimension;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        if (problem->wall[side].type == KN_WALL_DIFFUSE ||
            problem->wall[side].type == KN_WALL_SPECULAR)
            cover(survey, 0, INFINITY, 0, (kn_interval){0, 0}); /* the gas stops there */
    /* Pressures meet near their geometric mean, and T follows p^(2 / (d + 2)). */
    const double cooling = fmax(pow(sum->p_min / sum->p_max, 1.0 / (d + 2)), 0.2);
    const double kick = d * kn_sound_speed(d, survey->T_max) * (1 - sqrt(cooling));
    const double spread = survey->u_max - survey->u_min;
    survey->T_min *= cooling;
    survey->T_max = survey->T_max * (1.25 - cooling / 4) + spread * spread / (4 * d);
    survey->u_min -= kick;
    survey->u_max += kick;
}

static void add_break(const kn_problem *problem, kn_survey *survey, kn_break added) {
    const double same = 1e-12 * kn_length(problem->domain);
    if (fabs(added.x - problem->fluid.from) < same)
        added.x = problem->fluid.from;
    if (fabs(added.x - problem->fluid.to) < same)
        added.x = problem->fluid.to;
    size_t at = 0;
    while (at < survey->break_count && survey->breaks[at].x < added.x - same)
        at++;
    const bool known = at < survey->break_count && survey->breaks[at].x <= added.x + same;
    if (known || survey->break_count == KN_MAX_BREAKS)
        return;
    memmove(&survey->breaks[at + 1], &survey->breaks[at],
            (survey->break_count++ - at) * sizeof added);
    survey->breaks[at] = added;
}

static kn_status scan_knudsen(const kn_problem *problem, kn_survey *survey, kn_error *error) {
    double eps = 0;
    KN_TRY(kn_problem_knudsen(problem, problem->domain.from + kn_length(problem->domain) / 4096,
                              &eps, error));
    kn_features features;
    kn_find_features(&problem->knudsen, problem->domain, 0, true, &features);
    survey->eps_max = problem->knudsen.varies ? exp(features.high) : eps;
    survey->length = fmin(survey->length, features.scale);
    for (size_t i = 0; i < features.jump_count; i++)
        add_break(problem, survey, (kn_break){features.jumps[i], true});
    return KN_OK;
}

/* Scans rho, u and T, and F at a few velocities. `inward` is 0 for initial data. */
static void scan_data(const kn_problem *problem, const kn_gas_data *data, double inward,
                      kn_survey *survey) {
    const double u = (survey->u_min + survey->u_max) / 2, sigma = sqrt(survey->T_max);
    const double centre = inward ? inward * fmax(inward * u, sigma) : u;
    const struct {
        const kn_function *function;
        double v;
    } signals[] = {{&data->rho},
                   {&data->u},
                   {&data->T},
                   {&data->T_transverse},
                   {&data->F, centre},
                   {&data->F, centre - 0.7 * sigma},
                   {&data->F, centre + 0.7 * sigma}};
    double *scale = inward ? &survey->time : &survey->length;
    for (size_t k = 0; k < KN_COUNT(signals); k++) {
        if (!signals[k].function->varies)
            continue;
        kn_features features;
        kn_find_features(signals[k].function,
                         inward ? (kn_interval){0, problem->end_time} : problem->domain,
                         signals[k].v, false, &features);
        *scale = fmin(*scale, features.scale);
        for (size_t i = 0; !inward && i < features.jump_count; i++)
            add_break(problem, survey, (kn_break){features.jumps[i], false});
    }
}

kn_status kn_survey_problem(const kn_problem *problem, kn_survey *survey, kn_error *error) {
    const kn_gas *gas = &problem->gas;
    *survey = (kn_survey){.u_min = INFINITY,
                          .u_max = -INFINITY,
                          .T_min = INFINITY,
                          .length = kn_length(problem->domain),
                          .time = problem->end_time};
    survey->v_min = INFINITY;
    survey->v_max = -INFINITY;
    if (gas->linear) {
        cover(survey, gas->reference.u, gas->reference.T, gas->reference.T,
              (kn_interval){gas->reference.u, gas->reference.u});
        survey->rho_max = gas->reference.rho;
    }
    tally sum = {survey, gas->linear, .p_min = INFINITY};
    KN_TRY(kn_probe_problem(problem, count_probe, &sum, error));
    if (!(survey->rho_max > 0))
        return KN_FAIL(error, KN_BAD_INPUT, "%s is zero everywhere; give the gas some density",
                       problem->initial.F.origin);
    survey->T_data = survey->T_min;
    if (!gas->linear)
        anticipate_waves(problem, &sum);
    cover_tails(survey);

    KN_TRY(scan_knudsen(problem, survey, error)); /* first, so that its breaks keep their mark */
    scan_data(problem, &problem->initial, 0, survey);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        scan_data(problem, &problem->wall[side].data, kn_inward(side), survey);
    return KN_OK;
}

void kn_survey_include(kn_survey *survey, kn_state state) {
    cover(survey, state.u, state.T / 2, 1.3 * state.T, (kn_interval){state.u, state.u});
    cover_tails(survey);
}
