/* The accurate scheme's mesh: even in the bulk, and graded into every Knudsen layer. */
#ifndef KN_KINETIC_ACCURATE_MESH_H
#define KN_KINETIC_ACCURATE_MESH_H

#include "kinetic/scheme.h"

typedef struct {
    size_t count;
    bool periodic;
    double *face; /* count + 1, ascending */
    double widest, narrowest;
    double bulk; /* the width of the bulk where it is finest */
} kn_mesh;

/* `values` is the memory that an element will take, in doubles, for the check of the limits. */
kn_status kn_mesh_init(const kn_kinetic_setup *setup, bool periodic, double values, kn_mesh *mesh,
                       kn_error *error);
void kn_mesh_free(kn_mesh *mesh);

/* The element that holds x; the nearest if none does. */
size_t kn_mesh_find(const kn_mesh *mesh, double x);

static inline double kn_mesh_width(const kn_mesh *mesh, size_t e) {
    return mesh->face[e + 1] - mesh->face[e];
}

static inline double kn_mesh_place(const kn_mesh *mesh, size_t e, double fraction) {
    return mesh->face[e] + fraction * kn_mesh_width(mesh, e);
}

static inline bool kn_mesh_is_at_end(const kn_mesh *mesh, size_t e, kn_side side) {
    return !mesh->periodic && e == (side == KN_LEFT ? 0 : mesh->count - 1);
}

/* The bulk is the elements away from the ends that have at least this share of its width. Their
 * transport is explicit, and they alone limit the time step. */
#define KN_BULK_SHARE 0.9

static inline bool kn_mesh_is_bulk(const kn_mesh *mesh, size_t e) {
    return kn_mesh_width(mesh, e) >= KN_BULK_SHARE * mesh->bulk &&
           !kn_mesh_is_at_end(mesh, e, KN_LEFT) && !kn_mesh_is_at_end(mesh, e, KN_RIGHT);
}

/* The face on that side of an element. A periodic mesh's last face is its first. */
static inline size_t kn_mesh_face(const kn_mesh *mesh, size_t e, kn_side side) {
    return side == KN_LEFT ? e : mesh->periodic && e + 1 == mesh->count ? 0 : e + 1;
}

/* The element on that side of one that is not at that end. */
static inline size_t kn_mesh_neighbour(const kn_mesh *mesh, size_t e, kn_side side) {
    return side == KN_RIGHT ? kn_mesh_face(mesh, e, side) : (e ? e : mesh->count) - 1;
}

#endif
