/* The elements of a region: fixed root elements, each bisected as often as the gas needs. */
#ifndef KN_KINETIC_ACCURATE_MESH_H
#define KN_KINETIC_ACCURATE_MESH_H

#include "kinetic/accurate/element.h"
#include "problem/problem.h"

typedef struct {
    double x;
    int depth; /* 0 for a root's face; n for one that the n-th bisection made */
} kn_face;

typedef struct {
    size_t count;
    kn_face *face; /* count + 1 of them */
    bool periodic;
} kn_mesh;

static inline double kn_mesh_width(const kn_mesh *mesh, size_t e) {
    return mesh->face[e + 1].x - mesh->face[e].x;
}

/* The place at that share of an element's width. */
static inline double kn_mesh_place(const kn_mesh *mesh, size_t e, double share) {
    return mesh->face[e].x + share * kn_mesh_width(mesh, e);
}

static inline bool kn_mesh_is_end(const kn_mesh *mesh, size_t e, kn_side side) {
    return !mesh->periodic && e == (side == KN_LEFT ? 0 : mesh->count - 1);
}

/* Past an end, the element at the other. */
static inline size_t kn_mesh_neighbour(const kn_mesh *mesh, size_t e, kn_side side) {
    return side == KN_LEFT ? (e ? e : mesh->count) - 1 : e + 1 < mesh->count ? e + 1 : 0;
}

/* The element that holds x, or the nearest. A face belongs to the element on its right. */
size_t kn_mesh_find(const kn_mesh *mesh, double x);

/* Root elements between each pair of the ascending places: within `region`, equal ones that are at
 * most `width` wide; beyond it, a single one. */
kn_status kn_mesh_divide(size_t count, const double *places, kn_interval region, double width,
                         kn_mesh *mesh, kn_error *error);
void kn_mesh_free(kn_mesh *mesh);

/* Lets each wanted width limit its neighbours', from where its front may be `travel` further on,
 * but at most by its own width: no accurate step moves it further. */
void kn_mesh_grade(const kn_mesh *mesh, double travel, double *wanted);

/* One round of refinement: bisects the elements that are wider than `wanted`, and joins halves
 * whose union is at most `join` times it. `next` has no faces if nothing changes. */
kn_status kn_mesh_refine(const kn_mesh *mesh, const double *wanted, double join, kn_mesh *next,
                         kn_error *error);

/* Carries cubics, `length` values at each point, to the mesh of the next round. Totals are kept. */
void kn_mesh_transfer(const kn_element *element, const kn_mesh *mesh, const kn_mesh *next,
                      size_t length, const double *from, double *to);

#endif
