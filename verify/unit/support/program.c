#include "verify/unit/support/program.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_ARGUMENTS = 64, CANNOT_RUN = 127 };

const char *knudsen_path(void) {
    const char *path = getenv("KNUDSEN");
    cr_assert(path && *path == '/',
              "set KNUDSEN to the program's absolute path, as make test does");
    return path;
}

static void become(char *const *argv, const char *folder, int out, int err) {
    prctl(PR_SET_PDEATHSIG, SIGKILL); /* a test that times out takes the program with it */
    const int nothing = open("/dev/null", O_RDONLY);
    if (nothing >= 0 && chdir(folder) == 0 && dup2(nothing, STDIN_FILENO) >= 0 &&
        dup2(out, STDOUT_FILENO) >= 0 && dup2(err, STDERR_FILENO) >= 0)
        execvp(argv[0], argv);
    _exit(CANNOT_RUN);
}

static const char *collect(int stream) {
    const char *content = file_content(formatted("/proc/self/fd/%d", stream));
    close(stream);
    return content;
}

program_result run_program(const char *program, const char *const *arguments) {
    char *argv[MAX_ARGUMENTS + 2] = {(char *)program};
    for (size_t i = 0; arguments[i]; i++) {
        cr_assert_lt(i, MAX_ARGUMENTS);
        argv[i + 1] = (char *)arguments[i];
    }
    const char *folder = scratch_folder();
    const int out = memfd_create("out", MFD_CLOEXEC), err = memfd_create("err", MFD_CLOEXEC);
    const pid_t child = fork();
    if (child == 0)
        become(argv, folder, out, err);
    int ending = 0;
    cr_assert(child > 0 && waitpid(child, &ending, 0) == child, "cannot run %s", program);
    return (program_result){WIFEXITED(ending) ? WEXITSTATUS(ending) : 128 + WTERMSIG(ending),
                            collect(out), collect(err)};
}
