#include "verify/grade/command_line.h"

#include "base/names.h"
#include "io/span.h"

#include <stdlib.h>

static const char *const names[] = {"case", "name", "json", "eps", "cells", "time", "out", NULL};

static kn_status add_word(command_line *line, kn_text *word, kn_error *error) {
    kn_text_printf(word, "%s", ""); /* so that an empty word is a string too */
    kn_status status = kn_text_status(word, error);
    if (line->count == MAX_COMMAND_WORDS)
        status = KN_FAIL(error, KN_BAD_INPUT, "more than %d words; put them in a script",
                         MAX_COMMAND_WORDS);
    if (status == KN_OK)
        line->word[line->count++] = word->data;
    else
        kn_text_free(word);
    return status;
}

static kn_status read_word(const char **cursor, kn_text *word, kn_error *error) {
    char quote = '\0';
    const char *at = *cursor;
    for (; *at && (quote || !kn_is_one_of(*at, " \t\n")); at++) {
        const bool escape =
            *at == '\\' && (quote ? quote == '"' && kn_is_one_of(at[1], "\"\\") : at[1]);
        if (escape)
            kn_text_append(word, ++at, 1);
        else if (*at == quote)
            quote = '\0';
        else if (!quote && kn_is_one_of(*at, "'\""))
            quote = *at;
        else if (!quote && kn_is_one_of(*at, "|&;<>"))
            return KN_FAIL(error, KN_BAD_INPUT,
                           "'%c' needs a shell, and none is used; put the command in a script. "
                           "Without {out}, its standard output is the result",
                           *at);
        else
            kn_text_append(word, at, 1);
    }
    *cursor = at;
    return quote ? KN_FAIL(error, KN_BAD_INPUT, "the quote %c is not closed", quote) : KN_OK;
}

/* A placeholder is letters in braces, so that ${1} and an awk program need no escape. */
static kn_status fill_word(const char *word, const char *const *value, bool *uses, kn_text *filled,
                           kn_error *error) {
    for (const char *at = word; *at; at++) {
        const size_t length = *at == '{' ? strspn(at + 1, "abcdefghijklmnopqrstuvwxyz_") : 0;
        if (length == 0 || at[length + 1] != '}') {
            kn_text_append(filled, at, 1);
            at += at[0] == '{' && at[1] == '{';
            continue;
        }
        char name[32];
        int index = 0;
        kn_span_copy((kn_span){at + 1, at + 1 + length}, name, sizeof name);
        KN_TRY(kn_name_find("placeholder", name, names, &index, error));
        kn_text_printf(filled, "%s", value ? value[index] : "");
        uses[index] = true;
        at += length + 1;
    }
    return KN_OK;
}

kn_status command_line_parse(const char *text, command_line *line, kn_error *error) {
    *line = (command_line){0};
    while (*(text += strspn(text, " \t\n"))) {
        kn_text word = {0}, unused = {0};
        kn_status status = read_word(&text, &word, error);
        if (status == KN_OK)
            status = fill_word(kn_text_string(&word), NULL, line->uses, &unused, error);
        kn_text_free(&unused);
        if (status != KN_OK) {
            kn_text_free(&word);
            return status;
        }
        KN_TRY(add_word(line, &word, error));
    }
    return line->count ? KN_OK : KN_FAIL(error, KN_BAD_INPUT, "it names no program; give one");
}

kn_status command_line_fill(const command_line *line, const char *const value[PLACEHOLDERS],
                            command_line *filled, kn_error *error) {
    *filled = (command_line){0};
    for (size_t i = 0; i < line->count; i++) {
        kn_text word = {0};
        (void)fill_word(line->word[i], value, filled->uses, &word, NULL); /* checked when parsed */
        KN_TRY(add_word(filled, &word, error));
    }
    return KN_OK;
}

void command_line_free(command_line *line) {
    for (size_t i = 0; i < line->count; i++)
        free(line->word[i]);
    *line = (command_line){0};
}
