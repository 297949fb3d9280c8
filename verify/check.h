/* Analytic checks. Each is one row of the report: value, expected value, tolerance and its reason.
 *
 * A file verify/checks/NAME.c defines `const check_group NAME_checks`; the build finds it. Groups
 * run side by side on several threads, so each uses one thread and no shared state. */
#ifndef VERIFY_CHECK_H
#define VERIFY_CHECK_H

#include "base/error.h"

#include <stdbool.h>

typedef enum { CHECK_NEAR = 0, CHECK_AT_MOST, CHECK_AT_LEAST } check_relation;

typedef struct {
    double value, expected, tolerance;
    check_relation relation; /* near: |value - expected| <= tolerance; else a one-sided bound */
    const char *reason;      /* the error estimate behind the tolerance */
} check;

typedef struct {
    check measured;
    char *name, *reason;
    bool passed;
} check_row;

typedef struct {
    size_t count;
    check_row *rows;
    bool incomplete;       /* a row was lost for lack of memory, which fails the list */
    const char *reference; /* the folder of stored profiles; NULL for the one that ships */
} check_list;

/* Judges a check and records it. A value that is not finite fails, and so does a missing reason. */
void check_add(check_list *list, check measured, const char *name_format, ...) KN_PRINTF(3);

/* Records a failed row if a check could not be measured. True if status is KN_OK. */
bool check_ran(check_list *list, kn_status status, const kn_error *error, const char *name);

/* The larger magnitude, or NaN if either is NaN: unlike fmax, it cannot hide one. */
double check_worst(double worst, double error);

void check_list_free(check_list *list);

typedef enum {
    SECTION_QUADRATURE,
    SECTION_LAYER,
    SECTION_KINETIC,
    SECTION_FLUID,
    SECTION_COUPLED,
    SECTION_ACCURATE,
    SECTION_PUBLISHED,
    SECTIONS
} check_section;

typedef struct {
    const char *name; /* of the figure's files, without extension; NULL ends a table */
    const char *caption;
    kn_status (*draw)(const char *folder, const char *name, kn_error *error);
} check_figure;

typedef struct {
    check_section section;
    const char *title;
    void (*run)(check_list *list);
    const check_figure *figures; /* or NULL */
    bool uses_stored_profiles;   /* so it is left out where only analytic checks may judge */
} check_group;

typedef struct {
    const char *name; /* of its file */
    const check_group *group;
} named_check_group;

/* Every group by name, then one with NULLs. */
extern const named_check_group check_groups[];

#endif
