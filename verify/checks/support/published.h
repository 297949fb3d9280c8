/* Other people's tables, from reference/published: rows of numbers under # lines of provenance. */
#ifndef VERIFY_CHECKS_SUPPORT_PUBLISHED_H
#define VERIFY_CHECKS_SUPPORT_PUBLISHED_H

#include "knudsen.h"

typedef struct {
    double value;
    double rounding; /* half a unit of the last printed digit */
} published_number;

/* Reads NAME.txt into `table`, row after row. Fails unless it has exactly this shape. */
kn_status published_read(const char *name, size_t rows, size_t columns, published_number *table,
                         kn_error *error);

#endif
