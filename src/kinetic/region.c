#include "kinetic/region.h"

const kn_kinetic_scheme *kn_kinetic_scheme_for(kn_scheme scheme) {
    return scheme == KN_SCHEME_PAPER ? &kn_paper_scheme : &kn_accurate_scheme;
}

kn_status kn_region_create(kn_region *region, const kn_kinetic_scheme *scheme,
                           const kn_kinetic_setup *setup, const kn_velocity_grid *grid,
                           kn_error *error) {
    *region = (kn_region){*setup, grid, scheme};
    const bool closed = kn_problem_is_periodic(setup->problem) && !setup->is_interface[KN_LEFT];
    for (kn_side side = KN_LEFT; !closed && side <= KN_RIGHT; side++)
        KN_TRY(kn_boundary_new(setup->problem, side, setup->is_interface[side], grid,
                               &region->ends[side], error));
    return scheme->create(&region->setup, grid, region->ends, &region->self, error);
}

void kn_region_destroy(kn_region *region) {
    if (region->self)
        region->scheme->destroy(region->self);
    kn_boundary_free(region->ends[KN_LEFT]);
    kn_boundary_free(region->ends[KN_RIGHT]);
    *region = (kn_region){0};
}

kn_conserved kn_region_totals(const kn_region *region) {
    kn_conserved totals = {0};
    for (size_t i = 0; i < region->scheme->cell_count(region->self); i++) {
        const kn_cell cell = region->scheme->cell(region->self, i);
        totals = kn_conserved_add(totals, cell.width, cell.mean);
    }
    return totals;
}
