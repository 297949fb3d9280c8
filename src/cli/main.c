/* The program: picks a command, and turns its status into a message and an exit code. */
#include "base/names.h"
#include "cli/options.h"
#include "cli/process.h"
#include "cli/results.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The one place in src/ that names anything of the harness. */
extern const command bench_command, compare_command, converge_command, evaporation_command,
    export_command, gallery_command, grade_command, layer_command, list_command, reference_command,
    run_command, slip_command, study_command, verify_command;

static const command *const commands[] = {
    &list_command,    &run_command,       &layer_command,  &slip_command,  &evaporation_command,
    &compare_command, &converge_command,  &export_command, &grade_command, &gallery_command,
    &verify_command,  &reference_command, &study_command,  &bench_command};

static bool asks_for_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static void describe_program(kn_text *text) {
    kn_text_printf(text, "Usage: knudsen COMMAND [options]\n\n"
                         "Couples the BGK equation to the Euler equations through the Knudsen "
                         "layer.\n\nCommands:\n");
    for (size_t i = 0; i < KN_COUNT(commands); i++)
        kn_text_printf(text, "  %-13s%s\n", commands[i]->name, commands[i]->summary);
    kn_text_printf(text, "\nknudsen COMMAND --help explains one; knudsen --version names the "
                         "release.\nExit codes: 0 success, 1 a failed check or run, 2 bad usage or "
                         "input.\n\nExample:\n  knudsen run test1 --eps 1/64 --plot test1.png\n");
}

static kn_status find_command(const char *name, const command **found, kn_error *error) {
    const char *names[KN_COUNT(commands) + 1] = {0};
    for (size_t i = 0; i < KN_COUNT(commands); i++)
        names[i] = commands[i]->name;
    int index = 0;
    KN_TRY(kn_name_find("command", name, names, &index, error));
    *found = commands[index];
    return KN_OK;
}

static kn_status carry_out(const command *chosen, int count, char *const *words, kn_error *error) {
    void *settings = calloc(1, chosen->settings_size + 1);
    if (!settings)
        return KN_OUT_OF_MEMORY(error);
    if (chosen->defaults)
        memcpy(settings, chosen->defaults, chosen->settings_size);
    word_list operands = {0};
    kn_status status = parse_arguments(chosen, count, words, settings, &operands, error);
    if (status == KN_OK)
        status = chosen->run(settings, &operands, error);
    free(settings);
    return status;
}

/* Runs a command, or leaves in `answer` the help or the version that was asked for. */
static kn_status dispatch(int count, char *const *words, kn_text *answer, kn_error *error) {
    if (count <= 0)
        return KN_FAIL(error, KN_BAD_INPUT, "a command is missing; see knudsen --help");
    if (strcmp(words[0], "--version") == 0) {
        kn_text_printf(answer, "knudsen %s\n", kn_version());
        return KN_OK;
    }
    const bool help_first = asks_for_help(words[0]) || strcmp(words[0], "help") == 0;
    if (help_first && count == 1) {
        describe_program(answer);
        return KN_OK;
    }
    const command *chosen = NULL;
    KN_TRY(find_command(words[help_first], &chosen, error));
    for (int w = 1; w < count && strcmp(words[w], "--") != 0; w++) {
        if (help_first || asks_for_help(words[w])) {
            describe_command(chosen, answer);
            return KN_OK;
        }
    }
    return carry_out(chosen, count - 1, words + 1, error);
}

int main(int argc, char **argv) {
    prepare_process();
    kn_error error = {{0}};
    kn_text answer = {0};
    kn_status status = dispatch(argc - 1, argv + 1, &answer, &error);
    if (status == KN_OK)
        status = deliver(NULL, &answer, &error); /* also catches an earlier failed write */
    kn_text_free(&answer);
    if (status == KN_OK)
        return 0;
    if (*error.message)
        fprintf(stderr, "knudsen: %s\n", error.message);
    return status == KN_BAD_INPUT || status == KN_IO_ERROR ? 2 : 1;
}
