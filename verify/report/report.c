#include "verify/report/report.h"

#include "output/files.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *const section_titles[SECTIONS] = {
    "Quadrature and modes", "Knudsen layer",     "Kinetic solver",  "Fluid solver",
    "Coupled solver",       "High-order scheme", "Published values"};

const char *const work_names[WORK_KINDS] = {"kinetic runs", "coupled runs", "cases compared",
                                            "groups of checks", "figures"};

/* report.md comes last: once it says PASS, the others are in place. */
static const struct {
    const char *name;
    void (*format)(const report *made, kn_text *text);
} files[] = {
    {"results.json", report_json}, {"junit.xml", report_junit}, {"report.md", report_markdown}};

kn_status report_make(const suite *done, report *made, kn_error *error) {
    *made = (report){done};
    claims_judge(done, &made->claims);
    return outcomes_collect(done, &made->outcomes, error);
}

void report_free(report *made) {
    outcomes_free(&made->outcomes);
}

typedef enum { ABSENT, OURS, FOREIGN } authorship;

static authorship author_of(const char *folder, const char *name, const char *mark,
                            char path[PATH_MAX]) {
    struct stat about;
    if (kn_format(path, PATH_MAX, "%s/%s", folder, name) >= PATH_MAX || stat(path, &about) != 0 ||
        !S_ISREG(about.st_mode) || about.st_size == 0)
        return ABSENT;
    char start[100] = "", quoted[32], heading[32];
    FILE *file = fopen(path, "re");
    if (file) {
        start[fread(start, 1, sizeof start - 1, file)] = '\0';
        fclose(file);
    }
    kn_format(quoted, sizeof quoted, "\"%s\"", mark);
    kn_format(heading, sizeof heading, "# %s: ", mark);
    return strstr(start, quoted) || strncmp(start, heading, strlen(heading)) == 0 ? OURS : FOREIGN;
}

kn_status report_check_author(const char *folder, const char *name, const char *mark,
                              char path[PATH_MAX], kn_error *error) {
    if (author_of(folder, name, mark, path) == FOREIGN)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "%s was not written by %s; move it, or choose another --out", path, mark);
    return KN_OK;
}

static kn_status write_file(const report *made, size_t index, const char *path, kn_error *error) {
    kn_text text = {0};
    files[index].format(made, &text);
    const kn_status status = write_whole_file(path, &text, error);
    kn_text_free(&text);
    return status;
}

kn_status report_write(const report *made, const char *folder, kn_error *error) {
    char path[KN_COUNT(files)][PATH_MAX];
    for (size_t i = 0; i < KN_COUNT(files); i++)
        KN_TRY(report_check_author(folder, files[i].name, REPORT_MARK, path[i], error));
    KN_TRY(make_folder(folder, error));
    for (size_t i = 0; i < KN_COUNT(files); i++)
        KN_TRY(write_file(made, i, path[i], error));
    return KN_OK;
}

static report unfinished(outcome *only, const char *cause) {
    *only = (outcome){OUTCOME_RUN, "verification", "not finished", (char *)cause};
    return (report){.outcomes = {1, 1, only}};
}

kn_status report_begin(const char *folder, kn_error *error) {
    outcome only;
    const report running = unfinished(&only, "it is still running, or was interrupted");
    return report_write(&running, folder, error);
}

void report_withdraw(const char *folder, const char *cause) {
    outcome only;
    const report failed = unfinished(&only, cause);
    char path[PATH_MAX];
    for (size_t i = 0; i < KN_COUNT(files); i++)
        if (author_of(folder, files[i].name, REPORT_MARK, path) == OURS &&
            write_file(&failed, i, path, NULL) != KN_OK)
            unlink(path); /* which works on a full disk too */
}
