/* Figures of profiles. */
#ifndef KN_OUTPUT_PROFILE_PLOT_H
#define KN_OUTPUT_PROFILE_PLOT_H

#include "problem/profile.h"

/* Draws each field of a profile, with a curve for each of its times (at most eight, spread evenly),
 * into one .pdf, .png or .svg file. The title may be NULL. */
kn_status plot_profile(const kn_profile *profile, const char *title, const char *path,
                       kn_error *error);

typedef struct {
    const kn_profile *profile[2]; /* one time of each; their grids may differ */
    const char *label[2];
    const char *title; /* or NULL */
} profile_pair;

/* Draws the fields that both profiles have, and beside each the first minus the second, at the
 * first one's rows. Writes one .pdf, .png or .svg file. */
kn_status plot_difference(const profile_pair *pair, const char *path, kn_error *error);

/* The same as a figure of a report, with its data and script. */
kn_status plot_difference_figure(const profile_pair *pair, const char *folder, const char *name,
                                 kn_error *error);

#endif
