/* A result against the answer: errors by field, and totals. */
#include "verify/grade/grade.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* ---- The cell of each row */

/* Of a cell: what the rounding of x in a table may move a row or a face by. */
static const double rounding_share = 0.01;

static bool is_uniform(const kn_profile *table) {
    const double *x = table->column[KN_X];
    for (size_t i = 2; i < table->rows; i++)
        if (fabs(x[i] - 2 * x[i - 1] + x[i - 2]) > rounding_share * (x[1] - x[0]))
            return false;
    return true;
}

/* True if the rows are the centres of cells that fill the domain. */
static bool faces_around_centres(const kn_profile *table, kn_interval domain, double *face) {
    const size_t n = table->rows;
    for (size_t i = 0; i < n; i++) {
        face[i + 1] = 2 * table->column[KN_X][i] - face[i];
        if (!(face[i + 1] > face[i]))
            return false;
    }
    return fabs(face[n] - domain.to) < rounding_share * (face[n] - face[n - 1]);
}

static void find_faces(const kn_profile *table, kn_interval domain, double *face) {
    const double *x = table->column[KN_X];
    face[0] = domain.from;
    if (is_uniform(table) || !faces_around_centres(table, domain, face))
        for (size_t i = 1; i < table->rows; i++)
            face[i] = (x[i - 1] + x[i]) / 2;
    face[table->rows] = domain.to;
}

/* ---- Conserved quantities */

enum { MASS, MOMENTUM, ENERGY, MOMENTUM_Y, CONSERVED };

typedef struct {
    const kn_problem *problem;
    int which; /* of the above, or a column */
} integrand;

static double conserved_of(const integrand *of, kn_state state, double w) {
    const kn_gas *gas = &of->problem->gas;
    state.T *= kn_problem_gas_constant(of->problem);
    const kn_conserved along_x = kn_gas_conserved(gas, state);
    const double all[CONSERVED] = {along_x.mass, along_x.momentum,
                                   along_x.energy + (gas->linear ? 0 : state.rho * w * w / 2),
                                   (gas->linear ? gas->reference.rho : state.rho) * w};
    return all[of->which];
}

static double conserved_at(const answer *from, double x, void *of) {
    const kn_state state = {answer_at(from, KN_RHO, x), answer_at(from, KN_U, x),
                            answer_at(from, KN_T, x)};
    return conserved_of(of, state, from->table->column[KN_W] ? answer_at(from, KN_W, x) : 0);
}

static double column_at(const answer *from, double x, void *of) {
    return answer_at(from, (kn_column)((const integrand *)of)->which, x);
}

static double conserved_mean(const graded_subject *subject, kn_interval over, int which) {
    return answer_mean(&subject->truth, over, conserved_at, &(integrand){&subject->problem, which});
}

/* What a finite-volume code holds: the state of the cell's mean mass, momentum and energy. */
static void cell_averages(const graded_subject *subject, kn_interval cell, double *value) {
    const kn_problem *problem = &subject->problem;
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++)
        if (subject->truth.table->column[c])
            value[c] = answer_mean(&subject->truth, cell, column_at, &(integrand){problem, c});
    if (problem->gas.linear || !(value[KN_RHO] > 0))
        return;
    double mean[CONSERVED];
    for (int k = 0; k < CONSERVED; k++)
        mean[k] = conserved_mean(subject, cell, k);
    value[KN_W] = mean[MOMENTUM_Y] / mean[MASS];
    mean[ENERGY] -= mean[MOMENTUM_Y] * value[KN_W] / 2;
    const kn_state state =
        kn_gas_state(&problem->gas, (kn_conserved){mean[MASS], mean[MOMENTUM], mean[ENERGY]});
    value[KN_U] = state.u;
    value[KN_T] = state.T / kn_problem_gas_constant(problem);
}

/* Over the answer's mass, that times its thermal speed, and its energy. For a linear case, over
 * those of the disturbance. NaN unless the whole state is graded. */
static kn_conserved find_excess(const graded_subject *subject, const kn_profile *result,
                                const double *face) {
    double *const *column = result->column;
    const kn_problem *problem = &subject->problem;
    if (!column[KN_RHO] || !column[KN_U] || !column[KN_T] || (problem->gas.shear && !column[KN_W]))
        return (kn_conserved){NAN, NAN, NAN};
    double ours[CONSERVED], excess[CONSERVED];
    for (int k = MASS; k <= ENERGY; k++) {
        double total = 0;
        for (size_t i = 0; i < result->rows; i++) {
            const kn_state state = {column[KN_RHO][i], column[KN_U][i], column[KN_T][i]};
            total += (face[i + 1] - face[i]) * conserved_of(&(integrand){problem, k}, state,
                                                            column[KN_W] ? column[KN_W][i] : 0);
        }
        ours[k] = conserved_mean(subject, problem->domain, k);
        excess[k] = total / kn_length(problem->domain) - ours[k];
    }
    const bool linear = problem->gas.linear;
    const kn_state base = problem->gas.reference;
    const double hottest = kn_profile_magnitude(subject->truth.table, KN_T);
    const double speed = sqrt(linear ? base.T : kn_problem_gas_constant(problem) * hottest);
    const double mass = linear ? subject->truth.disturbance * base.rho : ours[MASS];
    return (kn_conserved){excess[MASS] / mass, excess[MOMENTUM] / (mass * speed),
                          excess[ENERGY] / (linear ? mass * speed * speed : ours[ENERGY])};
}

/* ---- Errors */

static kn_status find_expected(const grade_request *request, const graded_subject *subject,
                               const double *face, graded_run *run, kn_error *error) {
    const kn_profile *result = run->result;
    KN_TRY(kn_profile_new(result->rows, &run->expected, error));
    if (subject->truth.table->column[KN_W])
        KN_TRY(kn_profile_add_shear(run->expected, error));
    for (size_t i = 0; i < result->rows; i++) {
        double value[KN_COLUMNS] = {result->column[KN_X][i]};
        if (request->averages)
            cell_averages(subject, (kn_interval){face[i], face[i + 1]}, value);
        for (kn_column c = KN_X; c < KN_COLUMNS; c++)
            if (result->column[c])
                run->expected->column[c][i] = c == KN_X || request->averages
                                                  ? value[c]
                                                  : answer_at(&subject->truth, c, value[KN_X]);
    }
    return KN_OK;
}

static field_error measure_field(const graded_run *run, kn_column c, const double *face,
                                 grade_norm norm) {
    const size_t rows = run->result->rows;
    field_error found = {.worst_x = run->result->column[KN_X][0], .order = NAN};
    for (size_t i = 0; i < rows; i++) {
        const double size = fabs(run->result->column[c][i] - run->expected->column[c][i]);
        const double share = fmax(face[i + 1] - face[i], 0) / (face[rows] - face[0]);
        found.norm =
            norm == NORM_L1 ? found.norm + share * size : hypot(found.norm, sqrt(share) * size);
        if (size > found.largest) {
            found.largest = size;
            found.worst_x = run->result->column[KN_X][i];
        }
    }
    return found;
}

kn_status result_measure(const grade_request *request, const graded_subject *subject,
                         graded_run *run, kn_error *error) {
    double *face = calloc(run->result->rows + 1, sizeof *face);
    if (!face)
        return KN_OUT_OF_MEMORY(error);
    find_faces(run->result, subject->problem.domain, face);
    const kn_status status = find_expected(request, subject, face, run, error);
    run->error = -1;
    for (kn_column c = KN_RHO; c < KN_COLUMNS && status == KN_OK; c++) {
        if (!run->result->column[c])
            continue;
        run->field[c] = measure_field(run, c, face, request->norm);
        const double relative = run->field[c].norm / subject->truth.scale[c];
        if (relative > run->error || isnan(relative)) {
            run->error = relative;
            run->worst = c;
        }
    }
    run->excess = find_excess(subject, run->result, face);
    free(face);
    if (status == KN_OK && !isfinite(run->error))
        return KN_FAIL(error, KN_FAILED, "the error of %s is not finite",
                       kn_column_names[run->worst]);
    return status;
}
