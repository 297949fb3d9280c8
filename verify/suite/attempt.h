/* How a piece of work ended, kept for the report. */
#ifndef VERIFY_SUITE_ATTEMPT_H
#define VERIFY_SUITE_ATTEMPT_H

#include "knudsen.h"

typedef struct {
    kn_status status;
    kn_error error;
} attempt;

#endif
