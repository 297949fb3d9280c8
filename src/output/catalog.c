#include "output/catalog.h"

#include "base/names.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *const paper_case_names[] = {"test1",       "test2",       "test3", "test4",
                                        "test5-small", "test5-large", "test6", NULL};
const char *const example_names[] = {"evaporation", "shock-tube", "rarefied-gap", "argon-plates",
                                     NULL};

static bool is_file(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && !S_ISDIR(about.st_mode);
}

static bool holds_data(const char *folder) {
    char marker[PATH_MAX];
    kn_format(marker, sizeof marker, "%s/verify/cases/%s.ini", folder, paper_case_names[0]);
    return is_file(marker);
}

/* Looks in the folders above the program, for share/knudsen or for the source tree itself. */
static bool find_beside_program(char root[PATH_MAX]) {
    char folder[PATH_MAX];
    const ssize_t length = readlink("/proc/self/exe", folder, sizeof folder - 1);
    folder[length > 0 ? length : 0] = '\0';
    for (char *slash = strrchr(folder, '/'); slash; slash = strrchr(folder, '/')) {
        *slash = '\0';
        for (int installed = 1; installed >= 0; installed--) {
            kn_format(root, PATH_MAX, "%s%s", folder, installed ? "/share/knudsen" : "");
            if (holds_data(root))
                return true;
        }
    }
    return false;
}

kn_status catalog_path(const char *relative, char path[PATH_MAX], kn_error *error) {
    char found[PATH_MAX];
    const char *root = getenv("KNUDSEN_DATA");
    if (!root || !*root)
        root = find_beside_program(found) ? found : ".";
    if (!holds_data(root) || kn_format(path, PATH_MAX, "%s/%s", root, relative) >= PATH_MAX)
        return KN_FAIL(error, KN_IO_ERROR,
                       "cannot find the cases, plots and references that ship with knudsen; set "
                       "KNUDSEN_DATA to the source tree or to share/knudsen");
    return KN_OK;
}

kn_status catalog_case_path(const char *name, char path[PATH_MAX], kn_error *error) {
    const int test = kn_name_index(name, paper_case_names);
    const int example = kn_name_index(name, example_names);
    if (test >= 0 || (example >= 0 && !is_file(name))) {
        char relative[PATH_MAX];
        kn_format(relative, sizeof relative, "verify/cases/%s%s.ini", test >= 0 ? "" : "examples/",
                  test >= 0 ? paper_case_names[test] : example_names[example]);
        return catalog_path(relative, path, error);
    }
    if (strpbrk(name, "./") || is_file(name)) {
        kn_format(path, PATH_MAX, "%s", name);
        return KN_OK;
    }
    const char *nearest = kn_nearest_name(name, paper_case_names);
    if (!nearest)
        nearest = kn_nearest_name(name, example_names);
    if (nearest)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "unknown case '%.80s'; did you mean '%s'? knudsen list names them all", name,
                       nearest);
    return KN_FAIL(error, KN_BAD_INPUT,
                   "unknown case '%.80s'; give a name from knudsen list, or a case file", name);
}

kn_status catalog_open_case(const char *name, kn_case **opened, kn_error *error) {
    char path[PATH_MAX];
    KN_TRY(catalog_case_path(name, path, error));
    return kn_case_load(path, opened, error);
}
