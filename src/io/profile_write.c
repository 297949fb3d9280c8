#include "base/names.h"
#include "io/csv.h"
#include "io/number.h"
#include "io/profile_file.h"
#include "io/profile_notes.h"

#include <math.h>

static void append_notes(const kn_profile *profile, kn_text *text) {
    size_t rows = profile->rows;
    const kn_profile *last = profile;
    for (; last->next; last = last->next)
        rows += last->next->rows;
    int column = KN_COLUMNS - 1;
    while (!profile->column[column])
        column--;
    char number[KN_NUMBER_SIZE];
    kn_text_printf(text, "# %s = %d\n", kn_own_notes[NOTE_FORMAT], KN_PROFILE_FORMAT);
    kn_text_printf(text, "# %s = %zu\n", kn_own_notes[NOTE_ROWS], rows);
    if (last->rows > 0)
        kn_csv_note(text, kn_own_notes[NOTE_LAST_VALUE],
                    kn_number_text(last->column[column][last->rows - 1], number));
    if (!isnan(last->time))
        kn_csv_note(text, kn_own_notes[NOTE_TIME], kn_number_text(last->time, number));
    for (size_t i = 0; i < profile->note_count; i++)
        if (kn_name_index(profile->notes[i].key, kn_own_notes) < 0)
            kn_csv_note(text, profile->notes[i].key, profile->notes[i].value);
}

static void append_row(const kn_profile *frame, size_t row, bool timed, kn_text *text) {
    if (timed)
        kn_csv_number(text, frame->time);
    for (int c = 0; c < KN_COLUMNS; c++)
        if (frame->column[c])
            kn_csv_number(text, frame->column[c][row]);
    kn_csv_end_row(text);
}

void kn_profile_format(const kn_profile *profile, kn_text *text) {
    append_notes(profile, text);
    /* Without a temperature beside it, a column t would be read back as one. */
    if (profile->next)
        kn_csv_cell(text, "%s", profile->column[KN_T] ? "t" : "time");
    for (int c = 0; c < KN_COLUMNS; c++)
        if (profile->column[c])
            kn_csv_cell(text, "%s", kn_column_names[c]);
    kn_csv_end_row(text);
    for (const kn_profile *frame = profile; frame; frame = frame->next)
        for (size_t row = 0; row < frame->rows; row++)
            append_row(frame, row, profile->next != NULL, text);
}
