/* knudsen study */
#include "verify/study/study.h"
#include "verify/commands/selection.h"

#include <stdio.h>

typedef struct {
    study_request request;
    word_list cases, parts;
    list_format list;
    const char *job;
    bool assemble;
} study_settings;

static kn_status run_one(study *opened, const char *name, kn_error *error) {
    KN_TRY(study_narrow(opened, name, error));
    if (study_take_stock(opened) > 0)
        KN_TRY(study_run(opened, error));
    const attempt *outcome = &opened->jobs[0].outcome;
    return outcome->status == KN_OK
               ? KN_OK
               : KN_FAIL(error, outcome->status, "job %s: %s", name, outcome->error.message);
}

static kn_status list_missing(study *opened, list_format format, kn_text *text, kn_error *error) {
    if (study_take_stock(opened) == 0)
        fprintf(stderr, "knudsen: no job is left; --assemble writes the report\n");
    const kn_status status = study_list(opened, format, text, error);
    if (status != KN_OK)
        kn_text_free(text);
    return status;
}

static kn_status carry_out(const study_settings *settings, study *opened, kn_text *text,
                           kn_error *error) {
    if (settings->job)
        return run_one(opened, settings->job, error);
    if (settings->list)
        return list_missing(opened, settings->list, text, error);
    KN_TRY(study_check_report(opened, error));
    KN_TRY(study_report_unfinished(opened, error));
    if (study_take_stock(opened) > 0 && !settings->assemble)
        KN_TRY(study_run(opened, error));
    return study_report(opened, text, error);
}

static kn_status run(const void *data, const word_list *operands, kn_error *error) {
    (void)operands;
    const study_settings *settings = data;
    if ((settings->job != NULL) + (settings->list != LIST_NONE) + settings->assemble > 1)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "--list, --job and --assemble are three steps; give one at a time");
    study_request request = settings->request;
    request.cases = settings->cases.word;
    request.case_count = settings->cases.count;
    request.parts = settings->parts.word;
    request.part_count = settings->parts.count;
    study opened;
    kn_text text = {0};
    kn_status status = study_open(&opened, &request, error);
    if (status == KN_OK)
        status = carry_out(settings, &opened, &text, error);
    study_close(&opened);
    return print_outcome(&text, status, error);
}

#define FIELD(name) offsetof(study_settings, name)

static const option options[] = {
    {"case", "NAME|FILE.ini", "only this case; may be repeated", OPTION_TEXT_LIST, FIELD(cases)},
    {"part", "PART", "only rates, models, precision or evaporation; may be repeated",
     OPTION_TEXT_LIST, FIELD(parts)},
    {"smallest-eps", "E", "halve eps down to this", OPTION_POSITIVE, FIELD(request.smallest_eps)},
    {"out", "DIR", "for the results and the report (default: build/converge)", OPTION_TEXT,
     FIELD(request.out)},
    {"threads", "N", "jobs at a time (default: one for each core)", OPTION_COUNT,
     FIELD(request.threads)},
    {"list", NULL, "print the jobs that are left, for GNU parallel or sbatch", OPTION_CHOICE,
     FIELD(list), list_format_names},
    {"job", "NAME", "run one job of that list", OPTION_TEXT, FIELD(job)},
    {"assemble", NULL, "run nothing; write the report, naming what is missing", OPTION_FLAG,
     FIELD(assemble)},
    {0}};

const command study_command = {
    .name = "study",
    .operands = "",
    .summary = "Find the rates in eps with error bars, and how far the closures hold.",
    .details = "Each run is a job with a result file of its own, so a study that is killed goes on "
               "where it\nstopped. Results of another build, case text or setting are not used. "
               "With --case, the rates\nalone are studied unless --part says otherwise.",
    .example = "knudsen study --case test1 --smallest-eps 1/256 --out study",
    .options = options,
    .settings_size = sizeof(study_settings),
    .defaults = &(study_settings){.request.out = "build/converge"},
    .run = run};
