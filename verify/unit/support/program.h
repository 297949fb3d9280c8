/* Running the program under test, $KNUDSEN, as a user would. */
#ifndef VERIFY_UNIT_SUPPORT_PROGRAM_H
#define VERIFY_UNIT_SUPPORT_PROGRAM_H

#include "verify/unit/support/files.h"

typedef struct {
    int status;            /* the exit status, or 128 plus the signal that ended it */
    const char *out, *err; /* standard output and error; do not free them */
} program_result;

/* Runs in scratch_folder() with no input and this process's environment, so setenv works.
 * `arguments` follow the program's name and end with NULL. */
program_result run_program(const char *program, const char *const *arguments);
const char *knudsen_path(void);

/* KNUDSEN("run", "test1", "--cells", "20") */
#define KNUDSEN(...) run_program(knudsen_path(), (const char *const[]){__VA_ARGS__, NULL})

#define assert_exit(result, expected)                                                              \
    cr_assert_eq((result).status, expected, "exit status %d, not %d: %s", (result).status,         \
                 expected, (result).err)

#endif
