/* A stretch of the domain on which the BGK equation is solved: a scheme, its grid and its ends. */
#ifndef KN_KINETIC_REGION_H
#define KN_KINETIC_REGION_H

#include "kinetic/scheme.h"

typedef struct {
    kn_kinetic_setup setup;
    const kn_velocity_grid *grid;
    const kn_kinetic_scheme *scheme; /* NULL if the region is not in use */
    void *self;
    kn_boundary *ends[2];
} kn_region;

const kn_kinetic_scheme *kn_kinetic_scheme_for(kn_scheme scheme);

/* The region must not move afterwards, and is to be destroyed even if this fails. */
kn_status kn_region_create(kn_region *region, const kn_kinetic_scheme *scheme,
                           const kn_kinetic_setup *setup, const kn_velocity_grid *grid,
                           kn_error *error);
void kn_region_destroy(kn_region *region);

kn_conserved kn_region_totals(const kn_region *region);

#endif
