/* From a request to the cases and groups that it selects. */
#include "verify/suite/suite.h"

#include "base/names.h"
#include "kinetic/cpu.h"
#include "output/catalog.h"

#include <omp.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Results are filed under a case's name, so two cases cannot share one. */
static kn_status add_case(suite *opened, const char *operand, kn_error *error) {
    suite_case *added = &opened->cases[opened->case_count++];
    KN_TRY(case_runs_open(&added->runs, operand, opened->request.solver, error));
    const char *name = added->runs.outline->name;
    if (!name[strspn(name, ".")])
        return KN_FAIL(error, KN_BAD_INPUT, "'%s' has no name to file its results under; rename it",
                       operand);
    for (const suite_case *other = opened->cases; other < added; other++)
        if (strcmp(other->runs.outline->name, name) == 0)
            return KN_FAIL(error, KN_BAD_INPUT, "'%s' and '%s' are both called '%s'; rename one",
                           other->runs.operand, operand, name);
    if (opened->request.out)
        added->figure_count = case_list_figures(&added->runs, added->figures);
    return KN_OK;
}

static bool is_repeated(const char *const *names, size_t index) {
    for (size_t i = 0; i < index; i++)
        if (strcmp(names[i], names[index]) == 0)
            return true;
    return false;
}

static kn_status select_cases(suite *opened, kn_error *error) {
    const char *const *names = opened->whole ? paper_case_names : opened->request.cases;
    const size_t count = opened->whole ? paper_case_count : opened->request.case_count;
    if (!(opened->cases = calloc(count + 1, sizeof *opened->cases)))
        return KN_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < count; i++)
        if (!is_repeated(names, i))
            KN_TRY(add_case(opened, names[i], error));
    return KN_OK;
}

static kn_status check_group_names(const suite_request *request, size_t count, kn_error *error) {
    const char **names = calloc(count + 1, sizeof *names);
    if (!names)
        return KN_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < count; i++)
        names[i] = request->groups[i].name;
    kn_status status = KN_OK;
    int index;
    for (size_t i = 0; i < request->check_count && status == KN_OK; i++)
        status = kn_name_find("group of checks", request->checks[i], names, &index, error);
    free(names);
    return status;
}

static bool is_selected(const suite *opened, const named_check_group *named) {
    for (size_t i = 0; i < opened->request.check_count; i++)
        if (strcasecmp(opened->request.checks[i], named->name) == 0)
            return true;
    return opened->whole || (opened->request.analytic && !named->group->uses_stored_profiles);
}

static kn_status add_group(suite *opened, const named_check_group *named, kn_error *error) {
    const check_figure *figures = opened->request.out ? named->group->figures : NULL;
    size_t count = 0;
    while (figures && figures[count].name)
        count++;
    suite_group *added = &opened->groups[opened->group_count++];
    *added =
        (suite_group){named->name, named->group, .checks.reference = opened->request.reference};
    if (!(added->figures = calloc(count + 1, sizeof *added->figures)))
        return KN_OUT_OF_MEMORY(error);
    for (; added->figure_count < count; added->figure_count++)
        added->figures[added->figure_count].figure = &figures[added->figure_count];
    return KN_OK;
}

static kn_status select_groups(suite *opened, kn_error *error) {
    const named_check_group *groups = opened->request.groups;
    size_t count = 0;
    while (groups[count].name)
        count++;
    KN_TRY(check_group_names(&opened->request, count, error));
    if (!(opened->groups = calloc(count + 1, sizeof *opened->groups)))
        return KN_OUT_OF_MEMORY(error);
    for (check_section section = 0; section < SECTIONS; section++)
        for (size_t i = 0; i < count; i++)
            if (groups[i].group->section == section && is_selected(opened, &groups[i]))
                KN_TRY(add_group(opened, &groups[i], error));
    if (opened->group_count == 0 && (opened->whole || opened->request.analytic))
        return KN_FAIL(error, KN_FAILED, "this build has no analytic check, so nothing can pass");
    return KN_OK;
}

static kn_status name_folders(suite *opened, kn_error *error) {
    const char *reference = opened->request.reference, *out = opened->request.out;
    const size_t room = PATH_MAX - 2 * (size_t)NAME_MAX; /* for a case's folder and a file in it */
    if ((reference && (!*reference || strlen(reference) > room)) ||
        (out && (!*out || strlen(out) > room)))
        return KN_FAIL(error, KN_BAD_INPUT, "a folder's path must have 1 to %zu bytes", room);
    if (out) {
        kn_format(opened->figures, PATH_MAX, "%s/figures", out);
        kn_format(opened->profiles, PATH_MAX, "%s/profiles", out);
    }
    if (reference)
        kn_format(opened->reference, PATH_MAX, "%s", reference);
    return reference ? KN_OK : catalog_path("reference", opened->reference, error);
}

kn_status suite_open(suite *opened, const suite_request *request, kn_error *error) {
    *opened =
        (suite){*request, !request->case_count && !request->check_count && !request->analytic};
    if (request->threads == 0)
        opened->request.threads = omp_get_max_threads();
    KN_TRY(kn_kernel_choose(request->kernel, &opened->request.kernel, error));
    KN_TRY(name_folders(opened, error));
    KN_TRY(select_cases(opened, error));
    return select_groups(opened, error);
}

void suite_close(suite *opened) {
    for (size_t i = 0; i < opened->case_count; i++)
        case_runs_close(&opened->cases[i].runs);
    for (size_t i = 0; i < opened->group_count; i++) {
        check_list_free(&opened->groups[i].checks);
        free(opened->groups[i].figures);
    }
    free(opened->cases);
    free(opened->groups);
}
