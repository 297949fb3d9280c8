#include "kinetic/accurate/resolution.h"

#include <float.h>
#include <math.h>

/* Fronts thinner than this part of their travel are captured, at three digits. The cost of a
 * captured shock goes with it, and its error against it. */
static const double FRONT_PARTS = 256;

/* The shortest step, over the time in which the fastest wave crosses a front. */
static const double SHORTEST_STEP = 0.25;

/* A user's mesh gets steps, velocities and wall layers at least this accurate, so that it alone
 * decides. */
static const double FIXED_MESH_ACCURACY = 1e-5;

double kn_accuracy_of(const kn_kinetic_setup *setup) {
    const double asked = setup->accuracy > 0 ? setup->accuracy : KN_DEFAULT_TOLERANCE;
    return setup->even_mesh ? fmin(asked, FIXED_MESH_ACCURACY) : asked;
}

/* The spacing of doubles in the region, with room for an element's points. */
static double grain(const kn_kinetic_setup *setup) {
    return 256 * DBL_EPSILON * fmax(fabs(setup->region.from), fabs(setup->region.to));
}

double kn_least_knudsen(const kn_kinetic_setup *setup) {
    const double shortest_path = fmax(1e-10 * kn_length(setup->region), 64 * grain(setup));
    return shortest_path / sqrt(sqrt(setup->survey->T_min) * sqrt(setup->survey->T_max));
}

static void add_layer(kn_resolution *resolution, double x) {
    if (resolution->layer_count < KN_COUNT(resolution->layer))
        resolution->layer[resolution->layer_count++] = x;
}

/* At interfaces, at walls that do more than mirror the gas, and where eps jumps. */
static void find_layers(kn_resolution *resolution) {
    const kn_kinetic_setup *setup = resolution->setup;
    const kn_problem *problem = setup->problem;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const kn_wall_type type = problem->wall[side].type;
        if (setup->is_interface[side] || type == KN_WALL_INFLOW || type == KN_WALL_DIFFUSE)
            add_layer(resolution, side == KN_LEFT ? setup->region.from : setup->region.to);
    }
    if (kn_problem_is_periodic(problem) && problem->knudsen.varies)
        add_layer(resolution, problem->domain.to);
    for (size_t k = 0; k < setup->survey->break_count; k++)
        if (setup->survey->breaks[k].in_knudsen)
            add_layer(resolution, setup->survey->breaks[k].x);
}

/* Bisection alone would give two accuracies the same mesh as often as not, and hide its error from
 * their difference. So the root elements shrink with the accuracy, within one octave. A steady
 * flow is often so smooth that none is bisected, so there they shrink without end. */
static double root_count(double accuracy, bool steady) {
    if (steady)
        return ceil(6 * pow(1e-3 / accuracy, 0.2));
    const double octaves = log2(1e-3 / accuracy) / 4;
    return round(8 * exp2(octaves - floor(octaves + 0.1)));
}

/* The width of the cells that were asked for. Without any, one that resolves the data, fronts that
 * diffuse, and shocks of 8 free paths, with 32 to 256 elements in the domain. */
static double even_width(const kn_kinetic_setup *setup) {
    const kn_problem *problem = setup->problem;
    const kn_survey *survey = setup->survey;
    const double length = kn_length(problem->domain), t = problem->end_time, eps = survey->eps_max;
    if (problem->grid.cells)
        return length / problem->grid.cells;
    const double sigma = sqrt(survey->T_data),
                 front = problem->steady ? INFINITY : sigma * fmin(0.8 * sqrt(eps * t), t / 4);
    const double thinnest = problem->gas.linear ? front : fmin(front, 8 * sigma * eps);
    const double data = fmin(survey->length, sigma * survey->time) / 4;
    return length / fmin(fmax(ceil(length / fmin(thinnest, data) - 1e-9), 32), 256);
}

kn_resolution kn_resolution_of(const kn_kinetic_setup *setup) {
    const kn_problem *problem = setup->problem;
    const kn_survey *survey = setup->survey;
    const double refinement = setup->space_refinement, asked = kn_accuracy_of(setup);
    kn_resolution made = {setup,
                          fmin(fmax(asked / pow(refinement, 4), 1e-13), 0.1),
                          .speed = fmax(-survey->u_min, survey->u_max) +
                                   kn_sound_speed(problem->gas.dimension, survey->T_max),
                          .fixed_mesh = setup->even_mesh,
                          .fixed_step = problem->grid.time_step / refinement,
                          .horizon = kn_problem_first_output(problem)};
    made.root_width = setup->even_mesh
                          ? even_width(setup) / refinement
                          : kn_length(setup->region) / root_count(made.accuracy, problem->steady);
    /* The marks of the walls' data assume that no step is longer than an eighth of the run. The
     * limit falls with the accuracy, so that two passes do not share its error. A user's mesh keeps
     * a Courant number, so that refining it refines the steps. */
    made.longest_step = problem->end_time / (kn_walls_vary(problem) ? 8 : 2) *
                        fmin(1, pow(made.accuracy / 0.01, 0.1));
    if (made.fixed_mesh)
        made.longest_step = fmin(made.longest_step, 0.5 * made.root_width / made.speed);
    find_layers(&made);
    return made;
}

/* Fronts start thin and widen like the root of their age, which costs twice the steps of a fixed
 * width and removes most of its start-up error. */
static double adaptive_front(const kn_resolution *resolution, double t) {
    const double length = kn_length(resolution->setup->problem->domain);
    const double span = fmin(length, resolution->speed * resolution->horizon);
    const double age = fmin(span, resolution->speed * (t - resolution->last_event));
    const double parts = FRONT_PARTS * pow(1e-3 / resolution->accuracy, 0.4);
    return fmax(sqrt(span * fmax(age, 0)), span / parts) / parts;
}

double kn_front_width(const kn_resolution *resolution, double t) {
    return resolution->fixed_mesh ? 1.000001 * resolution->root_width
                                  : adaptive_front(resolution, t);
}

double kn_shortest_step(const kn_resolution *resolution, double t) {
    const double front = fmin(adaptive_front(resolution, t), kn_front_width(resolution, t));
    return SHORTEST_STEP * front / resolution->speed;
}

double kn_front_width_at(const kn_resolution *resolution, double front, double x) {
    const kn_interval region = resolution->setup->region;
    return front + fmax(0, fmax(region.from - x, x - region.to)) / 16;
}

double kn_layer_distance(const kn_resolution *resolution, double x) {
    const kn_problem *problem = resolution->setup->problem;
    const double period = kn_problem_is_periodic(problem) ? kn_length(problem->domain) : INFINITY;
    double distance = INFINITY;
    for (size_t k = 0; k < resolution->layer_count; k++) {
        const double apart = fabs(x - resolution->layer[k]);
        distance = fmin(distance, fmin(apart, fabs(apart - period)));
    }
    return distance;
}

double kn_least_width(const kn_resolution *resolution, double front, double x) {
    const kn_kinetic_setup *setup = resolution->setup;

    const double grading = resolution->fixed_mesh ? 0.9 / setup->space_refinement : 0.12;
    return fmax(
        fmin(kn_front_width_at(resolution, front, x), grading * kn_layer_distance(resolution, x)),
        grain(setup));
}
