#include "output/files.h"

#include "io/profile_file.h"
#include "output/replace.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };

/* What a path leads to. The functions on it return 0 or an errno. */
typedef struct {
    enum { FILE_TO_REPLACE, DEVICE_OR_PIPE, OPEN_DESCRIPTOR } kind;
    int descriptor;
    char path[PATH_MAX], folder[PATH_MAX]; /* past any symbolic links; the folder ends with / */
} destination;

/* The n of /dev/fd/n, where /dev/stdout leads, or -1. */
static int descriptor_named(const char *path) {
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    for (size_t i = 0; i < KN_COUNT(folders); i++) {
        if (strncmp(path, folders[i], strlen(folders[i])) != 0)
            continue;
        const char *number = path + strlen(folders[i]);
        const size_t digits = strspn(number, "0123456789");
        if (digits > 0 && digits < 9 && !number[digits])
            return (int)strtol(number, NULL, 10);
    }
    return -1;
}

/* Link by link, since realpath fails on a link to a file that does not exist yet. */
static int follow_links(const char *path, destination *to) {
    if (kn_format(to->path, PATH_MAX, "%s", path) >= PATH_MAX)
        return ENAMETOOLONG;
    for (int links = 0; links < MAX_LINKS; links++) {
        const char *slash = strrchr(to->path, '/');
        kn_format(to->folder, PATH_MAX, "%.*s/", slash ? (int)(slash - to->path) : 1,
                  slash ? to->path : ".");
        to->descriptor = descriptor_named(to->path);
        char link[PATH_MAX] = "";
        if (to->descriptor >= 0 || readlink(to->path, link, sizeof link - 1) < 0)
            return 0;
        if (kn_format(to->path, PATH_MAX, "%s%s", *link == '/' ? "" : to->folder, link) >= PATH_MAX)
            return ENAMETOOLONG;
    }
    return ELOOP;
}

static int denied(const char *path, int permissions) {
    return access(path, permissions) == 0 ? 0 : errno;
}

static int find_destination(const char *path, destination *to) {
    const int failure = *path ? follow_links(path, to) : ENOENT;
    if (failure)
        return failure;
    if (to->descriptor >= 0) {
        to->kind = OPEN_DESCRIPTOR;
        const int flags = fcntl(to->descriptor, F_GETFL);
        return flags < 0 || (flags & O_ACCMODE) == O_RDONLY ? EBADF : 0;
    }
    struct stat about;
    to->kind = FILE_TO_REPLACE;
    if (stat(to->path, &about) != 0)
        return errno == ENOENT ? denied(to->folder, W_OK | X_OK) : errno;
    if (S_ISDIR(about.st_mode))
        return EISDIR;
    if (!S_ISREG(about.st_mode))
        to->kind = DEVICE_OR_PIPE;
    else if (denied(to->folder, W_OK | X_OK))
        return errno;
    return denied(to->path, W_OK);
}

static int write_to(const destination *to, const kn_text *text) {
    if (to->kind == OPEN_DESCRIPTOR)
        return write_all(to->descriptor, text);
    if (to->kind == FILE_TO_REPLACE)
        return replace_file(to->folder, to->path, text);
    const int device = open(to->path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    if (device < 0)
        return errno;
    const int failure = write_all(device, text);
    close(device);
    return failure;
}

static kn_status report(const char *action, const char *path, int failure, kn_error *error) {
    if (!failure)
        return KN_OK;
    const char *cure = failure == ENOENT                        ? "create its folder first"
                       : failure == ENOSPC || failure == EDQUOT ? "free some space"
                                                                : "choose another path";
    char buffer[128];
    return KN_FAIL(error, KN_IO_ERROR, "cannot %s '%.800s': %s; %s", action, path,
                   strerror_r(failure, buffer, sizeof buffer), cure);
}

kn_status write_whole_file(const char *path, const kn_text *text, kn_error *error) {
    KN_TRY(kn_text_status(text, error));
    destination to = {0};
    const int failure = find_destination(path, &to);
    return report("write", path, failure ? failure : write_to(&to, text), error);
}

kn_status write_profile_file(const char *path, const kn_profile *profile, kn_error *error) {
    kn_text text = {0};
    kn_profile_format(profile, &text);
    const kn_status status = write_whole_file(path, &text, error);
    kn_text_free(&text);
    return status;
}

kn_status check_writable(const char *path, kn_error *error) {
    destination to = {0};
    int failure = find_destination(path, &to);
    if (!failure && to.kind == FILE_TO_REPLACE)
        failure = probe_folder(to.folder);
    return report("write", path, failure, error);
}

/* The kind of file that both paths lead to, or 0 if they lead to two or to none. */
static mode_t shared_kind(const char *a, const char *b) {
    struct stat first, second;
    const bool same = stat(a, &first) == 0 && stat(b, &second) == 0 &&
                      first.st_dev == second.st_dev && first.st_ino == second.st_ino;
    return same ? first.st_mode : 0;
}

bool is_same_file(const char *a, const char *b) {
    if (access(a, F_OK) == 0)
        return S_ISREG(shared_kind(a, b));
    destination first = {0}, second = {0};
    return follow_links(a, &first) == 0 && follow_links(b, &second) == 0 &&
           strcmp(basename(first.path), basename(second.path)) == 0 &&
           S_ISDIR(shared_kind(first.folder, second.folder));
}

static int make_one_folder(const char *path) {
    if (mkdir(path, 0777) == 0)
        return 0;
    const int failure = errno;
    struct stat about;
    if (stat(path, &about) != 0)
        return failure;
    return S_ISDIR(about.st_mode) ? 0 : ENOTDIR;
}

kn_status make_folder(const char *path, kn_error *error) {
    const size_t length = strlen(path);
    int failure = length == 0 ? EINVAL : length >= PATH_MAX ? ENAMETOOLONG : 0;
    for (size_t end = 1; !failure && end <= length; end++) {
        if (end < length && path[end] != '/')
            continue;
        char parent[PATH_MAX];
        kn_format(parent, sizeof parent, "%.*s", (int)end, path);
        failure = make_one_folder(parent);
    }
    return report("create the folder", path, failure, error);
}
