/* What knudsen compare says above its table: how the files were read, and what was left out. */
#ifndef CLI_COMPARE_REMARKS_H
#define CLI_COMPARE_REMARKS_H

#include "io/profile_fields.h"
#include "io/profile_file.h"
#include "problem/difference.h"

typedef struct {
    kn_text lines;     /* each begins with # */
    kn_text warnings;  /* for standard error */
    kn_error omission; /* the first thing that was not compared; empty if there is none */
} remarks;

typedef struct {
    const char *path;
    kn_profile *profile;
    kn_table_summary summary;
    kn_completion completion;
} compared_file;

extern const char *const ordinal[2];

/* Something that was not compared: a warning, and with --strict a failure. */
void remark_on_omission(remarks *said, const char *format, ...) KN_PRINTF(2);

/* The columns that were renamed, computed, ignored, in other units or in one file only. */
void remark_on_columns(remarks *said, const compared_file file[2]);

/* `when` is such as "t = 0.1: ", or empty. */
void remark_on_grids(remarks *said, const char *when, const kn_profile *const frame[2],
                     const difference *found);

#endif
