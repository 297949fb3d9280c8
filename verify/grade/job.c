/* A run's files are NAME-epsE-CELLS with an extension: .log for what the command printed, .json for
 * the exported case, .job for the record of how it ended, and any other for its table. */
#include "base/names.h"
#include "io/number.h"
#include "output/escape.h"
#include "output/export.h"
#include "output/files.h"
#include "output/json.h"
#include "verify/grade/grade.h"

#include <dirent.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LAST_LINES = 10, LAST_BYTES = 2000 };

static const char *const own_extensions[] = {".log", ".json", ".job", NULL};

/* A path that begins with a dash would look like an option to the command. */
static const char *guard_dash(const char *path) {
    return *path == '-' ? "./" : "";
}

static char *job_path(const grading *all, const graded_subject *subject, const graded_run *run,
                      const char *extension, char path[PATH_MAX]) {
    kn_format(path, PATH_MAX, "%s%s/%s-%d%s", guard_dash(all->results), all->results, subject->stem,
              run->cells, extension);
    return path;
}

/* ---- Running */

static kn_status write_json(json_t *root, const char *path, kn_error *error) {
    kn_text text = {0};
    json_print(root, &text);
    const kn_status status = write_whole_file(path, &text, error);
    kn_text_free(&text);
    return status;
}

static kn_status write_record(const grading *all, const graded_subject *subject,
                              const graded_run *run, const char *failure, kn_error *error) {
    char path[PATH_MAX];
    return write_json(json_pack("{ss so so so so}", "case_digest", subject->of->digest, "command",
                                json_words(all->request.command), "failure",
                                failure ? json_words(failure) : json_null(), "seconds",
                                json_number(run->times.elapsed), "cpu_seconds",
                                json_number(run->times.cpu)),
                      job_path(all, subject, run, ".job", path), error);
}

static kn_status write_export(const graded_subject *subject, int cells, const char *path,
                              kn_error *error) {
    kn_text text = {0};
    kn_status status = export_case(
        subject->of->source, (export_request){.eps = subject->eps, .cells = cells}, &text, error);
    if (status == KN_OK)
        status = write_whole_file(path, &text, error);
    kn_text_free(&text);
    return status;
}

static kn_status run_command(const grading *all, const graded_subject *subject, graded_run *run,
                             const char *out, kn_error *error) {
    char operand[PATH_MAX], json[PATH_MAX], log[PATH_MAX], number[3][KN_NUMBER_SIZE];
    kn_format(operand, sizeof operand, "%s%s", guard_dash(subject->of->operand),
              subject->of->operand);
    const char *const value[PLACEHOLDERS] = {
        [HOLDS_CASE] = operand,
        [HOLDS_NAME] = subject->of->name,
        [HOLDS_JSON] = job_path(all, subject, run, ".json", json),
        [HOLDS_EPS] = kn_number_text(subject->eps, number[0]),
        [HOLDS_CELLS] = kn_number_text(run->cells, number[1]),
        [HOLDS_TIME] = kn_number_text(subject->problem.end_time, number[2]),
        [HOLDS_OUT] = out};
    unlink(job_path(all, subject, run, ".log", log));
    if (all->command.uses[HOLDS_JSON])
        KN_TRY(write_export(subject, run->cells, json, error));
    command_line filled;
    kn_status status = command_line_fill(&all->command, value, &filled, error);
    const child_request child = {filled.word, log, all->command.uses[HOLDS_OUT] ? NULL : out,
                                 all->request.timeout};
    if (status == KN_OK)
        status = child_run(&child, &run->times, error);
    command_line_free(&filled);
    return status;
}

/* Both times come from the clock of the file system, which may not be this machine's. */
static kn_status check_output(const char *out, time_t started, kn_error *error) {
    struct stat about;
    if (stat(out, &about) != 0 || about.st_size == 0)
        return KN_FAIL(error, KN_FAILED, "the command wrote no output to %s", out);
    if (about.st_mtime < started)
        return KN_FAIL(error, KN_FAILED,
                       "%s is older than this run: it is output left from an earlier one", out);
    return KN_OK;
}

kn_status job_run(const grading *all, const graded_subject *subject, graded_run *run,
                  kn_error *error) {
    char out[PATH_MAX], record[PATH_MAX];
    struct stat started = {0};
    run->times = (child_times){NAN, NAN};
    KN_TRY(make_folder(all->results, error));
    KN_TRY(write_record(all, subject, run, "the job is still running, or was killed", error));
    stat(job_path(all, subject, run, ".job", record), &started);
    if (unlink(job_path(all, subject, run, ".csv", out)) != 0 && errno != ENOENT)
        return KN_FAIL(error, KN_IO_ERROR, "cannot remove %s, left from an earlier run: %s", out,
                       strerror(errno));
    kn_status status = run_command(all, subject, run, out, error);
    if (status == KN_OK)
        status = check_output(out, started.st_mtime, error);
    KN_TRY(write_record(all, subject, run, status == KN_OK ? NULL : error->message, error));
    return status;
}

/* ---- Finding results */

/* Reads NAME-epsE-CELLS.EXTENSION. "-epsE" may be left out if the case is graded at one eps. */
static bool parse_name(const grading *all, const graded_subject *subject, const char *name,
                       int *cells, const char **extension) {
    const size_t length = strlen(subject->of->name);
    const char *dash = strrchr(name, '-'), *rest = name + length;
    if (strncmp(name, subject->of->name, length) != 0 || !dash || dash < rest)
        return false;
    const size_t digits = strspn(dash + 1, "0123456789");
    *extension = dash + 1 + digits;
    if (digits == 0 || digits > 8 || (**extension && **extension != '.'))
        return false;
    *cells = (int)strtol(dash + 1, NULL, 10);
    if (dash == rest)
        return (all->eps_count ? all->eps_count : subject->of->eps->count) == 1;
    double eps = 0;
    return strncmp(rest, "-eps", 4) == 0 && dash > rest + 4 &&
           kn_number_read(rest + 4, (size_t)(dash - rest - 4), &eps) && same_eps(eps, subject->eps);
}

static kn_status open_results(const grading *all, DIR **folder, kn_error *error) {
    *folder = opendir(all->results);
    return *folder ? KN_OK
                   : KN_FAIL(error, KN_IO_ERROR, "cannot read the folder %s: %s", all->results,
                             strerror(errno));
}

static void insert_resolution(graded_subject *subject, int cells) {
    size_t at = 0;
    while (at < subject->run_count && subject->runs[at].cells < cells)
        at++;
    if (at < subject->run_count && subject->runs[at].cells == cells)
        return;
    for (size_t i = subject->run_count++; i > at; i--)
        subject->runs[i].cells = subject->runs[i - 1].cells;
    subject->runs[at].cells = cells;
}

kn_status job_find_resolutions(const grading *all, graded_subject *subject, kn_error *error) {
    DIR *folder = NULL;
    KN_TRY(open_results(all, &folder, error));
    for (const struct dirent *entry;
         subject->run_count < MAX_RESOLUTIONS && (entry = readdir(folder));) {
        int cells = 0;
        const char *extension = NULL;
        if (parse_name(all, subject, entry->d_name, &cells, &extension))
            insert_resolution(subject, cells);
    }
    closedir(folder);
    if (subject->run_count == MAX_RESOLUTIONS)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s has too many resolutions of %s; choose with --cells", all->results,
                       subject->stem);
    return KN_OK;
}

static kn_status find_table(const grading *all, const graded_subject *subject,
                            const graded_run *run, char path[PATH_MAX], kn_error *error) {
    DIR *folder = NULL;
    KN_TRY(open_results(all, &folder, error));
    size_t found = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        int cells = 0;
        const char *extension = NULL;
        if (parse_name(all, subject, entry->d_name, &cells, &extension) && cells == run->cells &&
            kn_name_index(extension, own_extensions) < 0) {
            kn_format(path, PATH_MAX, "%s/%s", all->results, entry->d_name);
            found++;
        }
    }
    closedir(folder);
    char count[KN_NUMBER_SIZE];
    const char *cells = run->cells ? kn_number_text(run->cells, count) : "CELLS";
    if (found > 1)
        return KN_FAIL(error, KN_FAILED, "%s has %zu tables named %s-%s; keep one", all->results,
                       found, subject->stem, cells);
    return found ? KN_OK
                 : KN_FAIL(error, KN_FAILED,
                           "no output: %s has no %s-%s.csv, nor that name with another extension",
                           all->results, subject->stem, cells);
}

static double seconds_in(const json_t *record, const char *key) {
    const json_t *value = json_object_get(record, key);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

static bool says(const json_t *record, const char *key, const char *text) {
    json_t *expected = json_words(text);
    const bool same = json_equal(json_object_get(record, key), expected);
    json_decref(expected);
    return same;
}

static kn_status judge_record(const grading *all, const graded_subject *subject,
                              const json_t *record, graded_run *run, kn_error *error) {
    if (!says(record, "case_digest", subject->of->digest))
        return KN_FAIL(error, KN_FAILED,
                       "the output is left from an earlier run: the case has changed since");
    if (all->request.command && !says(record, "command", all->request.command))
        return KN_FAIL(error, KN_FAILED, "the output is left from a run of another command");
    run->times = (child_times){seconds_in(record, "seconds"), seconds_in(record, "cpu_seconds")};
    const char *failure = json_string_value(json_object_get(record, "failure"));
    return failure ? KN_FAIL(error, KN_FAILED, "%s", failure) : KN_OK;
}

kn_status job_find_result(const grading *all, const graded_subject *subject, graded_run *run,
                          char path[PATH_MAX], kn_error *error) {
    run->times = (child_times){NAN, NAN};
    if (access(job_path(all, subject, run, ".job", path), F_OK) != 0)
        return find_table(all, subject, run, path, error);
    json_t *record = json_load_file(path, 0, NULL);
    const kn_status status = record ? judge_record(all, subject, record, run, error)
                                    : KN_FAIL(error, KN_FAILED, "cannot read the record %s", path);
    json_decref(record);
    return status == KN_OK ? find_table(all, subject, run, path, error) : status;
}

void job_read_last_lines(const grading *all, const graded_subject *subject, graded_run *run) {
    char path[PATH_MAX], tail[LAST_BYTES + 1];
    FILE *log = fopen(job_path(all, subject, run, ".log", path), "rbe");
    if (!log)
        return;
    if (fseek(log, -LAST_BYTES, SEEK_END) != 0)
        fseek(log, 0, SEEK_SET);
    const size_t length = fread(tail, 1, LAST_BYTES, log);
    fclose(log);
    for (size_t i = 0; i < length; i++)
        if (!tail[i])
            tail[i] = ' ';
    tail[length] = '\0';
    char *lines[LAST_LINES], *rest = NULL;
    size_t count = 0;
    for (char *line = strtok_r(tail, "\r\n", &rest); line; line = strtok_r(NULL, "\r\n", &rest))
        lines[count++ % LAST_LINES] = line;
    for (size_t i = count > LAST_LINES ? count - LAST_LINES : 0; i < count; i++) {
        kn_text_printf(&run->last_lines, "    ");
        escape_plain(&run->last_lines, lines[i % LAST_LINES]);
        kn_text_printf(&run->last_lines, "\n");
    }
}
