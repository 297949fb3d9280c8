/* knudsen compare: the errors of one table against another. */
#include "cli/command.h"
#include "cli/compare_remarks.h"
#include "cli/results.h"
#include "io/csv.h"
#include "output/figure.h"
#include "output/profile_plot.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The default --atol. It is lowered for a small field, or every thin gas would pass. */
static const double largest_default_atol = 1e-12;

typedef struct {
    double rtol, atol; /* atol is NaN unless it is given */
    double gas_constant;
    const char *columns[2], *fields, *out, *plot;
    bool strict;
} compare_settings;

typedef struct {
    const compare_settings *settings;
    compared_file file[2];
    profile_pair drawn; /* the first time that fails, else the last */
    char title[32];
    remarks said;
    kn_text rows;
    kn_error miss; /* the first; empty if there is none */
} comparison;

static bool has_several_times(const comparison *job) {
    return job->file[0].profile->next && job->file[1].profile->next;
}

static double stated_atol(const compare_settings *settings) {
    return isnan(settings->atol) ? largest_default_atol : settings->atol;
}

static difference_request request_for(const compare_settings *settings,
                                      const kn_profile *const frame[2]) {
    difference_request request = {settings->rtol, .at_coarser = true, .rounded_x = true};
    if (!isnan(settings->atol))
        request.atol = settings->atol;
    for (kn_column c = KN_RHO; c < KN_COLUMNS && isnan(settings->atol); c++)
        request.field_atol[c] =
            fmin(largest_default_atol, kn_field_round_off(frame[0], frame[1], c));
    return request;
}

static void note_miss(comparison *job, const difference_request *request, kn_column column,
                      difference_place place, double time) {
    char when[48] = "";
    if (has_several_times(job))
        kn_format(when, sizeof when, ", t = %g", time);
    const char *name = kn_column_names[column];
    const double size = fabs(place.first - place.second);
    if (size <= stated_atol(job->settings) + request->rtol * fabs(place.second))
        kn_text_printf(&job->said.lines, "# %s%s is so small that its default --atol is %.3g\n",
                       name, when, request->field_atol[column]);
    if (*job->miss.message)
        return;
    if (isfinite(size))
        kn_error_set(&job->miss,
                     "%s differs by %.3g at x = %g%s, where --rtol and --atol allow %.3g", name,
                     size, place.x, when, allowed_difference(request, column, place.second));
    else
        kn_error_set(&job->miss, "%s is not finite at x = %g%s", name, place.x, when);
}

static void add_row(comparison *job, kn_column column, const field_difference *field, double time) {
    kn_text *rows = &job->rows;
    if (has_several_times(job))
        kn_csv_cell(rows, "%g", time);
    kn_csv_cell(rows, "%s", kn_column_names[column]);
    kn_csv_cell(rows, "%.6e", field->l1);
    kn_csv_cell(rows, "%.6e", field->l2);
    kn_csv_cell(rows, "%.6e", field->max);
    kn_csv_cell(rows, "%.9g", field->worst.x);
    kn_csv_cell(rows, field->passed ? "pass" : "FAIL");
    kn_csv_end_row(rows);
}

static kn_status compare_frames(comparison *job, const kn_profile *const frame[2],
                                kn_error *error) {
    const difference_request request = request_for(job->settings, frame);
    const double time = frame[0]->time;
    difference found;
    KN_TRY(kn_measure_difference(frame[0], frame[1], &request, &found, error));
    if (!*job->miss.message) {
        kn_format(job->title, sizeof job->title, "t = %g", time);
        job->drawn = (profile_pair){{frame[0], frame[1]},
                                    {job->file[0].path, job->file[1].path},
                                    has_several_times(job) ? job->title : NULL};
    }
    char when[48] = "";
    if (has_several_times(job))
        kn_format(when, sizeof when, "t = %g: ", time);
    remark_on_grids(&job->said, when, frame, &found);
    for (kn_column column = KN_RHO; column < KN_COLUMNS; column++) {
        const field_difference *field = &found.field[column];
        if (field->compared)
            add_row(job, column, field, time);
        if (field->compared && !field->passed)
            note_miss(job, &request, column, field->furthest, time);
    }
    return KN_OK;
}

/* A steady state holds at any time. */
static double time_of(const kn_profile *frame) {
    return kn_profile_note(frame, "steady") ? NAN : frame->time;
}

static size_t count_times(const kn_profile *frame) {
    size_t count = 1;
    while ((frame = frame->next))
        count++;
    return count;
}

/* Each time of the file with fewer must be in the other. A table without a time is
 * compared with the last. */
static kn_status compare_times(comparison *job, kn_error *error) {
    const size_t count[2] = {count_times(job->file[0].profile), count_times(job->file[1].profile)};
    const int fewer = count[1] < count[0] || isnan(time_of(job->file[1].profile));
    const compared_file *own = &job->file[fewer], *other = &job->file[!fewer];
    const kn_profile *frame[2];
    for (frame[fewer] = own->profile; frame[fewer]; frame[fewer] = frame[fewer]->next) {
        frame[!fewer] = kn_profile_at_time(other->profile, time_of(frame[fewer]));
        if (!frame[!fewer] && isnan(time_of(other->profile)))
            frame[!fewer] = other->profile;
        if (!frame[!fewer])
            return KN_FAIL(
                error, KN_BAD_INPUT,
                "%s has t = %g and %s does not, ending at t = %g; write both at the same times",
                own->path, frame[fewer]->time, other->path,
                kn_profile_at_time(other->profile, NAN)->time);
        if (count[fewer] < count[!fewer])
            kn_text_printf(&job->said.lines, "# using t = %g, one of the %s file's %zu times\n",
                           frame[!fewer]->time, ordinal[!fewer], count[!fewer]);
        KN_TRY(compare_frames(job, frame, error));
        if (count[fewer] > 1 && !frame[fewer]->next && frame[!fewer]->next)
            remark_on_omission(&job->said, "%s ends at t = %g, before %s does", own->path,
                               frame[fewer]->time, other->path);
    }
    return KN_OK;
}

static void drop_field(kn_profile *frame, kn_column column) {
    for (; frame; frame = frame->next) {
        free(frame->column[column]);
        frame->column[column] = NULL;
    }
}

static kn_status keep_chosen_fields(comparison *job, kn_error *error) {
    bool chosen[KN_COLUMNS] = {false};
    KN_TRY(kn_read_field_names(job->settings->fields, chosen, error));
    kn_profile *first = job->file[0].profile, *second = job->file[1].profile;
    for (kn_column c = KN_RHO; c < KN_COLUMNS; c++) {
        if (chosen[c] && !first->column[c] && !second->column[c])
            remark_on_omission(&job->said, "%s is missing from both files", kn_column_names[c]);
        if (!chosen[c] && (first->column[c] || second->column[c]))
            kn_text_printf(&job->said.lines, "# %s is left out by --fields\n", kn_column_names[c]);
        for (int which = 0; which < 2 && !chosen[c]; which++)
            drop_field(job->file[which].profile, c);
    }
    return KN_OK;
}

static kn_status compare_files(comparison *job, kn_error *error) {
    compared_file *file = job->file;
    for (int which = 0; which < 2; which++)
        KN_TRY(kn_complete_fields(file[which].profile, file[!which].profile,
                                  job->settings->gas_constant, &file[which].completion, error));
    if (job->settings->fields)
        KN_TRY(keep_chosen_fields(job, error));
    remark_on_columns(&job->said, file);
    return compare_times(job, error);
}

static kn_status report(comparison *job, kn_error *error) {
    static const char *const names[] = {"t",   "field",   "L1",      "L2",
                                        "max", "worst_x", "verdict", NULL};
    const compare_settings *settings = job->settings;
    kn_text *text = &job->said.lines;
    KN_TRY(kn_text_status(&job->rows, error));
    kn_text_printf(text, "# a place passes if |first - second| <= %g + %g |second|\n",
                   stated_atol(settings), settings->rtol);
    kn_csv_header(text, names + !has_several_times(job));
    kn_text_append(text, kn_text_string(&job->rows), job->rows.length);
    KN_TRY(deliver(settings->out, text, error));
    fputs(kn_text_string(&job->said.warnings), stderr);
    if (settings->plot)
        KN_TRY(plot_difference(&job->drawn, settings->plot, error));
    if (*job->miss.message)
        return KN_FAIL(error, KN_FAILED, "%s", job->miss.message);
    if (settings->strict && *job->said.omission.message)
        return KN_FAIL(error, KN_FAILED, "FAIL by --strict: %s", job->said.omission.message);
    return KN_OK;
}

/* The hint of a reader's message names the option of the first file. */
static kn_status read_file(comparison *job, int which, kn_error *error) {
    compared_file *file = &job->file[which];
    const kn_status status = kn_profile_read_with(file->path, job->settings->columns[which],
                                                  &file->profile, &file->summary, error);
    if (status != KN_OK && which == 1 && strstr(error->message, "--columns")) {
        const kn_error plain = *error;
        kn_error_set(error, "%s (--second-columns for this file)", plain.message);
    }
    return status;
}

/* With no verdict there is no table to name the ignored columns, and they may be the cause. */
static void warn_of_ignored(const comparison *job) {
    for (const compared_file *file = job->file; file < job->file + 2; file++)
        if (*file->summary.ignored)
            fprintf(stderr, "knudsen: warning: ignored in %s: %s\n", file->path,
                    file->summary.ignored);
}

static kn_status carry_out(comparison *job, kn_error *error) {
    const compare_settings *settings = job->settings;
    KN_TRY(check_destination(settings->out, error));
    if (settings->plot)
        KN_TRY(figure_check_file(settings->plot, error));
    for (int which = 0; which < 2; which++) {
        const char *const files[] = {job->file[which].path, settings->out, settings->plot};
        KN_TRY(check_distinct(files, KN_COUNT(files), error));
        KN_TRY(read_file(job, which, error));
    }
    const kn_status status = compare_files(job, error);
    if (status != KN_OK)
        warn_of_ignored(job);
    return status == KN_OK ? report(job, error) : status;
}

static kn_status run(const void *settings, const word_list *operands, kn_error *error) {
    comparison job = {settings, {{operands->word[0]}, {operands->word[1]}}};
    const kn_status status = carry_out(&job, error);
    kn_profile_free(job.file[0].profile);
    kn_profile_free(job.file[1].profile);
    kn_text_free(&job.said.lines);
    kn_text_free(&job.said.warnings);
    kn_text_free(&job.rows);
    return status;
}

static const option options[] = {
    {"rtol", "X", "tolerance relative to the second table (default 1e-6)", OPTION_NON_NEGATIVE,
     offsetof(compare_settings, rtol)},
    {"atol", "X", "absolute tolerance, added to it (default 1e-12 or less)", OPTION_NON_NEGATIVE,
     offsetof(compare_settings, atol)},
    {"columns", "NAMES", "A's columns, such as x,rho,-,T, where - skips one", OPTION_TEXT,
     offsetof(compare_settings, columns[0])},
    {"second-columns", "NAMES", "the same for B", OPTION_TEXT,
     offsetof(compare_settings, columns[1])},
    {"fields", "NAMES", "compare only these, such as rho,u,p", OPTION_TEXT,
     offsetof(compare_settings, fields)},
    {"gas-constant", "R", "in p = rho R T, for tables that do not give it", OPTION_POSITIVE,
     offsetof(compare_settings, gas_constant)},
    {"strict", NULL, "fail if a field or a part of x is in one table only", OPTION_FLAG,
     offsetof(compare_settings, strict)},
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
    .summary = "Measure one table of rho, u, T, p or q along x against another.",
    .details =
        "Prints the mean (L1), root mean square (L2) and largest error of each field that both\n"
        "tables have, and where the largest is. On different grids, the finer is interpolated\n"
        "to the coarser. Exits with 0 if |A - B| <= atol + rtol |B| everywhere, else with 1.\n"
        "Reads CSV and plain tables, Tecplot ASCII, and what ParaView, OpenFOAM, Athena++,\n"
        "AMReX, SPARTA and COMSOL write.",
    .example = "knudsen compare theirs.csv ours.csv --rtol 1e-3 --atol 1e-6 --plot difference.pdf",
    .options = options,
    .settings_size = sizeof(compare_settings),
    .defaults = &(const compare_settings){.rtol = 1e-6, .atol = NAN},
    .run = run,
};
