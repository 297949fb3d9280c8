/* report.md: the checks, by section and group. */
#include "verify/report/markdown.h"

#include "output/markdown_table.h"

static void append_row(const check_row *row, kn_text *text) {
    static const char *const relations[] = {"", "≤ ", "≥ "};
    const check *measured = &row->measured;
    const int digits = check_digits(measured);
    markdown_text_cell(text, row->name);
    markdown_cell(text, "%.*g", digits, measured->value);
    markdown_cell(text, "%s%.*g", relations[measured->relation], digits, measured->expected);
    markdown_cell(text, "%.2g", measured->tolerance);
    markdown_text_cell(text, row->reason);
    markdown_cell(text, row->passed ? "pass" : "**FAIL**");
    markdown_end_row(text);
}

static void append_group(const suite_group *done, kn_text *text) {
    markdown_text(text, "\n#### ", done->group->title, "\n\n");
    kn_text_printf(text, "`knudsen verify --check %s`\n\n", done->name);
    markdown_header(text, "Check|>Value|>Expected|>Tolerance|Reason for the tolerance|Result");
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
        markdown_anchor(text, "group", i);
        append_group(&done->groups[i], text);
    }
}
