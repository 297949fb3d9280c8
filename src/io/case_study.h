/* The [study] section of a case: how knudsen study refines it, and what it should find. */
#ifndef KN_IO_CASE_STUDY_H
#define KN_IO_CASE_STUDY_H

#include "io/setting_values.h"

enum { KN_MAX_EPS_COUNT = 24 };

/* What is set against the Euler equations with the exact linear closure. */
typedef enum { KN_RIVAL_NAVIER_STOKES, KN_RIVAL_NONLINEAR_CLOSURE, KN_RIVALS } kn_rival;

/* What stands for the solution as eps -> 0. */
typedef enum { KN_LIMIT_COUPLED, KN_LIMIT_ACOUSTIC, KN_LIMIT_RIEMANN } kn_limit;

typedef struct {
    int eps_count;          /* values of eps, each half the one before */
    double tolerance;       /* of the kinetic run at the first eps */
    double fluid_tolerance; /* of the coupled runs that give the limit */
    kn_rival rival;
    int rival_eps_count; /* the first so many */
    double rival_tolerance;
    bool timed; /* it is in the default work-precision study */
    kn_limit limit;
    const char *roughest; /* the feature of the limit that sets the rate of D; NULL if unknown */
    double predicted;     /* that rate, in the interior; 0 if unknown */
    kn_interval smooth;   /* where the limit has no such feature; from == to if unknown */
} kn_case_study;

kn_status kn_read_study(const kn_reading *in, kn_interval domain, kn_case_study *study);

const kn_case_study *kn_case_study_of(const kn_case *source);

#endif
