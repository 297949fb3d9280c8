/* What a run asks of the mesh and the steps: from its accuracy, and from the [grid] that it has. */
#ifndef KN_KINETIC_ACCURATE_RESOLUTION_H
#define KN_KINETIC_ACCURATE_RESOLUTION_H

#include "kinetic/scheme.h"

typedef struct {
    const kn_kinetic_setup *setup;
    double accuracy;
    double speed;      /* of the fastest wave */
    double root_width; /* of the elements before any is bisected */
    bool fixed_mesh;   /* the user's: bisected only towards Knudsen layers */
    double fixed_step; /* the user's, or 0 */
    double longest_step;
    double horizon;     /* the next time at which the accuracy counts */
    double last_event;  /* the start, or the last mark in the walls' data */
    size_t layer_count; /* places where a Knudsen layer may stand */
    double layer[KN_MAX_BREAKS + 2];
} kn_resolution;

/* The setup's accuracy, or the default one. */
double kn_accuracy_of(const kn_kinetic_setup *setup);

/* A mesh of doubles cannot resolve the layer of a smaller mu / p. */
double kn_least_knudsen(const kn_kinetic_setup *setup);

kn_resolution kn_resolution_of(const kn_kinetic_setup *setup);

/* A moving front thinner than this at time t is captured, not resolved. */
double kn_front_width(const kn_resolution *resolution, double t);

/* A step this short is taken whatever its error: nothing crosses a front's width in it. */
double kn_shortest_step(const kn_resolution *resolution, double t);

/* The front's width at x. Beyond an outflow end it grows, slowly enough to send no echo. */
double kn_front_width_at(const kn_resolution *resolution, double front, double x);

/* From x to the nearest place where a Knudsen layer may stand. */
double kn_layer_distance(const kn_resolution *resolution, double x);

/* No element at x is bisected once it is this narrow, where fronts are `front` wide. */
double kn_least_width(const kn_resolution *resolution, double front, double x);

#endif
