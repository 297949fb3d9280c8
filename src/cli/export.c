/* knudsen export */
#include "output/export.h"
#include "cli/command.h"
#include "cli/results.h"
#include "output/catalog.h"

typedef struct {
    export_request request;
    const char *out;
} export_settings;

static kn_status run(const void *data, const word_list *operands, kn_error *error) {
    const export_settings *settings = data;
    char path[PATH_MAX];
    kn_case *source = NULL;
    KN_TRY(catalog_case_path(operands->word[0], path, error));
    KN_TRY(check_distinct((const char *[]){path, settings->out}, 2, error));
    KN_TRY(kn_case_load(path, &source, error));
    kn_text text = {0};
    kn_status status = export_case(source, settings->request, &text, error);
    if (status == KN_OK)
        status = deliver(settings->out, &text, error);
    kn_text_free(&text);
    kn_case_free(source);
    return status;
}

#define FIELD(name) offsetof(export_settings, name)

static const option options[] = {
    {"eps", "E", "default: the case's first", OPTION_POSITIVE, FIELD(request.eps)},
    {"cells", "N", "equal cells to sample the initial gas on (default: 100)", OPTION_COUNT,
     FIELD(request.cells)},
    {"velocities", "N", "nodes in v, for data given as F (default: 128)", OPTION_COUNT,
     FIELD(request.velocities)},
    {"out", "FILE", "write there, not to standard output", OPTION_TEXT, FIELD(out)},
    {0}};

const command export_command = {
    .name = "export",
    .operands = "CASE|FILE.ini",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Write a case as JSON, with its formulas sampled, for another code to read.",
    .details = "The initial gas comes three ways: at the cells' centres, as the cells' averages, "
               "and as a\ncurve for any other mesh. Wall data are curves in t. A curve is straight "
               "between its\npoints, follows narrow features, and has two points at a jump.",
    .example = "knudsen export sound-wave --cells 200 --out wave.json",
    .options = options,
    .settings_size = sizeof(export_settings),
    .run = run};
