/* Files for tests. A failure in here fails the test. Strings that are returned last until the
 * test's process ends; do not free them. */
#ifndef VERIFY_UNIT_SUPPORT_FILES_H
#define VERIFY_UNIT_SUPPORT_FILES_H

#include "base/text.h"

#include <criterion/criterion.h>
#include <string.h>

/* This test's own folder: empty at first, and removed with its content at the end. */
const char *scratch_folder(void);

/* The path of `name` in that folder. */
const char *scratch_path(const char *name);

/* Writes a file there and returns its path. */
const char *scratch_file(const char *name, const char *content);
const char *scratch_bytes(const char *name, const void *bytes, size_t size);

const char *file_content(const char *path);
bool file_exists(const char *path);

/* The number of files and folders in a folder, hidden ones included. */
size_t folder_entries(const char *path);

/* printf into a lasting string. */
const char *formatted(const char *format, ...) KN_PRINTF(1);

#define assert_contains(text, part)                                                                \
    cr_assert(strstr(text, part) != NULL, "expected '%s' in: %s", part, text)

#endif
