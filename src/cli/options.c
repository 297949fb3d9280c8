#include "cli/options.h"

#include "base/names.h"
#include "io/formula.h"

#include <limits.h>
#include <math.h>
#include <string.h>

enum { MAX_OPTIONS = 32, HELP_COLUMN = 28 };

static kn_status add_word(word_list *list, const char *word, kn_error *error) {
    if (list->count == MAX_WORDS)
        return KN_FAIL(error, KN_BAD_INPUT, "more than %d arguments; give fewer", MAX_WORDS);
    list->word[list->count++] = word;
    return KN_OK;
}

static kn_status store_number(option_kind kind, const char *text, void *field, kn_error *error) {
    double value = 0;
    KN_TRY(kn_formula_number(text, &value, error));
    if (kind == OPTION_POSITIVE && value <= 0)
        return KN_FAIL(error, KN_BAD_INPUT, "%g is not positive; give a number above 0", value);
    if (kind == OPTION_NON_NEGATIVE && value < 0)
        return KN_FAIL(error, KN_BAD_INPUT, "%g is negative; give 0 or more", value);
    if (kind != OPTION_COUNT) {
        *(double *)field = value;
        return KN_OK;
    }
    if (value < 1 || value > INT_MAX || fabs(value - round(value)) > 1e-12 * value)
        return KN_FAIL(error, KN_BAD_INPUT, "%g is not a count; give a whole number from 1 to %d",
                       value, INT_MAX);
    *(int *)field = (int)round(value);
    return KN_OK;
}

static kn_status store(const option *given, const char *text, void *settings, kn_error *error) {
    void *field = (char *)settings + given->offset;
    if (given->kind == OPTION_FLAG) {
        *(bool *)field = true;
        return text ? KN_FAIL(error, KN_BAD_INPUT, "it takes no value; leave out the '='") : KN_OK;
    }
    if (!text || !*text)
        return KN_FAIL(error, KN_BAD_INPUT, "its value is missing; give one after it");
    switch (given->kind) {
    case OPTION_TEXT:
        *(const char **)field = text;
        return KN_OK;
    case OPTION_TEXT_LIST:
        return add_word(field, text, error);
    case OPTION_CHOICE:
        return kn_name_find("choice", text, given->choices, field, error);
    default:
        return store_number(given->kind, text, field, error);
    }
}

/* Finds the option of "--name" or "--name=value". Letter case counts: --T is not --t. */
static kn_status find_option(const command *chosen, const char *word, int *index, kn_error *error) {
    char name[64];
    const char *start = word + strspn(word, "-");
    kn_format(name, sizeof name, "%.*s", (int)strcspn(start, "="), start);
    const char *names[MAX_OPTIONS + 1] = {0};
    for (int i = 0; chosen->options && chosen->options[i].name && i < MAX_OPTIONS; i++) {
        names[i] = chosen->options[i].name;
        *index = i;
        if (start == word + 2 && strcmp(name, names[i]) == 0)
            return KN_OK;
    }
    const char *nearest = kn_nearest_name(name, names);
    if (nearest)
        return KN_FAIL(error, KN_BAD_INPUT, "unknown option '%.80s'; did you mean --%s?", word,
                       nearest);
    return KN_FAIL(error, KN_BAD_INPUT, "unknown option '%.80s'; see knudsen %s --help", word,
                   chosen->name);
}

static kn_status check_complete(const command *chosen, const bool *seen, const word_list *operands,
                                kn_error *error) {
    for (int i = 0; chosen->options && chosen->options[i].name; i++)
        if (chosen->options[i].required && !seen[i])
            return KN_FAIL(error, KN_BAD_INPUT, "--%s is missing; see knudsen %s --help",
                           chosen->options[i].name, chosen->name);
    if (operands->count < chosen->min_operands)
        return KN_FAIL(error, KN_BAD_INPUT, "%s needs %s; see knudsen %s --help", chosen->name,
                       chosen->operands, chosen->name);
    if (operands->count > chosen->max_operands)
        return KN_FAIL(error, KN_BAD_INPUT, "unexpected argument '%.80s'; see knudsen %s --help",
                       operands->word[chosen->max_operands], chosen->name);
    return KN_OK;
}

kn_status parse_arguments(const command *chosen, int count, char *const *words, void *settings,
                          word_list *operands, kn_error *error) {
    bool seen[MAX_OPTIONS] = {0}, options_ended = false;
    for (int w = 0; w < count; w++) {
        if (!options_ended && strcmp(words[w], "--") == 0) {
            options_ended = true;
            continue;
        }
        if (options_ended || words[w][0] != '-' || !words[w][1]) {
            KN_TRY(add_word(operands, words[w], error));
            continue;
        }
        int index = 0;
        KN_TRY(find_option(chosen, words[w], &index, error));
        const option *given = &chosen->options[index];
        if (seen[index] && given->kind != OPTION_TEXT_LIST)
            return KN_FAIL(error, KN_BAD_INPUT, "--%s is given twice; keep one", given->name);
        seen[index] = true;
        const char *value = strchr(words[w], '=');
        if (value)
            value++;
        else if (given->kind != OPTION_FLAG && w + 1 < count && strncmp(words[w + 1], "--", 2) != 0)
            value = words[++w];
        if (store(given, value, settings, error) != KN_OK) {
            kn_error_prefix(error, "--%s", given->name);
            return KN_BAD_INPUT;
        }
    }
    return check_complete(chosen, seen, operands, error);
}

static void describe_option(const option *described, kn_text *text) {
    const size_t start = text->length;
    kn_text_printf(text, "  --%s", described->name);
    if (described->argument)
        kn_text_printf(text, " %s", described->argument);
    const char *separator = " ";
    for (const char *const *choice = described->choices; choice && *choice; choice++) {
        if (**choice && !described->argument) {
            kn_text_printf(text, "%s%s", separator, *choice);
            separator = "|";
        }
    }
    const int used = (int)(text->length - start);
    if (used < HELP_COLUMN - 1)
        kn_text_printf(text, "%*s", HELP_COLUMN - used, "");
    else
        kn_text_printf(text, "\n%*s", HELP_COLUMN, "");
    kn_text_printf(text, "%s%s\n", described->help, described->required ? " (required)" : "");
}

void describe_command(const command *chosen, kn_text *text) {
    const bool has_operands = chosen->operands && *chosen->operands;
    kn_text_printf(text, "Usage: knudsen %s%s%s%s\n\n%s\n", chosen->name, has_operands ? " " : "",
                   has_operands ? chosen->operands : "", chosen->options ? " [options]" : "",
                   chosen->summary);
    if (chosen->details)
        kn_text_printf(text, "\n%s\n", chosen->details);
    if (chosen->options)
        kn_text_printf(text, "\nOptions (a number may be a formula, such as 1/64):\n");
    for (const option *each = chosen->options; each && each->name; each++)
        describe_option(each, text);
    kn_text_printf(text, "\nExample:\n  %s\n", chosen->example);
}
