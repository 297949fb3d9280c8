#include "output/progress.h"

#include <criterion/criterion.h>
#include <criterion/redirect.h>

TestSuite(progress, .timeout = 30, .init = cr_redirect_stderr);

/* As if a quarter of the work had taken 100 s. */
static progress overdue(bool live) {
    progress meter = progress_start("run");
    meter.started -= 100;
    meter.next = 0;
    meter.live = live;
    return meter;
}

Test(progress, is_silent_about_short_work) {
    progress meter = progress_start("run");
    progress_update(&meter, 0.5, NULL);
    progress_finish(&meter);
    cr_assert_stderr_eq_str("");
}

Test(progress, logs_sparse_lines_with_the_time_left) {
    progress meter = overdue(false);
    progress_update(&meter, 0.25, "two\nlines");
    progress_update(&meter, 0.26, NULL);
    progress_finish(&meter);
    cr_assert_stderr_eq_str("run: 25 %, 5 min left; two lines\n");
}

Test(progress, clears_its_live_line_before_a_note) {
    progress meter = overdue(true);
    progress_update(&meter, 0.25, NULL);
    progress_note(&meter, "note %d", 1);
    progress_finish(&meter);
    cr_assert_stderr_eq_str("\rrun: 25 %, 5 min left\033[K\r\033[Knote 1\n");
}
