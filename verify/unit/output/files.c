#include "output/files.h"

#include "verify/unit/support/files.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <sys/inotify.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

TestSuite(output, .timeout = 60);

static kn_status write_string(const char *path, const char *string, kn_error *error) {
    return write_whole_file(path, &(kn_text){(char *)string, strlen(string)}, error);
}

Test(output, replacing_keeps_permissions_and_leaves_nothing_else) {
    const char *path = scratch_path("a 'b' `c`|.csv");
    cr_assert_eq(check_writable(path, NULL), KN_OK);
    cr_assert_eq(folder_entries(scratch_folder()), 0);
    cr_assert_eq(write_string(path, "old and long", NULL), KN_OK);
    cr_assert_eq(chmod(path, 0640), 0);
    cr_assert_eq(write_string(path, "new", NULL), KN_OK);
    struct stat about;
    cr_assert(stat(path, &about) == 0 && (about.st_mode & 0777) == 0640);
    cr_assert_str_eq(file_content(path), "new");
    cr_assert_eq(folder_entries(scratch_folder()), 1);
}

Test(output, replacing_keeps_the_owner_and_the_group) {
    const char *path = scratch_file("theirs.csv", "old");
    if (chown(path, 1234, 5678) != 0)
        cr_skip_test("only root can give a file away");
    cr_assert_eq(write_string(path, "new", NULL), KN_OK);
    struct stat about;
    cr_assert(stat(path, &about) == 0 && about.st_uid == 1234 && about.st_gid == 5678);
}

Test(output, a_link_is_followed_even_to_no_file) {
    cr_assert_eq(make_folder(scratch_path("a/b/"), NULL), KN_OK);
    cr_assert_eq(symlink("a/b/target", scratch_path("link")), 0);
    cr_assert_eq(write_string(scratch_path("link"), "one", NULL), KN_OK);
    cr_assert_eq(write_string(scratch_path("link"), "two", NULL), KN_OK);
    cr_assert_str_eq(file_content(scratch_path("a/b/target")), "two");
}

Test(output, one_file_is_known_under_any_name_before_and_after_it_is_written) {
    cr_assert_eq(make_folder(scratch_path("a"), NULL), KN_OK);
    cr_assert_eq(symlink("a/target", scratch_path("link")), 0);
    const char *target = scratch_path("a/target");
    for (int written = 0; written < 2; written++) {
        cr_assert(is_same_file(target, scratch_path("a/../a/target")));
        cr_assert(is_same_file(scratch_path("link"), target));
        cr_assert_not(is_same_file(scratch_path("target"), target));
        cr_assert_not(is_same_file(scratch_path("a/other"), target));
        cr_assert_eq(write_string(target, "text", NULL), KN_OK);
    }
    cr_assert_not(is_same_file("/dev/null", "/dev/null"));
}

Test(output, an_open_descriptor_is_written_where_it_stands) {
    const char *path = scratch_file("log", "before ");
    const int file = open(path, O_WRONLY | O_APPEND);
    cr_assert_eq(write_string(formatted("/dev/fd/%d", file), "after", NULL), KN_OK);
    close(file);
    cr_assert_str_eq(file_content(path), "before after");
}

Test(output, impossible_paths_are_named) {
    cr_assert_eq(symlink("loop", scratch_path("loop")), 0);
    const char *const paths[] = {scratch_path("no/folder"), scratch_folder(), scratch_path("loop"),
                                 formatted("%s/x", scratch_file("file", "")), ""};
    kn_error error;
    for (size_t i = 0; i < KN_COUNT(paths); i++) {
        cr_assert_eq(check_writable(paths[i], NULL), KN_IO_ERROR, "%s", paths[i]);
        cr_assert_eq(write_string(paths[i], "text", &error), KN_IO_ERROR);
        assert_contains(error.message, paths[i]);
    }
    cr_assert_eq(make_folder(scratch_path("file"), NULL), KN_IO_ERROR);
    cr_assert_eq(write_string("/dev/full", "text", &error), KN_IO_ERROR);
    assert_contains(error.message, "No space left");
}

Test(output, a_failed_write_keeps_the_old_file) {
    const char *path = scratch_file("kept", "old");
    cr_assert_eq(write_whole_file(path, &(kn_text){.failed = true}, NULL), KN_NO_MEMORY);
    struct rlimit before;
    getrlimit(RLIMIT_FSIZE, &before);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){5, before.rlim_max}); /* acts like a full disk */
    const kn_status status = write_string(path, "more than five bytes", NULL);
    setrlimit(RLIMIT_FSIZE, &before);
    cr_assert_eq(status, KN_IO_ERROR);
    cr_assert_str_eq(file_content(path), "old");
    cr_assert_eq(folder_entries(scratch_folder()), 1);
}

static struct {
    const char *path;           /* NULL while no test watches */
    int failure;                /* an errno to give, or 0 */
    const char *named, *synced; /* the content under that path, and that of the synced file */
} watched;

/* Takes the place of the C library's in the whole test program. */
int fsync(int fd) {
    if (!watched.path)
        return (int)syscall(SYS_fsync, fd);
    watched.named = file_exists(watched.path) ? file_content(watched.path) : "no file";
    watched.synced = file_content(formatted("/proc/self/fd/%d", fd));
    errno = watched.failure;
    return watched.failure ? -1 : 0;
}

Test(output, the_content_is_synced_before_it_gets_the_name) {
    static const struct {
        const char *before, *text, *after;
        int failure;
    } steps[] = {{"no file", "one", "one"},
                 {"one", "two", "two"},
                 {"two", "three", "two", EIO},
                 {"two", "four", "four", EINVAL}}; /* a file system with nothing to sync */
    watched.path = scratch_path("result");
    for (size_t i = 0; i < KN_COUNT(steps); i++) {
        watched.failure = steps[i].failure;
        watched.named = watched.synced = "not synced";
        const kn_status status = write_string(watched.path, steps[i].text, NULL);
        cr_assert_eq(status, steps[i].failure == EIO ? KN_IO_ERROR : KN_OK);
        cr_assert_str_eq(watched.named, steps[i].before);
        cr_assert_str_eq(watched.synced, steps[i].text);
        cr_assert_str_eq(file_content(watched.path), steps[i].after);
    }
    cr_assert_eq(folder_entries(scratch_folder()), 1);
}

static void *stand_by(void *barrier) {
    pthread_barrier_wait(barrier); /* from here on this thread takes signals */
    pause();
    return NULL;
}

/* Has the kernel interrupt this process group, as a terminal would, at the worst moment: when a
 * name appears in the folder. */
static void write_and_be_interrupted(const char *folder, const char *path) {
    signal(SIGINT, SIG_DFL);
    setpgid(0, 0);
    const int watch = inotify_init();
    inotify_add_watch(watch, folder, IN_CREATE);
    fcntl(watch, F_SETFL, O_ASYNC);
    fcntl(watch, F_SETOWN, -getpid());
    fcntl(watch, F_SETSIG, SIGINT);
    pthread_t thread;
    pthread_barrier_t started;
    pthread_barrier_init(&started, NULL, 2);
    pthread_create(&thread, NULL, stand_by, &started);
    pthread_barrier_wait(&started);
    write_string(path, "new", NULL);
    _exit(0);
}

Test(output, an_interrupt_through_another_thread_leaves_no_stray_file) {
    const char *path = scratch_file("result", "old"), *folder = scratch_folder();
    int alive[2]; /* open until the writer and all that it started have ended */
    cr_assert_eq(pipe(alive), 0);
    const pid_t writer = fork();
    if (writer == 0)
        write_and_be_interrupted(folder, path);
    close(alive[1]);
    int ending;
    char nothing;
    cr_assert(waitpid(writer, &ending, 0) == writer && read(alive[0], &nothing, 1) == 0);
    if (!WIFSIGNALED(ending))
        cr_skip_test("this system sends no signal when a folder changes");
    cr_assert_eq(folder_entries(folder), 1);
    cr_assert_str_eq(file_content(path), "new");
}
