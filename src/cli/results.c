#include "cli/results.h"

#include "io/output.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static bool is_standard_output(const char *path) {
    return !path || strcmp(path, "-") == 0;
}

kn_status deliver(const char *path, const kn_text *text, kn_error *error) {
    if (!is_standard_output(path))
        return kn_write_file(path, text, error);
    KN_TRY(kn_text_status(text, error));
    fwrite(kn_text_string(text), 1, text->length, stdout);
    if (fflush(stdout) != 0 || ferror(stdout))
        return KN_FAIL(error, KN_IO_ERROR,
                       "cannot write to standard output: %s; send it somewhere with room",
                       strerror(errno));
    return KN_OK;
}

kn_status check_destination(const char *path, kn_error *error) {
    return is_standard_output(path) ? KN_OK : kn_check_writable(path, error);
}
