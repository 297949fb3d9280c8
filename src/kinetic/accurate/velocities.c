/* Each half line takes the nodes 0 < s < 1 of a Gauss-Legendre rule on [0, 2]; the gas has vanished
 * by s = 1, so the other half of the rule adds nothing. The map from s to the speed is quadratic at
 * first, for the slow molecules that shape a Knudsen layer, then linear, then exponential in the
 * tail that only hot gas reaches. */
#include "kinetic/accurate/velocities.h"

#include "gas/legendre.h"
#include "kinetic/accurate/steady.h"
#include "kinetic/accurate/steady_rule.h"

#include <math.h>
#include <stdlib.h>

/* The fewest nodes of each sign at three digits. They give the jump at a wall to 1e-4. */
static const double LEAST_NODES = 11;

/* Up to this many digits, the Gauss rule clusters enough by itself. */
static const double UNCLUSTERED_DIGITS = 3;

/* A steady rule reaches about half a node further, so that the tail's error cannot cancel the
 * steady rule's between two passes. */
static const double STEADY_REACH = 1.1;

/* Nodes on a half line. At three digits, the scheme takes no more than MOST_UNASKED by itself. */
enum { FEWEST = 4, MOST = 4096, MOST_UNASKED = 256 };

typedef struct {
    double extent; /* the speed at s = 1 */
    double core;   /* the speed at which the spacing starts to grow */
    double knee;   /* the s at which the clustering ends */
    double count;
    kn_steady_rule steady; /* in the place of the Gauss rule, if it has a step */
} half_line;

/* speed = core sinh(y), y = y(1) (1 + knee) s^2 / (s + knee) */
static double speed_at(const half_line *half, double s, double *slope) {
    const double rate = asinh(half->extent / half->core) * (1 + half->knee), sum = s + half->knee;
    const double y = rate * s * s / sum;
    *slope = half->core * cosh(y) * rate * s * (sum + half->knee) / (sum * sum);
    return half->core * sinh(y);
}

/* n nodes are (pi / 2n) sqrt(s (2 - s)) apart in s. */
static double nodes_needed(const kn_velocity_demand *need, int sign, const half_line *half) {
    double count = 0;
    for (int k = 1; k <= 96; k++) {
        double slope;
        const double s = k / 96.0, speed = speed_at(half, s, &slope);
        count = fmax(count,
                     M_PI / 2 * sqrt(s * (2 - s)) * slope / kn_demand_spacing(need, sign, speed));
    }
    return count;
}

/* With the core that needs the fewest nodes, from the thermal speed `sigma` up. */
static half_line plan_steady(const kn_velocity_demand *need, int sign, double extent,
                             double sigma) {
    half_line best = {.count = INFINITY};
    for (double core = 2 * sigma; best.count == INFINITY || core < 2 * extent; core *= 1.5) {
        double step = INFINITY;
        for (int k = 0; k <= 32; k++) {
            const double y = asinh(extent / core) * k / 32;
            step = fmin(step, kn_demand_spacing(need, sign, core * sinh(y)) / (core * cosh(y)));
        }
        const kn_steady_rule rule =
            kn_steady_rule_for(need->setup, (kn_steady_rule){extent, core, step});
        if (kn_steady_rule_count(&rule) < best.count)
            best = (half_line){extent, core, .count = kn_steady_rule_count(&rule), .steady = rule};
    }
    return best;
}

/* Takes the core that needs the fewest nodes. From four digits on, the nodes also cluster more
 * closely, for Knudsen layers. */
static half_line plan_half_line(const kn_velocity_demand *need, int sign) {
    const double asked = need->setup->problem->grid.v_max;
    const double reach = kn_demand_reach(need, sign), sigma = kn_demand_coldest(need);
    half_line best = {.count = INFINITY}, half = {asked > 0 ? asked : reach};
    if (kn_settles_alone(need->setup))
        return plan_steady(need, sign, asked > 0 ? asked : STEADY_REACH * reach, sigma);
    const double clustered = sigma * fmin(fmax((need->digits - UNCLUSTERED_DIGITS) / 4, 0), 0.8);
    const double growth = pow(need->digits / 3, 1.3);
    const int given_count = need->setup->problem->grid.velocities;
    const bool few = given_count && given_count < 1.5 * LEAST_NODES * growth;
    /* The map's pole at s = -knee costs n nodes an error of exp(-4 n sqrt(2 knee)). */
    const double least_knee = pow((M_LN10 * need->digits + 9) / (4 * LEAST_NODES * growth), 2) / 2;
    for (half.core = fmin(2 * sigma, 4 * need->slow_spacing);
         best.count == INFINITY || half.core < 2 * half.extent; half.core *= 1.5) {
        half.knee = fmin(0.5, clustered / (half.core * asinh(half.extent / half.core)));
        half.knee = clustered > 0 && !few ? fmax(half.knee, least_knee) : 0;
        half.count = nodes_needed(need, sign, &half);
        best = half.count < 0.99 * best.count ? half : best;
    }
    /* Even past the limit a higher accuracy has more nodes, so that its difference shows their
     * error. */
    best.count = ceil(
        fmin(fmax(best.count, LEAST_NODES * growth), fmin(MOST_UNASKED * growth * growth, MOST)));
    return best;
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
    /* An odd node goes with the flow, so that a mirrored case gets the mirrored grid. */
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
    if (half->steady.step) {
        kn_steady_rule_fill(&half->steady, count, direction, v, weight);
        return KN_OK;
    }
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
    const bool symmetric = kn_wall_shares_of(&problem->wall[KN_LEFT]).specular > 0 ||
                           kn_wall_shares_of(&problem->wall[KN_RIGHT]).specular > 0;
    kn_velocity_demand need;
    KN_TRY(kn_demand_find(setup, &need, error));
    half_line half[2] = {plan_half_line(&need, symmetric ? 0 : -1)};
    half[1] = symmetric ? half[0] : plan_half_line(&need, 1);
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
