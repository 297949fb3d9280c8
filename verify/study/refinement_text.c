/* A refinement as tables for the terminal. */
#include "output/escape.h"
#include "verify/study/refinement.h"
#include "verify/study/sampling.h"

#include <math.h>

static const char *const trend_names[] = {
    [TREND_ASYMPTOTIC] = "asymptotic",
    [TREND_UNSETTLED] = "not yet asymptotic: the order still moves",
    [TREND_UNCONFIRMED] = "not known to be asymptotic: that takes four levels",
    [TREND_OSCILLATING] = "not yet asymptotic: it oscillates",
    [TREND_STALLED] = "not yet asymptotic: the changes do not fall",
    [TREND_ROUND_OFF] = "at round-off already"};

static void append_cell(kn_text *text, int width, const char *format, double value) {
    char cell[32] = "-";
    if (isfinite(value))
        kn_format(cell, sizeof cell, format, value);
    kn_text_printf(text, "%*s", width, cell);
}

static void append_grids(const refinement_level *level, refinement_axis axis, kn_text *text) {
    kn_text_printf(text, "  factor %-4g", level->factor);
    const char *separator = " ";
    for (int grid = KINETIC_GRID; grid <= VELOCITY_GRID; grid++) {
        const char *note = kn_profile_note(level->profile, grid_notes[grid]);
        if (note && (grid == VELOCITY_GRID) == (axis == AXIS_V)) {
            kn_text_printf(text, "%s%s%s", separator, grid == FLUID_GRID ? "fluid: " : "", note);
            separator = "; ";
        }
    }
    const char *warning = kn_profile_note(level->profile, "warning");
    kn_text_printf(text, warning ? "\n    warning: %s\n" : "\n", warning);
}

static void append_levels(const refinement *done, refinement_axis axis, kn_text *text) {
    kn_text_printf(text, "\n  field  factor              value     change  order\n");
    for (kn_column c = KN_RHO; c < KN_COLUMNS && done->field[axis][c].levels; c++) {
        const sequence *grids = &done->field[axis][c];
        for (size_t k = 0; k < grids->levels; k++) {
            kn_text_printf(text, "  %-5s%8g", k ? "" : kn_column_names[c],
                           done->level[axis][k].factor);
            append_cell(text, 19, "%.10e", grids->value[k]);
            append_cell(text, 11, "%.2e", grids->change[k]);
            append_cell(text, 7, "%.2f", kn_observed_order(grids, k));
            kn_text_printf(text, "\n");
        }
    }
}

static void append_limits(const refinement *done, refinement_axis axis, kn_text *text) {
    kn_text_printf(text, "\n  field   order   Richardson value      error        GCI  sequence\n");
    for (kn_column c = KN_RHO; c < KN_COLUMNS && done->field[axis][c].levels; c++) {
        const sequence *grids = &done->field[axis][c];
        const sequence_limit limit = kn_richardson(grids);
        const double size = fabs(grids->value[grids->levels - 1]);
        kn_text_printf(text, "  %-5s", kn_column_names[c]);
        append_cell(text, 8, "%.2f", limit.order);
        append_cell(text, 19, "%.10e", limit.value);
        append_cell(text, 11, "%.2e", limit.band);
        append_cell(text, 11, "%.2g %%", size > grids->round_off ? 100 * limit.band / size : NAN);
        kn_text_printf(text, "  %s\n", trend_names[limit.trend]);
    }
}

static void append_heading(const refinement *done, const char *name, kn_text *text) {
    const kn_profile *run = done->level[AXIS_X][0].profile;
    escape_plain(text, name);
    kn_text_printf(text, ": %s solver, %s scheme, dimension %s, eps = %s, ",
                   kn_profile_note(run, "solver"), kn_profile_note(run, "scheme"),
                   kn_profile_note(run, "dimension"), kn_profile_note(run, "eps"));
    if (kn_profile_note(run, "steady"))
        kn_text_printf(text, "steady\n");
    else
        kn_text_printf(text, "t = %g\n", run->time);
    if (isnan(done->request.at))
        kn_text_printf(text, "Values, and changes of the profile, are root mean squares over the "
                             "domain.\n");
    else
        kn_text_printf(text, "Values are those at x = %g.\n", done->request.at);
    kn_text_printf(text, "The error is the finest level's; the grid convergence index, GCI, is the "
                         "error over the value.\n");
}

void refinement_describe(const refinement *done, const char *name, kn_text *text) {
    append_heading(done, name, text);
    for (refinement_axis axis = AXIS_X; axis < AXES; axis++) {
        kn_text_printf(text, "\nRefinement in %s\n", axis == AXIS_X ? "x and t" : "v");
        if (!done->level[axis][0].profile) {
            kn_text_printf(text, "  None: the gas is a fluid everywhere.\n");
            continue;
        }
        for (int k = 0; k < done->request.levels; k++)
            append_grids(&done->level[axis][k], axis, text);
        append_levels(done, axis, text);
        append_limits(done, axis, text);
    }
}
