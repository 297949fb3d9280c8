/* The child leads a process group of its own, so that one signal reaches all that it started. The
 * terminal's signals do not reach that group, and are passed on. */
#include "verify/grade/child.h"

#include "output/progress.h"

#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
static const double grace = 2; /* seconds to clean up in, between a signal and SIGKILL */

static volatile sig_atomic_t caught;

static void remember(int number) {
    caught = number;
}

typedef struct {
    struct sigaction ending[KN_COUNT(ending_signals)], child;
} dispositions;

/* A signal that is ignored, as under nohup, stays so. An ignored SIGCHLD would lose the status. */
static void catch_signals(dispositions *before) {
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, &before->child);
    for (size_t i = 0; i < KN_COUNT(ending_signals); i++) {
        sigaction(ending_signals[i], NULL, &before->ending[i]);
        if (before->ending[i].sa_handler != SIG_IGN)
            sigaction(ending_signals[i], &(struct sigaction){.sa_handler = remember}, NULL);
    }
}

static void release_signals(const dispositions *before) {
    sigaction(SIGCHLD, &before->child, NULL);
    for (size_t i = 0; i < KN_COUNT(ending_signals); i++)
        sigaction(ending_signals[i], &before->ending[i], NULL);
    if (caught)
        raise(caught);
}

static int redirect(const child_request *request, posix_spawn_file_actions_t *actions) {
    const int flags = O_WRONLY | O_CREAT | O_TRUNC;
    int code = posix_spawn_file_actions_addopen(actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (!code)
        code = posix_spawn_file_actions_addopen(actions, STDERR_FILENO, request->log, flags, 0666);
    if (code)
        return code;
    return request->output
               ? posix_spawn_file_actions_addopen(actions, STDOUT_FILENO, request->output, flags,
                                                  0666)
               : posix_spawn_file_actions_adddup2(actions, STDERR_FILENO, STDOUT_FILENO);
}

/* Returns an errno value. */
static int spawn(const child_request *request, pid_t *child) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    int code = posix_spawn_file_actions_init(&actions);
    if (code)
        return code;
    sigset_t ignored_here;
    sigemptyset(&ignored_here);
    sigaddset(&ignored_here, SIGXFSZ);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &ignored_here);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
    code = redirect(request, &actions);
    if (!code)
        code = posix_spawnp(child, *request->words, &actions, &attributes, request->words, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return code;
}

/* True once the child has ended. It is not reaped, so its group's number cannot be reused. Pauses
 * of a hundredth of the time so far keep the elapsed time good to that. */
static bool ends_within(pid_t child, double seconds, bool heed_signals) {
    for (const double start = wall_seconds();;) {
        siginfo_t about = {0};
        if (waitid(P_PID, (id_t)child, &about, WEXITED | WNOHANG | WNOWAIT) != 0 || about.si_pid)
            return true;
        const double waited = wall_seconds() - start;
        if (waited > seconds || (heed_signals && caught))
            return false;
        nanosleep(&(struct timespec){0, (long)(1e9 * fmin(2e-4 + waited / 100, 0.05))}, NULL);
    }
}

static double seconds_of(struct timeval time) {
    return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
}

static kn_status supervise(pid_t child, double timeout, child_times *times, kn_error *error) {
    const double start = wall_seconds();
    const bool in_time = ends_within(child, timeout, true);
    times->elapsed = wall_seconds() - start;
    if (!in_time) {
        kill(-child, caught ? caught : SIGTERM);
        ends_within(child, grace, false);
    }
    kill(-child, SIGKILL);
    kill(child, SIGKILL); /* in case it has left its group */
    int status = 0;
    struct rusage usage;
    if (wait4(child, &status, 0, &usage) != child)
        return KN_FAIL(error, KN_FAILED, "the command was interrupted");
    times->cpu = seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime);
    if (!in_time)
        return KN_FAIL(error, KN_FAILED, "the command timed out after %g s; --timeout allows more",
                       timeout);
    if (WIFSIGNALED(status))
        return KN_FAIL(error, KN_FAILED, "the command crashed with signal %d (%s)",
                       WTERMSIG(status), strsignal(WTERMSIG(status)));
    if (WEXITSTATUS(status) != 0)
        return KN_FAIL(error, KN_FAILED, "the command exited with status %d", WEXITSTATUS(status));
    return KN_OK;
}

kn_status child_run(const child_request *request, child_times *times, kn_error *error) {
    *times = (child_times){NAN, NAN};
    dispositions before;
    catch_signals(&before);
    pid_t child = 0;
    const int code = spawn(request, &child);
    const kn_status status =
        code ? KN_FAIL(
                   error, KN_FAILED, "cannot run '%.200s': %s%s", *request->words, strerror(code),
                   strchr(*request->words, '/') ? "" : "; if it is in this folder, write ./ first")
             : supervise(child, request->timeout, times, error);
    release_signals(&before);
    return status;
}
