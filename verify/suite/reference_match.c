#include "verify/suite/reference_match.h"

#include "output/notes.h"
#include "problem/difference.h"
#include "verify/suite/across_grids.h"
#include "verify/suite/tolerance.h"

#include <math.h>

const char *const distance_notes[KN_COLUMNS] = {NULL, "D_rho", "D_u", "D_T"};

/* Takes the gap as the worst if it is, and then leaves its description to the caller. */
static bool is_worst(reference_miss *worst, double gap, double tolerance) {
    const double departure = gap == 0 ? 0 : gap / tolerance;
    if (isnan(worst->departure) || departure <= worst->departure)
        return false;
    worst->departure = departure;
    return true;
}

static bool weigh(reference_miss *worst, const char *subject, double fresh, double stored,
                  double tolerance) {
    if (!is_worst(worst, fabs(fresh - stored), tolerance))
        return false;
    kn_error_set(&worst->description,
                 "%s is %.12g and the reference has %.12g: a difference of %.3g, where %.3g is "
                 "allowed",
                 subject, fresh, stored, fabs(fresh - stored), tolerance);
    return true;
}

/* A steady state has no finite time. */
static bool at_same_time(const kn_profile *fresh, const kn_profile *stored) {
    return isfinite(fresh->time) ? fabs(fresh->time - stored->time) <= 1e-12 * fresh->time
                                 : !isfinite(stored->time);
}

static kn_status check_content(const kn_profile *fresh, const kn_profile *stored, kn_error *error) {
    for (; fresh; fresh = fresh->next, stored = stored->next) {
        if (!fresh->next != !stored->next || !at_same_time(fresh, stored))
            return KN_FAIL(error, KN_FAILED,
                           "the reference is for other times: %.12g%s, not %.12g%s", stored->time,
                           stored->next ? " and later" : "", fresh->time,
                           fresh->next ? " and later" : "");
        for (int c = KN_RHO; c < KN_COLUMNS; c++)
            if (fresh->column[c] && !stored->column[c])
                return KN_FAIL(error, KN_FAILED, "the reference has no column %s",
                               kn_column_names[c]);
    }
    return KN_OK;
}

static kn_status refuse_grid(const kn_profile *fresh, const kn_profile *stored, kn_error *error) {
    return KN_FAIL(
        error, KN_FAILED,
        "the reference is on a different grid: %zu rows from x = %.12g to %.12g, against "
        "%zu from x = %.12g to %.12g",
        stored->rows, stored->column[KN_X][0], stored->column[KN_X][stored->rows - 1], fresh->rows,
        fresh->column[KN_X][0], fresh->column[KN_X][fresh->rows - 1]);
}

static kn_status compare_rows(const kn_gas *gas, const kn_profile *fresh, const kn_profile *stored,
                              reference_miss *worst, kn_error *error) {
    if (!kn_same_grid(fresh, stored))
        return refuse_grid(fresh, stored, error);
    difference found;
    KN_TRY(kn_measure_difference(fresh, stored, &(difference_request){0}, &found, error));
    for (int c = KN_RHO; c < KN_COLUMNS; c++) {
        if (!fresh->column[c])
            continue;
        const difference_place at = found.field[c].worst;
        char subject[128];
        kn_format(subject, sizeof subject,
                  isfinite(fresh->time) ? "%s at x = %.6g, t = %.6g" : "%s at x = %.6g",
                  kn_column_names[c], at.x, fresh->time);
        if (weigh(worst, subject, at.first, at.second, field_tolerance(gas, fresh, c))) {
            worst->fresh = fresh;
            worst->stored = stored;
        }
    }
    return KN_OK;
}

static void compare_distances(const case_runs *source, const case_run *run,
                              const kn_profile *stored, reference_miss *worst) {
    const kn_interval interior = source->outline->interior;
    for (kn_column c = KN_RHO; c <= KN_T; c++) {
        const double D = note_number(stored, distance_notes[c]);
        char subject[128];
        kn_format(subject, sizeof subject, "%s over [%g, %g]", distance_notes[c], interior.from,
                  interior.to);
        weigh(worst, subject, run->D[c], D,
              error_tolerance(&source->problem.gas, kn_profile_at_time(run->profile, NAN), c,
                              run->D[c], kn_length(interior)));
    }
}

/* A miss in the profile is named before one in D, which would only follow from it. */
static kn_status compare_to_round_off(const case_runs *source, case_run *run,
                                      const kn_profile *stored, reference_miss *worst,
                                      kn_error *error) {
    const kn_profile *old = stored;
    for (const kn_profile *fresh = run->profile; fresh; fresh = fresh->next, old = old->next)
        KN_TRY(compare_rows(&source->problem.gas, fresh, old, worst, error));
    if (worst->departure <= 1 && run->limit && run->limit->profile &&
        run->limit->stored.basis == BASIS_ROUND_OFF)
        compare_distances(source, run, stored, worst);
    run->stored.departure = worst->departure;
    return worst->departure <= 1 ? KN_OK
                                 : KN_FAIL(error, KN_FAILED, "%s", worst->description.message);
}

/* A file states errors for its first time only, and an old one none: the new run's then count
 * twice. The case's tolerance serves where no run states any, as with the fluid alone. */
static double tolerance_across_grids(const case_runs *source, const case_run *run,
                                     const kn_profile *fresh, const kn_profile *stored,
                                     kn_column column) {
    const bool old = run->stored.basis == BASIS_OLD_RELEASE;
    double allowed =
        stated_tolerance(fresh, fresh == run->profile && !old ? stored : fresh, column);
    if (old || isnan(allowed))
        allowed = fmax(allowed, case_tolerance(&source->problem, run->profile, column));
    return allowed + field_tolerance(&source->problem.gas, fresh, column);
}

static void weigh_distance(const kn_profile *fresh, const kn_profile *stored, kn_column column,
                           double tolerance, reference_miss *worst) {
    const double distance = distance_across_grids(fresh, stored, column);
    if (!is_worst(worst, distance, tolerance))
        return;
    *worst = (reference_miss){worst->departure, .fresh = fresh, .stored = stored};
    kn_error_set(&worst->description,
                 "%s differs by %.3g in root mean square, where %.3g is allowed",
                 kn_column_names[column], distance, tolerance);
}

static void explain_basis(case_run *run, const kn_profile *stored, const reference_miss *worst) {
    const char *measured = worst->departure == 0 ? "no field differs" : worst->description.message;
    if (run->stored.basis == BASIS_OLD_RELEASE)
        kn_error_set(&run->stored.remark,
                     "release %s stored the reference, on its own grids, so it is held to the "
                     "case's tolerance across the grids: %s",
                     kn_profile_note(stored, "version"), measured);
    else
        kn_error_set(&run->stored.remark,
                     "another kernel, compiler or machine stored the reference, on other grids, so "
                     "it is held to the runs' stated errors across the grids: %s",
                     measured);
}

static kn_status compare_across_grids(const case_runs *source, case_run *run,
                                      const kn_profile *stored, reference_miss *worst,
                                      kn_error *error) {
    worst->departure = 0;
    const kn_profile *old = stored;
    for (const kn_profile *fresh = run->profile; fresh; fresh = fresh->next, old = old->next) {
        if (!same_extent(fresh, old))
            return refuse_grid(fresh, old, error);
        for (int c = KN_RHO; c < KN_COLUMNS; c++)
            if (fresh->column[c])
                weigh_distance(fresh, old, c, tolerance_across_grids(source, run, fresh, old, c),
                               worst);
    }
    run->stored.departure = worst->departure;
    explain_basis(run, stored, worst);
    return worst->departure <= 1 ? KN_OK
                                 : KN_FAIL(error, KN_FAILED, "%s", run->stored.remark.message);
}

kn_status reference_match(const case_runs *source, case_run *run, const kn_profile *stored,
                          reference_miss *worst, kn_error *error) {
    *worst = (reference_miss){.fresh = run->profile, .stored = stored};
    KN_TRY(check_content(run->profile, stored, error));
    if (compare_to_round_off(source, run, stored, worst, error) == KN_OK)
        return KN_OK;
    run->stored.basis = widest_basis(run->profile, stored, run->kernel);
    return run->stored.basis == BASIS_ROUND_OFF
               ? KN_FAILED
               : compare_across_grids(source, run, stored, worst, error);
}
