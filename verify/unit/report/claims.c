#include "verify/report/claims.h"

#include "verify/unit/support/small_suite.h"

#include <math.h>

TestSuite(claims, .timeout = 60);

/* Test 1 with the kinetic fields x + eps^order + layer exp(-distance / eps), and the limit x. */
static void invent(case_run *run, double order, double left_layer) {
    cr_assert_eq(kn_profile_new(1000, &run->profile, NULL), KN_OK);
    for (size_t i = 0; i < 1000; i++) {
        const double x = ((double)i + 0.5) / 1000;
        const double excess =
            pow(run->eps, order) + left_layer * exp(-x / run->eps) + 0.1 * exp((x - 1) / run->eps);
        for (kn_column c = KN_X; c <= KN_T; c++)
            run->profile->column[c][i] = x + (c != KN_X && run->limit ? excess : 0);
    }
}

static claim_list judged(double order, double left_layer) {
    const char *name = "test1";
    const suite_request request = small_request(&name);
    suite opened;
    cr_assert_eq(suite_open(&opened, &request, NULL), KN_OK);
    case_runs *source = &opened.cases->runs;
    claim_list list;
    claims_judge(&opened, &list);
    cr_assert_eq(list.count, 0, "a case that has not run is no evidence");
    for (size_t i = 0; i < source->run_count; i++)
        invent(&source->runs[i], order, left_layer);
    case_runs_measure(source);
    claims_judge(&opened, &list);
    suite_close(&opened);
    return list;
}

static bool reproduced(const claim_list *list, const char *words) {
    const claim *row = list->rows;
    while (row < list->rows + list->count && !strstr(row->statement, words))
        row++;
    cr_assert(row < list->rows + list->count, "no claim of '%s'", words);
    return row->reproduced;
}

Test(claims, follow_the_run) {
    claim_list list = judged(1, 0.1);
    cr_expect_eq(list.count, 4);
    cr_expect(reproduced(&list, "O(ε)"));
    cr_expect(reproduced(&list, "straight"));
    cr_expect(reproduced(&list, "closer"));
    cr_expect(reproduced(&list, "both walls"));
    list = judged(0.5, 0);
    cr_expect_not(reproduced(&list, "O(ε)"));
    cr_expect(reproduced(&list, "closer"));
    cr_expect_not(reproduced(&list, "both walls"));
    list = judged(-0.5, 0);
    cr_expect_not(reproduced(&list, "closer"));
}

Test(claims, take_spectral_accuracy_from_its_check) {
    suite_group group = {0};
    const suite done = {.group_count = 1, .groups = &group};
    check_add(&group.checks, (check){3, 3, 1, .reason = "given"}, GALERKIN_ORDER_CHECK);
    claim_list list;
    claims_judge(&done, &list);
    cr_expect_not(reproduced(&list, "spectrally"));
    cr_expect_str_eq(list.rows->measured, "order 3.0");
    check_list_free(&group.checks);
}
