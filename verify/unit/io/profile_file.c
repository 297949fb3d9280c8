#include "io/profile_file.h"

#include "verify/unit/support/files.h"

#include <float.h>
#include <math.h>

TestSuite(profile_file, .timeout = 30);

static kn_profile *read_text(const char *text) {
    kn_profile *profile;
    kn_error error;
    cr_assert_eq(kn_profile_read(scratch_file("a.csv", text), &profile, &error), KN_OK, "%s in\n%s",
                 error.message, text);
    return profile;
}

static kn_profile *awkward_profile(double time) {
    const double values[] = {0.1, 1.0 / 3, -0.0, DBL_MAX, DBL_TRUE_MIN, -INFINITY, 0.1 + 0.2};
    kn_profile *profile;
    cr_assert_eq(kn_profile_new(KN_COUNT(values), &profile, NULL), KN_OK);
    profile->time = time;
    for (size_t i = 0; i < profile->rows; i++)
        for (int c = 0; c <= KN_Q; c++)
            profile->column[c][i] = c == KN_X ? (double)i / 7 : values[i] / c;
    return profile;
}

static const char *written(const kn_profile *profile) {
    kn_text text = {0};
    kn_profile_format(profile, &text);
    const char *copy = formatted("%s", text.data);
    kn_text_free(&text);
    return copy;
}

Test(profile_file, reads_back_to_the_bit_at_one_time_or_several) {
    kn_profile *ours = awkward_profile(0.1 / 3);
    cr_assert_eq(kn_profile_set_note(ours, "title", NULL, "x rho\n1,2 = \"3\","), KN_OK);
    for (int times = 1; times <= 2; times++) {
        ours->next = times == 2 ? awkward_profile(0.1) : NULL;
        assert_contains(written(ours), times == 2 ? "\nt,x,rho,u,T,q\n" : "\nx,rho,u,T,q\n");
        kn_profile *back = read_text(written(ours));
        cr_assert_str_eq(kn_profile_note(back, "title"), "x rho 1,2 = \"3\",");
        for (const kn_profile *a = ours, *b = back; a || b; a = a->next, b = b->next) {
            cr_assert(a && b && a->time == b->time && a->rows == b->rows);
            for (int c = 0; c <= KN_Q; c++)
                cr_assert_arr_eq(a->column[c], b->column[c], a->rows * sizeof(double));
        }
        cr_assert_str_eq(written(back), written(ours));
        kn_profile_free(back);
    }
    kn_profile_free(ours);
}

Test(profile_file, times_without_a_temperature_read_back_as_times) {
    kn_profile *theirs = read_text("time,x,rho\n1,0,5\n1,1,6\n2,0,7\n2,1,8\n");
    kn_profile *back = read_text(written(theirs));
    cr_assert(back->next && back->next->time == 2 && !back->column[KN_T]);
    kn_profile_free(back);
    kn_profile_free(theirs);
}

Test(profile_file, a_cut_anywhere_is_noticed) {
    kn_profile *ours = awkward_profile(1), *back;
    const char *text = written(ours);
    const int length = (int)strlen(text);
    for (int kept = 0; kept <= length; kept++) { /* the last line end holds no information */
        const kn_status status = kn_profile_parse(formatted("%.*s", kept, text), "a", &back, NULL);
        cr_assert_eq(status, kept >= length - 1 ? KN_OK : KN_BAD_INPUT, "%d bytes", kept);
        kn_profile_free(back);
    }
    kn_profile_free(ours);
}

/* Each holds x = 0.5, 1.5 with T = 0.001, -20. */
static const char *const forms[] = {
    "x,T\n0.5,0.001\n1.5,-20",
    "\xEF\xBB\xBFx;T\r\n0,5;1,0E-03\r\n;\r\n1,5;-20\r\n",
    "sep=;\nx;T;;\n0.5;0.001;;\n1.5;-20;;\n",
    "x\tnote\tT\n0,5\tsome words\t0,001\n1,5\t\t-20\n",
    "x\t\tT\n0.5\t0.001\n1.5\t-20\n",
    "# x T\n5.000e-01 1.000e-03\n1.500e+00 -2.000e+01\n",
    "# x T\n0.5,0.001\n1.5,-20\n",
    "%   x   T\n   0.5D+00   1.0d-03\n   +.15D1  -0.2+002\n",
    "TEMPERATURE, extra, X\n-20, 7, 1.5\n\n0.001, 7, 0.5\n",
    "t,x\n0.001,0.5\n-20,1.5\n",
    "x and T\nRun 3 of 5\n2 100\n\nx,T\n0.5,0.001\n1.5,-20\n",
    "# x T\n# x in m and T in K\n0.5 0.001 # first\n# between\n1.5 -20\n",
    "x [m]  T (K)\n-----  -----\n0.5  0.001\n1.5  -20\n",
    "x,T\nm,K\n0.5,0.001\n1.5,-20\n",
    ",x,T\n0,0.5,0.001\n1,1.5,-20\n",
    "\"x\",\"a, \"\"b\"\"\",\"T\"\n\"0,5\",\"c,d\",\"0,001\"\n\"1,5\",,\u221220\n",
    "\"# title = a, b\",\n# rows = 2,\n# format = csv\nx,T\n0.5,0.001\n1.5,-20\n",
    "```csv\nx,T\n0.5,0.001\n1.5,-20\n```\n",
    "| x | T |\n|---|---|\n| 0.5 | 0.001 |\n| 1.5 | -20 |\n",
};

Test(profile_file, tables_as_people_save_them) {
    for (size_t i = 0; i < KN_COUNT(forms); i++) {
        kn_profile *table = read_text(forms[i]);
        const double *x = table->column[KN_X], *T = table->column[KN_T];
        cr_assert(table->rows == 2 && T && !table->column[KN_RHO] && isnan(table->time), "%s",
                  forms[i]);
        cr_assert(x[0] == 0.5 && x[1] == 1.5 && T[0] == 0.001 && T[1] == -20, "%s", forms[i]);
        kn_profile_free(table);
    }
}

static const char *const mistakes[][2] = {
    {"", "empty"},
    {"0,1\n1,2\n", "no header"},
    {"x,entropy\n0,1\n", "a.csv:1: the names 'x,entropy' do not include"},
    {"x,T\n", "a.csv:1: no rows"},
    {"x,T\n0,5,1,5\n", "a.csv:2: 4 values under the 2 names of line 1"},
    {"x,T\n0,1\n1\n", "a.csv:3: 1 value under"},
    {"x,T\n0,1o\n1,2\n", "a.csv:2: T is '1o', not a number"},
    {"x,T,u\n0,?,?\n1,2,3\n", "a.csv:2: T is '?'"},
    {"x,T\n0m,1K\n1,2\n", "a.csv:2: x is '0m'"},
    {"x T\n0 1\n1 *****\n", "a.csv:3: T is '*****'"},
    {"x,T\n0,1\n1,\n", "a.csv:3: T is empty"},
    {"x,T\n#N/A,1\n1,1\n", "a.csv:2: x is '#N/A'"},
    {"x,T\n0,1\n#DIV/0!,1\n", "a.csv:3: x is '#DIV/0!'"},
    {"x,T\nnan,1\n", "x is not finite"},
    {"x;T\n0,5;1.234\n", "'1.234' is ambiguous"},
    {"x;T\n0;1.234,5\n", "thousands"},
    {"x,rho,density\n0,1,1\n", "two columns are headed rho"},
    {"T,X,T\n0,1,1\n", "to 'time'"},
    {"t,x,u\n0.1,0,1\n0.1,1,1\n", "the column t is ambiguous"},
    {"x,T\n0,1\n1,1\n0,2\n", "a.csv:4: x = 0 is also on line 2"},
    {"# format = 2\nanything\n", "format 2"},
};

Test(profile_file, doubt_gets_a_message) {
    for (size_t i = 0; i < KN_COUNT(mistakes); i++) {
        kn_profile *table;
        kn_error error;
        cr_assert_eq(kn_profile_parse(mistakes[i][0], "a.csv", &table, &error), KN_BAD_INPUT, "%s",
                     mistakes[i][0]);
        assert_contains(error.message, mistakes[i][1]);
    }
}
