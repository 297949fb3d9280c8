/* knudsen grade */
#include "verify/grade/grade.h"
#include "output/catalog.h"
#include "verify/commands/selection.h"

#include <stdio.h>

typedef struct {
    grade_request request;
    list_format list;
    bool all, job;
} grade_settings;

static kn_status check_mode(const grade_settings *settings, size_t operands, kn_error *error) {
    const grade_request *request = &settings->request;
    const bool in_steps = settings->list || settings->job;
    if (settings->all == (operands > 0))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "give either cases or --all; knudsen list --benchmarks names them");
    if (settings->list && settings->job)
        return KN_FAIL(error, KN_BAD_INPUT, "--list and --job are two steps; give one at a time");
    if (in_steps && !request->command)
        return KN_FAIL(error, KN_BAD_INPUT, "--list and --job need the --command to run");
    if (!in_steps && !request->command == !request->results)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "give either --command, to run your code, or --results, to read its files");
    return KN_OK;
}

static kn_status run_jobs(grading *opened, kn_text *text, kn_error *error) {
    for (graded_subject *each = opened->subjects; each < opened->subjects + opened->count; each++) {
        for (graded_run *run = each->runs; run < each->runs + each->run_count; run++) {
            if (job_run(opened, each, run, error) == KN_OK)
                continue;
            job_read_last_lines(opened, each, run);
            kn_text_printf(text, "%s", kn_text_string(&run->last_lines));
            kn_error_prefix(error, "job %s-%d", each->stem, run->cells);
            return KN_FAILED;
        }
    }
    return KN_OK;
}

static kn_status list_jobs(grading *opened, list_format format, kn_text *text, kn_error *error) {
    size_t count = 0;
    const kn_status status = grading_list(opened, format, text, &count, error);
    if (status != KN_OK)
        kn_text_free(text);
    else if (count == 0)
        fprintf(stderr, "knudsen: no job is left; --results without --command writes the report\n");
    return status;
}

static kn_status run(const void *data, const word_list *operands, kn_error *error) {
    const grade_settings *settings = data;
    grade_request request = settings->request;
    KN_TRY(check_mode(settings, operands->count, error));
    catalog_names shipped;
    if (settings->all)
        KN_TRY(catalog_benchmarks(&shipped, error));
    request.cases = settings->all ? shipped.name : operands->word;
    request.case_count = settings->all ? shipped.count : operands->count;
    grading opened;
    kn_text text = {0};
    kn_status status = grading_open(&opened, &request, error);
    if (status == KN_OK)
        status = settings->list  ? list_jobs(&opened, settings->list, &text, error)
                 : settings->job ? run_jobs(&opened, &text, error)
                                 : grading_run(&opened, &text, error);
    grading_close(&opened);
    if (status != KN_OK && *error->message && !settings->list && !settings->job)
        grading_withdraw(request.out, error->message);
    return print_outcome(&text, status, error);
}

#define FIELD(name) offsetof(grade_settings, name)

static const char *const norm_names[] = {"L2", "L1", NULL};

static const option options[] = {
    {"command", "TEXT", "runs your code; see above", OPTION_TEXT, FIELD(request.command)},
    {"results", "DIR", "read tables named NAME-epsE-CELLS.csv from there instead", OPTION_TEXT,
     FIELD(request.results)},
    {"all", NULL, "every benchmark, in place of CASE", OPTION_FLAG, FIELD(all)},
    {"cells", "N,N,...", "the resolutions (default with --results: those found)", OPTION_TEXT,
     FIELD(request.cells)},
    {"eps", "E,E,...", "default: every eps of each case", OPTION_TEXT, FIELD(request.eps)},
    {"order", "P", "the error must fall at this order", OPTION_POSITIVE, FIELD(request.order)},
    {"tolerance", "X", "the finest result's relative error must meet it", OPTION_POSITIVE,
     FIELD(request.tolerance)},
    {"norm", NULL, "root mean square (default), or mean for shocks", OPTION_CHOICE,
     FIELD(request.norm), norm_names},
    {"averages", NULL, "the rows are cell averages, not point values", OPTION_FLAG,
     FIELD(request.averages)},
    {"fluid-limit", NULL, "grade an Euler code, against the limit eps -> 0", OPTION_FLAG,
     FIELD(request.fluid_limit)},
    {"fields", "F,F,...", "grade exactly these, such as rho,T", OPTION_TEXT, FIELD(request.fields)},
    {"columns", "x,rho,-,T", "names the columns of tables without a header; - skips one",
     OPTION_TEXT, FIELD(request.columns)},
    {"timeout", "SECONDS", "for each run (default: 3600)", OPTION_POSITIVE, FIELD(request.timeout)},
    {"answer-tolerance", "X", "of an answer that is not stored (default: 1e-5 or less)",
     OPTION_POSITIVE, FIELD(request.answer_tolerance)},
    {"out", "DIR", "the report's folder (default: build/grade)", OPTION_TEXT, FIELD(request.out)},
    {"no-figures", NULL, "draw none, and so need no gnuplot", OPTION_FLAG,
     FIELD(request.no_figures)},
    {"list", NULL, "print the runs that are left, for GNU parallel or sbatch", OPTION_CHOICE,
     FIELD(list), list_format_names},
    {"job", NULL, "only run the command, as the lines of that list do", OPTION_FLAG, FIELD(job)},
    {0}};

const command grade_command = {
    .name = "grade",
    .operands = "CASE|FILE.ini...",
    .max_operands = MAX_WORDS,
    .summary = "Verify your own code against the benchmarks: error, order and a report.",
    .details =
        "The command runs once for each case, eps and resolution, without a shell. It writes a\n"
        "table of x, rho, u, T, ... at the end time, in any format that compare reads. In it,\n"
        "  {case} is the case as given here, and {name} its name;\n"
        "  {json} is a file with the problem, as knudsen export writes it;\n"
        "  {eps}, {cells} and {time} are numbers;\n"
        "  {out} is the file to write. Without it, standard output is taken.",
    .example = "knudsen grade sound-wave --command './my-solver {json} {out}' --cells 100,200,400 "
               "--order 2",
    .options = options,
    .settings_size = sizeof(grade_settings),
    .defaults = &(const grade_settings){.request = {.out = "build/grade", .timeout = 3600}},
    .run = run};
