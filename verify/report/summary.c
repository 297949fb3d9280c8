/* The report as the terminal shows it. */
#include "verify/report/report.h"

#include "base/names.h"
#include "output/escape.h"

enum { MAX_FAILURES_SHOWN = 40 }; /* where a report has the rest */

static bool wants_renewal(const case_runs *source) {
    for (size_t i = 0; i < source->run_count; i++)
        if (source->runs[i].stored.verdict.status != KN_OK ||
            source->runs[i].stored.basis == BASIS_OLD_RELEASE)
            return true;
    return false;
}

void report_renewal_command(const suite *done, kn_text *text) {
    const suite_request *request = &done->request;
    bool any = false, all_from_paper = true;
    kn_text operands = {0};
    for (size_t i = 0; i < done->case_count; i++) {
        const case_runs *source = &done->cases[i].runs;
        if (!wants_renewal(source))
            continue;
        any = true;
        all_from_paper &= source->from_paper;
        kn_text_printf(&operands, " --case ");
        escape_shell(&operands, source->operand);
    }
    if (any && all_from_paper && !request->reference) {
        kn_text_printf(text, "make reference REASON='...'");
    } else if (any) {
        kn_text_printf(text, "knudsen reference%s", kn_text_string(&operands));
        if (request->solver)
            kn_text_printf(text, " --solver %s", kn_solver_names[request->solver]);
        kn_text_printf(text, " --reference ");
        escape_shell(text, request->reference ? request->reference : "FOLDER");
        kn_text_printf(text, " --reason '...'");
    }
    kn_text_free(&operands);
}

static void append_slopes(const suite *done, kn_text *text) {
    for (size_t i = 0; i < done->case_count; i++) {
        const case_runs *source = &done->cases[i].runs;
        if (!case_runs_have_distances(source) || !case_runs_succeeded(source))
            continue;
        kn_text_printf(text, "%-12s D_rho", source->outline->name);
        for (size_t k = 0; k < source->kinetic_count; k++)
            kn_text_printf(text, " %.2e", source->runs[k].D[KN_RHO]);
        if (source->kinetic_count > 1)
            kn_text_printf(text, "   slopes: rho %.2f, u %.2f, T %.2f", source->slope[KN_RHO],
                           source->slope[KN_U], source->slope[KN_T]);
        kn_text_printf(text, "\n");
    }
}

static void append_notes(const case_runs *source, kn_text *text) {
    for (const case_run *run = source->runs; run < source->runs + source->run_count; run++) {
        for (size_t i = 0; i < run->warning_count; i++)
            kn_text_printf(text, "note %s, %s: %s\n", source->outline->name, run->label,
                           run->warnings[i].message);
        if (run->stored.basis != BASIS_ROUND_OFF && run->stored.verdict.status == KN_OK)
            kn_text_printf(text, "note %s, %s: %s\n", source->outline->name, run->label,
                           run->stored.remark.message);
    }
}

static void append_passed_checks(const suite_group *done, kn_text *text) {
    for (size_t i = 0; i < done->checks.count; i++) {
        const check_row *row = &done->checks.rows[i];
        if (!row->passed)
            continue;
        kn_text_printf(text, "ok   %s, %s: ", done->name, row->name);
        check_describe(&row->measured, text);
        kn_text_printf(text, "\n");
    }
}

static void append_failures(const report *made, kn_text *text) {
    const outcome_list *list = &made->outcomes;
    size_t shown = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (list->rows[i].failure && (shown < MAX_FAILURES_SHOWN || !made->done->request.out)) {
            outcome_describe_failure(&list->rows[i], text);
            shown++;
        }
    }
    if (shown < list->failures)
        kn_text_printf(text, "The report has %zu more failures.\n", list->failures - shown);
    kn_text command = {0};
    report_renewal_command(made->done, &command);
    if (command.length)
        kn_text_printf(text, "If the new results are right, store them: %s\n", command.data);
    kn_text_free(&command);
}

void report_summary(const report *made, kn_text *text) {
    const suite *done = made->done;
    for (size_t i = 0; i < done->case_count; i++)
        append_notes(&done->cases[i].runs, text);
    append_slopes(done, text);
    for (size_t i = 0; i < done->group_count && done->request.check_count > 0; i++)
        append_passed_checks(&done->groups[i], text);
    append_failures(made, text);
    outcomes_describe(&made->outcomes, text);
    kn_text_printf(text, " (%.1f s)\n", done->timing.wall);
    if (done->request.out)
        kn_text_printf(text, "Report: %s/report.md\n", done->request.out);
}
