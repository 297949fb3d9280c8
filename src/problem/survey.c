#include "problem/survey.h"

#include "base/error.h"
#include "problem/data_marks.h"
#include "problem/probe.h"
#include "problem/signal.h"

#include <math.h>

typedef struct {
    kn_survey *survey;
    bool linear;
    double p_min, p_max; /* pressures, which drive the waves */
} tally;

/* Widens the ranges of u, T and v. */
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
    /* Pressures meet near their geometric mean, and T follows p^(2 / (d + 2)). Below a fifth of its
     * temperature a fan holds little gas. The kick is the velocity behind that fan. */
    const double cooling = fmax(pow(sum->p_min / sum->p_max, 1.0 / (d + 2)), 0.2);
    const double kick = d * kn_sound_speed(d, survey->T_max) * (1 - sqrt(cooling));
    const double spread = survey->u_max - survey->u_min;
    survey->T_min *= cooling;
    /* Shocks heat by up to a quarter, and streams that collide turn their motion into heat. */
    survey->T_max = survey->T_max * (1.25 - cooling / 4) + spread * spread / (4 * d);
    survey->u_min -= kick;
    survey->u_max += kick;
}

typedef struct {
    double low, high, steepest;
} extremes;

/* Takes samples at the centres of equal parts of a stretch. No slope is taken across a jump. */
static void scan_stretch(const kn_signal *signal, bool logarithmic, const kn_marks *marks,
                         kn_interval over, int samples, extremes *found) {
    const double ds = kn_length(over) / samples;
    size_t next = kn_marks_before(marks, over.from);
    double previous = NAN;
    for (int i = 0; i < samples; i++) {
        const double s = over.from + (i + 0.5) * ds, plain = kn_signal_value(signal, s);
        const double value = logarithmic ? log(plain) : plain;
        for (; next < marks->count && marks->at[next] <= s; next++)
            previous = marks->jump[next] ? NAN : previous;
        found->low = value < found->low ? value : found->low;
        found->high = value > found->high ? value : found->high;
        if (fabs(value - previous) > found->steepest * ds)
            found->steepest = fabs(value - previous) / ds;
        previous = value;
    }
}

/* Lowers *scale to the signal's shortest range / |slope|, and returns its highest value. */
static double scan(const kn_signal *signal, bool logarithmic, const kn_marks *marks,
                   kn_interval over, double *scale) {
    /* 64 samples on the shortest piece that needs no marks find its slope to under 1 %. */
    enum { SAMPLES = 2048, GAP_SAMPLES = 8 };
    extremes found = {INFINITY, -INFINITY, 0};
    scan_stretch(signal, logarithmic, marks, over, SAMPLES, &found);
    for (size_t i = 0; i <= marks->count; i++) {
        const kn_interval gap = kn_marks_gap(marks, over, i);
        if (kn_length(gap) * SAMPLES < GAP_SAMPLES * kn_length(over))
            scan_stretch(signal, logarithmic, marks, gap, GAP_SAMPLES, &found);
    }
    const double range = found.high - found.low;
    if (range > 1e-12 * fabs(found.high)) /* else constant but for rounding */
        *scale = fmin(*scale, range / found.steepest);
    return found.high;
}

static kn_status scan_knudsen(const kn_problem *problem, kn_survey *survey, kn_error *error) {
    const kn_interval domain = problem->domain;
    const kn_signal knudsen = {&problem->knudsen};
    /* Just inside, since the formula need not hold on the wall itself. */
    KN_TRY(kn_problem_knudsen(problem, domain.from + kn_length(domain) / 4096, &survey->eps_max,
                              error));
    if (problem->knudsen.varies)
        survey->eps_max = exp(scan(&knudsen, true, &survey->in_x, domain, &survey->length));
    for (size_t i = 0; i < survey->in_x.count && survey->break_count < KN_MAX_BREAKS; i++) {
        double x = survey->in_x.at[i];
        if (survey->in_x.jump[i])
            survey->breaks[survey->break_count++] = (kn_break){
                survey->in_x.at[i], kn_signal_jumps(&knudsen, 4 * kn_marks_resolution(domain), &x)};
    }
    return KN_OK;
}

/* Scans the fields, and F at three velocities within its bulk. `inward` is 0 for initial data. */
static void scan_data(const kn_problem *problem, const kn_gas_data *data, double inward,
                      kn_survey *survey) {
    const double u = (survey->u_min + survey->u_max) / 2, sigma = sqrt(survey->T_max);
    const double centre = inward ? inward * fmax(inward * u, sigma) : u;
    const kn_signal signals[] = {{&data->rho},
                                 {&data->u},
                                 {&data->T},
                                 {&data->w},
                                 {&data->T_transverse},
                                 {&data->F, centre},
                                 {&data->F, centre - 0.7 * sigma},
                                 {&data->F, centre + 0.7 * sigma}};
    for (size_t k = 0; k < KN_COUNT(signals); k++) {
        if (signals[k].function->varies && inward)
            scan(&signals[k], false, &survey->in_t, (kn_interval){0, problem->end_time},
                 &survey->time);
        else if (signals[k].function->varies)
            scan(&signals[k], false, &survey->in_x, problem->domain, &survey->length);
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
    kn_mark_problem(problem, &survey->in_x, &survey->in_t);
    KN_TRY(kn_probe_marked(problem, &survey->in_x, &survey->in_t, count_probe, &sum, error));
    if (!(survey->rho_max > 0))
        return KN_FAIL(error, KN_BAD_INPUT, "%s is zero everywhere; give the gas some density",
                       problem->initial.F.origin);
    survey->T_data = survey->T_min;
    if (!gas->linear)
        anticipate_waves(problem, &sum);
    cover_tails(survey);

    KN_TRY(scan_knudsen(problem, survey, error));
    scan_data(problem, &problem->initial, 0, survey);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        scan_data(problem, &problem->wall[side].data, kn_inward(side), survey);
    return KN_OK;
}

void kn_survey_warn(const kn_survey *survey, kn_warnings *warnings) {
    const kn_marks *marks = survey->in_x.unmarked ? &survey->in_x : &survey->in_t;
    if (marks->unmarked)
        kn_warn(warnings, KN_WARN_UNMARKED_DATA,
                "%s has more jumps and narrow features than the %d that a run follows, so some "
                "beyond %c = %.6g may be missed; %s, or replace the fastest variation by its mean",
                marks->unmarked, KN_MAX_MARKS, marks == &survey->in_x ? 'x' : 't',
                marks->unmarked_from,
                marks == &survey->in_x ? "shorten the domain" : "lower end_time");
}

void kn_survey_include(kn_survey *survey, kn_state state) {
    cover(survey, state.u, state.T / 2, 1.3 * state.T, (kn_interval){state.u, state.u});
    cover_tails(survey);
}
