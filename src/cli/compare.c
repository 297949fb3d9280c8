/* knudsen compare: the errors of one table against another. */
#include "cli/command.h"
#include "cli/results.h"
#include "io/profile_file.h"
#include "output/figure.h"
#include "output/profile_plot.h"
#include "problem/difference.h"

#include <math.h>

typedef struct {
    difference_request request;
    const char *out, *plot;
} compare_settings;

typedef struct {
    const compare_settings *settings;
    const char *const *path;
    kn_profile *file[2];
    profile_pair drawn; /* the first time that fails, else the last */
    char title[32];
    kn_text remarks, rows;
    kn_error miss; /* the first; empty if there is none */
} comparison;

static const char *const ordinal[] = {"first", "second"};

static bool has_several_times(const comparison *job) {
    return job->file[0]->next && job->file[1]->next;
}

/* Six digits are all that many programs print. */
static bool same_time(double a, double b) {
    return fabs(a - b) <= 5e-6 * fmax(fabs(a), fabs(b));
}

static const kn_profile *frame_at(const kn_profile *frame, double time) {
    const kn_profile *nearest = frame;
    for (; frame; frame = frame->next)
        if (isnan(time) || fabs(frame->time - time) < fabs(nearest->time - time))
            nearest = frame;
    return isnan(time) || same_time(nearest->time, time) ? nearest : NULL;
}

static void describe_grid(kn_text *text, const char *which, const kn_profile *frame) {
    kn_text_printf(text, "the %s file (%zu rows, x from %g to %g)", which, frame->rows,
                   frame->column[KN_X][0], frame->column[KN_X][frame->rows - 1]);
}

static void remark_on_grids(comparison *job, const kn_profile *const *frame,
                            const difference *found) {
    kn_text *text = &job->remarks;
    kn_text_printf(text, "# ");
    if (has_several_times(job))
        kn_text_printf(text, "t = %g: ", frame[0]->time);
    if (found->same_grid) {
        kn_text_printf(text, "same grid, %zu rows\n", found->rows);
        return;
    }
    kn_text_printf(text, "different grids: ");
    describe_grid(text, ordinal[!found->at], frame[!found->at]);
    kn_text_printf(text, " is interpolated linearly to ");
    describe_grid(text, ordinal[found->at], frame[found->at]);
    kn_text_printf(text, "\n");
    if (found->rows_outside)
        kn_text_printf(
            text, "# only its %zu rows from x = %g to %g lie within the other and are compared\n",
            found->rows, found->range.from, found->range.to);
}

static void note_miss(comparison *job, kn_column column, difference_place place, double time) {
    char when[48] = "";
    if (has_several_times(job))
        kn_format(when, sizeof when, ", t = %g", time);
    const difference_request *request = &job->settings->request;
    const double size = fabs(place.first - place.second);
    if (isfinite(size))
        kn_error_set(&job->miss,
                     "%s differs by %.3g at x = %g%s, where --rtol and --atol allow %.3g",
                     kn_column_names[column], size, place.x, when,
                     request->atol + request->rtol * fabs(place.second));
    else
        kn_error_set(&job->miss, "%s is not finite at x = %g%s", kn_column_names[column], place.x,
                     when);
}

static kn_status compare_frames(comparison *job, const kn_profile *first, const kn_profile *second,
                                kn_error *error) {
    difference found;
    KN_TRY(measure_difference(first, second, &job->settings->request, &found, error));
    if (!*job->miss.message) {
        kn_format(job->title, sizeof job->title, "t = %g", first->time);
        job->drawn = (profile_pair){{first, second},
                                    {job->path[0], job->path[1]},
                                    has_several_times(job) ? job->title : NULL};
    }
    remark_on_grids(job, (const kn_profile *[]){first, second}, &found);
    for (kn_column column = KN_RHO; column <= KN_Q; column++) {
        const field_difference *field = &found.field[column];
        if (!field->compared)
            continue;
        if (has_several_times(job))
            kn_text_printf(&job->rows, "%g,", first->time);
        kn_text_printf(&job->rows, "%s,%.6e,%.6e,%.6e,%.9g,%s\n", kn_column_names[column],
                       field->l1, field->l2, field->max, field->worst.x,
                       field->passed ? "pass" : "FAIL");
        if (!field->passed && !*job->miss.message)
            note_miss(job, column, field->furthest, first->time);
    }
    return KN_OK;
}

/* Each time of the file with fewer must be in the other. A table without one meets the last. */
static kn_status compare_times(comparison *job, kn_error *error) {
    size_t count[2] = {0, 0};
    for (int which = 0; which < 2; which++)
        for (const kn_profile *frame = job->file[which]; frame; frame = frame->next)
            count[which]++;
    const int fewer = count[1] < count[0];
    for (const kn_profile *frame = job->file[fewer]; frame; frame = frame->next) {
        const kn_profile *other = frame_at(job->file[!fewer], frame->time);
        if (!other)
            return KN_FAIL(error, KN_BAD_INPUT,
                           "%s has t = %g and %s does not; write both at the same times",
                           job->path[fewer], frame->time, job->path[!fewer]);
        if (count[fewer] < count[!fewer])
            kn_text_printf(&job->remarks, "# using t = %g, one of the %s file's %zu times\n",
                           other->time, ordinal[!fewer], count[!fewer]);
        KN_TRY(compare_frames(job, fewer ? other : frame, fewer ? frame : other, error));
    }
    return KN_OK;
}

static kn_status compare_files(comparison *job, kn_error *error) {
    const kn_profile *first = job->file[0], *second = job->file[1];
    for (kn_column column = KN_RHO; column <= KN_Q; column++)
        if (!first->column[column] != !second->column[column])
            kn_text_printf(&job->remarks, "# %s is in the %s file only, and is not compared\n",
                           kn_column_names[column], ordinal[!first->column[column]]);
    if (first->next || second->next)
        return compare_times(job, error);
    if (!isnan(first->time + second->time) && !same_time(first->time, second->time))
        kn_text_printf(&job->remarks, "# the times differ: %g and %g\n", first->time, second->time);
    return compare_frames(job, first, second, error);
}

static kn_status report(comparison *job, kn_error *error) {
    const compare_settings *settings = job->settings;
    KN_TRY(kn_text_status(&job->rows, error));
    kn_text_printf(&job->remarks, "# a place passes if |first - second| <= %g + %g |second|\n",
                   settings->request.atol, settings->request.rtol);
    kn_text_printf(&job->remarks, "%sfield,L1,L2,max,worst_x,verdict\n%s",
                   has_several_times(job) ? "t," : "", kn_text_string(&job->rows));
    KN_TRY(deliver(settings->out, &job->remarks, error));
    if (settings->plot)
        KN_TRY(plot_difference(&job->drawn, settings->plot, error));
    return *job->miss.message ? KN_FAIL(error, KN_FAILED, "%s", job->miss.message) : KN_OK;
}

static kn_status carry_out(comparison *job, kn_error *error) {
    const compare_settings *settings = job->settings;
    KN_TRY(check_destination(settings->out, error));
    if (settings->plot)
        KN_TRY(figure_check_file(settings->plot, error));
    for (int which = 0; which < 2; which++) {
        const char *const files[] = {job->path[which], settings->out, settings->plot};
        KN_TRY(check_distinct(files, KN_COUNT(files), error));
        KN_TRY(kn_profile_read(job->path[which], &job->file[which], error));
    }
    KN_TRY(compare_files(job, error));
    return report(job, error);
}

static kn_status run(const void *settings, const word_list *operands, kn_error *error) {
    comparison job = {.settings = settings, .path = operands->word};
    const kn_status status = carry_out(&job, error);
    kn_profile_free(job.file[0]);
    kn_profile_free(job.file[1]);
    kn_text_free(&job.remarks);
    kn_text_free(&job.rows);
    return status;
}

static const option options[] = {
    {"rtol", "X", "tolerance relative to the second table (default 1e-6)", OPTION_NON_NEGATIVE,
     offsetof(compare_settings, request.rtol)},
    {"atol", "X", "absolute tolerance, added to it (default 1e-12)", OPTION_NON_NEGATIVE,
     offsetof(compare_settings, request.atol)},
    {"out", "FILE", "write the errors there, not to standard output", OPTION_TEXT,
     offsetof(compare_settings, out)},
    {"plot", "FILE", "draw both tables and their difference (.pdf, .png or .svg)", OPTION_TEXT,
     offsetof(compare_settings, plot)},
    {NULL},
};

const command compare_command = {
    .name = "compare",
    .operands = "A.csv B.csv",
    .min_operands = 2,
    .max_operands = 2,
    .summary = "Measure one table of x, rho, u, T or q against another.",
    .details =
        "Prints the mean (L1), root mean square (L2) and largest error of each field that both\n"
        "tables have, and where the largest is. On different grids, the finer is interpolated\n"
        "to the coarser. Exits with 0 if |A - B| <= atol + rtol |B| everywhere, else with 1.",
    .example = "knudsen compare theirs.csv ours.csv --rtol 1e-3 --atol 1e-6 --plot difference.pdf",
    .options = options,
    .settings_size = sizeof(compare_settings),
    .defaults =
        &(const compare_settings){.request = {.rtol = 1e-6, .atol = 1e-12, .at_coarser = true}},
    .run = run,
};
