/* knudsen list */
#include "cli/command.h"
#include "cli/results.h"
#include "io/case.h"
#include "output/catalog.h"

static kn_status list_cases(const char *const *names, kn_text *text, kn_error *error) {
    for (; *names; names++) {
        kn_case *opened = NULL;
        KN_TRY(catalog_open_case(*names, &opened, error));
        kn_text_printf(text, "%-14s%s\n", *names, kn_case_outline_of(opened)->title);
        kn_case_free(opened);
    }
    return KN_OK;
}

typedef struct {
    bool examples;
} list_settings;

static kn_status list(const void *data, const word_list *operands, kn_error *error) {
    (void)operands;
    const list_settings *settings = data;
    kn_text text = {0};
    kn_status status =
        list_cases(settings->examples ? example_names : paper_case_names, &text, error);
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
                                {0}},
    .settings_size = sizeof(list_settings),
    .run = list,
};
