#include "kinetic/accurate/velocity_demand.h"

#include "gas/collisions.h"
#include "kinetic/accurate/resolution.h"
#include "problem/probe.h"

#include <math.h>

/* Thermal speeds between nodes, times the digits. A spacing of 1 leaves 1e-4 of the conductivity.
 */
static const double SPACING = 3;

/* The logarithm of what the heat flux weighs more in a tail than the density. */
static const double TAIL_MARGIN = 7;

/* The square of the spacing's growth with the distance from a gas. */
static const double TAIL_GROWTH = 0.09;

/* The highest u / sqrt(T) that is resolved, for each digit. Faster gas that the flow itself makes
 * is collided on a wider Gaussian. */
static const double MACH_LIMIT = 4;

/* Thermal speeds between rays, over the fourth root of the accuracy. A jump sends a step along each
 * ray; a pulse or a thin slab sends a spike, which takes closer ones. */
static const double STEP_SPACING = 1.2;
static const double SPIKE_SPACING = 0.6;
static const double EVEN_SPACING = 2; /* an even mesh does not follow the rays */

/* For slow molecules, this share of the speed that has just crossed the domain stands in for the
 * thermal speed. */
static const double SLOW_SHARE = 0.5;

/* Thermal speeds up to which the rays stay that close. With less, a pulse's heat flux shows them.
 */
static const double RAY_CORE = 2.7;

/* Thermal speeds up to which a tail needs no closer rays. */
static const double GENTLE_TAIL = 2;

static kn_status add_probe(const kn_probe *probe, void *context, kn_error *error) {
    (void)error;
    kn_velocity_demand *need = context;
    const kn_survey *survey = need->setup->survey;
    kn_state state = probe->state;
    if (probe->wall && kn_wall_shares_of(probe->wall).diffuse > 0)
        state.rho = fmax(state.rho, survey->rho_max);
    if (need->setup->problem->gas.linear && state.rho > 0)
        state.rho = survey->rho_max;
    kn_gases_include(&need->data, state);
    if (probe->F && state.rho > 0) {
        for (int side = -2; side <= 2; side += 4)
            kn_gases_include(&need->data,
                             (kn_state){state.rho, state.u + side * sqrt(state.T - probe->finest_T),
                                        probe->finest_T});
        need->support.from = fmin(need->support.from, probe->support.from);
        need->support.to = fmax(need->support.to, probe->support.to);
    }
    return KN_OK;
}

/* Without a coarser run to learn from: the hottest and the fastest gas that the survey expects. */
static void anticipate(kn_velocity_demand *need) {
    const kn_survey *survey = need->setup->survey;
    const double rho = need->gases.rho_max, middle = (survey->u_min + survey->u_max) / 2;
    kn_gases_include(&need->gases, (kn_state){rho, (survey->u_min + middle) / 2, survey->T_max});
    kn_gases_include(&need->gases, (kn_state){rho, (survey->u_max + middle) / 2, survey->T_max});
}

static bool spikes(const kn_kinetic_setup *setup) {
    const kn_marks *marks = &setup->survey->in_x;
    const double flight = sqrt(setup->survey->T_max) * setup->problem->end_time;
    for (size_t k = 1; k < marks->count; k++)
        if (marks->at[k] - marks->at[k - 1] < flight / 4)
            return true;
    return setup->survey->in_t.count > 1;
}

static bool traps_molecules(const kn_problem *problem) {
    const double mirrored = kn_wall_shares_of(&problem->wall[KN_LEFT]).specular *
                            kn_wall_shares_of(&problem->wall[KN_RIGHT]).specular;
    return kn_problem_is_periodic(problem) || mirrored > 0.1;
}

/* The share of the gas that carries a feature of the data in free flight at the first output.
 * `crossing` is the time in which it passes the domain. */
static double uncollided_share(const kn_problem *problem, double collision_time, double crossing) {
    const double first = kn_problem_first_output(problem);
    const double free = fmax(exp(-first / collision_time), 1e-30);
    const double inside = traps_molecules(problem) ? free : free * fmin(1, 3 * crossing / first);
    return kn_walls_vary(problem) ? fmax(inside, fmin(1, collision_time / fmin(crossing, first)))
                                  : inside;
}

/* Such molecules carry the feature along one ray for each node. The rays must end less than an
 * element apart, and elements shrink like the fourth root of the accuracy. */
static void allow_for_rays(kn_velocity_demand *need) {
    const kn_kinetic_setup *setup = need->setup;
    const kn_problem *problem = setup->problem;
    if (kn_problem_is_periodic(problem) && !kn_data_varies(&problem->initial) &&
        !problem->knudsen.varies)
        return;
    const kn_state thin = {need->data.rho_min, 0, setup->survey->T_data};
    const double time = kn_gas_viscous_time(&problem->gas, setup->survey->eps_max, thin);
    const double accuracy = kn_accuracy_of(setup), flight = time * log(1 / accuracy);
    const double crossing = kn_length(problem->domain) / sqrt(thin.T);
    const double factor = setup->even_mesh ? EVEN_SPACING
                          : spikes(setup)  ? SPIKE_SPACING
                                           : STEP_SPACING;
    const double spacing = factor * pow(accuracy, 0.25), first = kn_problem_first_output(problem);
    need->ray_spacing = spacing * pow(uncollided_share(problem, time, crossing), -0.25);
    if (first >= flight)
        return;
    const double crossings = fmax(first, fmin(problem->end_time, flight)) / crossing;
    if (traps_molecules(problem)) /* the rays part further with each crossing */
        need->ray_spacing = fmin(need->ray_spacing, spacing / (3 * crossings));
    need->slow_spacing = SLOW_SHARE * need->ray_spacing * sqrt(thin.T) / crossings;
}

kn_status kn_demand_find(const kn_kinetic_setup *setup, kn_velocity_demand *need, kn_error *error) {
    const kn_gas *gas = &setup->problem->gas;
    *need = (kn_velocity_demand){
        setup, {setup->survey->T_max}, .digits = fmax(-log10(kn_accuracy_of(setup)), 1.5)};
    if (gas->linear)
        kn_gases_include(&need->data, gas->reference);
    KN_TRY(kn_probe_problem(setup->problem, add_probe, need, error));
    need->gases = need->data;
    if (setup->met && setup->met->rho_max)
        kn_gases_merge(&need->gases, setup->met);
    else if (!gas->linear)
        anticipate(need);
    need->spacing = fmin(SPACING / need->digits, 1.2);
    need->ray_spacing = need->slow_spacing = INFINITY;
    /* A number of velocities that the user gave is spent on the Maxwellians alone. */
    if (!setup->problem->steady && !setup->problem->grid.velocities)
        allow_for_rays(need);
    return KN_OK;
}

/* The speeds of a bin's gases along a half line; for a mirror, along either. */
static kn_interval speeds_along(const kn_gas_bin *bin, int sign) {
    if (sign)
        return (kn_interval){fmin(sign * bin->u_min, sign * bin->u_max),
                             fmax(sign * bin->u_min, sign * bin->u_max)};
    return (kn_interval){fmax(0, fmax(bin->u_min, -bin->u_max)), fmax(-bin->u_min, bin->u_max)};
}

/* Thermal speeds beyond which a gas adds less than the accuracy to the heat flux of the thinnest
 * gas, or of one 1e8 times thinner than itself. */
static double tail_speeds(const kn_velocity_demand *need, const kn_gas_bin *bin) {
    const double contrast = fmin(bin->rho / need->gases.rho_min, 1e8);
    const double margin = TAIL_MARGIN * (need->setup->problem->gas.linear ? 1.3 : 1);
    const double speeds = sqrt(2 * (M_LN10 * need->digits + log(contrast) + margin));
    /* Refining an even mesh and its velocities does not show what the range leaves out. */
    return need->setup->even_mesh ? fmax(speeds, KN_TAIL_SPEEDS) : speeds;
}

/* The least thermal speed of the gases at a speed. It counts as more in their tails, from `core`
 * thermal speeds on. */
static double resolved_speed(const kn_gases_met *gases, int sign, double speed, double core) {
    double square = INFINITY;
    for (const kn_gas_bin *bin = gases->bin; bin < gases->bin + KN_GAS_BINS; bin++) {
        if (!bin->rho)
            continue;
        const kn_interval u = speeds_along(bin, sign);
        const double beyond = fmax(0, fmax(u.from - speed, speed - u.to) - core * sqrt(bin->T_min));
        square = fmin(square, bin->T_min + TAIL_GROWTH * beyond * beyond);
    }
    return sqrt(square);
}

/* The widest spacing that will do at a speed. Where the tail of a dense gas outweighs a thin one,
 * its rays must be as much closer as the tail is steeper. */
double kn_demand_spacing(const kn_velocity_demand *need, int sign, double speed) {
    const double depth = sqrt(2 * log(fmin(need->data.rho_max / need->data.rho_min, 1e8)));
    const double rays = need->ray_spacing / fmax(1, depth / GENTLE_TAIL) *
                        resolved_speed(&need->data, sign, speed, fmax(depth, RAY_CORE));
    const double slow = hypot(need->slow_spacing, 0.3 * need->spacing * speed);
    const double made =
        fmax(resolved_speed(&need->gases, sign, speed, 0), speed / (MACH_LIMIT * need->digits));
    return fmin(fmin(rays, slow),
                need->spacing * fmin(made, resolved_speed(&need->data, sign, speed, 0)));
}

double kn_demand_reach(const kn_velocity_demand *need, int sign) {
    const double given =
        fmax(sign <= 0 ? -need->support.from : 0, sign >= 0 ? need->support.to : 0);
    double reach =
        given * fmin(1, sqrt((M_LN10 * need->digits + TAIL_MARGIN) / 28)); /* of 7.5^2 / 2 */
    for (const kn_gas_bin *bin = need->gases.bin; bin < need->gases.bin + KN_GAS_BINS; bin++) {
        const double thermal = sqrt(bin->T_max);
        if (bin->rho)
            reach = fmax(reach, fmax(speeds_along(bin, sign).to + tail_speeds(need, bin) * thermal,
                                     2 * thermal));
    }
    return reach;
}

double kn_demand_coldest(const kn_velocity_demand *need) {
    double T = INFINITY;
    for (const kn_gas_bin *bin = need->gases.bin; bin < need->gases.bin + KN_GAS_BINS; bin++)
        T = bin->rho ? fmin(T, bin->T_max) : T;
    return sqrt(T);
}

bool kn_velocities_hold(const kn_kinetic_setup *setup, const kn_velocity_grid *grid,
                        kn_state state) {
    if (kn_velocities_are_given(setup))
        return true; /* kn_watch_region judges the user's */
    const double sigma = sqrt(state.T), least = fabs(state.u) / (MACH_LIMIT * 1.5);
    const double resolved = sigma > least ? sigma : least;
    return resolved * resolved > kn_least_variance(grid, state.u) &&
           state.u - 3 * sigma > grid->v_min && state.u + 3 * sigma < grid->v_max;
}
