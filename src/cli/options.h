/* Reading a command's arguments by its table of options, and describing that table. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "base/text.h"
#include "cli/command.h"

/* Fills `settings` and `operands` from the words after the command's name. */
kn_status parse_arguments(const command *chosen, int count, char *const *words, void *settings,
                          word_list *operands, kn_error *error);

void describe_command(const command *chosen, kn_text *text);

#endif
