/* The report for programs. A later release may add keys; `format` changes if one changes meaning.
 */
#include "verify/report/report.h"

#include "base/names.h"
#include "verify/escape.h"
#include "verify/provenance.h"

#include <jansson.h>
#include <math.h>
#include <stdlib.h>

/* Jansson's constructors pass a failure on as NULL, and so do these. */

static json_t *number(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

static json_t *words(const char *text) {
    kn_text valid = {0};
    escape_plain(&valid, text);
    json_t *made = valid.failed ? NULL : json_string(kn_text_string(&valid));
    kn_text_free(&valid);
    return made;
}

static void append(json_t **array, json_t *element) {
    if (json_array_append_new(*array, element) != 0) {
        json_decref(*array);
        *array = NULL;
    }
}

static json_t *fields(const double value[KN_COLUMNS]) {
    return json_pack("{so so so}", "rho", number(value[KN_RHO]), "u", number(value[KN_U]), "T",
                     number(value[KN_T]));
}

static json_t *run_json(const ladder_run *run) {
    json_t *warnings = json_array();
    for (size_t i = 0; i < run->warning_count; i++)
        append(&warnings, words(run->warnings[i].message));
    return json_pack("{ss ss so sb so sb so so}", "name", run->name, "solver",
                     kn_solver_names[run->solver], "eps", number(run->eps), "finished",
                     run->outcome.status == KN_OK, "D", run->limit ? fields(run->D) : json_null(),
                     "matches_reference", run->profile && run->stored.verdict.status == KN_OK,
                     "share_of_tolerance", number(run->stored.departure), "warnings", warnings);
}

static json_t *cases_json(const suite *done) {
    json_t *cases = json_array();
    for (size_t i = 0; i < done->case_count; i++) {
        const ladder *source = &done->cases[i].ladder;
        const kn_case_outline *outline = source->outline;
        json_t *runs = json_array();
        for (size_t k = 0; k < source->run_count; k++)
            append(&runs, run_json(&source->runs[k]));
        append(&cases,
               json_pack("{so so s[ff] so so}", "name", words(outline->name), "title",
                         words(outline->title), "interior", outline->interior.from,
                         outline->interior.to, "slopes", fields(source->slope), "runs", runs));
    }
    return cases;
}

static json_t *checks_json(const suite *done) {
    static const char *const relations[] = {"near", "at most", "at least"};
    json_t *checks = json_array();
    for (const suite_group *from = done->groups; from < done->groups + done->group_count; from++) {
        for (size_t i = 0; i < from->checks.count; i++) {
            const check_row *row = &from->checks.rows[i];
            const check *measured = &row->measured;
            append(&checks,
                   json_pack("{ss ss so so ss so so so sb}", "section",
                             section_titles[from->group->section], "group", from->name, "name",
                             words(row->name), "value", number(measured->value), "relation",
                             relations[measured->relation], "expected", number(measured->expected),
                             "tolerance", number(measured->tolerance), "reason", words(row->reason),
                             "passed", row->passed));
        }
    }
    return checks;
}

static json_t *claims_json(const claim_list *list) {
    json_t *claims = json_array();
    for (const claim *row = list->rows; row < list->rows + list->count; row++)
        append(&claims,
               json_pack("{ss ss ss sb}", "claim", row->statement, "criterion", row->criterion,
                         "measured", row->measured, "reproduced", row->reproduced));
    return claims;
}

static json_t *failures_json(const outcome_list *list) {
    json_t *failures = json_array();
    for (size_t i = 0; i < list->count; i++)
        if (list->rows[i].failure)
            append(&failures,
                   json_pack("{so so so}", "group", words(list->rows[i].group), "name",
                             words(list->rows[i].name), "message", words(list->rows[i].failure)));
    return failures;
}

static json_t *provenance_json(const suite *done) {
    char cpu[CPU_NAME_SIZE];
    cpu_name(cpu);
    return json_pack("{ss so so so so so ss}", "version", kn_version(), "commit",
                     words(this_build.commit), "compiler", words(this_build.compiler), "flags",
                     words(this_build.flags), "libraries", words(this_build.libraries), "cpu",
                     words(cpu), "kernel", kn_kernel_names[done->request.kernel]);
}

static json_t *timings_json(const suite *done) {
    json_t *work = json_array();
    for (work_kind kind = 0; kind < WORK_KINDS; kind++)
        append(&work,
               json_pack("{ss si sf}", "name", work_names[kind], "count",
                         (int)done->timing.tasks[kind], "seconds", done->timing.seconds[kind]));
    return json_pack("{si sf so}", "threads", done->request.threads, "wall_seconds",
                     done->timing.wall, "work", work);
}

static json_t *results_json(const report *made) {
    const suite *done = made->done;
    if (!done)
        return json_object();
    return json_pack("{sb so so so so so}", "whole_suite", done->whole, "cases", cases_json(done),
                     "checks", checks_json(done), "claims", claims_json(&made->claims),
                     "provenance", provenance_json(done), "timings", timings_json(done));
}

void report_json(const report *made, kn_text *text) {
    json_t *root =
        json_pack("{ss si sb so}", "program", REPORT_MARK, "format", 1, "passed",
                  outcomes_pass(&made->outcomes), "failures", failures_json(&made->outcomes));
    char *dump = json_object_update_new(root, results_json(made)) == 0
                     ? json_dumps(root, JSON_INDENT(2))
                     : NULL;
    kn_text_printf(text, "%s\n", dump ? dump : "");
    text->failed |= !dump;
    free(dump);
    json_decref(root);
}
