#include "verify/benchmarks/benchmark.h"

#include "base/names.h"
#include "io/formula.h"
#include "io/input.h"
#include "io/span.h"
#include "output/catalog.h"

#include <math.h>
#include <stdlib.h>

/* By about_key, then by number_key. */
static const char *const keys[] = {"exposes", "source", "exact",     "limit",  "tolerance",
                                   "fields",  "quick",  "parameter", "number", "measure",
                                   "outside", "within", "backing",   NULL};

static kn_status find_slot(benchmark *into, const char *word, char ***slot, kn_error *error) {
    int key = 0;
    KN_TRY(kn_name_find("key", word, keys, &key, error));
    if (key == ABOUT_KEYS + NUMBER_NAME) {
        if (into->number_count == MAX_KEY_NUMBERS)
            return KN_FAIL(error, KN_BAD_INPUT, "more than %d key numbers", MAX_KEY_NUMBERS);
        into->number_count++;
    }
    if (key >= ABOUT_KEYS && into->number_count == 0)
        return KN_FAIL(error, KN_BAD_INPUT, "%s belongs under a line ';@ number = NAME'", word);
    *slot = key < ABOUT_KEYS ? &into->about[key]
                             : &into->numbers[into->number_count - 1].text[key - ABOUT_KEYS];
    return **slot ? KN_FAIL(error, KN_BAD_INPUT, "%s is repeated; keep one", word) : KN_OK;
}

/* `line` follows the ";@". Indented by three spaces or more, it continues the value in `slot`. */
static kn_status read_note(benchmark *into, kn_span line, char ***slot, kn_error *error) {
    if (!*slot || strspn(line.start, " ") < 3) {
        const char *equals = kn_span_find(line, "=");
        if (equals == line.end)
            return KN_FAIL(error, KN_BAD_INPUT, "expected ';@ key = value'");
        char word[32];
        kn_span_copy(kn_span_trim((kn_span){line.start, equals}), word, sizeof word);
        KN_TRY(find_slot(into, word, slot, error));
        line.start = equals + 1;
    }
    kn_text value = {0};
    if (**slot)
        kn_text_printf(&value, "%s ", **slot);
    line = kn_span_trim(line);
    kn_text_printf(&value, "%.*s", (int)kn_span_length(line), line.start);
    free(**slot);
    **slot = value.data;
    return kn_text_status(&value, error);
}

/* Up to a comment and without spaces. */
static uint64_t digest_line(uint64_t digest, kn_span line) {
    const char *end = kn_span_find(line, ";#");
    for (const char *symbol = line.start; symbol < end; symbol++)
        if (!kn_is_one_of(*symbol, " \t"))
            digest = digest_add(digest, symbol, 1);
    return digest;
}

static kn_status read_comments(benchmark *into, const char *text, kn_error *error) {
    uint64_t digest = EMPTY_DIGEST;
    char **slot = NULL;
    bool at_top = true;
    for (int number = 1; *text; number++) {
        const kn_span line = kn_span_trim(kn_next_line(&text));
        const bool is_note = strncmp(line.start, ";@", 2) == 0;
        at_top = at_top && !is_note && *line.start == ';';
        if (at_top) {
            const kn_span words = kn_span_strip(line, "; ");
            kn_text_printf(&into->statement, "%.*s\n", (int)kn_span_length(words), words.start);
        }
        if (is_note && read_note(into, (kn_span){line.start + 2, line.end}, &slot, error)) {
            kn_error_prefix(error, "%s:%d", into->path, number);
            return KN_BAD_INPUT;
        }
        digest = digest_line(digest, line);
    }
    digest_format(digest, into->digest);
    return kn_text_status(&into->statement, error);
}

kn_status benchmark_open(const char *operand, benchmark *opened, kn_error *error) {
    *opened = (benchmark){.operand = operand, .catalogued = catalog_is_benchmark(operand)};
    KN_TRY(catalog_case_path(operand, opened->path, error));
    kn_text text = {0};
    kn_status status = kn_read_text(opened->path, KN_MAX_CASE_BYTES, &text, error);
    if (status == KN_OK)
        status = kn_case_parse(kn_text_string(&text), opened->path, &opened->source, error);
    if (status == KN_OK) {
        opened->name = kn_case_outline_of(opened->source)->name;
        opened->eps = &kn_case_outline_of(opened->source)->eps;
        status = read_comments(opened, kn_text_string(&text), error);
    }
    kn_text_free(&text);
    return status;
}

void benchmark_close(benchmark *opened) {
    for (about_key key = 0; key < ABOUT_KEYS; key++)
        free(opened->about[key]);
    for (size_t i = 0; i < opened->number_count; i++)
        for (number_key key = 0; key < NUMBER_KEYS; key++)
            free(opened->numbers[i].text[key]);
    kn_text_free(&opened->statement);
    kn_case_free(opened->source);
    *opened = (benchmark){0};
}

bool same_eps(double a, double b) {
    return fabs(a - b) <= 5e-6 * fmax(a, b);
}

int benchmark_eps_index(const benchmark *of, double eps) {
    for (size_t i = 0; i < of->eps->count; i++)
        if (same_eps(of->eps->value[i], eps))
            return (int)i;
    return -1;
}

kn_status benchmark_problem(const benchmark *of, double eps, kn_problem *problem, kn_error *error) {
    return kn_case_problem(of->source, &(kn_run_options){.eps = eps}, problem, error);
}

benchmark_parameter benchmark_parameter_at(const benchmark *of, double eps) {
    benchmark_parameter parameter = {"ε", eps};
    const char *note = of->about[ABOUT_PARAMETER], *equals = note ? strchr(note, '=') : NULL;
    double value = 0;
    if (equals && kn_formula_number_at(equals + 1, &eps, &value, NULL) == KN_OK) {
        kn_span_copy(kn_span_trim((kn_span){note, equals}), parameter.name, sizeof parameter.name);
        parameter.value = value;
    }
    return parameter;
}

const char *benchmark_label(const benchmark *of, double eps, char label[EPS_LABEL_SIZE]) {
    const benchmark_parameter parameter = benchmark_parameter_at(of, eps);
    kn_format(label, EPS_LABEL_SIZE, "%s = %.6g", parameter.name, parameter.value);
    return label;
}
