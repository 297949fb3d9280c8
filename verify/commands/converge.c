/* knudsen converge */
#include "cli/results.h"
#include "cli/run_options.h"
#include "output/catalog.h"
#include "verify/study/refinement.h"

#include <math.h>

static kn_status run(const void *settings, const word_list *operands, kn_error *error) {
    kn_case *source = NULL;
    KN_TRY(catalog_open_case(operands->word[0], &source, error));
    refinement done;
    kn_text tables = {0};
    kn_status status = refinement_run(source, settings, &done, error);
    if (status == KN_OK) {
        refinement_describe(&done, kn_case_outline_of(source)->name, &tables);
        status = deliver(NULL, &tables, error);
    }
    kn_text_free(&tables);
    refinement_free(&done);
    kn_case_free(source);
    return status;
}

#define FIELD(name) offsetof(refinement_request, name)

static const option options[] = {
    {"levels", "N", "grids in each sequence (default: 4)", OPTION_COUNT, FIELD(levels)},
    {"at", "X", "follow the values at this place, not the whole profile", OPTION_NUMBER, FIELD(at)},
    RUN_OPTIONS(FIELD(run)),
    {0}};

const command converge_command = {
    .name = "converge",
    .operands = "CASE|FILE.ini",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Refine a case in x and in v, and estimate its order and its error.",
    .details = "The grid that knudsen run would use has the factor 1, and the sequences take 1/2, "
               "1, 2, 4, ...\nPrints the observed order, the Richardson value and the grid "
               "convergence index of each field,\nand says where a sequence is not yet asymptotic.",
    .example = "knudsen converge test5-small --scheme accurate --eps 1/64",
    .options = options,
    .settings_size = sizeof(refinement_request),
    .defaults = &(refinement_request){.levels = 4, .at = NAN},
    .run = run};
