/* A command of the program: its options as rows of data, and the function that carries it out. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>

enum { MAX_WORDS = 1024 };

typedef struct {
    size_t count;
    const char *word[MAX_WORDS];
} word_list;

/* What an option takes, and the type of the field that receives it. Numbers may be formulas. */
typedef enum {
    OPTION_FLAG,         /* bool */
    OPTION_TEXT,         /* const char * */
    OPTION_TEXT_LIST,    /* word_list; the only kind that may be repeated */
    OPTION_NUMBER,       /* double */
    OPTION_POSITIVE,     /* double */
    OPTION_NON_NEGATIVE, /* double */
    OPTION_COUNT,        /* int >= 1 */
    OPTION_CHOICE        /* an enumeration: the index in `choices` */
} option_kind;

typedef struct {
    const char *name;     /* without dashes; NULL ends a table */
    const char *argument; /* as --help shows it; NULL for a flag or a choice */
    const char *help;
    option_kind kind;
    size_t offset; /* of the field in the command's settings */
    const char *const *choices;
    bool required;
} option;

typedef struct {
    const char *name;
    const char *operands; /* as --help shows them */
    size_t min_operands, max_operands;
    const char *summary; /* one line */
    const char *details; /* further lines of --help, or NULL */
    const char *example;
    const option *options;
    size_t settings_size;
    const void *defaults; /* NULL: all zero */
    /* main prints the message of a failure, unless it is empty, and exits with 2 for bad input or
     * an unusable file and 1 for anything else. */
    kn_status (*run)(const void *settings, const word_list *operands, kn_error *error);
} command;

#endif
