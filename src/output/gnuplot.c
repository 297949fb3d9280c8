#include "output/gnuplot.h"

#include "output/replace.h"

#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SCRIPT, DATA, MESSAGES, OUTPUT, FILES = OUTPUT + GNUPLOT_MAX_OUTPUTS };

static kn_status system_failure(int code, kn_error *error) {
    if (code == ENOENT)
        return KN_FAIL(error, KN_IO_ERROR,
                       "gnuplot, which draws the figures, is not on the PATH; install it with "
                       "`sudo apt-get install gnuplot-nox`");
    return KN_FAIL(error, KN_IO_ERROR, "cannot run gnuplot: %s", strerror(code));
}

static kn_status put(int file, const kn_text *text, kn_error *error) {
    KN_TRY(kn_text_status(text, error));
    const int code = write_all(file, text);
    return code ? system_failure(code, error) : KN_OK;
}

static kn_status get(int file, kn_text *text, kn_error *error) {
    char block[16384];
    ssize_t length;
    for (off_t at = 0; (length = pread(file, block, sizeof block, at)) > 0; at += length)
        kn_text_append(text, block, (size_t)length);
    return length < 0 ? system_failure(errno, error) : kn_text_status(text, error);
}

/* gnuplot fails at its start on a GNUTERM that it lacks. Cairo 1.18 puts a PDF's date into a
 * compressed stream, where it cannot be blanked, unless it is told to compress nothing. */
static char *const settings[] = {"GNUTERM=unknown", "CAIRO_DEBUG_PDF=1"};

static bool is_overridden(const char *variable) {
    for (size_t i = 0; i < KN_COUNT(settings); i++)
        if (strncmp(variable, settings[i], strcspn(settings[i], "=") + 1) == 0)
            return true;
    return false;
}

/* Ours with those settings; NULL for lack of memory. Free the array only. */
static char **child_environment(void) {
    size_t count = 0;
    while (environ && environ[count])
        count++;
    char **list = calloc(count + KN_COUNT(settings) + 1, sizeof *list);
    if (!list)
        return NULL;
    size_t filled = 0;
    for (; filled < KN_COUNT(settings); filled++)
        list[filled] = settings[filled];
    for (size_t i = 0; i < count; i++)
        if (!is_overridden(environ[i]))
            list[filled++] = environ[i];
    return list;
}

/* Returns an errno value. The child inherits these files and those of no other thread. */
static int spawn(const int file[FILES], pid_t *child) {
    char script[32];
    kn_format(script, sizeof script, "/dev/fd/%d", file[SCRIPT]);
    char *const arguments[] = {"gnuplot", "--default-settings", script, NULL};
    posix_spawn_file_actions_t actions;
    int code = posix_spawn_file_actions_init(&actions);
    if (code)
        return code;
    for (int i = 0; i < FILES && !code; i++)
        code = posix_spawn_file_actions_adddup2(&actions, file[i], file[i]);
    for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO && !code; stream++)
        code = posix_spawn_file_actions_adddup2(&actions, file[MESSAGES], stream);
    char **environment = child_environment();
    if (!code)
        code = environment
                   ? posix_spawnp(child, arguments[0], &actions, NULL, arguments, environment)
                   : ENOMEM;
    free(environment);
    posix_spawn_file_actions_destroy(&actions);
    return code;
}

/* gnuplot's reason is its last line, after the script's name and a line number. */
static kn_status explain_failure(int messages, kn_error *error) {
    kn_text said = {0};
    get(messages, &said, NULL);
    while (said.length && strchr(" \t\n", said.data[said.length - 1]))
        said.data[--said.length] = '\0';
    const char *all = kn_text_string(&said), *last = strrchr(all, '\n');
    last = last ? last + 1 : all;
    const char *reason = strstr(last, "\" line ") ? strstr(last, ": ") : NULL;
    kn_error_set(error, "gnuplot failed: %s", reason ? reason + 2 : *last ? last : "no message");
    kn_text_free(&said);
    return KN_IO_ERROR;
}

static kn_status execute(const int file[FILES], kn_error *error) {
    pid_t child;
    const int code = spawn(file, &child);
    if (code)
        return system_failure(code, error);
    int status;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return system_failure(errno, error);
    if (WIFEXITED(status) && WEXITSTATUS(status) == 0)
        return KN_OK;
    return explain_failure(file[MESSAGES], error);
}

static kn_status put_script(const int file[FILES], const kn_text *script, kn_error *error) {
    kn_text paths = {0};
    kn_text_printf(&paths, "data = '/dev/fd/%d'\narray outputs[%d]\n", file[DATA], FILES - OUTPUT);
    for (int i = OUTPUT; i < FILES; i++)
        kn_text_printf(&paths, "outputs[%d] = '/dev/fd/%d'\n", i - OUTPUT + 1, file[i]);
    const kn_status status = put(file[SCRIPT], &paths, error);
    kn_text_free(&paths);
    return status == KN_OK ? put(file[SCRIPT], script, error) : status;
}

kn_status gnuplot_run(const kn_text *script, const kn_text *data, size_t count, kn_text *pictures,
                      kn_error *error) {
    int file[FILES];
    kn_status status = KN_OK;
    for (int i = 0; i < FILES; i++)
        if ((file[i] = memfd_create("gnuplot", MFD_CLOEXEC)) < 0)
            status = system_failure(errno, error);
    if (status == KN_OK)
        status = put_script(file, script, error);
    if (status == KN_OK)
        status = put(file[DATA], data, error);
    if (status == KN_OK)
        status = execute(file, error);
    for (size_t i = 0; i < count && status == KN_OK; i++)
        status = get(file[OUTPUT + i], &pictures[i], error);
    for (int i = 0; i < FILES; i++)
        if (file[i] >= 0)
            close(file[i]);
    return status;
}
