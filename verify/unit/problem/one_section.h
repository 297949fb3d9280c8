#ifndef VERIFY_UNIT_PROBLEM_ONE_SECTION_H
#define VERIFY_UNIT_PROBLEM_ONE_SECTION_H

#include "verify/checks/support/trial.h"
#include "verify/unit/support/files.h"

/* The case that begins with `head`, has `data` in one section, and gas at rest in the other two. */
static inline kn_problem problem_with(const char *head, const char *section, const char *data) {
    static const char *const sections[] = {"initial", "left", "right"};
    const char *text = head;
    for (size_t i = 0; i < KN_COUNT(sections); i++)
        text = formatted("%s[%s]\n%s\n", text, sections[i],
                         strcmp(section, sections[i]) ? "rho = 1\nT = 1" : data);
    kn_problem problem;
    kn_error error;
    cr_assert_eq(trial_problem(text, (kn_run_options){0}, &problem, &error), KN_OK, "%s",
                 error.message);
    return problem;
}

#endif
