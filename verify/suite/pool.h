/* One pool of threads for all the work of a verification, longest task first. */
#ifndef VERIFY_SUITE_POOL_H
#define VERIFY_SUITE_POOL_H

#include "output/progress.h"

typedef struct pool pool;
typedef struct pool_task pool_task;

struct pool_task {
    void (*work)(pool_task *task);
    double cost; /* expected seconds; equal costs keep their order */

    /* A task starts once the count at `after` is zero. It is one of the count at `pending`, which
     * the pool raises and lowers. Either may be NULL. */
    const size_t *after;
    size_t *pending;

    void *context;     /* for `work` */
    const char *label; /* for the progress display */

    /* Set by the pool. */
    pool *owner;
    bool started;
    double done, seconds;
};

/* Returns when every task has ended, or, after pool_cancel, every task that had started. */
void pool_run(pool_task *tasks, size_t count, int threads, progress *meter);

/* From within a task: tells how much of it is done, from 0 to 1. False after pool_cancel.
 * `running` is the pool_task, untyped so that this can observe a simulation. */
bool pool_report(void *running, double done);

/* From within a task: starts no further task. True for the first caller only. */
bool pool_cancel(pool_task *task);

#endif
