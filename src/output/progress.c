#include "output/progress.h"

#include "base/text.h"
#include "output/escape.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

static const double FIRST_DELAY = 0.5, LIVE_PERIOD = 0.1, LOG_PERIOD = 10; /* seconds */

double wall_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

progress progress_start(const char *label) {
    const char *terminal = getenv("TERM");
    const bool live = isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
    const double now = wall_seconds();
    return (progress){label, now, now + (live ? FIRST_DELAY : LOG_PERIOD), live, false};
}

void progress_restart(progress *meter, const char *label) {
    meter->label = label;
    meter->started = wall_seconds();
}

static void append_time_left(kn_text *line, double seconds) {
    if (seconds < 100)
        kn_text_printf(line, ", %.0f s left", ceil(seconds));
    else if (seconds < 6000)
        kn_text_printf(line, ", %.0f min left", seconds / 60);
    else
        kn_text_printf(line, ", %.1f h left", seconds / 3600);
}

/* How many bytes of the line fit on the terminal without wrapping, ending on a whole character. */
static int fitting_length(const char *line) {
    struct winsize size = {0};
    const int columns = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) || !size.ws_col ? 80 : size.ws_col;
    int length = 0;
    for (int used = 0; line[length]; length++)
        if ((line[length] & 0xC0) != 0x80 && ++used == columns)
            break;
    return length;
}

static void show(progress *meter, double done, double elapsed, const char *detail) {
    kn_text line = {0};
    escape_plain(&line, meter->label);
    kn_text_printf(&line, ": %.0f %%", floor(100 * done));
    if (done > 0)
        append_time_left(&line, elapsed * (1 - done) / done);
    if (detail) {
        kn_text_printf(&line, "; ");
        escape_plain(&line, detail);
    }
    const char *text = kn_text_string(&line);
    if (meter->live)
        fprintf(stderr, "\r%.*s\033[K", fitting_length(text), text);
    else
        fprintf(stderr, "%s\n", text);
    meter->on_screen = meter->live;
    kn_text_free(&line);
}

void progress_update(progress *meter, double done, const char *detail) {
    const double now = wall_seconds();
    flockfile(stderr);
    if (now >= meter->next) {
        meter->next = now + (meter->live ? LIVE_PERIOD : LOG_PERIOD);
        show(meter, fmin(fmax(done, 0), 1), now - meter->started, detail);
    }
    funlockfile(stderr);
}

void progress_note(progress *meter, const char *format, ...) {
    char line[2048];
    va_list arguments;
    va_start(arguments, format);
    kn_vformat(line, sizeof line, format, arguments);
    va_end(arguments);
    flockfile(stderr);
    progress_finish(meter);
    fprintf(stderr, "%s\n", line);
    funlockfile(stderr);
}

void progress_finish(progress *meter) {
    flockfile(stderr);
    if (meter->on_screen)
        fputs("\r\033[K", stderr);
    meter->on_screen = false;
    funlockfile(stderr);
}
