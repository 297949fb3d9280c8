/* knudsen list */
#include "cli/command.h"
#include "cli/results.h"
#include "io/case.h"
#include "output/catalog.h"

#include <string.h>

static kn_status list_cases(const char *const *names, kn_text *text, kn_error *error) {
    size_t width = 12;
    for (const char *const *name = names; *name; name++)
        width = strlen(*name) > width ? strlen(*name) : width;
    for (; *names; names++) {
        kn_case *opened = NULL;
        KN_TRY(catalog_open_case(*names, &opened, error));
        kn_text_printf(text, "%-*s  %s\n", (int)width, *names, kn_case_outline_of(opened)->title);
        kn_case_free(opened);
    }
    return KN_OK;
}

typedef struct {
    bool examples, benchmarks;
} list_settings;

static kn_status list(const void *data, const word_list *operands, kn_error *error) {
    (void)operands;
    const list_settings *settings = data;
    catalog_names benchmarks;
    if (settings->benchmarks)
        KN_TRY(catalog_benchmarks(&benchmarks, error));
    kn_text text = {0};
    kn_status status = KN_OK;
    if (settings->benchmarks || !settings->examples)
        status =
            list_cases(settings->benchmarks ? benchmarks.name : paper_case_names, &text, error);
    if (status == KN_OK && settings->examples)
        status = list_cases(example_names, &text, error);
    if (status == KN_OK)
        status = deliver(NULL, &text, error);
    kn_text_free(&text);
    return status;
}

const command list_command = {
    .name = "list",
    .summary = "Name the built-in cases.",
    .example = "knudsen list --examples",
    .options = (const option[]){{"examples", NULL, "name the commented examples instead",
                                 OPTION_FLAG, offsetof(list_settings, examples)},
                                {"benchmarks", NULL, "name every benchmark, for knudsen grade",
                                 OPTION_FLAG, offsetof(list_settings, benchmarks)},
                                {0}},
    .settings_size = sizeof(list_settings),
    .run = list,
};
