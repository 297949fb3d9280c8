#include "kinetic/accurate/kernel.h"

#include "base/error.h"

#include <string.h>

double kn_transport_viscous_time(const kn_transport *op, size_t point, kn_state state) {
    const double own = kn_gas_viscous_time(op->gas, op->eps[point], state);
    return own > op->least_time ? own : op->least_time;
}

static void set_targets(const kn_transport *op, size_t e, const double *unknowns) {
    for (size_t point = e * KN_POINTS; point < (e + 1) * KN_POINTS; point++) {
        kn_target *target = &op->target[point];
        kn_collider_target(&op->collider, unknowns + point * op->collider.count, target);
        const double own = kn_transport_viscous_time(op, point, target->state);
        const double raised = op->shock_time[point];
        target->rate = kn_gas_collision_rate(op->gas, own > raised ? own : raised);
    }
}

/* Takes one half of a function through the elements in turn: each passes on its own outflow and a
 * share of its inflow. `through`, if given, gathers those shares, and the faces stay as they are.
 */
static void cross(const kn_transport *op, size_t function, kn_side half, double *restrict carried,
                  double *restrict through) {
    const kn_lanes *lanes = &op->lanes;
    const kn_node_range range = lanes->half[half];
    for (size_t k = 0; k < op->mesh.count; k++) {
        const size_t e = half == KN_LEFT ? k : op->mesh.count - 1 - k;
        const double *restrict T = op->transmission + e * lanes->width;
        double *restrict face =
            op->upwind + (e + (half == KN_LEFT)) * lanes->length + function * lanes->width;
        if (through) {
#pragma omp simd
            for (size_t j = range.begin; j < range.end; j++) {
                carried[j] = face[j] + T[j] * carried[j];
                through[j] *= T[j];
            }
        } else {
#pragma omp simd
            for (size_t j = range.begin; j < range.end; j++)
                face[j] = carried[j] = face[j] + T[j] * carried[j];
        }
    }
}

/* Turns the elements' own outflows of one function into the gas that crosses each face. */
static void connect_elements(kn_transport *op, size_t function) {
    const kn_lanes *lanes = &op->lanes;
    kn_ends *ends = &op->ends;
    for (size_t j = 0; j < lanes->width; j++)
        ends->free_flight[j] = 0, ends->transmission[j] = lanes->used[j];
    for (kn_side half = KN_LEFT; ends->reflects && half <= KN_RIGHT; half++)
        cross(op, function, half, ends->free_flight, ends->transmission);
    kn_ends_solve(ends, function, ends->work);
    for (kn_side half = KN_LEFT; half <= KN_RIGHT; half++) {
        const kn_node_range range = lanes->half[half];
        double *wall = op->upwind + (half == KN_LEFT ? 0 : op->mesh.count) * lanes->length;
        memcpy(wall + function * lanes->width + range.begin, ends->work + range.begin,
               (range.end - range.begin) * sizeof *wall);
        cross(op, function, half, ends->work, NULL);
    }
}

/* The moments of f - E; those of E less the unknowns go with the first functions. */
static void add_residual(const kn_transport *op, size_t e, kn_node_range functions,
                         const double *unknowns, double *residual) {
    const kn_collider *collider = &op->collider;
    kn_integrals integrals[KN_POINTS];
    memset(integrals, 0, sizeof integrals);
    op->kernel->admit(op, e, functions, integrals);
    for (size_t i = 0, point = e * KN_POINTS; i < KN_POINTS; i++, point++) {
        const kn_moments moments = kn_moments_from(&integrals[i]);
        double *sum = residual + point * collider->count;
        for (size_t k = 0; k < collider->count; k++)
            sum[k] = (functions.begin ? sum[k] : 0) + moments.of[collider->moment[k]];
        if (functions.begin || collider->count == collider->conserved)
            continue;
        const kn_moments aim = kn_series_moments(&op->target[point].series, collider->functions);
        for (size_t k = collider->conserved; k < collider->count; k++)
            sum[k] += aim.of[collider->moment[k]] - unknowns[point * collider->count + k];
    }
}

typedef struct {
    const kn_transport *op;
    kn_node_range functions;
    const double *source, *unknowns;
    double *residual;
} sweep;

static void solve_elements(const void *context, kn_share share) {
    const sweep *work = context;
    const kn_transport *op = work->op;
    for (size_t e = share.begin; e < share.end; e++) {
        if (work->functions.begin == 0)
            set_targets(op, e, work->unknowns);
        if (work->functions.begin == 0 && !op->gas->linear)
            op->kernel->sample(op, e * KN_POINTS, KN_POINTS);
        op->kernel->solve(op, e, work->source, work->functions);
    }
}

static void admit_inflow(const void *context, kn_share share) {
    const sweep *work = context;
    for (size_t e = share.begin; e < share.end; e++)
        add_residual(work->op, e, work->functions, work->unknowns, work->residual);
}

static void sweep_functions(kn_transport *op, kn_node_range functions, const double *source,
                            const double *unknowns, double *residual) {
    const sweep work = {op, functions, source, unknowns, residual};
    kn_for_elements(op, solve_elements, &work);
    for (size_t f = functions.begin; f < functions.end; f++)
        connect_elements(op, f);
    kn_for_elements(op, admit_inflow, &work);
}

kn_status kn_transport_sweep(kn_transport *op, double t, double shift, const double *source,
                             const double *unknowns, double *residual, kn_error *error) {
    /* A force feeds W from F, G and Y from W, and H from those. */
    static const size_t forced_order[] = {KN_REDUCED_F, KN_REDUCED_W, KN_REDUCED_G, KN_REDUCED_Y,
                                          KN_REDUCED_H};
    KN_TRY(kn_ends_at(&op->ends, t, error));
    op->shift = shift;
    if (op->gas->linear) {
        set_targets(op, 0, unknowns);
        op->kernel->sample(op, 0, 1);
    }
    if (!op->gas->force || op->force_row)
        sweep_functions(op, (kn_node_range){0, op->lanes.functions}, source, unknowns, residual);
    else
        for (const size_t *f = forced_order; f < forced_order + KN_REDUCED; f++)
            sweep_functions(op, (kn_node_range){*f, *f + 1}, source, unknowns, residual);
    return KN_OK;
}

static kn_integrals integrate(const kn_transport *op, kn_node_range range, const double *row) {
    kn_integrals integrals = {{{0}}};
    op->kernel->integrate(&op->lanes, range, row, &integrals);
    return integrals;
}

kn_moments kn_transport_flux(const kn_transport *op, size_t face) {
    const kn_integrals of_row =
        integrate(op, (kn_node_range){0, op->lanes.width}, op->upwind + face * op->lanes.length);
    const kn_moments moments = kn_moments_from(&of_row);
    return kn_fluxes_of(&moments);
}

kn_moments kn_transport_half_moments(const kn_transport *op, kn_side half, const double *row) {
    const kn_integrals integrals = integrate(op, op->lanes.half[half], row);
    return kn_moments_from(&integrals);
}

kn_moments kn_transport_moments(const kn_transport *op, const double *row) {
    const kn_integrals integrals = integrate(op, (kn_node_range){0, op->lanes.width}, row);
    return kn_moments_from(&integrals);
}

static void find_unknowns(const void *context, kn_share share) {
    const sweep *work = context;
    const kn_transport *op = work->op;
    for (size_t point = KN_POINTS * share.begin; point < KN_POINTS * share.end; point++) {
        const kn_moments moments =
            kn_transport_moments(op, work->source + point * op->lanes.length);
        for (size_t k = 0; k < op->collider.count; k++)
            work->residual[point * op->collider.count + k] = moments.of[op->collider.moment[k]];
    }
}

void kn_transport_unknowns(const kn_transport *op, const double *field, double *unknowns) {
    kn_for_elements(op, find_unknowns, &(sweep){op, .source = field, .residual = unknowns});
}
