#include "output/catalog.h"
#include "verify/unit/support/program.h"

TestSuite(completion, .timeout = 120);

/* What bash offers for the last of the words, each followed by a space. */
static const char *offered(const char *words) {
    const char *script = formatted(". ./knudsen.bash; COMP_WORDS=(knudsen %s); "
                                   "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _knudsen \"$0\"; "
                                   "printf '%%s ' \"${COMPREPLY[@]}\"",
                                   words);
    const program_result result =
        run_program("bash", (const char *const[]){"-c", script, knudsen_path(), NULL});
    assert_exit(result, 0);
    cr_assert_str_empty(result.err);
    return result.out;
}

Test(completion, offers_commands_options_choices_cases_and_files) {
    static const char *const rows[][2] = {{"compa", "compare "},
                                          {"compare --stri", "--strict "},
                                          {"compare --strict my", "my table.csv "},
                                          {"compare --rtol my", " "},
                                          {"run test1 --scheme acc", "accurate "},
                                          {"run test1 --scheme = pa", "paper "},
                                          {"run test1 --out my", "my table.csv "},
                                          {"run test5-s", "test5-small "}};
    char generator[PATH_MAX];
    cr_assert_eq(catalog_path("src/packaging/completion.sh", generator, NULL), KN_OK);
    const program_result made =
        run_program("sh", (const char *const[]){generator, knudsen_path(), NULL});
    assert_exit(made, 0);
    scratch_file("knudsen.bash", made.out);
    scratch_file("my table.csv", "");
    for (size_t i = 0; i < KN_COUNT(rows); i++)
        cr_expect_str_eq(offered(rows[i][0]), rows[i][1]);
}
