#include "verify/benchmarks/gallery.h"

#include "io/span.h"
#include "output/catalog.h"
#include "output/files.h"
#include "output/markdown_table.h"
#include "verify/benchmarks/key_number.h"
#include "verify/benchmarks/stored.h"
#include "verify/report/markdown.h"
#include "verify/report/report_files.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define GALLERY_MARK "knudsen gallery"

typedef struct {
    const char *folder;
    kn_text overview, sections;
} gallery;

static bool has_exact_origin(const answer *stored) {
    return strstr(answer_origin(stored), "exact solution") != NULL;
}

static bool is_exact(const gallery_entry *entry) {
    for (size_t i = 0; i < entry->of.eps->count; i++)
        if (!has_exact_origin(&entry->stored[i]))
            return false;
    return true;
}

/* Of all its answers, each once. */
static void append_origins(const gallery_entry *entry, kn_text *text) {
    for (size_t i = 0; i < entry->of.eps->count; i++) {
        const char *origin = answer_origin(&entry->stored[i]);
        bool is_new = true;
        for (size_t k = 0; k < i; k++)
            is_new = is_new && strcmp(origin, answer_origin(&entry->stored[k])) != 0;
        if (is_new)
            markdown_text(text, i ? ", or " : "- Answer: ", origin, "");
    }
}

/* The kinds of its outside values, each once: "exact, published". */
static void append_backing(const gallery_entry *entry, kn_text *cell) {
    const benchmark *of = &entry->of;
    if (is_exact(entry))
        kn_text_printf(cell, "exact solution");
    for (size_t i = 0; i < of->number_count && !is_exact(entry); i++) {
        const char *backing = of->numbers[i].text[NUMBER_BACKING];
        char kind[64];
        kn_format(kind, sizeof kind, "%.*s", backing ? (int)strcspn(backing, ":") : 0,
                  backing ? backing : "");
        if (!strstr(kn_text_string(cell), kind))
            kn_text_printf(cell, "%s%s", cell->length ? ", " : "", kind);
    }
    kn_text_printf(cell, is_exact(entry) ? "" : cell->length ? " key numbers" : "our scheme alone");
}

static void append_overview(const gallery_entry *entry, kn_text *text) {
    const benchmark *of = &entry->of;
    double error_bar = 0;
    for (size_t i = 0; i < of->eps->count; i++)
        error_bar = fmax(error_bar, answer_relative_error(&entry->stored[i]));
    kn_text backing = {0};
    append_backing(entry, &backing);
    markdown_cell(text, "[`%s`](#%s)", of->name, of->name);
    markdown_text_cell(text, kn_case_outline_of(of->source)->title);
    markdown_cell(text, "%zu", of->eps->count);
    markdown_cell(text, "%.0e", error_bar);
    markdown_text_cell(text, kn_text_string(&backing));
    markdown_end_row(text);
    kn_text_free(&backing);
}

/* Down to the digit that the error reaches. */
static void number_cell(kn_text *text, measured number) {
    const double digits = number.error > 0 ? 2 + log10(fabs(number.value) / number.error) : 10;
    if (isnan(number.value))
        markdown_empty_cell(text);
    else if (isnan(number.error))
        markdown_cell(text, "%g", number.value);
    else
        markdown_cell(text, "%#.*g ± %.0e", (int)fmin(fmax(digits, 2), 12), number.value,
                      number.error);
}

/* A number that repeats the last one's measure has rows only for its outside values. */
static kn_status append_number(const gallery_entry *entry, const key_number *number, kn_text *text,
                               kn_error *error) {
    const benchmark *of = &entry->of;
    const bool repeats = number > of->numbers && number->text[NUMBER_MEASURE] &&
                         strcmp(number->text[NUMBER_MEASURE], number[-1].text[NUMBER_MEASURE]) == 0;
    char label[EPS_LABEL_SIZE];
    for (size_t i = 0, rows = 0; i < of->eps->count; i++) {
        const answer *stored = &entry->stored[i];
        measured ours, outside;
        KN_TRY(key_number_measure(number, stored, answer_domain(stored), of->eps->value[i], &ours,
                                  error));
        KN_TRY(key_number_outside(number, of, i, &outside, error));
        if (repeats && isnan(outside.value))
            continue;
        const bool first = rows++ == 0;
        markdown_text_cell(text, first ? number->text[NUMBER_NAME] : "");
        markdown_text_cell(text, benchmark_label(of, of->eps->value[i], label));
        number_cell(text, ours);
        number_cell(text, outside);
        markdown_text_cell(
            text, first && number->text[NUMBER_BACKING] ? number->text[NUMBER_BACKING] : "");
        markdown_end_row(text);
    }
    return KN_OK;
}

static kn_status append_picture(gallery *made, const gallery_entry *entry, bool of_number,
                                kn_error *error) {
    char name[PATH_MAX], path[PATH_MAX];
    kn_format(name, sizeof name, "gallery/%s%s.png", entry->of.name, of_number ? "-number" : "");
    kn_format(path, sizeof path, "%s/%s", made->folder, name);
    markdown_text(&made->sections, "\n![",
                  of_number ? entry->of.numbers[0].text[NUMBER_NAME] : "The answers", "](");
    kn_text_printf(&made->sections, "%s)\n", name);
    return (of_number ? gallery_draw_number : gallery_draw_profiles)(entry, path, error);
}

static kn_status append_section(gallery *made, const gallery_entry *entry, kn_error *error) {
    const benchmark *of = &entry->of;
    kn_text *text = &made->sections;
    const kn_span statement = kn_span_strip(kn_span_of(kn_text_string(&of->statement)), "\n");
    kn_text_printf(text, "\n## %s\n", of->name);
    markdown_text(text, "\n**", kn_case_outline_of(of->source)->title, ".**\n");
    kn_text_printf(text, "%.*s\n", (int)kn_span_length(statement), statement.start);
    KN_TRY(append_picture(made, entry, false, error));
    kn_text_printf(text, "\n");
    if (of->about[ABOUT_EXPOSES])
        markdown_text(text, "- Exposes: ", of->about[ABOUT_EXPOSES], "\n");
    if (of->about[ABOUT_SOURCE])
        markdown_text(text, "- Source: ", of->about[ABOUT_SOURCE], "\n");
    append_origins(entry, text);
    kn_text_printf(text, ". [Case file](../%s).\n", strstr(of->path, "verify/cases/"));
    if (of->number_count == 0)
        return KN_OK;
    kn_text_printf(text, "\n");
    markdown_header(text, "Key number|At|>Answer|>Outside value|Its source");
    for (size_t i = 0; i < of->number_count; i++)
        KN_TRY(append_number(entry, &of->numbers[i], text, error));
    return gallery_has_curve(of) ? append_picture(made, entry, true, error) : KN_OK;
}

static kn_status add_benchmark(gallery *made, const char *name, kn_error *error) {
    gallery_entry *entry = calloc(1, sizeof *entry);
    if (!entry)
        return KN_OUT_OF_MEMORY(error);
    kn_status status = benchmark_open(name, &entry->of, error);
    for (size_t i = 0; status == KN_OK && i < entry->of.eps->count; i++)
        status =
            stored_answer_read(NULL, &entry->of, entry->of.eps->value[i], &entry->stored[i], error);
    if (status == KN_OK) {
        append_overview(entry, &made->overview);
        status = append_section(made, entry, error);
    }
    for (size_t i = 0; i < KN_MAX_LIST; i++)
        answer_free(&entry->stored[i]);
    benchmark_close(&entry->of);
    free(entry);
    return status;
}

kn_status gallery_write(const char *folder, kn_error *error) {
    catalog_names names;
    char page[PATH_MAX], pictures[PATH_MAX];
    KN_TRY(catalog_benchmarks(&names, error));
    KN_TRY(report_check_author(folder, "gallery.md", GALLERY_MARK, page, error));
    kn_format(pictures, sizeof pictures, "%s/gallery", folder);
    KN_TRY(make_folder(pictures, error));
    gallery made = {folder};
    kn_text_printf(
        &made.overview,
        "<!-- Written by \"" GALLERY_MARK "\". Edit the case files, then make gallery. -->\n"
        "# Gallery of benchmarks\n\nThe error bar is the largest of a benchmark's "
        "answers, relative to the size of its disturbance.\n[benchmarks.md](benchmarks.md) "
        "explains it, and [grading.md](grading.md) how to test a code against them.\n\n");
    markdown_header(&made.overview, "Benchmark|Problem|>Answers|>Error bar|Backed by");
    kn_status status = KN_OK;
    for (size_t i = 0; i < names.count && status == KN_OK; i++)
        status = add_benchmark(&made, names.name[i], error);
    kn_text_printf(&made.overview, "%s", kn_text_string(&made.sections));
    made.overview.failed |= made.sections.failed;
    if (status == KN_OK)
        status = write_whole_file(page, &made.overview, error);
    kn_text_free(&made.overview);
    kn_text_free(&made.sections);
    return status;
}
