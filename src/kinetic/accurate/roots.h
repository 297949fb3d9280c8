/* The mesh of a region before any element is bisected. */
#ifndef KN_KINETIC_ACCURATE_ROOTS_H
#define KN_KINETIC_ACCURATE_ROOTS_H

#include "kinetic/accurate/mesh.h"
#include "kinetic/accurate/resolution.h"

/* A face stands at every mark of the data, and one element lies beyond each outflow end. */
kn_status kn_root_mesh(const kn_resolution *resolution, kn_mesh *mesh, kn_error *error);

#endif
