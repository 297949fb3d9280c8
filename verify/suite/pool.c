#include "verify/suite/pool.h"

#include <pthread.h>

enum { MAX_THREADS = 1024 };

struct pool {
    pthread_mutex_t lock; /* over the rest, and over the tasks' counts */
    pthread_cond_t task_ended;
    pool_task *tasks;
    size_t count, unstarted;
    double cost, cost_done;
    bool cancelled;
    progress *meter;
};

static pool_task *longest_ready(const pool *shared) {
    pool_task *longest = NULL;
    for (pool_task *task = shared->tasks; task < shared->tasks + shared->count; task++) {
        const bool ready = !task->started && (!task->after || *task->after == 0);
        if (ready && (!longest || task->cost > longest->cost))
            longest = task;
    }
    return longest;
}

bool pool_report(void *running, double done) {
    pool_task *task = running;
    pool *shared = task->owner;
    pthread_mutex_lock(&shared->lock);
    shared->cost_done += (done - task->done) * task->cost;
    task->done = done;
    progress_update(shared->meter, shared->cost_done / shared->cost, task->label);
    const bool going_on = !shared->cancelled;
    pthread_mutex_unlock(&shared->lock);
    return going_on;
}

bool pool_cancel(pool_task *task) {
    pool *shared = task->owner;
    pthread_mutex_lock(&shared->lock);
    const bool first = !shared->cancelled;
    shared->cancelled = true;
    pthread_mutex_unlock(&shared->lock);
    return first;
}

static void carry_out(pool_task *task) {
    const double start = wall_seconds();
    task->work(task);
    task->seconds = wall_seconds() - start;
    pool_report(task, 1);
}

static void *serve(void *argument) {
    pool *shared = argument;
    pthread_mutex_lock(&shared->lock);
    while (shared->unstarted > 0 && !shared->cancelled) {
        pool_task *task = longest_ready(shared);
        if (!task) {
            pthread_cond_wait(&shared->task_ended, &shared->lock);
            continue;
        }
        task->started = true;
        shared->unstarted--;
        pthread_mutex_unlock(&shared->lock);
        carry_out(task);
        pthread_mutex_lock(&shared->lock);
        if (task->pending)
            --*task->pending;
        pthread_cond_broadcast(&shared->task_ended);
    }
    pthread_mutex_unlock(&shared->lock);
    return NULL;
}

/* Not an OpenMP team: inside one, a run could not have threads of its own. */
void pool_run(pool_task *tasks, size_t count, int threads, progress *meter) {
    pool shared = {
        PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, tasks, count, count, .meter = meter};
    for (size_t i = 0; i < count; i++) {
        tasks[i].owner = &shared;
        shared.cost += tasks[i].cost;
        if (tasks[i].pending)
            ++*tasks[i].pending;
    }
    pthread_t helpers[MAX_THREADS];
    int started = 0; /* if the system refuses a thread, the others do its share */
    while (started + 1 < threads && (size_t)started + 1 < count && started < MAX_THREADS &&
           pthread_create(&helpers[started], NULL, serve, &shared) == 0)
        started++;
    serve(&shared);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
    for (size_t i = 0; i < count; i++)
        tasks[i].owner = NULL;
}
