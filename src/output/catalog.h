/* The files that ship with the program: built-in cases, plot scripts and references. */
#ifndef VERIFY_CATALOG_H
#define VERIFY_CATALOG_H

#include "knudsen.h"

#include <limits.h>
#include <stdbool.h>

/* The paper's tests in order, and the commented examples. Both end with NULL. */
extern const char *const paper_case_names[];
extern const char *const example_names[];
extern const size_t paper_case_count;

/* Of the running program; empty if the system does not tell. */
void program_path(char path[PATH_MAX]);

/* Where `relative`, a path from the top of the source tree, is: in the tree that the program was
 * built in, or in share/knudsen beside an installed one. KNUDSEN_DATA overrides both. */
kn_status catalog_path(const char *relative, char path[PATH_MAX], kn_error *error);

enum { MAX_BENCHMARKS = 256, BENCHMARK_NAME_SIZE = 64 };

typedef struct {
    size_t count, from_paper;
    const char *name[MAX_BENCHMARKS + 1]; /* ends with NULL */
    char storage[MAX_BENCHMARKS][BENCHMARK_NAME_SIZE];
} catalog_names;

/* The paper's tests, then the files of verify/cases/benchmarks in alphabetical order. */
kn_status catalog_benchmarks(catalog_names *names, kn_error *error);

bool catalog_is_paper_case(const char *name);

/* Whether the name stands for one of those. A file of that name hides all but the paper's. */
bool catalog_is_benchmark(const char *name);

/* The file of a benchmark or example given by name, or else of a case given by path. */
kn_status catalog_case_path(const char *name, char path[PATH_MAX], kn_error *error);
kn_status catalog_open_case(const char *name, kn_case **opened, kn_error *error);

#endif
