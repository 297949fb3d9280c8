/* What the names of columns mean, in the usual words of other codes. */
#ifndef KN_IO_TABLE_NAMES_H
#define KN_IO_TABLE_NAMES_H

#include "io/span.h"

/* What a table may hold. A vector is followed by its y and z components. */
typedef enum {
    KN_UNKNOWN = -2,
    KN_UNUSED = -1, /* a usual name, such as mach, of something that is not compared */
    KN_POSITION = 0,
    KN_DISTANCE = KN_POSITION + 3, /* along a sampled line */
    KN_CELL_START,
    KN_CELL_END,
    KN_TIME,
    KN_DENSITY, /* the fields, from here on */
    KN_TEMPERATURE,
    KN_PRESSURE,
    KN_SHEAR_STRESS,
    KN_VELOCITY,
    KN_MOMENTUM = KN_VELOCITY + 3,
    KN_HEAT_FLUX = KN_MOMENTUM + 3,
    KN_QUANTITIES = KN_HEAT_FLUX + 3
} kn_quantity;

typedef struct {
    int quantity; /* a kn_quantity, plus the component if the name has a letter for it */
    int index;    /* the number of a vector's component, counted from 0 or 1; -1 if it has none */
    int rank;     /* of two names for one quantity, the lower is read */
    kn_span bare; /* the name without its column number, unit and time */
    kn_span unit; /* empty if it has none */
    double time;  /* as in "T (K) @ t=0.2"; NaN if it has none */
} kn_meaning;

kn_meaning kn_meaning_of(kn_span name);

/* Our own name of a quantity, for messages. */
const char *kn_quantity_name(int quantity);

#endif
