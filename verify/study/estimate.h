/* Numbers with error bars. */
#ifndef VERIFY_STUDY_ESTIMATE_H
#define VERIFY_STUDY_ESTIMATE_H

#include <stdbool.h>

typedef struct {
    double value, bar;
} estimate;

/* Whether the bar keeps the number clear of `value`; false if it is NaN. */
bool estimate_excludes(estimate number, double value);

enum { ESTIMATE_SIZE = 64 };

/* "0.748 ± 0.003" or "(1.23 ± 0.02)e-5", with the digits that the bar leaves; "n/a" for NaN.
 * Returns `text`. */
const char *estimate_text(estimate number, char text[ESTIMATE_SIZE]);

/* The same as an argument of printf. */
#define SHOWN(number) estimate_text(number, (char[ESTIMATE_SIZE]){0})

#endif
