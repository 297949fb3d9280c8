/* Each half line takes the nodes 0 < s < 1 of a Gauss-Legendre rule on [0, 2]; the gas has vanished
 * by s = 1, so the other half of the rule adds nothing. The map from s to the speed is quadratic at
 * first, for the slow molecules that shape a Knudsen layer, then linear, then exponential in the
 * tail that only hot gas reaches. */
#include "kinetic/accurate/velocities.h"

#include "gas/legendre.h"
#include "kinetic/accurate/lanes.h"
#include "kinetic/accurate/scales.h"

#include <math.h>
#include <stdlib.h>

enum { FEWEST = 4, MOST = 4096, MOST_UNASKED = 512 }; /* nodes on a half line */

typedef struct {
    double extent; /* the speed at s = 1 */
    double core;   /* the speed at which the spacing starts to grow */
    double knee;   /* the s at which the clustering ends */
    double count;
} half_line;

/* speed = core sinh(y), y = y(1) (1 + knee) s^2 / (s + knee) */
static double speed_at(const half_line *half, double s, double *slope) {
    const double rate = asinh(half->extent / half->core) * (1 + half->knee), sum = s + half->knee;
    const double y = rate * s * s / sum;
    *slope = half->core * cosh(y) * rate * s * (sum + half->knee) / (sum * sum);
    return half->core * sinh(y);
}

/* A spacing of 0.7 thermal speeds integrates a Maxwellian to round-off. Molecules that have not
 * collided by the end carry the data's jumps along one ray for each node, and need a finer one. It
 * is fine enough once the rays end half an element apart, where the cubics blend them. */
static double wanted_spacing(const kn_kinetic_setup *setup) {
    const kn_problem *problem = setup->problem;
    const kn_survey *survey = setup->survey;
    const double t = problem->end_time, uncollided = exp(-t / survey->eps_max);
    const double sigma = kn_thermal_speed(survey);
    const double blended = fmin(kn_bulk_width(setup, survey->eps_max) / (2 * t), sigma / 4);
    return fmin(0.7 * sqrt(survey->T_min), fmax(0.7 * sigma / (1 + 8 * sqrt(uncollided)), blended));
}

/* `drift` and `reach` are the largest u and v in this half line's direction. */
static half_line plan_half_line(const kn_kinetic_setup *setup, double drift, double reach) {
    const double sigma = sqrt(setup->survey->T_min), asked = setup->problem->grid.v_max;
    half_line half = {.extent = asked > 0 ? asked : fmax(reach, 3 * sigma),
                      .core = fmax(drift, 0) + 4 * sigma};
    half.knee = fmin(0.5, 0.8 * sigma / (half.core * asinh(half.extent / half.core)));
    /* n nodes are (pi / 2n) sqrt(s (2 - s)) apart in s. */
    const double occupied = fmax(drift, 0) + 3 * sigma, spacing = wanted_spacing(setup);
    for (int k = 1; k <= 64; k++) {
        double slope;
        const double s = k / 64.0, speed = speed_at(&half, s, &slope);
        half.count = fmax(half.count, M_PI / 2 * sqrt(s * (2 - s)) * slope / spacing);
        if (speed > occupied)
            break;
    }
    half.count = KN_LANE_BLOCK * ceil(fmin(fmax(half.count, 16), MOST_UNASKED) / KN_LANE_BLOCK);
    return half;
}

/* Shares the requested nodes between the half lines by their needs. */
static kn_status share_request(int count, bool symmetric, half_line half[2], kn_error *error) {
    if (count < 2 * FEWEST)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%d velocities are too few for the accurate scheme; set [grid] velocities "
                       "to at least %d, or leave it out",
                       count, 2 * FEWEST);
    if (symmetric && count % 2)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "with a specular wall the accurate scheme needs an even number of "
                       "velocities; set [grid] velocities to %d, or leave it out",
                       count + 1);
    /* An odd node goes with the drift, so that a mirrored case gets the mirrored grid. */
    const int ahead = half[1].core + half[1].extent >= half[0].core + half[0].extent;
    const double share = half[ahead].count / (half[0].count + half[1].count);
    half[ahead].count = fmin(fmax(round(share * count), FEWEST), count - FEWEST);
    half[!ahead].count = count - half[ahead].count;
    return KN_OK;
}

/* Writes the nodes outwards from v[0], in steps of `direction`. */
static kn_status fill_half_line(const half_line *half, ptrdiff_t direction, double *v,
                                double *weight, kn_error *error) {
    const size_t count = (size_t)half->count;
    double *s = malloc(4 * count * sizeof *s);
    if (!s)
        return KN_OUT_OF_MEMORY(error);
    double *ds = s + 2 * count;
    const kn_status status = kn_gauss_legendre(2 * count, 0, 2, s, ds, error);
    for (ptrdiff_t j = 0; status == KN_OK && j < (ptrdiff_t)count; j++) {
        double slope;
        v[direction * j] = (double)direction * speed_at(half, s[j], &slope);
        weight[direction * j] = slope * ds[j];
    }
    free(s);
    return status;
}

static kn_status build_grid(const half_line half[2], kn_velocity_grid *grid, kn_error *error) {
    const size_t negative = (size_t)half[0].count, count = negative + (size_t)half[1].count;
    double *v = malloc(2 * count * sizeof *v);
    if (!v)
        return KN_OUT_OF_MEMORY(error);
    double *weight = v + count;
    kn_status status = fill_half_line(&half[0], -1, v + negative - 1, weight + negative - 1, error);
    if (status == KN_OK)
        status = fill_half_line(&half[1], 1, v + negative, weight + negative, error);
    if (status == KN_OK)
        status = kn_velocity_grid_from_rule(count, v, weight, -half[0].extent, half[1].extent, grid,
                                            error);
    free(v);
    return status;
}

kn_status kn_split_velocities(const kn_kinetic_setup *setup, kn_velocity_grid *grid,
                              kn_error *error) {
    const kn_problem *problem = setup->problem;
    const kn_survey *survey = setup->survey;
    const bool symmetric = problem->wall[KN_LEFT].type == KN_WALL_SPECULAR ||
                           problem->wall[KN_RIGHT].type == KN_WALL_SPECULAR;
    half_line half[2] = {plan_half_line(setup, -survey->u_min, -survey->v_min),
                         plan_half_line(setup, survey->u_max, survey->v_max)};
    if (symmetric)
        half[0] = half[1] = plan_half_line(setup, fmax(-survey->u_min, survey->u_max),
                                           fmax(-survey->v_min, survey->v_max));
    if (problem->grid.velocities > 0)
        KN_TRY(share_request(problem->grid.velocities, symmetric, half, error));
    for (int k = 0; k < 2; k++) {
        half[k].count = fmax(FEWEST, round(half[k].count * setup->velocity_refinement));
        if (!(half[k].count <= MOST))
            return KN_FAIL(error, KN_BAD_INPUT,
                           "the run needs %.6g velocities of one sign, and the accurate scheme's "
                           "limit is %d; set fewer with [grid] velocities, or leave it out",
                           half[k].count, MOST);
    }
    return build_grid(half, grid, error);
}
