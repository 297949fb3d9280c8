#include "cli/compare_remarks.h"

#include "io/span.h"

#include <math.h>

const char *const ordinal[] = {"first", "second"};

void remark_on_omission(remarks *said, const char *format, ...) {
    kn_error omission;
    va_list arguments;
    va_start(arguments, format);
    kn_vformat(omission.message, sizeof omission.message, format, arguments);
    va_end(arguments);
    kn_text_printf(&said->warnings, "knudsen: warning: %s\n", omission.message);
    if (!*said->omission.message)
        said->omission = omission;
}

static void remark_on_reading(remarks *said, const char *which, const compared_file *file) {
    static const char *const laws[KN_COLUMNS] = {
        [KN_RHO] = "rho = p / (R T)", [KN_T] = "T = p / (R rho)", [KN_P] = "p = rho R T"};
    const kn_table_summary *summary = &file->summary;
    if (*summary->derived)
        kn_text_printf(&said->lines, "# in the %s file, %s\n", which, summary->derived);
    if (*summary->ignored)
        kn_text_printf(&said->lines, "# ignored in the %s file: %s\n", which, summary->ignored);
    if (summary->steps_skipped)
        kn_text_printf(&said->lines, "# using the last of the %s file's %zu steps\n", which,
                       summary->steps_skipped + 1);
    if (file->completion.added != KN_X)
        kn_text_printf(&said->lines, "# in the %s file, %s with R = %.12g\n", which,
                       laws[file->completion.added], file->completion.gas_constant);
}

/* Only by their letters and digits, so that kg/m^3 is kg m-3. */
static bool same_unit(const char *a, const char *b) {
    for (;; a++, b++) {
        a += strcspn(a, KN_LETTERS "23456789");
        b += strcspn(b, KN_LETTERS "23456789");
        if (!*a || kn_lower_case(*a) != kn_lower_case(*b))
            return *a == *b;
    }
}

static void remark_on_units(remarks *said, const compared_file file[2], kn_column column) {
    const char *first = file[0].summary.unit[column], *second = file[1].summary.unit[column];
    if (*first && *second && !same_unit(first, second))
        remark_on_omission(said, "%s is in %s in %s and in %s in %s; units are not converted",
                           kn_column_names[column], first, file[0].path, second, file[1].path);
}

static void remark_on_lone_field(remarks *said, const compared_file file[2], kn_column column) {
    const int owner = !file[0].profile->column[column];
    const char *name = kn_column_names[column];
    if (kn_is_idle_shear(file[owner].profile, column)) {
        kn_text_printf(&said->lines, "# %s is in the %s file only, and is 0\n", name,
                       ordinal[owner]);
        return;
    }
    kn_text_printf(&said->lines, "# %s is in the %s file only, and is not compared\n", name,
                   ordinal[owner]);
    const bool follows = isnan(file[!owner].completion.gas_constant) &&
                         (column == KN_RHO || column == KN_T || column == KN_P);
    remark_on_omission(said, "%s is missing from %s, and is not compared%s", name,
                       file[!owner].path,
                       follows ? "; give --gas-constant to compute it from p = rho R T" : "");
}

void remark_on_columns(remarks *said, const compared_file file[2]) {
    for (int which = 0; which < 2; which++)
        remark_on_reading(said, ordinal[which], &file[which]);
    for (kn_column column = KN_X; column < KN_COLUMNS; column++) {
        if (!file[0].profile->column[column] != !file[1].profile->column[column])
            remark_on_lone_field(said, file, column);
        else if (file[0].profile->column[column])
            remark_on_units(said, file, column);
    }
}

static double last_x(const kn_profile *frame) {
    return frame->column[KN_X][frame->rows - 1];
}

static void describe_grid(kn_text *text, int which, const kn_profile *const frame[2]) {
    kn_text_printf(text, "the %s file (%zu rows, x from %g to %g)", ordinal[which],
                   frame[which]->rows, frame[which]->column[KN_X][0], last_x(frame[which]));
}

void remark_on_grids(remarks *said, const char *when, const kn_profile *const frame[2],
                     const difference *found) {
    kn_text *text = &said->lines;
    if (found->same_grid) {
        kn_text_printf(text, "# %ssame grid, %zu rows\n", when, found->rows);
        return;
    }
    kn_text_printf(text, "# %sdifferent grids: ", when);
    describe_grid(text, !found->at, frame);
    kn_text_printf(text, " is interpolated linearly to ");
    describe_grid(text, found->at, frame);
    kn_text_printf(text, "\n");
    if (found->rows_outside)
        kn_text_printf(
            text, "# only its %zu rows from x = %g to %g lie within the other and are compared\n",
            found->rows, found->range.from, found->range.to);
    if (found->partial)
        remark_on_omission(
            said,
            "%sthe files overlap only in part: x runs from %g to %g in the first and "
            "from %g to %g in the second",
            when, frame[0]->column[KN_X][0], last_x(frame[0]), frame[1]->column[KN_X][0],
            last_x(frame[1]));
}
