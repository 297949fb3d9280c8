/* report.md: the first screen, with a row for each case and each group of checks. */
#include "verify/report/markdown.h"

#include "output/markdown_table.h"

/* Numbered, because titles are users' text and may repeat. */
void markdown_anchor(kn_text *text, const char *kind, size_t index) {
    kn_text_printf(text, "\n<a id=\"%s-%zu\"></a>\n", kind, index + 1);
}

static void append_row(const outcome_list *list, const char *kind, size_t index, const char *name,
                       const char *title, kn_text *text) {
    size_t total = 0, passed = 0;
    for (const outcome *row = list->rows; row < list->rows + list->count; row++) {
        total += row->group == name;
        passed += row->group == name && !row->failure;
    }
    char anchor[48];
    kn_format(anchor, sizeof anchor, "#%s-%zu", kind, index + 1);
    markdown_link_cell(text, name, anchor);
    markdown_text_cell(text, title);
    markdown_cell(text, "%zu of %zu", passed, total);
    markdown_cell(text, total > 0 && passed == total ? "pass" : "**FAIL**");
    markdown_end_row(text);
}

static void append_links(const report *made, kn_text *text) {
    if (made->outcomes.failures > 0)
        kn_text_printf(text, "[Failures](#failures) · ");
    if (made->claims.count > 0)
        kn_text_printf(text, "[The paper's claims](#the-papers-claims) · ");
    kn_text_printf(text, "[Timings](#timings) · [Provenance](#provenance) · "
                         "[results.json](results.json) · [junit.xml](junit.xml)\n\n");
}

void markdown_overview(const report *made, kn_text *text) {
    const suite *done = made->done;
    kn_text_printf(text, "\n");
    append_links(made, text);
    markdown_header(text, "Case or group of checks|Subject|>Passed|Result");
    for (size_t i = 0; i < done->case_count; i++) {
        const kn_case_outline *outline = done->cases[i].runs.outline;
        append_row(&made->outcomes, "case", i, outline->name, outline->title, text);
    }
    for (size_t i = 0; i < done->group_count; i++)
        append_row(&made->outcomes, "group", i, done->groups[i].name, done->groups[i].group->title,
                   text);
}
