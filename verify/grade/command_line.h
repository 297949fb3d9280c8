/* The user's command: split into words once, then filled in for each run. No shell is involved,
 * and what a placeholder stands for is never split or read again. */
#ifndef VERIFY_GRADE_COMMAND_LINE_H
#define VERIFY_GRADE_COMMAND_LINE_H

#include "base/text.h"

typedef enum {
    HOLDS_CASE,
    HOLDS_NAME,
    HOLDS_JSON,
    HOLDS_EPS,
    HOLDS_CELLS,
    HOLDS_TIME,
    HOLDS_OUT,
    PLACEHOLDERS
} placeholder;

enum { MAX_COMMAND_WORDS = 256 };

typedef struct {
    size_t count;
    char *word[MAX_COMMAND_WORDS + 1]; /* ends with NULL */
    bool uses[PLACEHOLDERS];
} command_line;

/* Quotes and backslashes group words as in a shell; {{ is a brace. Free the line, and the filled
 * one, also after a failure. */
kn_status command_line_parse(const char *text, command_line *line, kn_error *error);
kn_status command_line_fill(const command_line *line, const char *const value[PLACEHOLDERS],
                            command_line *filled, kn_error *error);
void command_line_free(command_line *line);

#endif
