#include "base/names.h"
#include "io/number.h"
#include "io/profile_file.h"
#include "io/profile_notes.h"

#include <math.h>

static void append_on_one_line(kn_text *text, const char *words) {
    for (; *words; words++)
        kn_text_append(text, (unsigned char)*words < ' ' ? " " : words, 1);
}

static void append_note(kn_text *text, const char *key, const char *value) {
    kn_text_printf(text, "# ");
    append_on_one_line(text, key);
    kn_text_printf(text, " = ");
    append_on_one_line(text, value);
    kn_text_printf(text, "\n");
}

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
        append_note(text, kn_own_notes[NOTE_LAST_VALUE],
                    kn_number_text(last->column[column][last->rows - 1], number));
    if (!isnan(last->time))
        append_note(text, kn_own_notes[NOTE_TIME], kn_number_text(last->time, number));
    for (size_t i = 0; i < profile->note_count; i++)
        if (kn_name_index(profile->notes[i].key, kn_own_notes) < 0)
            append_note(text, profile->notes[i].key, profile->notes[i].value);
}

static void append_row(const kn_profile *profile, size_t row, kn_text *text) {
    char number[KN_NUMBER_SIZE];
    for (int c = 0; c < KN_COLUMNS; c++)
        if (profile->column[c])
            kn_text_printf(text, "%s%s", c == KN_X ? "" : ",",
                           kn_number_text(profile->column[c][row], number));
    kn_text_printf(text, "\n");
}

void kn_profile_format(const kn_profile *profile, kn_text *text) {
    append_notes(profile, text);
    kn_text_printf(text, "%sx", profile->next ? "t," : "");
    for (int c = KN_RHO; c < KN_COLUMNS; c++)
        if (profile->column[c])
            kn_text_printf(text, ",%s", kn_column_names[c]);
    kn_text_printf(text, "\n");
    for (const kn_profile *frame = profile; frame; frame = frame->next) {
        char time[KN_NUMBER_SIZE];
        kn_number_text(frame->time, time);
        for (size_t row = 0; row < frame->rows; row++) {
            if (profile->next)
                kn_text_printf(text, "%s,", time);
            append_row(frame, row, text);
        }
    }
}
