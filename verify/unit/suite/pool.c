#include "verify/suite/pool.h"

#include <criterion/criterion.h>
#include <sched.h>

TestSuite(pool, .timeout = 30);

static _Atomic int started;
static char order[64];

static void sign(pool_task *task) {
    order[started++] = *task->label;
}

static void sign_and_cancel(pool_task *task) {
    sign(task);
    cr_expect(pool_cancel(task));
    cr_expect_not(pool_cancel(task));
    cr_expect_not(pool_report(task, 0.5));
}

/* Returns only once two tasks have run at the same time. */
static void meet(pool_task *task) {
    sign(task);
    while (started < 2)
        sched_yield();
}

static void run(pool_task *tasks, size_t count, int threads) {
    progress meter = progress_start("test");
    pool_run(tasks, count, threads, &meter);
    progress_finish(&meter);
}

Test(pool, takes_the_longest_task_that_is_ready) {
    size_t pending = 0;
    pool_task tasks[] = {{sign, 1, .label = "e"},
                         {sign, 9, &pending, .label = "d"},
                         {sign, 2, .pending = &pending, .label = "b"},
                         {sign, 2, .pending = &pending, .label = "c"},
                         {sign, 3, .label = "a"}};
    run(tasks, KN_COUNT(tasks), 1);
    cr_assert_str_eq(order, "abcde");
}

Test(pool, runs_tasks_side_by_side_and_waits_for_them) {
    size_t pending = 0;
    pool_task tasks[] = {{sign, 9, &pending, .label = "b"},
                         {meet, 1, .pending = &pending, .label = "a"},
                         {meet, 1, .pending = &pending, .label = "a"}};
    run(tasks, KN_COUNT(tasks), 8);
    cr_assert_str_eq(order, "aab");
}

Test(pool, starts_nothing_after_a_cancel) {
    size_t pending = 0;
    pool_task tasks[] = {{sign_and_cancel, 1, .pending = &pending, .label = "a"},
                         {sign, 1, &pending, .label = "b"}};
    run(tasks, KN_COUNT(tasks), 2);
    cr_assert_str_eq(order, "a");
}
