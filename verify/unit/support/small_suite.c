#include "verify/unit/support/small_suite.h"

#include "verify/suite/renew.h"

const char *small_case(const char *name, const char *lines) {
    return scratch_file(name, formatted("[case]\nscheme = paper\nclosure = marshak\n"
                                        "end_time = 0.05\neps = 1/16, 1/32\n%s\n"
                                        "[initial]\nrho = 1 + 0.2*sin(2*pi*x)\nu = 0.1\nT = 1\n"
                                        "[left]\ntype = inflow\nrho = 1.2\nu = 0.1\nT = 1\n"
                                        "[right]\ntype = diffuse\nT = 1.1\n"
                                        "[grid]\ncells = 40\nvelocities = 64\nv_max = 10\n"
                                        "fluid_cells = 20\n",
                                        lines));
}

static void hold(check_list *list) {
    check_add(list, (check){1, 1, 0, .reason = "exact"}, "one is one");
}

static void fail(check_list *list) {
    check_add(list, (check){1, 2, 0.5, .reason = "a <wide> margin"}, "one is two");
}

static void skip(check_list *list) {
    (void)list;
}

static const check_group holding = {SECTION_LAYER, "Holding", hold},
                         failing = {SECTION_LAYER, "Failing", fail},
                         empty = {SECTION_LAYER, "Empty", skip};

const named_check_group passing_groups[] = {{"holding", &holding}, {0}},
                        failing_groups[] = {{"failing", &failing}, {0}},
                        empty_groups[] = {{"empty", &empty}, {0}};

suite_request small_request(const char *const *path) {
    return (suite_request){path, 1, passing_groups, .reference = scratch_path("stored"),
                           .threads = 1};
}

void store_references(const char *path) {
    kn_text account = {0};
    kn_error error;
    const kn_status status = renew_references(small_request(&path), "a test", &account, &error);
    cr_assert_eq(status, KN_OK, "%s: %s", error.message, kn_text_string(&account));
    kn_text_free(&account);
}
