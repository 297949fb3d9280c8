#include "verify/benchmarks/answer.h"

#include "output/notes.h"
#include "verify/check.h"
#include "verify/suite/tolerance.h"

#include <float.h>
#include <gsl/gsl_interp.h>
#include <math.h>
#include <string.h>

static size_t interval_of(const kn_profile *table, double x) {
    return gsl_interp_bsearch(table->column[KN_X], x, 0, table->rows - 1);
}

double answer_at(const answer *from, kn_column column, double x) {
    const kn_profile *table = from->table;
    const double *at = table->column[KN_X];
    if (!from->cubic || table->rows < 4 || x <= at[0] || x >= at[table->rows - 1])
        return kn_profile_interpolate(table, column, x);
    const size_t i = interval_of(table, x);
    const size_t first = i == 0 ? 0 : i + 2 == table->rows ? i - 2 : i - 1;
    const double *value = table->column[column];
    double change = 0; /* from row i, so that a constant comes back exactly */
    for (size_t j = first; j < first + 4; j++) {
        double lagrange = 1;
        for (size_t k = first; k < first + 4; k++)
            if (k != j)
                lagrange *= (x - at[k]) / (at[j] - at[k]);
        change += lagrange * (value[j] - value[i]);
    }
    return value[i] + change;
}

double answer_mean(const answer *from, kn_interval over, answer_integrand *integrand,
                   void *context) {
    if (!(kn_length(over) > 0))
        return integrand(from, over.from, context);
    const kn_profile *table = from->table;
    const double node = sqrt(0.6);
    double sum = 0, left = over.from;
    for (size_t i = table->rows > 1 ? interval_of(table, left) : 0; left < over.to; i++) {
        const double right = i < table->rows ? fmin(table->column[KN_X][i], over.to) : over.to;
        if (right <= left)
            continue;
        const double middle = (left + right) / 2, half = (right - left) / 2;
        sum += half / 9 *
               (5 * integrand(from, middle - node * half, context) +
                8 * integrand(from, middle, context) +
                5 * integrand(from, middle + node * half, context));
        left = right;
    }
    return sum / kn_length(over);
}

/* A uniform gas has no disturbance beyond round-off, and is measured against its own size. Asking
 * for an accuracy of DBL_EPSILON raises the least disturbance to that size. */
void answer_find_scales(answer *of, const kn_problem *problem) {
    kn_disturbance found = profile_disturbance(problem, of->table, 1);
    if (found.size > found.peak)
        found = profile_disturbance(problem, of->table, DBL_EPSILON);
    of->disturbance = found.size;
    for (int k = 0; k < KN_FIELDS; k++)
        of->scale[KN_RHO + k] = found.scale.of[k];
}

kn_status answer_from_table(kn_profile *table, const kn_problem *problem, answer *made,
                            kn_error *error) {
    *made = (answer){table, note_is(table, "interpolation", "cubic")};
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++) {
        if (!table->column[c] && c > KN_T)
            continue;
        made->error_bar[c] = column_note(table, "error", c) + column_note(table, "between_rows", c);
        if (!table->column[c] || !isfinite(made->error_bar[c] + kn_profile_magnitude(table, c)))
            return KN_FAIL(error, KN_BAD_INPUT,
                           "the answer has no finite %s with an error estimate",
                           kn_column_names[c]);
    }
    answer_find_scales(made, problem);
    return KN_OK;
}

void answer_free(answer *made) {
    kn_profile_free(made->table);
    made->table = NULL;
}

double answer_relative_error(const answer *of) {
    double worst = 0;
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++)
        if (of->table->column[c])
            worst = check_worst(worst, of->error_bar[c] / of->scale[c]);
    return worst;
}

const char *answer_origin(const answer *of) {
    const char *origin = kn_profile_note(of->table, "answer");
    return origin ? origin : "the accurate scheme, refined in x and v";
}
