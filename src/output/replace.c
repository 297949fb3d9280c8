/* The text goes into a file without a name, which vanishes if the process dies, and is linked into
 * the folder once it is whole. A temporary name is needed only for the instant of replacing an
 * older file, or where the file system (NFS, for one) has no nameless files. */
#include "output/replace.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

typedef struct {
    const char *path;
    const kn_text *text;
    char nameless[32]; /* the whole file as /proc shows it, or "" */
    char temporary[PATH_MAX + 64];
} replacement;

int write_all(int file, const kn_text *text) {
    for (size_t done = 0; done < text->length;) {
        const ssize_t count = write(file, text->data + done, text->length - done);
        if (count < 0 && errno != EINTR)
            return errno;
        if (count > 0)
            done += (size_t)count;
    }
    return 0;
}

/* As far as the system allows: only root may give a file away, others may choose among their own
 * groups, and some file systems have neither owners nor permissions. */
static void inherit(int file, const struct stat *old) {
    if (fchown(file, old->st_uid, old->st_gid) != 0)
        (void)!fchown(file, (uid_t)-1, old->st_gid);
    (void)fchmod(file, old->st_mode & 0777);
}

/* The content reaches the disk before the name does, or a power cut could leave an empty file in
 * place of the old one. EINVAL means that the file system has nothing to sync. */
static int fill(int file, const replacement *job) {
    struct stat old;
    if (stat(job->path, &old) == 0)
        inherit(file, &old);
    const int failure = write_all(file, job->text);
    return failure || fsync(file) == 0 || errno == EINVAL ? failure : errno;
}

static int link_nameless(const replacement *job, const char *name) {
    return linkat(AT_FDCWD, job->nameless, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0 ? 0 : errno;
}

static int replace_through_temporary(const replacement *job) {
    int failure = 0;
    if (link_nameless(job, job->temporary) != 0) {
        const int file = open(job->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file < 0)
            return errno;
        failure = fill(file, job);
        if (close(file) != 0 && !failure)
            failure = errno;
    }
    if (!failure && rename(job->temporary, job->path) != 0)
        failure = errno;
    unlink(job->temporary);
    return failure;
}

/* Blocking signals here would not stop Ctrl-C from ending the process through another thread and
 * leaving the temporary name behind. A child process with its signals blocked always finishes. */
static int replace_without_interruption(const replacement *job) {
    enum { NOT_DONE = -1 };
    volatile int failure = NOT_DONE;
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    /* NOLINTBEGIN(clang-analyzer-*fork,bugprone-unsafe-functions): only system calls follow */
    const pid_t child = vfork();
    if (child == 0) {
        failure = replace_through_temporary(job);
        _exit(0);
    }
    /* NOLINTEND(clang-analyzer-*fork,bugprone-unsafe-functions) */
    if (child > 0)
        waitpid(child, NULL, 0);
    if (failure == NOT_DONE)
        failure = replace_through_temporary(job);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return failure;
}

static int open_nameless(const char *folder) {
    return open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
}

int replace_file(const char *folder, const char *path, const kn_text *text) {
    replacement job = {.path = path, .text = text};
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    kn_format(job.temporary, sizeof job.temporary, "%s.knudsen-%d-%ld", folder, (int)gettid(),
              now.tv_nsec);
    const int file = open_nameless(folder);
    if (file < 0)
        return replace_without_interruption(&job);
    kn_format(job.nameless, sizeof job.nameless, "/proc/self/fd/%d", file);
    int failure = fill(file, &job);
    if (!failure && link_nameless(&job, path) != 0)
        failure = replace_without_interruption(&job);
    close(file);
    return failure;
}

int probe_folder(const char *folder) {
    const int file = open_nameless(folder);
    if (file >= 0) {
        close(file);
        return 0;
    }
    return errno == EOPNOTSUPP || errno == EISDIR ? 0 : errno; /* it has no nameless files */
}
