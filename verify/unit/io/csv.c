#include "io/csv.h"

#include <criterion/criterion.h>

TestSuite(csv, .timeout = 10);

Test(csv, quotes_only_what_would_be_misread) {
    kn_text text = {0};
    kn_csv_note(&text, "title", "two\nlines");
    kn_csv_header(&text, (const char *[]){"", "a,b", "#", NULL});
    kn_csv_cell(&text, "#%d", 1);
    kn_csv_cell(&text, "%s", "5\" pipe");
    kn_csv_number(&text, -0.0);
    kn_csv_end_row(&text);
    kn_csv_row(&text, 3, (double[]){0.1, 0.1 + 0.2, -0.0});
    cr_assert_str_eq(text.data, "# title = two lines\n\"\",\"a,b\",#\n\"#1\",\"5\"\" pipe\",-0\n"
                                "0.1,0.30000000000000004,0\n");
    kn_text_free(&text);
}
