#include "verify/suite/reference.h"

#include "io/profile_file.h"
#include "output/figure.h"
#include "output/profile_plot.h"
#include "output/provenance.h"
#include "verify/suite/reference_match.h"
#include "verify/suite/tolerance.h"

#include <errno.h>
#include <math.h>
#include <unistd.h>

void reference_path(const char *folder, const case_runs *source, const case_run *run,
                    char path[PATH_MAX]) {
    kn_format(path, PATH_MAX, "%s/%s/%s.csv", folder, source->outline->name, run->name);
}

void reference_figure_name(const case_runs *source, const case_run *run, char name[PATH_MAX]) {
    kn_format(name, PATH_MAX, "%s-%s-miss", source->outline->name, run->name);
}

static void draw_miss(const case_runs *source, case_run *run, const reference_miss *worst,
                      const char *folder) {
    char name[PATH_MAX], title[PATH_MAX];
    reference_figure_name(source, run, name);
    kn_format(title, sizeof title, "%s, %s, t = %g", source->outline->name, run->label,
              worst->fresh->time);
    const profile_pair pair = {{worst->fresh, worst->stored}, {"new", "stored"}, title};
    run->stored.drawn = plot_difference_figure(&pair, folder, name, NULL) == KN_OK;
}

void reference_compare(const char *folder, const case_runs *source, case_run *run,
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
    reference_miss worst;
    verdict->status = reference_match(source, run, stored, &worst, &verdict->error);
    if (verdict->status != KN_OK && figures)
        draw_miss(source, run, &worst, figures);
    kn_profile_free(stored);
}

static void round_profile(const kn_gas *gas, kn_profile *profile) {
    double tolerance[KN_COLUMNS];
    tolerance[KN_X] = 1e-12 * fmax(fabs(profile->column[KN_X][0]),
                                   fabs(profile->column[KN_X][profile->rows - 1]));
    for (int c = KN_RHO; c < KN_COLUMNS; c++)
        tolerance[c] = profile->column[c] ? field_tolerance(gas, profile, c) : 0;
    for (int c = KN_X; c < KN_COLUMNS; c++)
        for (size_t i = 0; profile->column[c] && i < profile->rows; i++)
            profile->column[c][i] = round_to_tolerance(profile->column[c][i], tolerance[c]);
}

kn_status reference_format(const case_runs *source, case_run *run, const char *reason,
                           kn_text *text, kn_error *error) {
    for (kn_profile *profile = run->profile; profile; profile = profile->next)
        round_profile(&source->problem.gas, profile);
    for (kn_column c = KN_RHO; c <= KN_T && run->limit; c++)
        KN_TRY(kn_profile_set_note(run->profile, distance_notes[c], error, "%.12g", run->D[c]));
    KN_TRY(kn_profile_set_note(run->profile, "commit", error, "%s", this_build.commit));
    KN_TRY(note_basis(run->profile, run->kernel, error));
    KN_TRY(kn_profile_set_note(run->profile, "reason", error, "%s", reason));
    kn_profile_format(run->profile, text);
    return kn_text_status(text, error);
}
