#include "io/input.h"

#include "verify/unit/support/files.h"

TestSuite(input, .timeout = 30);

#define BYTES(literal) literal, sizeof(literal) - 1

Test(input, every_encoding_gives_the_same_text) {
    static const struct {
        const char *bytes;
        size_t size;
    } forms[] = {
        {BYTES("x\xC2\xB0\n")},
        {BYTES("\xEF\xBB\xBFx\xC2\xB0\r\n")},
        {BYTES("x\xB0\r\x1A")},
        {BYTES("x\xB0\r\r\n")},
        {BYTES("\xFF\xFEx\0\xB0\0\r\0\n\0")},
        {BYTES("\xFE\xFF\0x\0\xB0\0\n")},
        {BYTES("x\0\xB0\0\n\0")},
        {BYTES("\0x\0\xB0\0\n")},
        {BYTES("\xFF\xFE\0\0x\0\0\0\xB0\0\0\0\n\0\0\0")},
    };
    for (size_t i = 0; i < KN_COUNT(forms); i++) {
        kn_text text = {0};
        const char *path = scratch_bytes("text", forms[i].bytes, forms[i].size);
        cr_assert_eq(kn_read_text(path, 100, &text, NULL), KN_OK, "form %zu", i);
        cr_assert_str_eq(text.data, "x\u00B0\n", "form %zu", i);
        kn_text_free(&text);
    }
}

Test(input, what_is_no_text_is_refused) {
    const char *const rows[][2] = {
        {scratch_bytes("sheet.xlsx", BYTES("PK\3\4\24\0\6\0")), "not a text file"},
        {scratch_bytes("cut", BYTES("\xFF\xFEx\0y")), "damaged"},
        {scratch_file("large", formatted("%2000000d", 1)), "limit of 1 MiB"},
        {scratch_file("escape", "x\n\33[0m"), ":2: holds the control character 0x1B"},
        {"/dev/zero", "not a text file"},
        {"/dev/urandom", "limit of 1 MiB"},
        {scratch_path("absent"), "No such file"},
        {scratch_folder(), "directory"},
    };
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_text text = {0};
        kn_error error;
        cr_assert_neq(kn_read_text(rows[i][0], 1 << 20, &text, &error), KN_OK);
        assert_contains(error.message, rows[i][0]);
        assert_contains(error.message, rows[i][1]);
        kn_text_free(&text);
    }
}
