#include "verify/suite/outcomes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void add(outcome_list *list, outcome_kind kind, const char *group, const char *name,
                const char *failure) {
    const outcome row = {kind, group, strdup(name), failure ? strdup(failure) : NULL};
    outcome *rows = row.name && (row.failure || !failure)
                        ? realloc(list->rows, (list->count + 1) * sizeof *rows)
                        : NULL;
    if (!rows) {
        free(row.name);
        free(row.failure);
        list->incomplete = true;
        return;
    }
    list->rows = rows;
    rows[list->count++] = row;
    list->total[kind]++;
    list->passed[kind] += !failure;
    list->failures += !!failure;
}

static void add_attempt(outcome_list *list, outcome_kind kind, const char *group, const char *noun,
                        const char *name, const attempt *made) {
    char full[FIGURE_NAME_SIZE + LABEL_SIZE];
    kn_format(full, sizeof full, "%s %s", noun, name);
    add(list, kind, group, full, made->status == KN_OK ? NULL : made->error.message);
}

static void add_case(outcome_list *list, const suite_case *done, bool with_files) {
    const char *name = done->runs.outline->name;
    for (size_t i = 0; i < done->runs.run_count; i++) {
        const case_run *run = &done->runs.runs[i];
        add_attempt(list, OUTCOME_RUN, name, "run", run->label, &run->outcome);
        if (!run->profile)
            continue;
        add_attempt(list, OUTCOME_REFERENCE, name, "reference", run->label, &run->stored.verdict);
        if (with_files)
            add_attempt(list, OUTCOME_FILE, name, "profile", run->label, &run->saved);
    }
    for (size_t i = 0; i < done->figure_count; i++)
        add_attempt(list, OUTCOME_FILE, name, "figure", done->figures[i].name,
                    &done->figures[i].outcome);
}

int check_digits(const check *measured) {
    const double resolution =
        measured->tolerance > 0 ? measured->tolerance : fabs(measured->value - measured->expected);
    return (int)fmin(fmax(ceil(log10(fabs(measured->value) / resolution)) + 2, 3), 15);
}

void check_describe(const check *measured, kn_text *text) {
    static const char *const relations[] = {"", "at most ", "at least "};
    const int digits = check_digits(measured);
    kn_text_printf(text, "%.*g, expected %s%.*g within %.2g", digits, measured->value,
                   relations[measured->relation], digits, measured->expected, measured->tolerance);
}

static void add_group(outcome_list *list, const suite_group *done) {
    if (done->checks.count == 0 || done->checks.incomplete)
        add(list, OUTCOME_CHECK, done->name, done->group->title,
            done->checks.incomplete ? "out of memory" : "the group made no check");
    for (size_t i = 0; i < done->checks.count; i++) {
        const check_row *row = &done->checks.rows[i];
        kn_text failure = {0};
        check_describe(&row->measured, &failure);
        kn_text_printf(&failure, " (%s)", row->reason);
        add(list, OUTCOME_CHECK, done->name, row->name,
            row->passed ? NULL : kn_text_string(&failure));
        kn_text_free(&failure);
    }
    for (size_t i = 0; i < done->figure_count; i++)
        add_attempt(list, OUTCOME_FILE, done->name, "figure", done->figures[i].figure->name,
                    &done->figures[i].outcome);
}

kn_status outcomes_collect(const suite *done, outcome_list *list, kn_error *error) {
    *list = (outcome_list){0};
    for (size_t i = 0; i < done->case_count; i++)
        add_case(list, &done->cases[i], done->request.out != NULL);
    for (size_t i = 0; i < done->group_count; i++)
        add_group(list, &done->groups[i]);
    return list->incomplete ? KN_OUT_OF_MEMORY(error) : KN_OK;
}

void outcomes_free(outcome_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->rows[i].name);
        free(list->rows[i].failure);
    }
    free(list->rows);
    *list = (outcome_list){0};
}

bool outcomes_pass(const outcome_list *list) {
    return list->count > 0 && list->failures == 0 && !list->incomplete;
}

void outcomes_describe(const outcome_list *list, kn_text *text) {
    static const char *const deeds[OUTCOME_KINDS] = {"runs finished", "references matched",
                                                     "checks held", "figures and profiles written"};
    const char *separator = ":";
    kn_text_printf(text, "%s", outcomes_pass(list) ? "PASS" : "FAIL");
    for (outcome_kind kind = 0; kind < OUTCOME_KINDS; kind++) {
        if (list->total[kind] == 0)
            continue;
        kn_text_printf(text, "%s %zu of %zu %s", separator, list->passed[kind], list->total[kind],
                       deeds[kind]);
        separator = ",";
    }
}

void outcome_describe_failure(const outcome *failed, kn_text *text) {
    kn_text_printf(text, "FAIL %s, %s: %s\n", failed->group, failed->name, failed->failure);
}
