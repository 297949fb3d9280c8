/* The keys of a case file with their values as text, before any meaning is given to them. */
#ifndef KN_IO_SETTINGS_H
#define KN_IO_SETTINGS_H

#include "base/text.h"
#include "io/case_keys.h"

typedef struct {
    char *file;
    char *value[KEY_COUNT];      /* NULL if absent */
    int line[KEY_COUNT];         /* 0 if absent */
    int section_line[KEY_COUNT]; /* of the key's [section]; 0 if that is absent */
} kn_settings;

/* Reads decoded text into zeroed settings. After a mistake, which is the one reported, it still
 * takes what it can. Free the settings in either event. */
kn_status kn_settings_read(const char *text, const char *file, kn_settings *settings,
                           kn_error *error);
void kn_settings_free(kn_settings *settings);

/* Appends "my.ini:12: [left] F"; for an absent key, with the line of its section if there is one.
 */
void kn_setting_origin(const kn_settings *settings, kn_key key, kn_text *origin);

/* Passes the status on, and puts the key's origin in front of the message of a failure. */
kn_status kn_setting_blame(const kn_settings *settings, kn_key key, kn_status status,
                           kn_error *error);

#define KN_REFUSE_SETTING(settings, key, error, ...)                                               \
    (kn_setting_blame(settings, key, KN_FAIL(error, KN_BAD_INPUT, __VA_ARGS__), error),            \
     KN_BAD_INPUT)

#endif
