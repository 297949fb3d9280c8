#include "kinetic/accurate/mesh.h"

#include "base/error.h"
#include "base/limits.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The wanted width grows by this much with distance: neighbours differ about twofold. */
static const double GRADING = 0.7;

size_t kn_mesh_find(const kn_mesh *mesh, double x) {
    size_t e = 0;
    for (size_t span = mesh->count; span > 1; span -= span / 2)
        e += mesh->face[e + span / 2].x <= x ? span / 2 : 0;
    return e;
}

static double pieces(const double *ends, kn_interval region, double width) {
    const bool inside = ends[0] >= region.from && ends[1] <= region.to;
    return inside ? fmax(1, ceil((ends[1] - ends[0]) / width - 1e-9)) : 1;
}

kn_status kn_mesh_divide(size_t count, const double *places, kn_interval region, double width,
                         kn_mesh *mesh, kn_error *error) {
    double total = 0;
    for (size_t k = 0; k + 1 < count; k++)
        total += pieces(places + k, region, width);
    if (!(total <= KN_MAX_CELLS))
        return KN_FAIL(error, KN_BAD_INPUT, "%.3g cells are over the limit of %d; set fewer", total,
                       KN_MAX_CELLS);
    *mesh = (kn_mesh){0, calloc((size_t)total + 1, sizeof *mesh->face)};
    if (!mesh->face)
        return KN_OUT_OF_MEMORY(error);
    for (size_t k = 0; k + 1 < count; k++) {
        const double parts = pieces(places + k, region, width), length = places[k + 1] - places[k];
        for (size_t i = 0; i < (size_t)parts; i++)
            mesh->face[mesh->count++].x = places[k] + length * (double)i / parts;
    }
    mesh->face[mesh->count].x = places[count - 1];
    return KN_OK;
}

void kn_mesh_free(kn_mesh *mesh) {
    free(mesh->face);
    *mesh = (kn_mesh){0};
}

void kn_mesh_grade(const kn_mesh *mesh, double travel, double *wanted) {
    for (kn_side towards = KN_LEFT; towards <= KN_RIGHT; towards++) {
        double source = INFINITY, distance = 0; /* the width that limits, and its lead */
        size_t e = towards == KN_LEFT ? mesh->count - 1 : 0;
        for (size_t k = 0; k < (mesh->periodic ? 2 : 1) * mesh->count; k++) {
            const double width = kn_mesh_width(mesh, e), own = wanted[e];
            const double limit = source + GRADING * fmax(distance + width / 2, 0);
            wanted[e] = fmin(own, limit);
            distance += width;
            const double lead = -fmin(travel, own);
            if (own + GRADING * lead < source + GRADING * distance)
                source = own, distance = lead;
            e = kn_mesh_neighbour(mesh, e, towards);
        }
    }
}

/* Whether elements e and e + 1 are the halves of one that is narrow enough. */
static bool can_join(const kn_mesh *mesh, size_t e, const double *wanted, double join) {
    const kn_face *face = mesh->face + e;
    return e + 1 < mesh->count && face[1].depth > face[0].depth && face[1].depth > face[2].depth &&
           face[2].x - face[0].x <= join * fmin(wanted[e], wanted[e + 1]);
}

kn_status kn_mesh_refine(const kn_mesh *mesh, const double *wanted, double join, kn_mesh *next,
                         kn_error *error) {
    *next = (kn_mesh){0, malloc((2 * mesh->count + 1) * sizeof *next->face), mesh->periodic};
    if (!next->face)
        return KN_OUT_OF_MEMORY(error);
    bool changed = false;
    for (size_t e = 0; e < mesh->count; e++) {
        const kn_face *face = mesh->face + e;
        next->face[next->count++] = face[0];
        if (kn_mesh_width(mesh, e) > wanted[e]) {
            const int depth = face[0].depth > face[1].depth ? face[0].depth : face[1].depth;
            next->face[next->count++] = (kn_face){kn_mesh_place(mesh, e, 0.5), depth + 1};
            changed = true;
        } else if (can_join(mesh, e, wanted, join)) {
            e++;
            changed = true;
        }
    }
    next->face[next->count] = mesh->face[mesh->count];
    if (!changed)
        kn_mesh_free(next);
    return KN_OK;
}

static void project_halves(const kn_element *element, size_t length, const double *halves,
                           double *whole) {
    for (size_t i = 0; i < KN_POINTS; i++) {
        const double *left = element->from_half[0].at[i], *right = element->from_half[1].at[i];
        kn_element_combine(left, length, halves, whole + i * length);
        for (size_t k = 0; k < KN_POINTS; k++) {
            const double *row = halves + (KN_POINTS + k) * length;
#pragma omp simd
            for (size_t j = 0; j < length; j++)
                whole[i * length + j] += right[k] * row[j];
        }
    }
}

void kn_mesh_transfer(const kn_element *element, const kn_mesh *mesh, const kn_mesh *next,
                      size_t length, const double *from, double *to) {
    const size_t block = KN_POINTS * length;
    for (size_t e = 0, n = 0; e < mesh->count; e++, n++) {
        const double *old = from + e * block, end = mesh->face[e + 1].x;
        if (next->face[n + 1].x == end) {
            memcpy(to + n * block, old, block * sizeof *to);
        } else if (next->face[n + 1].x > end) {
            project_halves(element, length, old, to + n * block);
            e++;
        } else {
            for (size_t i = 0; i < 2 * KN_POINTS; i++)
                kn_element_combine(element->to_half[i / KN_POINTS].at[i % KN_POINTS], length, old,
                                   to + n * block + i * length);
            n++;
        }
    }
}
