/* The parts of a study. Each lists its jobs, and writes its sections from their results. */
#ifndef VERIFY_STUDY_PARTS_H
#define VERIFY_STUDY_PARTS_H

#include "output/figure.h"
#include "verify/study/study.h"
#include "verify/study/uncertain.h"

typedef struct {
    kn_text answers;  /* markdown for the top of the report */
    kn_text details;  /* and for its body */
    kn_text summary;  /* lines for the terminal */
    kn_text failures; /* one a line */
} findings;

/* A part leaves out what its missing results would have given; the report names those jobs. */
typedef struct {
    void (*plan)(study *opened);
    kn_status (*report)(const study *opened, findings *found, kn_error *error);
} part_methods;

extern const part_methods rates_part, models_part, precision_part, evaporation_part;
extern const part_methods *const study_parts[PARTS];

/* Whether the results of those jobs of a study are there that `plan` adds for one subject. */
bool has_results(const study *opened, void (*plan)(study *, const subject *),
                 const subject *studied);

/* A job and its coarser one. */
void plan_pair(study *opened, job fine);

/* Its result, with the change from the coarser one. Free it also after a failure. */
kn_status read_pair(const study *opened, job fine, uncertain *read, kn_error *error);

/* Draws CASE-SCRIPT, or SCRIPT if there is no subject, and shows it in the markdown. */
kn_status add_figure(const study *opened, const figure *drawing, const subject *studied,
                     const char *caption, kn_text *text, kn_error *error);

#endif
