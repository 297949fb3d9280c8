/* The report for programs. A later release may add keys; `format` changes if one changes meaning.
 */
#include "verify/report/report.h"

#include "base/names.h"
#include "output/json.h"

static json_t *fields(const double value[KN_COLUMNS]) {
    return json_pack("{so so so}", "rho", json_number(value[KN_RHO]), "u", json_number(value[KN_U]),
                     "T", json_number(value[KN_T]));
}

static json_t *run_json(const case_run *run) {
    json_t *warnings = json_array();
    for (size_t i = 0; i < run->warning_count; i++)
        json_append(&warnings, json_words(run->warnings[i].message));
    return json_pack("{ss ss so sb so sb so ss so}", "name", run->name, "solver",
                     kn_solver_names[run->solver], "eps", json_number(run->eps), "finished",
                     run->outcome.status == KN_OK, "D", run->limit ? fields(run->D) : json_null(),
                     "matches_reference", run->profile && run->stored.verdict.status == KN_OK,
                     "share_of_tolerance", json_number(run->stored.departure), "held_to",
                     basis_names[run->stored.basis], "warnings", warnings);
}

static json_t *cases_json(const suite *done) {
    json_t *cases = json_array();
    for (size_t i = 0; i < done->case_count; i++) {
        const case_runs *source = &done->cases[i].runs;
        const kn_case_outline *outline = source->outline;
        json_t *runs = json_array();
        for (size_t k = 0; k < source->run_count; k++)
            json_append(&runs, run_json(&source->runs[k]));
        json_append(&cases,
                    json_pack("{so so s[ff] so so}", "name", json_words(outline->name), "title",
                              json_words(outline->title), "interior", outline->interior.from,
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
            json_append(&checks,
                        json_pack("{ss ss so so ss so so so sb}", "section",
                                  section_titles[from->group->section], "group", from->name, "name",
                                  json_words(row->name), "value", json_number(measured->value),
                                  "relation", relations[measured->relation], "expected",
                                  json_number(measured->expected), "tolerance",
                                  json_number(measured->tolerance), "reason",
                                  json_words(row->reason), "passed", row->passed));
        }
    }
    return checks;
}

static json_t *claims_json(const claim_list *list) {
    json_t *claims = json_array();
    for (const claim *row = list->rows; row < list->rows + list->count; row++)
        json_append(&claims,
                    json_pack("{ss ss ss sb}", "claim", row->statement, "criterion", row->criterion,
                              "measured", row->measured, "reproduced", row->reproduced));
    return claims;
}

static json_t *failures_json(const outcome_list *list) {
    json_t *failures = json_array();
    for (size_t i = 0; i < list->count; i++)
        if (list->rows[i].failure)
            json_append(&failures, json_pack("{so so so}", "group", json_words(list->rows[i].group),
                                             "name", json_words(list->rows[i].name), "message",
                                             json_words(list->rows[i].failure)));
    return failures;
}

static json_t *timings_json(const suite *done) {
    json_t *work = json_array();
    for (work_kind kind = 0; kind < WORK_KINDS; kind++)
        json_append(&work, json_pack("{ss si sf}", "name", work_names[kind], "count",
                                     (int)done->timing.tasks[kind], "seconds",
                                     done->timing.seconds[kind]));
    return json_pack("{si sf so}", "threads", done->request.threads, "wall_seconds",
                     done->timing.wall, "work", work);
}

static json_t *results_json(const report *made) {
    const suite *done = made->done;
    if (!done)
        return json_object();
    return json_pack("{sb so so so so so}", "whole_suite", done->whole, "cases", cases_json(done),
                     "checks", checks_json(done), "claims", claims_json(&made->claims),
                     "provenance", json_provenance(done->request.kernel), "timings",
                     timings_json(done));
}

void report_json(const report *made, kn_text *text) {
    json_t *root =
        json_pack("{ss si sb so}", "program", REPORT_MARK, "format", 1, "passed",
                  outcomes_pass(&made->outcomes), "failures", failures_json(&made->outcomes));
    text->failed |= json_object_update_new(root, results_json(made)) != 0;
    json_print(root, text);
}
