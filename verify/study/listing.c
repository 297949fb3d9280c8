/* The missing jobs as shell commands, which work from any folder. */
#include "io/number.h"
#include "output/escape.h"
#include "verify/study/study.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    kn_text *text;
    bool altered; /* a word held what one line of a script cannot */
} script;

static void add_word(script *out, const char *before, const char *word) {
    kn_text plain = {0};
    escape_plain(&plain, word);
    out->altered |= strcmp(kn_text_string(&plain), word) != 0;
    kn_text_free(&plain);
    kn_text_printf(out->text, "%s", before);
    escape_shell(out->text, word);
}

static void add_path(script *out, const char *before, const char *path) {
    char folder[PATH_MAX], whole[2 * PATH_MAX];
    const bool relative = *path != '/' && getcwd(folder, sizeof folder);
    kn_format(whole, sizeof whole, "%s%s%s", relative ? folder : "", relative ? "/" : "", path);
    add_word(out, before, whole);
}

static void add_case(script *out, const subject *studied) {
    if (studied->runs.from_paper)
        add_word(out, " --case ", subject_name(studied));
    else
        add_path(out, " --case ", studied->path);
}

static void add_program(script *out, const study *opened) {
    char program[PATH_MAX], number[KN_NUMBER_SIZE];
    const ssize_t length = readlink("/proc/self/exe", program, sizeof program - 1);
    program[length > 0 ? length : 0] = '\0';
    const char *data = getenv("KNUDSEN_DATA");
    if (data && *data)
        add_path(out, "KNUDSEN_DATA=", data);
    add_word(out, data && *data ? " " : "", *program ? program : "knudsen");
    add_path(out, " study --out ", opened->request.out);
    if (opened->request.smallest_eps > 0)
        add_word(out, " --smallest-eps ", kn_number_text(opened->request.smallest_eps, number));
}

/* It selects no more of the study than the job needs. */
static void add_job(script *out, const study *opened, const job *task) {
    char name[JOB_NAME_SIZE];
    add_program(out, opened);
    if (task->subject)
        add_case(out, task->subject);
    for (study_part part = 0; part < PARTS; part++)
        if (opened->has[part] && (part == PART_EVAPORATION) == !task->subject)
            add_word(out, " --part ", part_names[part]);
    add_word(out, " --job=", job_name(task, name));
}

static void add_slurm_heading(script *out, const study *opened, size_t count) {
    kn_text_printf(out->text,
                   "#!/bin/sh\n#SBATCH --job-name=knudsen-study\n#SBATCH --array=1-%zu\n"
                   "#SBATCH --ntasks=1\n#SBATCH --cpus-per-task=1\n"
                   "# Once the array has ended, this writes the report:\n#   ",
                   count);
    add_program(out, opened);
    for (size_t i = 0; i < opened->request.case_count; i++)
        add_case(out, &opened->subjects[i]);
    for (size_t i = 0; i < opened->request.part_count; i++)
        add_word(out, " --part ", opened->request.parts[i]);
    kn_text_printf(out->text, " --assemble\ncase ${SLURM_ARRAY_TASK_ID-} in\n");
}

kn_status study_list(const study *opened, list_format format, kn_text *text, kn_error *error) {
    script out = {text};
    size_t count = 0, number = 0;
    for (size_t i = 0; i < opened->job_count; i++)
        count += opened->jobs[i].outcome.status != KN_OK;
    const bool slurm = format == LIST_SLURM && count > 0;
    if (slurm)
        add_slurm_heading(&out, opened, count);
    for (const study_job *entry = opened->jobs; entry < opened->jobs + opened->job_count; entry++) {
        if (entry->outcome.status == KN_OK)
            continue;
        if (slurm)
            kn_text_printf(text, "%zu) ", ++number);
        add_job(&out, opened, &entry->job);
        kn_text_printf(text, slurm ? " ;;\n" : "\n");
    }
    if (slurm)
        kn_text_printf(text,
                       "*) echo 'submit this with sbatch, or set SLURM_ARRAY_TASK_ID from 1 to "
                       "%zu' >&2; exit 2 ;;\nesac\n",
                       count);
    if (out.altered)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "a path has a control character or is not UTF-8, so it cannot stand in a "
                       "list of commands; rename it");
    return kn_text_status(text, error);
}
