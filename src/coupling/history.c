#include "coupling/history.h"

#include "coupling/fluid_region.h"
#include "coupling/observe.h"
#include "gas/moments.h"

#include <math.h>
#include <stdlib.h>

/* Beyond this many rows (10 MB), as many again are spread evenly over the run. */
enum { ROWS_OF_EVERY_STEP = 100000 };

static kn_amounts amounts(kn_conserved planar, double momentum_y) {
    return (kn_amounts){planar.mass, planar.momentum, planar.energy, momentum_y};
}

/* The kinetic region that touches a wall; NULL if the fluid does. */
static kn_region *region_beside(kn_domain *domain, kn_side side) {
    kn_region *region = &domain->kinetic[domain->plan->has_fluid ? side : 0];
    return region->self ? region : NULL;
}

/* Of the gas that arrives, and of the wall's answer to it. */
static kn_status kinetic_flux(kn_domain *domain, kn_region *region, kn_side side, kn_amounts *flux,
                              kn_error *error) {
    const kn_interval ends = region->setup.region;
    region->scheme->row_at(region->self, side == KN_LEFT ? ends.from : ends.to, domain->row);
    KN_TRY(kn_boundary_fill(region->ends[side], domain->time, domain->row, error));
    const kn_moments of = kn_row_fluxes(&domain->plan->problem.gas, &domain->grid, domain->row);
    *flux = amounts(kn_conserved_of(&of), of.of[KN_MOMENTUM_Y]);
    return KN_OK;
}

/* For the paper's methods the mean over the last step. NaN before the first. */
static kn_amounts fluid_flux(const kn_domain *domain, kn_side side) {
    if (domain->fluid.method->end_flux && (domain->time > 0 || domain->plan->problem.steady)) {
        const kn_moments now = domain->fluid.method->end_flux(domain->fluid.self, side);
        return amounts(kn_conserved_of(&now), now.of[KN_MOMENTUM_Y]);
    }
    const kn_history *history = &domain->history;
    const double dt = domain->time - history->step_start;
    const kn_conserved passed =
        kn_conserved_add(domain->passed[side], -1, history->passed_before[side]);
    return amounts(kn_conserved_add((kn_conserved){0}, dt > 0 ? 1 / dt : NAN, passed), 0);
}

static double total_momentum_y(const kn_domain *domain) {
    double total = kn_fluid_region_totals(domain).of[KN_MOMENTUM_Y];
    for (const kn_region *region = domain->kinetic; region < domain->kinetic + 2; region++) {
        for (size_t i = 0; region->self && i < region->scheme->cell_count(region->self); i++) {
            const kn_cell cell = region->scheme->cell(region->self, i);
            total += cell.width * cell.moments.of[KN_MOMENTUM_Y];
        }
    }
    return total;
}

static kn_status reserve_spare_row(kn_history *history, kn_error *error) {
    if (history->count < history->capacity)
        return KN_OK;
    const size_t capacity = 2 * history->capacity + 1;
    kn_history_row *rows = realloc(history->rows, capacity * sizeof *rows);
    if (!rows)
        return KN_OUT_OF_MEMORY(error);
    history->rows = rows;
    history->capacity = capacity;
    return KN_OK;
}

static kn_status measure_present(kn_domain *domain, kn_error *error) {
    kn_history *history = &domain->history;
    KN_TRY(reserve_spare_row(history, error));
    kn_history_row *row = &history->rows[history->count];
    *row = (kn_history_row){domain->time,
                            .total = amounts(kn_observe_totals(domain), total_momentum_y(domain))};
    if (kn_problem_is_periodic(&domain->plan->problem))
        return KN_OK;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        kn_region *region = region_beside(domain, side);
        if (region)
            KN_TRY(kinetic_flux(domain, region, side, &row->flux[side], error));
        else
            row->flux[side] = fluid_flux(domain, side);
        if (!region && history->count == 1)
            history->rows[0].flux[side] = row->flux[side];
    }
    return KN_OK;
}

static bool wants_row(const kn_domain *domain) {
    const kn_history *history = &domain->history;
    const kn_problem *problem = &domain->plan->problem;
    if (!domain->plan->keeps_history || problem->steady)
        return false;
    const double gap = history->count ? domain->time - history->rows[history->count - 1].t : 1;
    return gap > (history->count < ROWS_OF_EVERY_STEP ? 0 : problem->end_time / ROWS_OF_EVERY_STEP);
}

kn_status kn_history_begin_step(kn_domain *domain, kn_error *error) {
    kn_history *history = &domain->history;
    if (wants_row(domain)) {
        KN_TRY(measure_present(domain, error));
        history->count++;
    }
    history->step_start = domain->time;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
        history->passed_before[side] = domain->passed[side];
    return KN_OK;
}

kn_status kn_history_read(kn_domain *domain, size_t *count, const kn_history_row **rows,
                          kn_error *error) {
    KN_TRY(measure_present(domain, error));
    *count = domain->history.count + 1;
    *rows = domain->history.rows;
    return KN_OK;
}
