/* A case as JSON, with its formulas sampled. docs/grading.md describes the keys. */
#ifndef OUTPUT_EXPORT_H
#define OUTPUT_EXPORT_H

#include "base/text.h"

/* Zero is the default of every field. */
typedef struct {
    double eps;
    int cells, velocities;
} export_request;

kn_status export_case(const kn_case *source, export_request request, kn_text *text,
                      kn_error *error);

#endif
