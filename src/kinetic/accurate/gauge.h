/* How much an error of the moments matters, in each element of the present gas. */
#ifndef KN_KINETIC_ACCURATE_GAUGE_H
#define KN_KINETIC_ACCURATE_GAUGE_H

#include "kinetic/accurate/resolution.h"
#include "kinetic/accurate/transport.h"
#include "problem/disturbance.h"

/* An element's mean gas, or the nearest that the velocity grid holds. */
typedef struct {
    kn_state state;
    double w;
    double speed, per_rho, per_speed; /* sqrt(T), and reciprocals */
    double viscous_time;
    kn_field_values fields;
} kn_local_gas;

typedef struct {
    kn_disturbance disturbance;
    kn_field_values per_scale;
    double harmless;     /* the squared share of a free path below which an error hardly acts */
    double filled;       /* about the share of the mesh that is disturbed */
    kn_local_gas *local; /* for each element */
} kn_gauge;

/* The largest error of a field: over its scale in the whole flow, and over the local gas times the
 * size of the disturbance. */
typedef struct {
    double global, local;
} kn_error_size;

/* NaN if either is. */
static inline double kn_larger(double a, double b) {
    return a > b || isnan(a) ? a : b;
}

kn_moments kn_mean_moments(const kn_element *element, const kn_moments *at_points);

/* From the moments at every point. */
void kn_gauge_update(kn_gauge *gauge, const kn_transport *op, const kn_moments *moments,
                     double accuracy);

kn_error_size kn_gauge_error(const kn_gauge *gauge, const kn_gas *gas, size_t e,
                             const kn_moments *error);

/* The local size alone, of a change of the unknowns at one point. */
double kn_gauge_change(const kn_gauge *gauge, const kn_collider *collider, size_t e,
                       const double *change);

/* The shares of an error of that wavelength that count, `time` before the accuracy does. */
typedef struct {
    double global; /* what diffusion or free flight leaves of it */
    double local;  /* 1 unless it is far thinner than a free path, and so cannot act on the flow */
} kn_error_weight;

kn_error_weight kn_gauge_weight(const kn_gauge *gauge, size_t e, double wavelength, double time);

#endif
