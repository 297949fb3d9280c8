#include "verify/unit/support/files.h"

#include <dirent.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Criterion runs each test in a process of its own, so these belong to one test. */
static const char *folder;
static pid_t folder_owner;
static char **lasting;
static size_t lasting_count;

static const char *keep(char *string) {
    char **grown = realloc(lasting, (lasting_count + 1) * sizeof *grown);
    if (!grown || !string)
        abort();
    lasting = grown;
    lasting[lasting_count++] = string;
    return string;
}

const char *formatted(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *string;
    const int length = vasprintf(&string, format, arguments);
    va_end(arguments);
    return keep(length < 0 ? NULL : string);
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place) {
    (void)about, (void)kind, (void)place;
    remove(path);
    return 0;
}

static void remove_folder(void) {
    if (getpid() == folder_owner)
        nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_folder(void) {
    if (!folder) {
        const char *parent = getenv("TMPDIR");
        folder = mkdtemp((char *)formatted("%s/knudsen-test-XXXXXX", parent ? parent : "/tmp"));
        cr_assert_not_null(folder, "cannot create a temporary folder");
        folder_owner = getpid();
        atexit(remove_folder);
    }
    return folder;
}

const char *scratch_path(const char *name) {
    return formatted("%s/%s", scratch_folder(), name);
}

const char *scratch_bytes(const char *name, const void *bytes, size_t size) {
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    cr_assert(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0, "cannot write %s",
              path);
    return path;
}

const char *scratch_file(const char *name, const char *content) {
    return scratch_bytes(name, content, strlen(content));
}

const char *file_content(const char *path) {
    FILE *file = fopen(path, "rb");
    cr_assert_not_null(file, "cannot read %s", path);
    kn_text text = {0};
    char chunk[4096];
    do
        kn_text_append(&text, chunk, fread(chunk, 1, sizeof chunk, file));
    while (!feof(file) && !ferror(file));
    fclose(file);
    return keep(text.data);
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

size_t folder_entries(const char *path) {
    DIR *listing = opendir(path);
    size_t count = 0;
    while (listing && readdir(listing))
        count++;
    cr_assert(listing && closedir(listing) == 0, "cannot list %s", path);
    return count - 2; /* . and .. */
}
