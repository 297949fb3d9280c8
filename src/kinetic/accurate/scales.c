#include "kinetic/accurate/scales.h"

#include <float.h>
#include <math.h>

enum { FEWEST_CELLS = 32, FRONT_CELLS = 256, MOST_CELLS = 4096 };

double kn_thermal_speed(const kn_survey *survey) {
    return sqrt(sqrt(survey->T_min) * sqrt(survey->T_max));
}

double kn_grain(const kn_kinetic_setup *setup) {
    return 16 * DBL_EPSILON * fmax(fabs(setup->region.from), fabs(setup->region.to));
}

double kn_least_knudsen(const kn_kinetic_setup *setup) {
    const double shortest_path = fmax(1e-10 * kn_length(setup->region), 1e3 * kn_grain(setup));
    return shortest_path / kn_thermal_speed(setup->survey);
}

kn_status kn_resolvable_knudsen(const kn_kinetic_setup *setup, double x, double *eps,
                                kn_error *error) {
    KN_TRY(kn_problem_knudsen(setup->problem, x, eps, error));
    *eps = fmax(*eps, kn_least_knudsen(setup));
    return KN_OK;
}

/* The width that resolves the data, and the fronts that they send out: sqrt(eps t) wide, or a few
 * mean free paths for a shock. Thinner fronts than the floor are captured instead. */
static double automatic_width(const kn_kinetic_setup *setup, double eps) {
    const kn_survey *survey = setup->survey;
    const double t = setup->problem->end_time;
    const double sigma =
        fmax(kn_thermal_speed(survey), sqrt(survey->T_max) / 2); /* hot gas leads */
    const double length = kn_length(setup->problem->domain);
    const double travel = fmax(-survey->v_min, survey->v_max) * t;
    double front = sigma * fmin(0.8 * sqrt(eps * t), t / 4);
    if (!setup->problem->gas.linear)
        front = fmin(front, 8 * sigma * eps);
    front = fmax(front, fmin(length, travel) / FRONT_CELLS);
    const double data = fmin(survey->length, sigma * survey->time) / 4;
    return fmax(fmin(fmin(front, data), length / FEWEST_CELLS), length / MOST_CELLS);
}

double kn_bulk_width(const kn_kinetic_setup *setup, double eps) {
    const int cells = setup->problem->grid.cells;
    return cells > 0 ? kn_length(setup->problem->domain) / cells : automatic_width(setup, eps);
}
