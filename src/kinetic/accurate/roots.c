#include "kinetic/accurate/roots.h"

#include <math.h>

static size_t add_marks(const kn_kinetic_setup *setup, double offset, size_t count,
                        double *places) {
    const kn_marks *marks = &setup->survey->in_x;
    const double apart = 1e-13 * kn_length(setup->problem->domain);
    for (size_t k = 0; k <= marks->count; k++) {
        const double x = offset + (k < marks->count ? marks->at[k] : setup->problem->domain.to);
        if (x > places[count - 1] + apart && x < setup->region.to - apart)
            places[count++] = x;
    }
    return count;
}

/* How far the mesh goes on beyond an end: at an outflow, so far that no echo returns in time. */
static double overhang(const kn_resolution *resolution, kn_side side) {
    const kn_kinetic_setup *setup = resolution->setup;
    const bool open =
        !setup->is_interface[side] && setup->problem->wall[side].type == KN_WALL_OUTFLOW;
    return open ? fmax(resolution->speed * setup->problem->end_time, resolution->root_width) : 0;
}

/* A periodic region may run on past the domain's end, and then meets the marks a second time. */
kn_status kn_root_mesh(const kn_resolution *resolution, kn_mesh *mesh, kn_error *error) {
    const kn_kinetic_setup *setup = resolution->setup;
    double places[2 * KN_MAX_MARKS + 6];
    size_t count = 0;
    if (overhang(resolution, KN_LEFT) > 0)
        places[count++] = setup->region.from - overhang(resolution, KN_LEFT);
    places[count++] = setup->region.from;
    count = add_marks(setup, 0, count, places);
    count = add_marks(setup, kn_length(setup->problem->domain), count, places);
    places[count++] = setup->region.to;
    if (overhang(resolution, KN_RIGHT) > 0)
        places[count++] = setup->region.to + overhang(resolution, KN_RIGHT);
    return kn_mesh_divide(count, places, setup->region, resolution->root_width, mesh, error);
}
