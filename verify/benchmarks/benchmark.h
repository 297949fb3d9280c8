/* A benchmark: a case file, and what its ";@ key = value" comments say of its answer. */
#ifndef VERIFY_BENCHMARKS_BENCHMARK_H
#define VERIFY_BENCHMARKS_BENCHMARK_H

#include "base/text.h"
#include "io/case.h"
#include "verify/digest.h"

#include <limits.h>

typedef enum {
    ABOUT_EXPOSES,   /* the faults that it shows in a solver */
    ABOUT_SOURCE,    /* of the problem */
    ABOUT_EXACT,     /* the exact solution that is its answer */
    ABOUT_LIMIT,     /* the exact solution that is its fluid limit */
    ABOUT_TOLERANCE, /* of the run that is its answer otherwise */
    ABOUT_FIELDS,    /* what a result must have besides rho, u, T and w */
    ABOUT_QUICK,     /* the eps at which `verify` solves it again */
    ABOUT_PARAMETER, /* what eps stands for, as "δ = 1/(sqrt(2)*eps)" */
    ABOUT_KEYS
} about_key;

typedef enum {
    NUMBER_NAME,    /* begins a key number */
    NUMBER_MEASURE, /* "mean of p_xy" */
    NUMBER_OUTSIDE, /* a value or "-" for each eps, or one formula of eps */
    NUMBER_WITHIN,  /* how good those values are: absolute, or "0.2 %" */
    NUMBER_BACKING, /* where they come from: "published: ..." */
    NUMBER_KEYS
} number_key;

enum { MAX_KEY_NUMBERS = 12, EPS_LABEL_SIZE = 128 };

typedef struct {
    char *text[NUMBER_KEYS]; /* NULL if absent, as in `about` */
} key_number;

typedef struct {
    const char *operand; /* the name or path that it was opened by */
    const char *name;
    bool catalogued; /* so it has stored answers */
    char path[PATH_MAX];
    char digest[DIGEST_SIZE]; /* of the lines that are not comments */
    kn_case *source;
    const kn_number_list *eps;
    kn_text statement; /* the comment that the file begins with */
    char *about[ABOUT_KEYS];
    size_t number_count;
    key_number numbers[MAX_KEY_NUMBERS];
} benchmark;

/* Opens a benchmark by name, or any case. Close it also after a failure. */
kn_status benchmark_open(const char *operand, benchmark *opened, kn_error *error);
void benchmark_close(benchmark *opened);

/* Equal to the six digits that a file's name carries. */
bool same_eps(double a, double b);

/* The place of eps in the benchmark's list, or -1. */
int benchmark_eps_index(const benchmark *of, double eps);

kn_status benchmark_problem(const benchmark *of, double eps, kn_problem *problem, kn_error *error);

typedef struct {
    char name[EPS_LABEL_SIZE / 2];
    double value;
} benchmark_parameter;

/* The quantity by which the field knows this eps: δ, a Mach number, or ε itself. */
benchmark_parameter benchmark_parameter_at(const benchmark *of, double eps);

/* "δ = 10"; returns `label`. */
const char *benchmark_label(const benchmark *of, double eps, char label[EPS_LABEL_SIZE]);

#endif
