/* The scales of a problem's data, from which the schemes choose their grids. */
#ifndef KN_PROBLEM_SURVEY_H
#define KN_PROBLEM_SURVEY_H

#include "base/warnings.h"
#include "problem/marks.h"
#include "problem/problem.h"

enum { KN_MAX_BREAKS = 64 };

typedef struct {
    double x;
    bool in_knudsen; /* the local eps jumps, so a Knudsen layer stands here; else only the gas */
} kn_break;

typedef struct {
    /* Every Maxwellian that the run is expected to meet has u_min <= u <= u_max and
     * T_min <= T <= T_max, and is negligible (7.5 thermal speeds out) beyond [v_min, v_max]. */
    double u_min, u_max, T_min, T_max;
    double v_min, v_max;
    double rho_max, T_data; /* of the data itself: the highest density and lowest temperature */
    double eps_max;
    double length; /* the shortest range / |slope| of the smooth initial data; at most the domain */
    double time;   /* the same of the wall data in t; at most end_time */
    size_t break_count;
    kn_break breaks[KN_MAX_BREAKS]; /* jumps inside the domain, ascending */
    kn_marks in_x, in_t;            /* of the initial data and eps; of the walls' data */
} kn_survey;

kn_status kn_survey_problem(const kn_problem *problem, kn_survey *survey, kn_error *error);

/* Warns if the data have more features than marks. */
void kn_survey_warn(const kn_survey *survey, kn_warnings *warnings);

/* Widens the survey to cover a state that a run has met, with room to spare. */
void kn_survey_include(kn_survey *survey, kn_state state);

#endif
