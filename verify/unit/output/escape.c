#include "output/escape.h"

#include <criterion/criterion.h>

TestSuite(escape, .timeout = 10);

Test(escape, keeps_text_as_text_in_each_language) {
    static const struct {
        void (*escape)(kn_text *out, const char *text);
        const char *text, *escaped;
    } rows[] = {
        {escape_plain, "ε = 1\n\t2 😀", "ε = 1  2 😀"},
        {escape_plain, "a\xFF \xC0\xAF \xED\xA0\x80 \xCE", "a� �� ��� �"},
        {escape_markdown, "a|b `c` *d* [e](f) <g>", "a\\|b \\`c\\` \\*d\\* \\[e\\](f) \\<g\\>"},
        {escape_url, "a b/(é).png", "a%20b/%28%C3%A9%29.png"},
        {escape_xml, "<a b=\"c\">&'", "&#60;a b=&#34;c&#34;&#62;&#38;&#39;"},
        {escape_gnuplot, "'`ls`\n", "''.\"'\".'`ls` '"},
        {escape_shell, "plain/my-case.ini", "plain/my-case.ini"},
        {escape_shell, "it's $5", "'it'\\''s $5'"},
        {escape_shell, "", "''"}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_text out = {0};
        rows[i].escape(&out, rows[i].text);
        cr_expect_str_eq(kn_text_string(&out), rows[i].escaped);
        kn_text_free(&out);
    }
}
