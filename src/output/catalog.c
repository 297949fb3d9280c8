#include "output/catalog.h"

#include "base/names.h"
#include "base/text.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *const paper_case_names[] = {"test1",       "test2",       "test3", "test4",
                                        "test5-small", "test5-large", "test6", NULL};
const size_t paper_case_count = KN_COUNT(paper_case_names) - 1;
const char *const example_names[] = {"evaporation",  "shock-tube", "rarefied-gap",
                                     "argon-plates", "couette",    NULL};

static bool is_file(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && !S_ISDIR(about.st_mode);
}

static bool holds_data(const char *folder) {
    char marker[PATH_MAX];
    kn_format(marker, sizeof marker, "%s/verify/cases/%s.ini", folder, paper_case_names[0]);
    return is_file(marker);
}

void program_path(char path[PATH_MAX]) {
    const ssize_t length = readlink("/proc/self/exe", path, PATH_MAX - 1);
    path[length > 0 ? length : 0] = '\0';
}

/* Looks in the folders above the program, for share/knudsen or for the source tree itself. */
static bool find_beside_program(char root[PATH_MAX]) {
    char folder[PATH_MAX];
    program_path(folder);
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

#define BENCHMARK_FOLDER "verify/cases/benchmarks"

static int is_case_file(const struct dirent *entry) {
    const char *extension = strrchr(entry->d_name, '.');
    return *entry->d_name != '.' && extension && strcmp(extension, ".ini") == 0;
}

static int by_stem(const struct dirent **a, const struct dirent **b) {
    const size_t lengths[] = {strcspn((*a)->d_name, "."), strcspn((*b)->d_name, ".")};
    const int order = strncmp((*a)->d_name, (*b)->d_name, lengths[lengths[1] < lengths[0]]);
    return order ? order : (int)lengths[0] - (int)lengths[1];
}

kn_status catalog_benchmarks(catalog_names *names, kn_error *error) {
    *names = (catalog_names){0};
    for (; paper_case_names[names->count]; names->count++)
        names->name[names->count] = paper_case_names[names->count];
    names->from_paper = names->count;
    char folder[PATH_MAX];
    KN_TRY(catalog_path(BENCHMARK_FOLDER, folder, error));
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, is_case_file, by_stem);
    bool complete = count >= 0;
    for (int i = 0; i < count; i++) {
        const int length = (int)(strlen(entries[i]->d_name) - strlen(".ini"));
        complete = complete && names->count < MAX_BENCHMARKS && length < BENCHMARK_NAME_SIZE;
        if (complete) {
            char *name = names->storage[names->count];
            kn_format(name, BENCHMARK_NAME_SIZE, "%.*s", length, entries[i]->d_name);
            names->name[names->count++] = name;
        }
        free(entries[i]);
    }
    free(entries);
    if (!complete)
        return KN_FAIL(error, KN_IO_ERROR,
                       "%s must be a folder of at most %d case files, with names under %d bytes",
                       folder, MAX_BENCHMARKS, BENCHMARK_NAME_SIZE);
    for (const char *const *example = example_names; *example; example++)
        if (kn_name_index(*example, names->name) >= 0)
            return KN_FAIL(error, KN_BAD_INPUT, "%s/%s.ini has the name of an example; rename it",
                           folder, *example);
    return KN_OK;
}

bool catalog_is_paper_case(const char *name) {
    return kn_name_index(name, paper_case_names) >= 0;
}

bool catalog_is_benchmark(const char *name) {
    catalog_names names;
    return catalog_is_paper_case(name) ||
           (!is_file(name) && catalog_benchmarks(&names, NULL) == KN_OK &&
            kn_name_index(name, names.name) >= 0);
}

static kn_status shipped_case(const char *folder, const char *name, char path[PATH_MAX],
                              kn_error *error) {
    char relative[PATH_MAX];
    kn_format(relative, sizeof relative, "%s/%s.ini", folder, name);
    return catalog_path(relative, path, error);
}

static kn_status unknown_case(const char *name, const char *const *benchmarks, kn_error *error) {
    const char *nearest = kn_nearest_name(name, benchmarks);
    if (!nearest)
        nearest = kn_nearest_name(name, example_names);
    if (nearest)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "unknown case '%.80s'; did you mean '%s'? knudsen list --benchmarks "
                       "--examples names them all",
                       name, nearest);
    return KN_FAIL(error, KN_BAD_INPUT,
                   "unknown case '%.80s'; give a name from knudsen list, or a case file", name);
}

kn_status catalog_case_path(const char *name, char path[PATH_MAX], kn_error *error) {
    int index = kn_name_index(name, paper_case_names);
    if (index >= 0)
        return shipped_case("verify/cases", paper_case_names[index], path, error);
    if (strpbrk(name, "./") || is_file(name)) {
        kn_format(path, PATH_MAX, "%s", name);
        return KN_OK;
    }
    index = kn_name_index(name, example_names);
    if (index >= 0)
        return shipped_case("verify/cases/examples", example_names[index], path, error);
    catalog_names benchmarks;
    (void)catalog_benchmarks(&benchmarks, NULL); /* which names the paper's in any event */
    index = kn_name_index(name, benchmarks.name);
    return index >= 0 ? shipped_case(BENCHMARK_FOLDER, benchmarks.name[index], path, error)
                      : unknown_case(name, benchmarks.name, error);
}

kn_status catalog_open_case(const char *name, kn_case **opened, kn_error *error) {
    char path[PATH_MAX];
    KN_TRY(catalog_case_path(name, path, error));
    return kn_case_load(path, opened, error);
}
