/* Fails the allocations of a piece of work one at a time, those of other libraries included. */
#ifndef VERIFY_MEMORY_FAILING_H
#define VERIFY_MEMORY_FAILING_H

#include "knudsen.h"

/* Frees all that it allocates, runs on one thread, and adds up its results in `sum`. */
typedef kn_status piece_of_work(const void *input, double *sum, kn_error *error);

typedef struct {
    size_t tried, mishandled;
} failure_count;

/* After each failure the work must return KN_NO_MEMORY with a message, or else its usual result;
 * and it must leak nothing and print nothing. Whatever else happens is printed, with the calls that
 * led to the allocation. */
failure_count fail_each_allocation(const char *name, piece_of_work *work, const void *input);

#endif
