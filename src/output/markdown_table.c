#include "output/markdown_table.h"

#include "output/escape.h"

#include <string.h>

static void open_cell(kn_text *text) {
    kn_text_printf(text, kn_text_at_line_start(text) ? "| " : " ");
}

static void close_cell(kn_text *text) {
    kn_text_printf(text, " |");
}

static const char *next_title(const char *title) {
    const char *separator = strchr(title, '|');
    return separator ? separator + 1 : NULL;
}

void markdown_header(kn_text *text, const char *titles) {
    for (const char *title = titles; title; title = next_title(title)) {
        const char *words = title + (*title == '>');
        markdown_cell(text, "%.*s", (int)strcspn(words, "|"), words);
    }
    kn_text_printf(text, "\n|");
    for (const char *title = titles; title; title = next_title(title))
        kn_text_printf(text, *title == '>' ? "--:|" : "---|");
    markdown_end_row(text);
}

void markdown_cell(kn_text *text, const char *format, ...) {
    open_cell(text);
    va_list arguments;
    va_start(arguments, format);
    kn_text_vprintf(text, format, arguments);
    va_end(arguments);
    close_cell(text);
}

void markdown_text_cell(kn_text *text, const char *words) {
    open_cell(text);
    escape_markdown(text, words);
    close_cell(text);
}

void markdown_link_cell(kn_text *text, const char *words, const char *target) {
    const bool is_anchor = *target == '#';
    open_cell(text);
    kn_text_printf(text, "[");
    escape_markdown(text, words);
    kn_text_printf(text, is_anchor ? "](#" : "](");
    escape_url(text, target + is_anchor);
    kn_text_printf(text, ")");
    close_cell(text);
}

void markdown_empty_cell(kn_text *text) {
    open_cell(text);
    kn_text_printf(text, "|");
}

void markdown_end_row(kn_text *text) {
    kn_text_printf(text, "\n");
}
