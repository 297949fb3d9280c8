/* report.md: the checks, by section and group. */
#include "verify/report/markdown.h"

static void append_row(const check_row *row, kn_text *text) {
    static const char *const relations[] = {"", "≤ ", "≥ "};
    const check *measured = &row->measured;
    const int digits = check_digits(measured);
    markdown_text(text, "| ", row->name, "");
    kn_text_printf(text, " | %.*g | %s%.*g | %.2g", digits, measured->value,
                   relations[measured->relation], digits, measured->expected, measured->tolerance);
    markdown_text(text, " | ", row->reason, row->passed ? " | pass |\n" : " | **FAIL** |\n");
}

static void append_group(const suite_group *done, kn_text *text) {
    markdown_text(text, "\n#### ", done->group->title, "\n\n");
    kn_text_printf(text,
                   "`knudsen verify --check %s`\n\n"
                   "| Check | Value | Expected | Tolerance | Reason for the tolerance | Result |\n"
                   "|---|--:|--:|--:|---|---|\n",
                   done->name);
    for (size_t i = 0; i < done->checks.count; i++)
        append_row(&done->checks.rows[i], text);
    for (size_t i = 0; i < done->figure_count; i++)
        if (done->figures[i].outcome.status == KN_OK)
            markdown_figure(text, done->figures[i].figure->name, done->figures[i].figure->caption);
}

void markdown_checks(const suite *done, kn_text *text) {
    if (done->group_count > 0)
        kn_text_printf(text, "\n## Checks\n");
    for (size_t i = 0; i < done->group_count; i++) {
        const check_section section = done->groups[i].group->section;
        if (i == 0 || section != done->groups[i - 1].group->section)
            kn_text_printf(text, "\n### %s\n", section_titles[section]);
        append_group(&done->groups[i], text);
    }
}
