/* Progress and time left, on standard error: one live line on a terminal, else a line every ten
 * seconds. Work that ends within half a second shows nothing. Any thread may call. */
#ifndef KN_OUTPUT_PROGRESS_H
#define KN_OUTPUT_PROGRESS_H

#include "base/error.h"

#include <stdbool.h>

typedef struct {
    const char *label;
    double started, next; /* wall_seconds() at the start, and of the next display */
    bool live, on_screen;
} progress;

progress progress_start(const char *label);

/* For another part of the work, whose time left is reckoned from now. */
void progress_restart(progress *meter, const char *label);

/* `done` runs from 0 to 1; `detail` may be NULL. Cheap enough to call at every time step. */
void progress_update(progress *meter, double done, const char *detail);

/* Prints a line that stays, without garbling the live one. */
void progress_note(progress *meter, const char *format, ...) KN_PRINTF(2);

/* Removes the live line. Call it before printing anything else. */
void progress_finish(progress *meter);

double wall_seconds(void);

#endif
