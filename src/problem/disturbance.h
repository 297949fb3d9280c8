/* The size of a flow's disturbance, against which errors are measured. */
#ifndef KN_PROBLEM_DISTURBANCE_H
#define KN_PROBLEM_DISTURBANCE_H

#include "gas/moments.h"

/* The fields that a profile has, in the order of its columns after x. */
enum {
    KN_FIELD_RHO,
    KN_FIELD_U,
    KN_FIELD_T,
    KN_FIELD_Q,
    KN_FIELD_W,
    KN_FIELD_P_XY,
    KN_FIELD_Q_Y,
    KN_FIELDS
};

typedef struct {
    double of[KN_FIELDS];
} kn_field_values;

static inline kn_field_values kn_field_values_of(const kn_fields *f) {
    return (kn_field_values){{f->rho, f->u, f->T, f->q_x, f->w, f->stress_xy, f->q_y}};
}

/* The units of the fields in a gas of that density and temperature. */
kn_field_values kn_field_units(double rho, double T);

typedef struct {
    kn_field_values low, high;
} kn_extent;

kn_extent kn_extent_empty(void);
void kn_extent_include(kn_extent *extent, const kn_field_values *values);

typedef struct {
    double size;           /* the largest range of a field, in the units of the gas */
    double round_off;      /* what rounding leaves of a solution, over the size */
    double peak;           /* the largest size so far in the run */
    bool at_floor;         /* the size is not that of the present flow, which is fainter */
    kn_field_values scale; /* of each field, in its own units */
} kn_disturbance;

/* A field's scale is its range, but at least a tenth of the size, so that a field that hardly
 * varies is not resolved for its own sake. A flow that dies away keeps a share of its `peak`, and
 * one too faint to be solved to `accuracy` in double precision counts as larger. */
kn_disturbance kn_disturbance_of(const kn_gas *gas, const kn_extent *extent, double peak,
                                 double accuracy);

#endif
