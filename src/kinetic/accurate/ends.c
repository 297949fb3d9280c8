#include "kinetic/accurate/ends.h"

#include "base/error.h"

#include <math.h>
#include <stdlib.h>

kn_status kn_ends_init(const kn_lanes *lanes, kn_boundary *const boundary[2], kn_ends *ends,
                       kn_error *error) {
    *ends = (kn_ends){lanes, {boundary[0], boundary[1]}, .time = NAN};
    ends->reflects =
        !boundary[0] || kn_boundary_reflects(boundary[0]) || kn_boundary_reflects(boundary[1]);
    ends->source = kn_lanes_allocate(2 * lanes->length + 3 * lanes->width);
    if (!ends->source)
        return KN_OUT_OF_MEMORY(error);
    ends->diffuse = ends->source + lanes->length;
    ends->free_flight = ends->diffuse + lanes->length;
    ends->transmission = ends->free_flight + lanes->width;
    ends->work = ends->transmission + lanes->width;
    return KN_OK;
}

void kn_ends_free(kn_ends *ends) {
    free(ends->source);
    *ends = (kn_ends){0};
}

kn_status kn_ends_at(kn_ends *ends, double t, kn_error *error) {
    for (kn_side side = KN_LEFT; ends->boundary[0] && side <= KN_RIGHT; side++) {
        if (!isnan(ends->time) && !kn_boundary_varies(ends->boundary[side]))
            continue;
        kn_wall_operator wall;
        KN_TRY(kn_boundary_operator(ends->boundary[side], t, &wall, error));
        ends->specular[side] = wall.specular;
        kn_lanes_pack(ends->lanes, side, wall.source, ends->source);
        kn_lanes_pack(ends->lanes, side, wall.diffuse, ends->diffuse);
    }
    ends->time = t;
    return KN_OK;
}

/* Turns what the walls emit into what enters, by adding every mirror reflection of it, and of
 * `share` times the free flight. A mirror has a symmetric grid, which pairs the halves' lanes. */
static void add_reflections(const kn_ends *ends, double share, double *entering) {
    const double left = ends->specular[KN_LEFT], right = ends->specular[KN_RIGHT];
    const double *flight = ends->free_flight, *T = ends->transmission;
    const size_t split = ends->lanes->half[KN_RIGHT].begin;
    for (size_t j = 0, m = split; left + right > 0 && j < ends->lanes->count[KN_LEFT]; j++, m++) {
        const double from_left = entering[j] + left * share * flight[m];
        const double from_right = entering[m] + right * share * flight[j];
        entering[j] = (from_left + left * T[m] * from_right) / (1 - left * right * T[j] * T[m]);
        entering[m] = from_right + right * T[j] * entering[j];
    }
}

/* The mass flux onto each wall of what enters, and of `share` times the free flight. */
static void arrivals(const kn_ends *ends, double share, const double *entering, double flux[2]) {
    const kn_lanes *lanes = ends->lanes;
    for (kn_side half = KN_LEFT; half <= KN_RIGHT; half++) {
        double sum = 0;
        for (size_t j = lanes->half[half].begin; j < lanes->half[half].end; j++)
            sum += lanes->weight[j] * lanes->v[j] *
                   (share * ends->free_flight[j] + ends->transmission[j] * entering[j]);
        flux[kn_opposite(half)] = kn_inward(half) * sum;
    }
}

/* What enters with `share` times the sources, if those mass fluxes arrive at the walls. */
static void enter(const kn_ends *ends, size_t function, double share, const double arriving[2],
                  double *entering) {
    const kn_lanes *lanes = ends->lanes;
    const size_t first = function * lanes->width;
    for (kn_side half = KN_LEFT; half <= KN_RIGHT; half++)
        for (size_t j = lanes->half[half].begin; j < lanes->half[half].end; j++)
            entering[j] =
                share * ends->source[first + j] + arriving[half] * ends->diffuse[first + j];
    add_reflections(ends, share, entering);
}

/* The arriving fluxes are affine in those that the walls send back: two equations. */
static void find_arriving(kn_ends *ends) {
    double flux[3][2];
    for (int k = 0; k < 3; k++) {
        enter(ends, KN_REDUCED_F, k == 2, (const double[]){k == 0, k == 1}, ends->work);
        arrivals(ends, k == 2, ends->work, flux[k]);
    }
    const double a = 1 - flux[0][0], b = flux[1][0], c = flux[0][1], d = 1 - flux[1][1];
    ends->arriving[KN_LEFT] = (d * flux[2][0] + b * flux[2][1]) / (a * d - b * c);
    ends->arriving[KN_RIGHT] = (c * flux[2][0] + a * flux[2][1]) / (a * d - b * c);
}

void kn_ends_solve(kn_ends *ends, size_t function, double *entering) {
    if (!ends->boundary[0]) {
        for (size_t j = 0; j < ends->lanes->width; j++)
            entering[j] = ends->free_flight[j] / (1 - ends->transmission[j]);
        return;
    }
    if (ends->reflects && function == KN_REDUCED_F)
        find_arriving(ends);
    enter(ends, function, 1, ends->arriving, entering);
}
