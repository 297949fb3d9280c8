/* What the accurate fluid sends into a kinetic region: its Chapman-Enskog distribution, and the
 * linear Knudsen layer's answer to what arrives besides that. */
#include "coupling/edge_layer.h"

#include "fluid/fields.h"
#include "fluid/transport.h"

#include <math.h>
#include <string.h>

/* The largest stress over p, and heat flux over p sqrt(T), that a Chapman-Enskog distribution is
 * given: beyond it its tails are negative within two thermal speeds. */
#define LARGEST_CORRECTION 0.5

/* Gas that leaves the fluid has a boundary layer, about 1 / Mach free paths thick. While that is
 * many, Navier-Stokes resolves it, and the Knudsen layer is that of a gas at rest. As it thins, the
 * Knudsen layer takes it over. The ends of that range are those that came nearest to the kinetic
 * solution of the paper's Test 6. */
static const kn_interval THINNING = {-0.4, -0.1};

/* Where gas enters the fluid the two layers differ by the order of the Mach number, and the one at
 * rest is cheaper. */
static const kn_interval ENTERING = {0.04, 0.08};

/* The boundary layer carries no flux, so nothing else would fix its height once the Knudsen layer
 * has taken it over. The stresses are then read this many free paths inside, which flattens it. */
#define BEYOND_BOUNDARY_LAYER 3

double kn_interface_depth(const kn_edge *edge, const kn_fields *face) {
    const kn_gas *gas = &edge->problem->gas;
    const kn_state base = kn_base_state(gas, face);
    const double path = kn_diffusivity_at(gas, edge->eps, base) * sqrt(2 / base.T);
    const double taken_over = 1 - kn_smooth_step(THINNING, kn_edge_mach(edge, base));
    return fmin(taken_over * BEYOND_BOUNDARY_LAYER * path, kn_length(edge->problem->fluid) / 2);
}

static double resting_share(const kn_edge *edge, kn_state fluid) {
    const double mach = kn_edge_mach(edge, fluid);
    return edge->viscous ? kn_smooth_step(THINNING, mach) - kn_smooth_step(ENTERING, mach) : 0;
}

static double within(double value, double bound) {
    return fmin(fmax(value, -bound), bound);
}

static kn_fields bounded(const kn_gas *gas, kn_fields face) {
    const double stress = gas->linear ? INFINITY : LARGEST_CORRECTION * face.rho * face.T;
    face.stress_xx = within(face.stress_xx, stress);
    face.stress_xy = within(face.stress_xy, stress);
    face.stress_yy = within(face.stress_yy, stress);
    face.q_x = within(face.q_x, gas->linear ? INFINITY : stress * sqrt(face.T));
    return face;
}

static void slide(const kn_edge *edge, double w, double *row) {
    const kn_gas *gas = &edge->problem->gas;
    for (size_t j = 0; gas->shear && !gas->linear && j < edge->grid->count; j++)
        kn_slide(w, row + j, edge->grid->count);
}

/* The part of the layer's end state that a viscous fluid takes by conduction or friction, and that
 * therefore does not come back: at node v, as {F, G} or as {W, H}. */
static kn_distribution diffusing_part(const kn_edge *edge, bool shear, kn_state end, double v) {
    const kn_state base = edge->reference;
    const double d = edge->problem->gas.dimension;
    if (shear) {
        const double W = end.rho * kn_maxwellian((kn_state){1, base.u, base.T}, v);
        return (kn_distribution){W, (d + 1) / 2 * base.T * W};
    }
    const double T = (d * end.T - 2 * base.T * end.rho / base.rho) / (d + 2);
    return kn_gas_equilibrium(&(kn_gas){d, true, base}, (kn_state){-base.rho * T / base.T, 0, T},
                              v);
}

/* One linear layer: that of F and G, or with `shear` that of W and H. */
typedef struct {
    double t;
    kn_state fluid;
    bool shear;
    const double *departure; /* of its two functions from the fluid's, where they arrive */
    double *first, *second;  /* what it returns of them; no second for d = 1 */
} layer_problem;

static kn_status add_returned(kn_edge *edge, const layer_problem *problem, bool resting,
                              double share, kn_error *error) {
    if (share == 0)
        return KN_OK;
    const kn_velocity_grid *grid = edge->grid;
    const kn_node_range back = kn_leaving_nodes(grid, edge->side);
    KN_TRY(kn_edge_linearise(edge, problem->t, problem->fluid, problem->shear, resting, error));
    KN_TRY(kn_edge_locate(
        edge, problem->t,
        kn_layer_solve_row(edge->layer, grid, problem->departure, (kn_state){0}, error), error));
    KN_TRY(kn_layer_returning_perturbation(edge->layer, back.end - back.begin, grid->v + back.begin,
                                           edge->returning + back.begin, error));
    const kn_state end = kn_layer_end_perturbation(edge->layer);
    for (size_t j = back.begin; j < back.end; j++) {
        kn_distribution value = edge->returning[j];
        if (edge->viscous)
            value = kn_distribution_add(value, -1,
                                        diffusing_part(edge, problem->shear, end, grid->v[j]));
        problem->first[j] += share * value.F;
        if (problem->second)
            problem->second[j] += share * value.G;
    }
    return KN_OK;
}

/* Replaces two functions of the departure by what their layer returns for them. */
static kn_status reflect(kn_edge *edge, double t, kn_state fluid, bool shear,
                         const kn_interface_rows *rows, kn_error *error) {
    const kn_gas *gas = &edge->problem->gas;
    const size_t count = edge->grid->count, bytes = count * sizeof(double);
    double *first = rows->arriving + (shear ? KN_REDUCED_W : KN_REDUCED_F) * count;
    double *second =
        gas->dimension > 1 ? rows->arriving + (shear ? KN_REDUCED_H : KN_REDUCED_G) * count : NULL;
    memcpy(rows->scratch, first, bytes);
    memset(first, 0, bytes);
    if (second) {
        memcpy(rows->scratch + count, second, bytes);
        memset(second, 0, bytes);
    }
    const layer_problem problem = {t, fluid, shear, rows->scratch, first, second};
    const double resting = resting_share(edge, fluid);
    KN_TRY(add_returned(edge, &problem, true, resting, error));
    return add_returned(edge, &problem, false, 1 - resting, error);
}

static kn_status reflect_all(kn_edge *edge, double t, kn_state fluid, const kn_interface_rows *rows,
                             kn_error *error) {
    const kn_gas *gas = &edge->problem->gas;
    const size_t count = edge->grid->count;
    KN_TRY(reflect(edge, t, fluid, false, rows, error));
    if (!gas->shear)
        return KN_OK;
    for (size_t j = 0; j < count; j++) /* y has its share of the transverse energy */
        rows->arriving[KN_REDUCED_Y * count + j] =
            rows->arriving[KN_REDUCED_G * count + j] / (gas->dimension - 1);
    return reflect(edge, t, fluid, true, rows, error);
}

static double negative_mass(const kn_edge *edge, const double *own, const double *departure) {
    const kn_node_range back = kn_leaving_nodes(edge->grid, edge->side);
    double mass = 0;
    for (size_t j = back.begin; j < back.end; j++)
        mass -= edge->grid->weight[j] * fmin(fmax(own[j], 0) + departure[j], 0);
    return mass;
}

kn_status kn_interface_return(kn_edge *edge, double t, const kn_fields *face,
                              const kn_interface_rows *rows, kn_error *error) {
    const kn_gas *gas = &edge->problem->gas;
    const kn_fields fluid = bounded(gas, *face);
    double *departure = rows->arriving, *returning = rows->returning;
    kn_row_chapman_enskog(gas, edge->grid, &fluid, returning);
    for (size_t j = 0; j < kn_edge_row_length(edge); j++)
        departure[j] -= returning[j];
    slide(edge, -fluid.w, departure);
    KN_TRY(reflect_all(edge, t, kn_state_of(face), rows, error));
    slide(edge, fluid.w, departure);
    if (gas->linear ||
        kn_edge_accepts(edge, t, negative_mass(edge, returning, departure) / fluid.rho))
        for (size_t j = 0; j < kn_edge_row_length(edge); j++)
            returning[j] += departure[j];
    return KN_OK;
}
