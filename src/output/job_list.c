#include "output/job_list.h"

#include "output/catalog.h"
#include "output/escape.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *const list_format_names[] = {"", "parallel", "slurm", NULL};

void job_list_word(job_list *list, const char *before, const char *word) {
    kn_text plain = {0};
    escape_plain(&plain, word);
    list->altered |= strcmp(kn_text_string(&plain), word) != 0;
    kn_text_free(&plain);
    kn_text_printf(list->text, "%s", before);
    escape_shell(list->text, word);
}

void job_list_path(job_list *list, const char *before, const char *path) {
    char folder[PATH_MAX], whole[2 * PATH_MAX];
    const bool relative = *path != '/' && getcwd(folder, sizeof folder);
    kn_format(whole, sizeof whole, "%s%s%s", relative ? folder : "", relative ? "/" : "", path);
    job_list_word(list, before, whole);
}

void job_list_program(job_list *list) {
    char program[PATH_MAX];
    program_path(program);
    const char *data = getenv("KNUDSEN_DATA");
    if (data && *data)
        job_list_path(list, "KNUDSEN_DATA=", data);
    job_list_word(list, data && *data ? " " : "", *program ? program : "knudsen");
}

static bool is_array(const job_list *list) {
    return list->format == LIST_SLURM && list->count > 0;
}

bool job_list_heading(job_list *list, const char *name) {
    if (is_array(list))
        kn_text_printf(list->text,
                       "#!/bin/sh\n#SBATCH --job-name=knudsen-%s\n#SBATCH --array=1-%zu\n"
                       "#SBATCH --ntasks=1\n#SBATCH --cpus-per-task=1\n"
                       "# Once the array has ended, this writes the report:\n#   ",
                       name, list->count);
    return is_array(list);
}

void job_list_begin_job(job_list *list) {
    if (is_array(list) && list->begun == 0)
        kn_text_printf(list->text, "\ncase ${SLURM_ARRAY_TASK_ID-} in\n");
    if (is_array(list))
        kn_text_printf(list->text, "%zu) ", ++list->begun);
}

void job_list_end_job(job_list *list) {
    kn_text_printf(list->text, is_array(list) ? " ;;\n" : "\n");
}

kn_status job_list_finish(job_list *list, kn_error *error) {
    if (is_array(list))
        kn_text_printf(list->text,
                       "*) echo 'submit this with sbatch, or set SLURM_ARRAY_TASK_ID from 1 to "
                       "%zu' >&2; exit 2 ;;\nesac\n",
                       list->count);
    if (list->altered)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "a path has a control character or is not UTF-8, so it cannot stand in a "
                       "list of commands; rename it");
    return kn_text_status(list->text, error);
}
