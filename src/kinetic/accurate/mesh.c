/* Faces stand at the region's ends and at every jump in the data. Between two such anchors they are
 * evenly spaced in a stretched coordinate, in which an element at distance d from a layer has the
 * width
 *
 *     near_growth d^(3/4) core^(1/4)   within the core, a share of the mean free path;
 *     near_growth d                    in the rest of the layer;
 *     far_growth d                     beyond it, until that is the bulk's width h.
 *
 * The gas varies like d log d in the core, and the first line spreads a cubic's error evenly. */
#include "kinetic/accurate/mesh.h"

#include "base/limits.h"
#include "kinetic/accurate/scales.h"

#include <gsl/gsl_interp.h>
#include <math.h>
#include <stdlib.h>

enum { MAX_ANCHORS = KN_MAX_BREAKS + 3 };

static const double near_growth = 0.55, far_growth = 0.9; /* neighbours differ by exp(growth) */
static const double core_share = 0.3;                     /* of a mean free path */
static const double layer_cores = 50;                     /* the extent of a layer */

typedef struct {
    double x;
    double core[2]; /* of the layer on each side of it; 0 if there is none */
    double h;       /* the width of the bulk up to the next anchor, before refinement */
} anchor;

typedef struct {
    const kn_kinetic_setup *setup;
    double h; /* the width of the bulk where eps is least */
    size_t count;
    anchor anchors[MAX_ANCHORS];
} plan;

static kn_status choose_width(const kn_kinetic_setup *setup, kn_interval part, double *h,
                              kn_error *error) {
    enum { SAMPLES = 128 };
    double least = INFINITY;
    for (int k = 0; k < SAMPLES; k++) {
        double eps;
        KN_TRY(kn_resolvable_knudsen(setup, part.from + (k + 0.5) / SAMPLES * kn_length(part), &eps,
                                     error));
        least = fmin(least, eps);
    }
    *h = kn_bulk_width(setup, least);
    return KN_OK;
}

/* ---- Anchors ---- */

static kn_status knudsen_beside(const plan *layout, double x, kn_side side, double *eps,
                                kn_error *error) {
    const kn_interval region = layout->setup->region;
    const double offset = fmax(1e-11 * kn_length(region), 4 * kn_grain(layout->setup));
    const double place = x - kn_inward(side) * offset;
    const double wrap = place < region.from ? 1 : place > region.to ? -1 : 0;
    return kn_resolvable_knudsen(layout->setup, place + wrap * kn_length(region), eps, error);
}

/* Slow molecules keep a jump in the gas alive for some collision times, and it needs grading where
 * the mesh can see that. A Knudsen layer always does. */
static kn_status add_anchor(plan *layout, double x, bool has_layer, kn_error *error) {
    const double sigma = kn_thermal_speed(layout->setup->survey);
    size_t at = layout->count++;
    for (; at > 0 && layout->anchors[at - 1].x > x; at--)
        layout->anchors[at] = layout->anchors[at - 1];
    layout->anchors[at] = (anchor){x};
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        double eps;
        KN_TRY(knudsen_beside(layout, x, side, &eps, error));
        const double path = sigma * fmin(eps, layout->setup->problem->end_time);
        if (has_layer || path > layout->h)
            layout->anchors[at].core[side] = core_share * path;
    }
    return KN_OK;
}

/* Adds a place of the domain, if the region holds it or its periodic image. */
static kn_status add_inner_anchor(plan *layout, double x, bool has_layer, kn_error *error) {
    const kn_kinetic_setup *setup = layout->setup;
    const double margin = 1e-9 * kn_length(setup->region);
    if (x < setup->region.from && kn_problem_is_periodic(setup->problem))
        x += kn_length(setup->problem->domain);
    if (x > setup->region.from + margin && x < setup->region.to - margin)
        return add_anchor(layout, x, has_layer, error);
    return KN_OK;
}

/* Whether eps jumps where a periodic domain closes. */
static kn_status seam_has_layer(const plan *layout, bool *has_layer, kn_error *error) {
    const kn_problem *problem = layout->setup->problem;
    const double offset = 1e-9 * kn_length(problem->domain);
    double before, after;
    KN_TRY(kn_problem_knudsen(problem, problem->domain.to - offset, &before, error));
    KN_TRY(kn_problem_knudsen(problem, problem->domain.from + offset, &after, error));
    *has_layer = fabs(before - after) > 1e-3 * after;
    return KN_OK;
}

static kn_status find_anchors(plan *layout, bool periodic, kn_error *error) {
    const kn_kinetic_setup *setup = layout->setup;
    const kn_problem *problem = setup->problem;
    bool seam = false;
    if (kn_problem_is_periodic(problem))
        KN_TRY(seam_has_layer(layout, &seam, error));
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const double x = side == KN_LEFT ? setup->region.from : setup->region.to;
        const bool mirror = problem->wall[side].type == KN_WALL_SPECULAR;
        if (periodic && !seam && setup->survey->break_count == 0)
            layout->anchors[layout->count++] = (anchor){x};
        else
            KN_TRY(add_anchor(layout, x, periodic ? seam : setup->is_interface[side] || !mirror,
                              error));
    }
    KN_TRY(add_inner_anchor(layout, problem->domain.to, seam, error));
    for (size_t k = 0; k < setup->survey->break_count; k++) {
        const kn_break jump = setup->survey->breaks[k];
        KN_TRY(add_inner_anchor(layout, jump.x, jump.in_knudsen, error));
    }
    return KN_OK;
}

/* ---- Faces ---- */

/* Where the three graded stretches end. */
static void find_limits(double h, double core, double limit[3]) {
    limit[0] = core;
    limit[1] = fmin(layer_cores * core, h / near_growth);
    limit[2] = fmax(limit[1], h / far_growth);
}

/* The number of elements within a distance of an anchor, and its inverse. */
static double stretch(double h, double core, double distance) {
    if (core == 0)
        return distance / h;
    double limit[3];
    find_limits(h, core, limit);
    double s = 4 * pow(fmin(distance / core, 1), 0.25) / near_growth;
    for (int k = 1; k < 3 && distance > limit[k - 1]; k++)
        s += log(fmin(distance, limit[k]) / limit[k - 1]) / (k == 1 ? near_growth : far_growth);
    return s + fmax(distance - limit[2], 0) / h;
}

static double unstretch(double h, double core, double s) {
    if (core == 0)
        return s * h;
    double limit[3];
    find_limits(h, core, limit);
    for (int k = 2; k >= 0; k--) {
        const double past = s - stretch(h, core, limit[k]);
        if (past > 0)
            return k == 2 ? limit[k] + past * h
                          : limit[k] * exp(past * (k == 0 ? near_growth : far_growth));
    }
    return core * pow(s * near_growth / 4, 4);
}

typedef struct {
    double from, to, h;
    double core[2], span[2]; /* of its two halves; the span is in the stretched coordinate */
    double elements;
} segment;

static segment segment_after(const plan *layout, size_t k) {
    const anchor *ends = &layout->anchors[k];
    segment part = {
        ends[0].x, ends[1].x, ends[0].h, {ends[0].core[KN_RIGHT], ends[1].core[KN_LEFT]}};
    for (int half = 0; half < 2; half++) {
        part.core[half] = fmin(part.core[half], part.h / near_growth);
        part.span[half] = stretch(part.h, part.core[half], (part.to - part.from) / 2);
    }
    /* Rounding before refining keeps refined meshes nested. An end element is never the only one
     * of its size, so that there is a bulk to set the time step. */
    const double unrefined = ceil((part.span[0] + part.span[1]) * (1 - 1e-9));
    part.elements = fmax(layout->count == 2 ? 4 : 2,
                         ceil(unrefined * layout->setup->space_refinement * (1 - 1e-9)));
    return part;
}

static void add_faces(const plan *layout, segment part, kn_mesh *mesh) {
    const double step = (part.span[0] + part.span[1]) / part.elements;
    const double least = kn_grain(layout->setup);
    const size_t count = (size_t)part.elements;
    for (size_t i = 1; i < count; i++) {
        const double s = (double)i * step, rest = (double)(count - i) * step;
        const double x = s <= part.span[0] ? part.from + unstretch(part.h, part.core[0], s)
                                           : part.to - unstretch(part.h, part.core[1], rest);
        if (x - mesh->face[mesh->count] > least && part.to - x > least)
            mesh->face[++mesh->count] = x;
    }
    mesh->face[++mesh->count] = part.to;
}

static void measure_widths(kn_mesh *mesh) {
    mesh->narrowest = INFINITY;
    for (size_t e = 0; e < mesh->count; e++) {
        mesh->narrowest = fmin(mesh->narrowest, kn_mesh_width(mesh, e));
        if (!kn_mesh_is_at_end(mesh, e, KN_LEFT) && !kn_mesh_is_at_end(mesh, e, KN_RIGHT))
            mesh->widest = fmax(mesh->widest, kn_mesh_width(mesh, e));
    }
    mesh->bulk = fmin(mesh->bulk, mesh->widest);
}

kn_status kn_mesh_init(const kn_kinetic_setup *setup, bool periodic, double values, kn_mesh *mesh,
                       kn_error *error) {
    *mesh = (kn_mesh){.periodic = periodic};
    if (!(kn_length(setup->region) > 1e6 * kn_grain(setup)))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the kinetic region at x = %.17g is too short, %.3g, for a mesh so far from "
                       "x = 0; lengthen it or move the origin",
                       setup->region.from, kn_length(setup->region));
    plan layout = {setup};
    KN_TRY(choose_width(setup, setup->region, &layout.h, error));
    KN_TRY(find_anchors(&layout, periodic, error));
    double count = 0;
    mesh->bulk = INFINITY;
    for (size_t k = 0; k + 1 < layout.count; k++) {
        anchor *from = &layout.anchors[k];
        KN_TRY(choose_width(setup, (kn_interval){from[0].x, from[1].x}, &from->h, error));
        mesh->bulk = fmin(mesh->bulk, from->h / setup->space_refinement);
        count += segment_after(&layout, k).elements;
    }
    KN_TRY(kn_limits_check(count * values, 1, error));
    mesh->face = calloc((size_t)count + 1, sizeof *mesh->face);
    if (!mesh->face)
        return KN_OUT_OF_MEMORY(error);
    mesh->face[0] = setup->region.from;
    for (size_t k = 0; k + 1 < layout.count; k++)
        add_faces(&layout, segment_after(&layout, k), mesh);
    measure_widths(mesh);
    return KN_OK;
}

void kn_mesh_free(kn_mesh *mesh) {
    free(mesh->face);
}

size_t kn_mesh_find(const kn_mesh *mesh, double x) {
    return gsl_interp_bsearch(mesh->face, x, 0, mesh->count);
}
