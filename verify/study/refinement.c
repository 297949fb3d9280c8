#include "verify/study/refinement.h"

#include "output/progress.h"
#include "output/record.h"
#include "verify/study/places.h"
#include "verify/study/sampling.h"
#include "verify/suite/tolerance.h"

#include <math.h>
#include <string.h>

enum { PLACES = 16384 };

typedef struct {
    const kn_case *source;
    refinement *done;
    kn_problem problem;
    kn_profile *places;
    progress meter;
    char running[32];
    double work, work_done, work_running; /* in runs of factor 1 */
} refiner;

/* Refining x also refines t. */
static double work_of(refinement_axis axis, double factor) {
    return axis == AXIS_X ? factor * factor : factor;
}

static bool show_progress(void *context, double done) {
    refiner *self = context;
    progress_update(&self->meter,
                    fmin(1, (self->work_done + done * self->work_running) / self->work),
                    self->running);
    return true;
}

static kn_status run_level(refiner *self, refinement_axis axis, refinement_level *level,
                           kn_error *error) {
    kn_run_options options = self->done->request.run;
    *(axis == AXIS_X ? &options.space_refinement : &options.velocity_refinement) = level->factor;
    kn_format(self->running, sizeof self->running, "factor %g in %c", level->factor, "xv"[axis]);
    self->work_running = work_of(axis, level->factor);
    kn_simulation *simulation = NULL;
    kn_status status = kn_simulation_new(self->source, &options, &simulation, error);
    if (status == KN_OK)
        status = record_advance(simulation, kn_simulation_end_time(simulation), show_progress, self,
                                error);
    if (status == KN_OK)
        status = sample_at_places(simulation, self->places, &level->profile, error);
    kn_simulation_free(simulation);
    self->work_done += self->work_running;
    if (status != KN_OK && level->factor != 1)
        kn_error_prefix(error, "refined by the %s", self->running);
    return status;
}

/* A grid that is at its coarsest already does not change with the factor. */
static bool same_grids(const kn_profile *a, const kn_profile *b) {
    for (const char *const *key = grid_notes; *key; key++) {
        const char *first = kn_profile_note(a, *key), *second = kn_profile_note(b, *key);
        if (first && second && strcmp(first, second) != 0)
            return false;
    }
    return true;
}

static kn_status run_axis(refiner *self, refinement_axis axis, refinement_level own,
                          kn_error *error) {
    refinement_level *level = self->done->level[axis];
    level[0].factor = 0.5;
    const bool has_coarser = run_level(self, axis, &level[0], NULL) == KN_OK &&
                             !same_grids(level[0].profile, own.profile);
    if (!has_coarser)
        kn_profile_free(level[0].profile);
    level[has_coarser] = own;
    /* The finest first, so that one past the limits is refused before the others are run. */
    for (int k = self->done->request.levels - 1; k > has_coarser; k--) {
        level[k].factor = exp2(k - has_coarser);
        KN_TRY(run_level(self, axis, &level[k], error));
    }
    return KN_OK;
}

/* Of a - b, or of a if b is NULL: the value at a single place, else the root mean square. */
static double summarise(const kn_profile *a, const kn_profile *b, kn_column column) {
    const double *x = a->column[KN_X];
    const window all = {{{x[0], x[a->rows - 1]}}};
    double sum = 0;
    for (size_t i = 0; i < a->rows; i++) {
        const double value = a->column[column][i] - (b ? b->column[column][i] : 0);
        if (a->rows == 1)
            return value;
        sum += places_weight(a, all, i, 1) * value * value;
    }
    return sqrt(sum / kn_length(all.part[0]));
}

static sequence sequence_of(const refiner *self, refinement_axis axis, kn_column column) {
    const refinement_level *level = self->done->level[axis];
    sequence grids = {(size_t)self->done->request.levels,
                      .round_off =
                          error_tolerance(&self->problem.gas, level[0].profile, column, 0, 1)};
    for (size_t k = 0; k < grids.levels; k++) {
        grids.value[k] = summarise(level[k].profile, NULL, column);
        grids.change[k] = k ? summarise(level[k].profile, level[k - 1].profile, column) : NAN;
    }
    return grids;
}

static kn_status choose_places(refiner *self, kn_error *error) {
    const double at = self->done->request.at;
    const kn_interval domain = self->problem.domain;
    if (isnan(at))
        return places_new(&self->problem, PLACES, &self->places, error);
    if (at < domain.from || at > domain.to)
        return KN_FAIL(error, KN_BAD_INPUT, "--at %g is outside the domain; give x from %g to %g",
                       at, domain.from, domain.to);
    KN_TRY(kn_profile_new(1, &self->places, error));
    self->places->column[KN_X][0] = at;
    return KN_OK;
}

static kn_status refine(refiner *self, kn_error *error) {
    KN_TRY(choose_places(self, error));
    for (int k = 0; k < self->done->request.levels; k++)
        self->work += work_of(AXIS_X, exp2(k - 1)) + (k != 1) * work_of(AXIS_V, exp2(k - 1));
    refinement_level own = {1};
    KN_TRY(run_level(self, AXIS_X, &own, error));
    const bool has_velocities = kn_profile_note(own.profile, grid_notes[VELOCITY_GRID]) != NULL;
    for (refinement_axis axis = AXIS_X; axis <= (has_velocities ? AXIS_V : AXIS_X); axis++) {
        KN_TRY(run_axis(self, axis, own, error));
        for (kn_column c = KN_RHO; c < KN_COLUMNS && own.profile->column[c]; c++)
            self->done->field[axis][c] = sequence_of(self, axis, c);
    }
    return KN_OK;
}

kn_status refinement_run(const kn_case *source, const refinement_request *request, refinement *done,
                         kn_error *error) {
    *done = (refinement){*request};
    if (request->levels < MIN_LEVELS || request->levels > MAX_LEVELS)
        return KN_FAIL(error, KN_BAD_INPUT, "--levels must be from %d, for an order, to %d, not %d",
                       MIN_LEVELS, MAX_LEVELS, request->levels);
    refiner self = {source, done, .meter = progress_start("converge")};
    KN_TRY(kn_case_problem(source, &request->run, &self.problem, error));
    const kn_status status = refine(&self, error);
    progress_finish(&self.meter);
    kn_profile_free(self.places);
    kn_problem_release(&self.problem);
    return status;
}

void refinement_free(refinement *done) {
    for (size_t k = 0; k < MAX_LEVELS; k++) {
        kn_profile_free(done->level[AXIS_X][k].profile);
        if (done->level[AXIS_V][k].factor != 1) /* that run belongs to both sequences */
            kn_profile_free(done->level[AXIS_V][k].profile);
    }
}
