#include "verify/benchmarks/tabulate.h"

#include "verify/suite/tolerance.h"

#include <math.h>
#include <stdlib.h>

/* Start from about FIRST_ROWS, and bisect. MOST_ROWS keeps a stored answer under 400 kB; what
 * interpolation then still misses goes into the error bar. */
enum { FIRST_ROWS = 128, MOST_ROWS = 4000, CAPACITY = 2 * MOST_ROWS };

/* Of the domain. Bisection stops there at a jump, some hundred roundings of x apart. */
static const double narrowest = 1e-13;

typedef struct {
    size_t count;
    double x[CAPACITY], middle[CAPACITY], next[CAPACITY];
    double squares[KN_COLUMNS]; /* the mean square of the interpolation error at the middles */
} rows;

static void first_rows(const tabulation *request, rows *at) {
    const kn_interval domain = request->problem->domain;
    const kn_profile *mesh = request->mesh;
    const size_t step = mesh ? mesh->rows / FIRST_ROWS + 1 : 1;
    const double apart = 1e-6 * kn_length(domain);
    at->x[at->count++] = domain.from;
    for (size_t i = 0, k = 1; k <= FIRST_ROWS; k++) {
        const double even =
            k == FIRST_ROWS ? domain.to : domain.from + kn_length(domain) * (double)k / FIRST_ROWS;
        for (; mesh && i < mesh->rows && mesh->column[KN_X][i] < even - apart; i += step)
            if (mesh->column[KN_X][i] > at->x[at->count - 1] + apart)
                at->x[at->count++] = mesh->column[KN_X][i];
        at->x[at->count++] = even;
    }
}

/* Measures the interpolation at the middles, and keeps as rows those where an interval has more
 * than its share of the error. True if there are any. */
static bool bisect(const tabulation *request, const answer *curve, const kn_profile *truth,
                   rows *at) {
    const double length = kn_length(request->problem->domain);
    size_t count = 0;
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++)
        at->squares[c] = 0;
    for (size_t i = 0; i + 1 < at->count; i++) {
        const double share = (at->x[i + 1] - at->x[i]) / length;
        bool coarse = false;
        for (kn_column c = KN_RHO; c < KN_COLUMNS; c++) {
            if (!truth->column[c])
                continue;
            const double miss = answer_at(curve, c, at->middle[i]) - truth->column[c][i];
            const double allowed = request->tolerance * curve->scale[c];
            at->squares[c] += share * miss * miss;
            coarse |= share * miss * miss > allowed * allowed / (double)at->count;
        }
        at->next[count++] = at->x[i];
        if (coarse && share > narrowest)
            at->next[count++] = at->middle[i];
    }
    at->next[count++] = at->x[at->count - 1];
    if (count == at->count || count > MOST_ROWS)
        return false;
    for (at->count = 0; at->count < count; at->count++)
        at->x[at->count] = at->next[at->count];
    return true;
}

static kn_status refine(const tabulation *request, rows *at, answer *curve, kn_error *error) {
    first_rows(request, at);
    for (bool again = true; again;) {
        kn_profile *truth = NULL;
        answer_free(curve);
        for (size_t i = 0; i + 1 < at->count; i++)
            at->middle[i] = (at->x[i] + at->x[i + 1]) / 2;
        KN_TRY(request->sample(request->context, at->count, at->x, &curve->table, error));
        KN_TRY(request->sample(request->context, at->count - 1, at->middle, &truth, error));
        answer_find_scales(curve, request->problem);
        again = bisect(request, curve, truth, at);
        kn_profile_free(truth);
    }
    return KN_OK;
}

/* Drops the digits that are worth less than a hundredth of the tolerance. */
static kn_status round_and_note(const tabulation *request, const rows *at, const answer *curve,
                                kn_error *error) {
    kn_profile *table = curve->table;
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++) {
        if (!table->column[c])
            continue;
        const double tolerance = request->tolerance * curve->scale[c];
        for (size_t i = 0; i < table->rows; i++)
            table->column[c][i] = round_to_tolerance(table->column[c][i], tolerance);
        char key[64];
        kn_format(key, sizeof key, "between_rows_%s", kn_column_names[c]);
        KN_TRY(
            kn_profile_set_note(table, key, error, "%.1e", sqrt(at->squares[c]) + tolerance / 100));
    }
    return kn_profile_set_note(table, "interpolation", error, "cubic");
}

kn_status tabulate(const tabulation *request, kn_profile **table, kn_error *error) {
    rows *at = calloc(1, sizeof *at);
    answer curve = {.cubic = true};
    kn_status status = at ? refine(request, at, &curve, error) : KN_OUT_OF_MEMORY(error);
    if (status == KN_OK)
        status = round_and_note(request, at, &curve, error);
    if (status != KN_OK)
        answer_free(&curve);
    free(at);
    *table = curve.table;
    return status;
}
