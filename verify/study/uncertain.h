/* Profiles that know their own errors, and L2 norms of them with error bars. */
#ifndef VERIFY_STUDY_UNCERTAIN_H
#define VERIFY_STUDY_UNCERTAIN_H

#include "verify/study/estimate.h"
#include "verify/study/places.h"

typedef enum { FROM_KINETIC, FROM_FLUID, ERROR_SOURCES } error_source;

/* The error from a source is taken to be as large, at every place, as the change from a coarser
 * run. That holds if the coarser run errs at least twice as much. */
typedef struct {
    kn_profile *value;
    kn_profile *change[ERROR_SOURCES]; /* on the same rows; NULL where there is no such error */
    double mass, mass_change[ERROR_SOURCES]; /* the same of the mass in the fluid region */
} uncertain;

void uncertain_free(uncertain *profile);

/* Turns the coarser run that stands in the place of a change into that change. */
void find_change(uncertain *profile, error_source source);

typedef struct {
    double l2, largest;
} error_norms;

/* Of all sources together, over the whole profile. */
error_norms own_error(const uncertain *profile, kn_column field);

/* target = keep target + factor other, in every field. */
void profile_combine(kn_profile *target, double keep, double factor, const kn_profile *other);

typedef struct {
    double factor;
    const uncertain *profile; /* NULL ends a sum */
} term;

/* A number as found, then as it would be with each source's coarser grid, and last with half the
 * places. What is computed from such numbers takes its bar from how far the variants move it, so
 * that an error which they share may cancel. */
enum { AS_FOUND = ERROR_SOURCES, HALF_THE_PLACES, VARIANTS };

typedef struct {
    estimate norm; /* its bar is the most that the errors can move it, whatever their signs */
    double part[ERROR_SOURCES]; /* the bar of each source alone */
    double variant[VARIANTS];
} uncertain_norm;

/* sqrt(INT (SUM factor profile)^2 dx) of one field. */
uncertain_norm norm_of(const term *sum, kn_column field, window over);

estimate from_variants(const double variant[VARIANTS]);

#endif
