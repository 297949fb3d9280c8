#include "verify/study/store.h"

#include "io/profile_file.h"
#include "output/files.h"
#include "output/provenance.h"
#include "verify/study/places.h"
#include "verify/suite/tolerance.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

enum { BUILD, CASE_TEXT, SETTINGS, MARKS };

static const char *const mark_keys[MARKS] = {"build", "case text", "settings"};

/* What a result depends on, and where it is kept. */
typedef struct {
    char mark[MARKS][JOB_NAME_SIZE], path[PATH_MAX];
} identity;

static void identify(const char *folder, const job *task, identity *of) {
    kn_format(of->mark[BUILD], JOB_NAME_SIZE, "%s", this_build.digest);
    kn_format(of->mark[CASE_TEXT], JOB_NAME_SIZE, "%016" PRIx64,
              task->subject ? task->subject->text_hash : 0);
    kn_format(of->path, PATH_MAX, "%s/%s.csv", folder, job_name(task, of->mark[SETTINGS]));
}

static void thin(const kn_problem *problem, kn_profile *result) {
    double tolerance[KN_COLUMNS] = {1e-12 * kn_length(problem->domain)};
    for (kn_column c = KN_RHO; c <= last_column(result); c++)
        tolerance[c] = field_tolerance(&problem->gas, result, c);
    places_thin(result, tolerance);
}

/* The case's name may hold what a note cannot, so the settings are marked without it. */
static const char *mark_of(const job *task, const identity *of, int mark) {
    const bool named = mark == SETTINGS && task->subject;
    return of->mark[mark] + (named ? strnlen(subject_name(task->subject), JOB_CASE_BYTES) + 1 : 0);
}

kn_status store_write(const char *folder, const job *task, kn_profile *result, kn_error *error) {
    identity of;
    identify(folder, task, &of);
    for (int mark = 0; mark < MARKS; mark++)
        KN_TRY(kn_profile_set_note(result, mark_keys[mark], error, "%s", mark_of(task, &of, mark)));
    if (task->subject)
        thin(&task->subject->runs.problem, result);
    return write_profile_file(of.path, result, error);
}

static kn_status judge(const job *task, const identity *of, const kn_profile *found,
                       kn_error *error) {
    static const char *const others[MARKS] = {"another build", "another text of the case",
                                              "other settings"};
    for (int mark = 0; mark < MARKS; mark++) {
        const char *note = kn_profile_note(found, mark_keys[mark]);
        if (!note || strcmp(note, mark_of(task, of, mark)) != 0)
            return KN_FAIL(error, KN_FAILED, "its result is from %s", others[mark]);
    }
    for (kn_column c = KN_X; c <= last_column(found); c++)
        for (size_t i = 0; i < found->rows; i++)
            if (!found->column[c] || !isfinite(found->column[c][i]))
                return KN_FAIL(error, KN_FAILED, "its result lacks values of %s",
                               kn_column_names[c]);
    return KN_OK;
}

/* Free the profile also after a failure. */
static kn_status read_as_stored(const char *folder, const job *task, kn_profile **found,
                                kn_error *error) {
    identity of;
    identify(folder, task, &of);
    if (access(of.path, F_OK) != 0)
        return KN_FAIL(error, KN_FAILED, "it has no result");
    if (kn_profile_read(of.path, found, error) != KN_OK)
        return KN_FAILED;
    return judge(task, &of, *found, error);
}

kn_status store_check(const char *folder, const job *task, kn_error *error) {
    kn_profile *found = NULL;
    const kn_status status = read_as_stored(folder, task, &found, error);
    kn_profile_free(found);
    return status;
}

kn_status store_read(const char *folder, const job *task, kn_profile **result, kn_error *error) {
    *result = NULL;
    kn_status status = read_as_stored(folder, task, result, error);
    if (status == KN_OK && task->subject)
        status = places_resample(*result, task->subject->places, error);
    return status;
}
