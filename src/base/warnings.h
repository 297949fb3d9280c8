/* What a user should know about a run that goes on. Each kind is said once. */
#ifndef KN_BASE_WARNINGS_H
#define KN_BASE_WARNINGS_H

#include "base/error.h"

typedef enum {
    KN_WARN_COSTLY_GRID,
    KN_WARN_RAISED_KNUDSEN,
    KN_WARN_ROUGH_DATA,
    KN_WARN_UNMARKED_DATA,
    KN_WARN_MISSED_INITIAL_DATA,
    KN_WARN_WIDE_CELLS,
    KN_WARN_RAYS,
    KN_WARN_TOLERANCE,
    KN_WARN_HELD_SHOCK,
    KN_WARN_THIN_GAS,
    KN_WARN_COARSE_INTERFACE,
    KN_WARN_NEGATIVE_LAYER,
    KN_WARN_LAYER_REPLACED,
    KN_WARN_LINEAR_SHOCK,
    KN_WARN_LINEAR_STREAM,
    KN_WARN_FRICTION,
    KN_WARN_UNFELT_WALL,
    KN_WARN_NOT_FLUID,
    KN_WARNING_KINDS
} kn_warning_kind;

typedef struct {
    kn_error line[KN_WARNING_KINDS]; /* in the order in which they arose */
    kn_warning_kind kind[KN_WARNING_KINDS];
    size_t count;
} kn_warnings;

void kn_warn(kn_warnings *warnings, kn_warning_kind kind, const char *format, ...) KN_PRINTF(3);

#endif
