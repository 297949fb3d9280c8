#include "output/markdown_table.h"

#include <criterion/criterion.h>

TestSuite(markdown_table, .timeout = 10);

Test(markdown_table, aligns_columns_and_keeps_words_as_text) {
    kn_text text = {0};
    markdown_header(&text, "Case|>D, exact|Result");
    markdown_link_cell(&text, "a]b", "my profiles/a.csv");
    markdown_cell(&text, "%.1f", 0.5);
    markdown_text_cell(&text, "x|y\nz");
    markdown_end_row(&text);
    markdown_empty_cell(&text);
    markdown_empty_cell(&text);
    markdown_link_cell(&text, "up", "#top");
    markdown_end_row(&text);
    cr_assert_str_eq(text.data, "| Case | D, exact | Result |\n|---|--:|---|\n"
                                "| [a\\]b](my%20profiles/a.csv) | 0.5 | x\\|y z |\n"
                                "| | | [up](#top) |\n");
    kn_text_free(&text);
}
