/* Running somebody else's program, and leaving none of its processes behind. */
#ifndef VERIFY_GRADE_CHILD_H
#define VERIFY_GRADE_CHILD_H

#include "base/error.h"

typedef struct {
    char *const *words;
    const char *log;    /* receives its standard error, and its standard output unless... */
    const char *output; /* ...this is given */
    double timeout;     /* in seconds */
} child_request;

typedef struct {
    double elapsed, cpu; /* in seconds; NaN if unknown */
} child_times;

/* KN_FAILED, with the cause, unless it exits with 0 in time. A signal that ends this program, such
 * as Ctrl-C, ends the child first. One thread at a time. */
kn_status child_run(const child_request *request, child_times *times, kn_error *error);

#endif
