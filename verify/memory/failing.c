/* This file replaces the C library's allocator. At each allocation the process forks: the child
 * sees the failure and runs the work to its end, while the parent waits and then goes on. So a
 * failure costs only what follows it. */
#include "verify/memory/failing.h"

#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <malloc.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name) */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *old, size_t size);
void *__libc_memalign(size_t alignment, size_t size);
void __libc_free(void *block);

enum { MAX_DEPTH = 40, MAX_PATHS = 1 << 14, SECONDS_ALLOWED = 60 };

typedef enum { HANDLED = 100, WRONG_STATUS, WRONG_RESULT, LEAKED } verdict;

static struct {
    const char *name;
    bool armed, in_child;
    long blocks; /* allocated and not freed */
    int printed; /* the file that takes a child's output */
    failure_count count;
    size_t path_count;
    uint64_t paths[MAX_PATHS]; /* a hash of each chain of calls that has been met */
} trial;

/* Loops allocate again and again along one chain of calls, and the first time stands for all. */
static bool is_new_path(void *const *calls, int depth) {
    uint64_t hash = 0;
    for (int i = 0; i < depth; i++)
        hash = (hash + (uintptr_t)calls[i]) * 0x9e3779b97f4a7c15;
    for (size_t i = 0; i < trial.path_count; i++)
        if (trial.paths[i] == hash)
            return false;
    if (trial.path_count == MAX_PATHS)
        abort();
    trial.paths[trial.path_count++] = hash;
    return true;
}

/* OpenMP's runtime ends the process if it lacks the few hundred bytes of a team, and glibc's
 * iconv_open leaks as it fails. */
static bool is_beyond_reach(void *const *calls, int depth) {
    for (int i = 0; i < depth; i++) {
        Dl_info place;
        if (!dladdr(calls[i], &place))
            continue;
        if ((i < 4 && strstr(place.dli_fname, "omp.so")) ||
            (place.dli_sname && strcmp(place.dli_sname, "iconv_open") == 0))
            return true;
    }
    return false;
}

static const char *complaint(int ending) {
    if (!WIFEXITED(ending))
        return strsignal(WTERMSIG(ending));
    switch (WEXITSTATUS(ending)) {
    case HANDLED:
        return lseek(trial.printed, 0, SEEK_END) > 0 ? "something was printed" : NULL;
    case WRONG_STATUS:
        return "no KN_NO_MEMORY with a message";
    case WRONG_RESULT:
        return "KN_OK with another result";
    case LEAKED:
        return "a leak";
    default:
        return "the process was ended";
    }
}

static void judge_child(pid_t child, void *const *calls, int depth) {
    int ending = 0;
    const char *wrong = child < 0 || waitpid(child, &ending, 0) < 0 ? "no fork" : complaint(ending);
    close(trial.printed);
    if (!wrong)
        return;
    trial.count.mishandled++;
    fprintf(stderr, "FAIL %s: %s, after failing the allocation in\n", trial.name, wrong);
    backtrace_symbols_fd(calls, depth, STDERR_FILENO);
}

static bool must_fail(void) {
    if (!trial.armed)
        return false;
    trial.armed = false;
    void *calls[MAX_DEPTH];
    const int depth = backtrace(calls, MAX_DEPTH);
    if (is_new_path(calls, depth) && !is_beyond_reach(calls, depth)) {
        trial.count.tried++;
        trial.printed = memfd_create("printed", 0);
        const pid_t child = fork();
        if (child == 0) {
            trial.in_child = true;
            dup2(trial.printed, STDOUT_FILENO);
            dup2(trial.printed, STDERR_FILENO);
            alarm(SECONDS_ALLOWED);
            errno = ENOMEM;
            return true;
        }
        judge_child(child, calls, depth);
    }
    trial.armed = true;
    return false;
}

static void *counted(void *block) {
    trial.blocks += block != NULL;
    return block;
}

#pragma GCC visibility push(default)
void *malloc(size_t size) {
    return must_fail() ? NULL : counted(__libc_malloc(size));
}

void *calloc(size_t count, size_t size) {
    return must_fail() ? NULL : counted(__libc_calloc(count, size));
}

void *realloc(void *old, size_t size) {
    return !old ? malloc(size) : must_fail() ? NULL : __libc_realloc(old, size);
}

void *memalign(size_t alignment, size_t size) {
    return must_fail() ? NULL : counted(__libc_memalign(alignment, size));
}

void *aligned_alloc(size_t alignment, size_t size) {
    return memalign(alignment, size);
}

int posix_memalign(void **block, size_t alignment, size_t size) {
    return (*block = memalign(alignment, size)) ? 0 : ENOMEM;
}

void free(void *block) {
    trial.blocks -= block != NULL;
    __libc_free(block);
}
#pragma GCC visibility pop
/* NOLINTEND(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name) */

static verdict run_armed(piece_of_work *work, const void *input, double usual) {
    const long blocks = trial.blocks;
    double sum = 0;
    kn_error error = {""};
    trial.armed = true;
    const kn_status status = work(input, &sum, &error);
    trial.armed = false;
    if (status != KN_OK && (status != KN_NO_MEMORY || !strstr(error.message, "memory")))
        return WRONG_STATUS;
    if (status == KN_OK && sum != usual)
        return WRONG_RESULT;
    return trial.blocks == blocks ? HANDLED : LEAKED;
}

failure_count fail_each_allocation(const char *name, piece_of_work *work, const void *input) {
    trial.name = name;
    trial.path_count = 0;
    trial.count = (failure_count){0};
    backtrace(&(void *){NULL}, 1); /* its first call allocates for good, as may the work's */
    double usual = 0;
    kn_error error;
    if (work(input, &usual, &error) != KN_OK) {
        fprintf(stderr, "FAIL %s, with all the memory it wants: %s\n", name, error.message);
        return (failure_count){1, 1};
    }
    fflush(NULL);
    const verdict found = run_armed(work, input, usual);
    if (trial.in_child) {
        fflush(stdout);
        _exit((int)found);
    }
    if (found != HANDLED || trial.count.tried == 0) {
        fprintf(stderr, "FAIL %s: it leaks, does not repeat, or allocates nothing\n", name);
        trial.count.mishandled++;
    }
    return trial.count;
}
