#include "verify/report/report_files.h"

#include "output/files.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *const names[REPORT_FILES] = {"results.json", "junit.xml", "report.md"};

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

static kn_status write_texts(const report_files *files, const char *folder, kn_error *error) {
    char path[REPORT_FILES][PATH_MAX];
    for (size_t i = 0; i < REPORT_FILES; i++)
        KN_TRY(report_check_author(folder, names[i], files->mark, path[i], error));
    KN_TRY(make_folder(folder, error));
    for (size_t i = 0; i < REPORT_FILES; i++)
        KN_TRY(write_whole_file(path[i], &files->text[i], error));
    return KN_OK;
}

kn_status report_files_write(report_files files, const char *folder, kn_error *error) {
    const kn_status status = write_texts(&files, folder, error);
    for (size_t i = 0; i < REPORT_FILES; i++)
        kn_text_free(&files.text[i]);
    return status;
}

void report_files_withdraw(report_files files, const char *folder) {
    for (size_t i = 0; i < REPORT_FILES; i++) {
        char path[PATH_MAX];
        if (author_of(folder, names[i], files.mark, path) == OURS &&
            write_whole_file(path, &files.text[i], NULL) != KN_OK)
            unlink(path); /* which works on a full disk too */
        kn_text_free(&files.text[i]);
    }
}
