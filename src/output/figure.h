/* Figures, drawn by gnuplot from a script in plots/. Any thread may call.
 *
 * The script runs once for each format, after plots/style.gp, with the terminal and the output
 * set. It finds its data in the file named by `data`, and its variables by their names. It is the
 * body of a loop, so it cannot hold data blocks or @macros. A text variable never runs as a
 * command; show a user's text `noenhanced`. */
#ifndef KN_OUTPUT_FIGURE_H
#define KN_OUTPUT_FIGURE_H

#include "base/text.h"

#define FIGURE_COLUMN 8.6 /* cm: one column of a journal */
#define FIGURE_PAGE 17.8  /* cm: both columns */

typedef struct {
    const char *name; /* NULL ends a table */
    const char *text; /* NULL for a number, which gnuplot receives as a real, never an integer */
    double number;
} figure_variable;

typedef struct {
    const char *script;               /* "errors" means plots/errors.gp */
    const kn_text *data;              /* columns; two blank lines start the next `index` */
    const figure_variable *variables; /* or NULL */
    double width, height;             /* in cm; by default one column, 6.4 cm high */
} figure;

/* Writes NAME.pdf and NAME.png into the folder, which is created if need be, with NAME.dat and a
 * self-contained NAME.gp that redraws them. Each file is whole or absent. */
kn_status figure_draw(const figure *drawing, const char *folder, const char *name, kn_error *error);

/* Fails unless those four files exist and hold something. */
kn_status figure_check_drawn(const char *folder, const char *name, kn_error *error);

/* Removes those four files, where they exist. */
void figure_remove(const char *folder, const char *name);

/* Writes one .pdf, .png or .svg file and nothing else. */
kn_status figure_draw_file(const figure *drawing, const char *path, kn_error *error);

/* Before a long run: fails, with the cure, if gnuplot or the scripts are missing. */
kn_status figure_check_gnuplot(kn_error *error);

/* The same, and fails if figure_draw_file could not write `path`. It touches nothing. */
kn_status figure_check_file(const char *path, kn_error *error);

#endif
