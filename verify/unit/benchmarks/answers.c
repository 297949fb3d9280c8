#include "output/catalog.h"
#include "verify/benchmarks/key_number.h"
#include "verify/benchmarks/solve.h"
#include "verify/benchmarks/stored.h"
#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(stored_benchmarks, .timeout = 120);

/* Without transport, the answer is the initial gas. */
#define FRONT                                                                                      \
    ";@ exact = relaxation\n[case]\nend_time = 1\neps = 1, 2\n[initial]\nT = 1\n"                  \
    "rho = 2 + tanh((x - 0.5)/0.04)\n[left]\ntype = periodic\n[right]\ntype = periodic\n"

static size_t failures(const char *number) {
    benchmark of;
    answer made;
    check_list list = {0};
    kn_error error;
    const char *path = scratch_file("front.ini", formatted(FRONT ";@ number = n\n%s", number));
    cr_assert_eq(benchmark_open(path, &of, &error), KN_OK, "%s", error.message);
    cr_assert_eq(answer_solve(&(answer_request){&of, 2}, &made, &error), KN_OK, "%s",
                 error.message);
    cr_assert_float_eq(answer_at(&made, KN_RHO, 0.4877), 2 + tanh(-0.0123 / 0.04),
                       20 * made.error_bar[KN_RHO]);
    check_outside_values(&list, &of, 1, &made);
    cr_assert_eq(list.count, 1);
    const size_t failed = !list.rows[0].passed;
    check_list_free(&list);
    answer_free(&made);
    benchmark_close(&of);
    return failed;
}

Test(stored_benchmarks, key_numbers_meet_right_values_and_miss_wrong_ones) {
    static const struct {
        const char *measure, *outside;
        size_t failures;
    } rows[] = {{"mean of eps*rho", "-, 4", 0},    {"mean of rho", "2.000001", 1},
                {"rho at 0.54", "2 + tanh(1)", 0}, {"least of rho*T", "max(1, 0)", 0},
                {"thickness of rho", "0.08", 0},   {"thickness of rho", "0.0801", 1},
                {"largest of rho", "3, 3, 3", 1},  {"mean of w", "0", 1}};
    for (size_t i = 0; i < KN_COUNT(rows); i++)
        cr_assert_eq(failures(formatted(";@ measure = %s\n;@ outside = %s\n;@ within = 1e-9\n"
                                        ";@ backing = exact\n",
                                        rows[i].measure, rows[i].outside)),
                     rows[i].failures, "%s", rows[i].measure);
}

Test(stored_benchmarks, every_one_has_its_text_and_answers_and_an_edit_voids_them) {
    catalog_names names;
    kn_error error;
    cr_assert_eq(catalog_benchmarks(&names, &error), KN_OK);
    cr_assert_gt(names.count, names.from_paper);
    for (size_t i = 0; i < names.count; i++) {
        benchmark of;
        answer stored;
        cr_assert_eq(benchmark_open(names.name[i], &of, &error), KN_OK, "%s", error.message);
        cr_assert(of.statement.length && of.about[ABOUT_EXPOSES] && of.about[ABOUT_SOURCE], "%s",
                  of.name);
        for (size_t k = 0; k < of.eps->count; k++) {
            cr_assert_eq(stored_answer_read(NULL, &of, of.eps->value[k], &stored, &error), KN_OK,
                         "%s", error.message);
            answer_free(&stored);
        }
        of.digest[0] = 'z';
        cr_assert(i < names.from_paper ||
                  stored_answer_read(NULL, &of, of.eps->value[0], &stored, NULL));
        answer_free(&stored);
        benchmark_close(&of);
    }
}

Test(stored_benchmarks, a_mistyped_key_is_refused) {
    benchmark of;
    kn_error error;
    cr_assert_eq(benchmark_open(scratch_file("a.ini", ";@ exposs = x\n" FRONT), &of, &error),
                 KN_BAD_INPUT);
    assert_contains(error.message, "a.ini:1: unknown key 'exposs'; did you mean 'exposes'");
    benchmark_close(&of);
}
