#include "kinetic/watch.h"

#include "base/names.h"
#include "gas/discrete_equilibrium.h"
#include "gas/series.h"
#include "problem/probe.h"

#include <math.h>

typedef struct {
    const kn_kinetic_setup *setup;
    const kn_velocity_grid *grid;
    kn_misfit *misfit;
    kn_warnings *warnings;
} watch;

typedef struct {
    char text[160];
} phrase;

/* Rounds up to two digits. */
static double round_up(double value) {
    const double unit = pow(10, floor(log10(value)) - 1);
    return ceil(value / unit - 1e-9) * unit;
}

/* Settings that hold `state` and what the survey expects: nodes 0.7 thermal speeds apart, where
 * aliasing is at round-off. Gauss nodes lie up to twice as far apart as the mean, and come in pairs
 * to suit a specular wall. */
static phrase cure_for(const watch *on, kn_state state, bool too_narrow) {
    const kn_survey *survey = on->setup->survey;
    const kn_velocity_grid *grid = on->grid;
    const double present = fmax(grid->v_max, -grid->v_min);
    const double wanted =
        fmax(fabs(state.u) + KN_TAIL_SPEEDS * sqrt(state.T), fmax(survey->v_max, -survey->v_min));
    const double v_max = too_narrow ? round_up(fmax(wanted, 1.2 * present)) : present;
    const double gauss = grid->spacing > 0 ? 1 : 2;
    const double spacing = 0.7 * sqrt(fmin(state.T, survey->T_min)) / gauss;
    const double count =
        fmax(ceil(2 * v_max / spacing) + 1, (too_narrow ? 1 : 1.5) * (double)grid->count);
    phrase cure;
    kn_format(cure.text, sizeof cure.text, "set v_max = %.6g and velocities = %.0f in [grid]",
              v_max, gauss * ceil(count / gauss));
    return cure;
}

static kn_status refuse(const watch *on, kn_state state, bool too_narrow, phrase place,
                        kn_status status, kn_error *error) {
    *on->misfit = (kn_misfit){true, too_narrow, state};
    return KN_FAIL(error, status,
                   "the velocity grid (%zu nodes on [%.4g, %.4g]) is too %s for the gas %s "
                   "(u = %.4g, T = %.4g); %s",
                   on->grid->count, on->grid->v_min, on->grid->v_max,
                   too_narrow ? "narrow" : "coarse", place.text, state.u,
                   state.T / kn_problem_gas_constant(on->setup->problem),
                   cure_for(on, state, too_narrow).text);
}

/* INT |F| (1 + (v - u)^2 / T) / 2 at one velocity: it weighs mass and energy alike. */
static double content(const kn_probe *probe, double v) {
    const double c = v - probe->state.u,
                 F = fabs(probe->F->evaluate(probe->F->context, probe->s, v));
    return isfinite(F) ? F * (1 + c * c / probe->state.T) / (2 * probe->state.rho) : 0;
}

/* F need be no Maxwellian, so its defect is measured: its content is 1 on a perfect grid. */
static kn_grid_defect defect_of_F(const kn_probe *probe, const kn_velocity_grid *grid) {
    enum { NODES = 500 };
    const kn_interval support = probe->support;
    double beyond = 0, held = 0;
    for (int j = 0; j < NODES; j++) {
        const double v = support.from + kn_length(support) * (j + 0.5) / NODES;
        if (v < grid->v_min || v > grid->v_max)
            beyond += content(probe, v) * kn_length(support) / NODES;
    }
    for (size_t j = 0; j < grid->count; j++) {
        const double v = grid->v[j], share = v == support.from || v == support.to ? 0.5 : 1;
        if (v >= support.from && v <= support.to)
            held += share * grid->weight[j] * content(probe, v);
    }
    return (kn_grid_defect){beyond, fabs(held + beyond - 1)};
}

/* The accurate scheme's own velocities are as coarse as its accuracy allows, and their error is in
 * its estimate. */
static bool needs_watching(const kn_kinetic_setup *setup) {
    return setup->problem->scheme == KN_SCHEME_PAPER || kn_velocities_are_given(setup);
}

/* Those velocities fail to hold the data only when it has run out of them. */
static kn_status refuse_hypersonic(const watch *on, kn_state state, phrase place, kn_error *error) {
    if (state.T >= kn_least_variance(on->grid, state.u))
        return KN_OK;
    return KN_FAIL(error, KN_BAD_INPUT,
                   "the gas %s (thermal speed %.3g) is too cold for the %zu velocities that the "
                   "scheme takes unasked on [%.3g, %.3g]; use --solver coupled",
                   place.text, sqrt(state.T), on->grid->count, on->grid->v_min, on->grid->v_max);
}

static kn_status watch_probe(const kn_probe *probe, void *context, kn_error *error) {
    const watch *on = context;
    const bool diffuse = probe->wall && probe->wall->type == KN_WALL_DIFFUSE;
    if (!(probe->state.rho > 0 || diffuse))
        return KN_OK;
    phrase place;
    kn_format(place.text, sizeof place.text, "of [%s] at %c = %.4g", probe->section,
              probe->wall ? 't' : 'x', probe->s);
    if (!needs_watching(on->setup) && !probe->F)
        return refuse_hypersonic(on, probe->state, place, error);
    const kn_grid_defect defect =
        probe->F ? defect_of_F(probe, on->grid) : kn_grid_defect_for(on->grid, probe->state);
    /* No grid integrates a jump in F to the tolerance, so that is reported and run. */
    const double coarsest = probe->F ? 0.05 : KN_GRID_TOLERANCE;
    if (needs_watching(on->setup) &&
        (defect.narrow > KN_GRID_TOLERANCE || defect.coarse > coarsest))
        return refuse(on, (kn_state){1, probe->state.u, probe->finest_T},
                      defect.narrow > KN_GRID_TOLERANCE, place, KN_BAD_INPUT, error);
    if (defect.coarse > 10 * KN_GRID_TOLERANCE)
        kn_warn(on->warnings, KN_WARN_ROUGH_DATA,
                "the velocity grid is coarse for F %s and misses its moments by %s; set "
                "velocities = %zu or more in [grid]",
                place.text, kn_percent(defect.coarse).text, 4 * on->grid->count);
    return KN_OK;
}

kn_status kn_watch_data(const kn_kinetic_setup *setup, const kn_velocity_grid *grid,
                        kn_misfit *misfit, kn_warnings *warnings, kn_error *error) {
    watch on = {setup, grid, misfit, warnings};
    const kn_gas *gas = &setup->problem->gas;
    const kn_probe reference = {
        .section = "reference", .state = gas->reference, .finest_T = gas->reference.T};
    if (gas->linear)
        KN_TRY(watch_probe(&reference, &on, error));
    return kn_probe_problem(setup->problem, watch_probe, &on, error);
}

/* How much an error in this gas matters: little where it is both thin and cold, as in an expansion
 * into vacuum, which no fixed grid can follow to the end. */
static double importance(const kn_survey *survey, kn_state state) {
    return fmin(1, state.rho / survey->rho_max * fmin(1, state.T / survey->T_data));
}

/* A pulse at a wall can be briefer than the samples that were taken of its data. */
static kn_status watch_wall(const watch *on, const kn_boundary *wall, kn_side side, double t,
                            kn_error *error) {
    for (size_t k = 0; wall && k < KN_EXTREMES; k++) {
        const kn_state state = kn_boundary_extremes(wall)[k];
        const kn_grid_defect defect =
            state.T > 0 ? kn_grid_defect_for(on->grid, state) : (kn_grid_defect){0};
        if (fmax(defect.narrow, defect.coarse) > KN_GRID_TOLERANCE) {
            phrase place;
            kn_format(place.text, sizeof place.text, "of [%s] before t = %.4g", kn_side_names[side],
                      t);
            return refuse(on, state, defect.narrow > defect.coarse, place, KN_FAILED, error);
        }
    }
    return KN_OK;
}

/* The motion along the walls is not heat. */
static kn_state state_of(const kn_gas *gas, const kn_cell *cell) {
    return gas->shear ? kn_moments_state(gas, &cell->moments) : kn_gas_state(gas, cell->mean);
}

kn_status kn_watch_region(const kn_region *region, double t, kn_misfit *misfit,
                          kn_warnings *warnings, kn_error *error) {
    const watch on = {&region->setup, region->grid, misfit, warnings};
    const kn_problem *problem = region->setup.problem;
    if (!needs_watching(&region->setup))
        return KN_OK;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        KN_TRY(watch_wall(&on, region->ends[side], side, t, error));
    for (size_t i = 0; !problem->gas.linear && i < region->scheme->cell_count(region->self); i++) {
        const kn_cell cell = region->scheme->cell(region->self, i);
        const kn_state state = state_of(&problem->gas, &cell);
        const double x = kn_problem_wrap(problem, cell.x);
        if (!kn_state_is_physical(state) && problem->scheme != KN_SCHEME_PAPER)
            continue; /* an undershoot, which that scheme outlives */
        if (!kn_state_is_physical(state))
            return kn_gas_breakdown(state, t, x, error);
        if (kn_grid_is_exact_for(region->grid, state))
            continue;
        const kn_grid_defect defect = kn_grid_defect_for(region->grid, state);
        const double worst = fmax(defect.narrow, defect.coarse);
        if (worst <= KN_GRID_TOLERANCE)
            continue;
        phrase place;
        kn_format(place.text, sizeof place.text, "at t = %.4g, x = %.4g", t, x);
        const bool too_narrow = defect.narrow > defect.coarse;
        if (worst * importance(region->setup.survey, state) > KN_GRID_TOLERANCE)
            return refuse(&on, state, too_narrow, place, KN_FAILED, error);
        if (worst > 100 * KN_GRID_TOLERANCE)
            kn_warn(warnings, KN_WARN_THIN_GAS,
                    "the velocity grid is too %s for the thin gas %s (rho = %.3g, T = %.3g), so u "
                    "and T are rough there; if they matter, %s",
                    too_narrow ? "narrow" : "coarse", place.text, state.rho,
                    state.T / kn_problem_gas_constant(problem),
                    cure_for(&on, state, too_narrow).text);
    }
    return KN_OK;
}

/* The even and the odd nodes agree on a smooth distribution, and differ by w / 2 times a jump. */
double kn_ray_height(const kn_velocity_grid *grid, const double *row) {
    double alternating = 0;
    for (size_t j = 0; j < grid->count; j++)
        alternating += (j % 2 ? -1 : 1) * grid->weight[j] * row[j];
    return 2 * fabs(alternating);
}

typedef double column_measure(const kn_profile *profile, kn_column column);

/* The largest measure of rho, u and T, each in the units of the gas. */
static double largest(column_measure *measure, const kn_profile *profile, const kn_survey *survey) {
    return fmax(fmax(measure(profile, KN_RHO) / survey->rho_max,
                     measure(profile, KN_U) / sqrt(survey->T_data)),
                measure(profile, KN_T) / survey->T_data);
}

void kn_watch_rays(const kn_region *region, const kn_profile *profile, double height, double x,
                   kn_warnings *warnings) {
    const kn_survey *survey = region->setup.survey;
    const double signal = largest(kn_profile_range, profile, survey);
    const double step = height / survey->rho_max;
    /* An equilibrium alone gives up to 2e-4 of its size on the coarsest automatic grid. */
    const double size =
        region->setup.problem->gas.linear ? largest(kn_profile_magnitude, profile, survey) : 1;
    if (needs_watching(&region->setup) && step > 5e-4 * size && signal > 0 && step > 0.02 * signal)
        kn_warn(warnings, KN_WARN_RAYS,
                "the velocity grid is coarse for the distribution at t = %.4g, x = %.4g, which "
                "may show as steps of %s of the profile's variation; set velocities = %zu or "
                "more in [grid]",
                profile->time, x, kn_percent(step / signal).text, 4 * region->grid->count);
}
