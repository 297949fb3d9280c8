#include "cli/results.h"

#include "output/files.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static bool is_standard_output(const char *path) {
    return !path || strcmp(path, "-") == 0;
}

kn_status deliver(const char *path, const kn_text *text, kn_error *error) {
    if (!is_standard_output(path))
        return write_whole_file(path, text, error);
    KN_TRY(kn_text_status(text, error));
    fwrite(kn_text_string(text), 1, text->length, stdout);
    if (fflush(stdout) != 0 || ferror(stdout))
        return KN_FAIL(error, KN_IO_ERROR,
                       "cannot write to standard output: %s; send it somewhere with room",
                       strerror(errno));
    return KN_OK;
}

kn_status check_destination(const char *path, kn_error *error) {
    return is_standard_output(path) ? KN_OK : check_writable(path, error);
}

kn_status check_distinct(const char *const *paths, size_t count, kn_error *error) {
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; paths[i] && k < i; k++)
            if (paths[k] && is_same_file(paths[i], paths[k]))
                return KN_FAIL(error, KN_BAD_INPUT,
                               "'%s' is named twice, and writing it would replace the other; "
                               "choose another name for the output",
                               paths[i]);
    return KN_OK;
}
