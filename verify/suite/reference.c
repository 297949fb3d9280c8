#include "verify/suite/reference.h"

#include "io/number.h"
#include "io/profile_file.h"
#include "output/figure.h"
#include "output/profile_plot.h"
#include "output/provenance.h"
#include "problem/difference.h"
#include "verify/suite/tolerance.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

static const char *const error_names[KN_COLUMNS] = {NULL, "D_rho", "D_u", "D_T"};

/* The worst miss of a comparison so far. */
typedef struct {
    double departure; /* difference over tolerance; NaN beats every number */
    kn_error description;
    const kn_profile *fresh, *stored; /* at the time where it is */
} miss;

void reference_path(const char *folder, const ladder *source, const ladder_run *run,
                    char path[PATH_MAX]) {
    kn_format(path, PATH_MAX, "%s/%s/%s.csv", folder, source->outline->name, run->name);
}

void reference_figure_name(const ladder *source, const ladder_run *run, char name[PATH_MAX]) {
    kn_format(name, PATH_MAX, "%s-%s-miss", source->outline->name, run->name);
}

static bool weigh(miss *worst, const char *subject, double fresh, double stored, double tolerance) {
    const double gap = fabs(fresh - stored), departure = gap == 0 ? 0 : gap / tolerance;
    if (isnan(worst->departure) || departure <= worst->departure)
        return false;
    worst->departure = departure;
    kn_error_set(&worst->description,
                 "%s is %.12g and the reference has %.12g: a difference of %.3g, where %.3g is "
                 "allowed",
                 subject, fresh, stored, gap, tolerance);
    return true;
}

static kn_status check_shape(const kn_profile *fresh, const kn_profile *stored, kn_error *error) {
    if (!fresh->next != !stored->next || !(fabs(fresh->time - stored->time) <= 1e-12 * fresh->time))
        return KN_FAIL(error, KN_FAILED, "the reference is for other times: %.12g%s, not %.12g%s",
                       stored->time, stored->next ? " and later" : "", fresh->time,
                       fresh->next ? " and later" : "");
    for (kn_column c = KN_RHO; c <= KN_Q; c++)
        if (!stored->column[c])
            return KN_FAIL(error, KN_FAILED, "the reference has no column %s", kn_column_names[c]);
    if (!same_grid(fresh, stored))
        return KN_FAIL(error, KN_FAILED,
                       "the reference is on a different grid: %zu rows from x = %.12g, against %zu "
                       "from x = %.12g",
                       stored->rows, stored->column[KN_X][0], fresh->rows, fresh->column[KN_X][0]);
    return KN_OK;
}

static kn_status compare_time(const kn_gas *gas, const kn_profile *fresh, const kn_profile *stored,
                              miss *worst, kn_error *error) {
    KN_TRY(check_shape(fresh, stored, error));
    difference found;
    KN_TRY(measure_difference(fresh, stored, &(difference_request){0}, &found, error));
    for (kn_column c = KN_RHO; c <= KN_Q; c++) {
        const difference_place at = found.field[c].worst;
        char subject[128];
        kn_format(subject, sizeof subject, "%s at x = %.6g, t = %.6g", kn_column_names[c], at.x,
                  fresh->time);
        if (weigh(worst, subject, at.first, at.second, field_tolerance(gas, fresh, c))) {
            worst->fresh = fresh;
            worst->stored = stored;
        }
    }
    return KN_OK;
}

static void compare_errors(const ladder *source, const ladder_run *run, const kn_profile *stored,
                           miss *worst) {
    const kn_interval interior = source->outline->interior;
    for (kn_column c = KN_RHO; c <= KN_T; c++) {
        const char *note = kn_profile_note(stored, error_names[c]);
        double D;
        if (!note || !kn_number_read(note, strlen(note), &D))
            D = NAN;
        char subject[128];
        kn_format(subject, sizeof subject, "%s over [%g, %g]", error_names[c], interior.from,
                  interior.to);
        weigh(worst, subject, run->D[c], D,
              error_tolerance(&source->problem.gas, final_profile(run), c, run->D[c],
                              kn_length(interior)));
    }
}

/* A miss in the profile is named before one in D, which would only follow from it. */
static kn_status compare_run(const ladder *source, ladder_run *run, const kn_profile *stored,
                             miss *worst, kn_error *error) {
    const kn_profile *old = stored;
    for (const kn_profile *fresh = run->profile; fresh; fresh = fresh->next, old = old->next)
        KN_TRY(compare_time(&source->problem.gas, fresh, old, worst, error));
    if (worst->departure <= 1 && run->limit && run->limit->profile)
        compare_errors(source, run, stored, worst);
    run->stored.departure = worst->departure;
    return worst->departure <= 1 ? KN_OK
                                 : KN_FAIL(error, KN_FAILED, "%s", worst->description.message);
}

static void draw_miss(const ladder *source, ladder_run *run, const miss *worst,
                      const char *folder) {
    char name[PATH_MAX], title[PATH_MAX];
    reference_figure_name(source, run, name);
    kn_format(title, sizeof title, "%s, %s, t = %g", source->outline->name, run->label,
              worst->fresh->time);
    const profile_pair pair = {{worst->fresh, worst->stored}, {"new", "stored"}, title};
    run->stored.drawn = plot_difference_figure(&pair, folder, name, NULL) == KN_OK;
}

void reference_compare(const char *folder, const ladder *source, ladder_run *run,
                       const char *figures) {
    char path[PATH_MAX];
    if (figures) {
        reference_figure_name(source, run, path);
        figure_remove(figures, path);
    }
    reference_path(folder, source, run, path);
    attempt *verdict = &run->stored.verdict;
    run->stored.missing = access(path, F_OK) != 0 && errno == ENOENT;
    kn_profile *stored = NULL;
    verdict->status = run->stored.missing
                          ? KN_FAIL(&verdict->error, KN_FAILED, "there is no file %s", path)
                          : kn_profile_read(path, &stored, &verdict->error);
    if (verdict->status != KN_OK)
        return;
    miss worst = {.fresh = run->profile, .stored = stored};
    verdict->status = compare_run(source, run, stored, &worst, &verdict->error);
    if (verdict->status != KN_OK && figures)
        draw_miss(source, run, &worst, figures);
    kn_profile_free(stored);
}

static void round_profile(const kn_gas *gas, kn_profile *profile) {
    double tolerance[KN_COLUMNS];
    tolerance[KN_X] = 1e-12 * fmax(fabs(profile->column[KN_X][0]),
                                   fabs(profile->column[KN_X][profile->rows - 1]));
    for (kn_column c = KN_RHO; c <= KN_Q; c++)
        tolerance[c] = field_tolerance(gas, profile, c);
    for (kn_column c = KN_X; c <= KN_Q; c++)
        for (size_t i = 0; i < profile->rows; i++)
            profile->column[c][i] = round_to_tolerance(profile->column[c][i], tolerance[c]);
}

kn_status reference_format(const ladder *source, ladder_run *run, const char *reason, kn_text *text,
                           kn_error *error) {
    for (kn_profile *profile = run->profile; profile; profile = profile->next)
        round_profile(&source->problem.gas, profile);
    for (kn_column c = KN_RHO; c <= KN_T && run->limit; c++)
        KN_TRY(kn_profile_set_note(run->profile, error_names[c], error, "%.12g", run->D[c]));
    const char *const notes[][2] = {{"commit", this_build.commit},
                                    {"compiler", this_build.compiler},
                                    {"flags", this_build.flags},
                                    {"reason", reason}};
    for (size_t i = 0; i < KN_COUNT(notes); i++)
        KN_TRY(kn_profile_set_note(run->profile, notes[i][0], error, "%s", notes[i][1]));
    kn_profile_format(run->profile, text);
    return kn_text_status(text, error);
}
