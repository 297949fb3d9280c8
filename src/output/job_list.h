/* Jobs as shell commands: a line each for GNU parallel, or an array job for Slurm. */
#ifndef OUTPUT_JOB_LIST_H
#define OUTPUT_JOB_LIST_H

#include "base/text.h"

typedef enum { LIST_NONE, LIST_PARALLEL, LIST_SLURM } list_format;
extern const char *const list_format_names[];

typedef struct {
    kn_text *text;
    list_format format;
    size_t count, begun; /* of its jobs */
    bool altered;        /* a word held what one line of a script cannot */
} job_list;

/* Each appends `before` as it is, then one quoted word. A path is made absolute. */
void job_list_word(job_list *list, const char *before, const char *word);
void job_list_path(job_list *list, const char *before, const char *path);

/* This program, with its KNUDSEN_DATA. */
void job_list_program(job_list *list);

/* Starts the list. If it returns true, append the command that writes the report afterwards. */
bool job_list_heading(job_list *list, const char *name);

void job_list_begin_job(job_list *list);
void job_list_end_job(job_list *list);
kn_status job_list_finish(job_list *list, kn_error *error);

#endif
