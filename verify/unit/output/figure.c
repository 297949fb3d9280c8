#include "output/figure.h"

#include "output/profile_plot.h"
#include "verify/unit/support/program.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

TestSuite(figure, .timeout = 120);

static kn_status draw_line(const char *rows, const char *heading, const char *name,
                           kn_error *error) {
    const kn_text data = {(char *)rows, strlen(rows)};
    const figure_variable variables[] = {
        {"heading", heading}, {"fields", "rho"}, {"times", "1"}, {0}};
    return figure_draw(&(figure){"profile", &data, variables}, scratch_folder(), name, error);
}

static kn_profile *ramp(void) {
    kn_profile *profile;
    cr_assert_eq(kn_profile_new(3, &profile, NULL), KN_OK);
    for (int i = 0; i < 3; i++)
        profile->column[KN_X][i] = profile->column[KN_RHO][i] = i;
    return profile;
}

Test(figure, leaves_a_script_that_redraws_it) {
    kn_error error;
    cr_assert_eq(draw_line("0 1\n1 2\n", "", "it's a line", &error), KN_OK, "%s", error.message);
    cr_assert_eq(folder_entries(scratch_folder()), 4);
    cr_assert_eq(strncmp(file_content(scratch_path("it's a line.pdf")), "%PDF", 4), 0);
    cr_assert_str_eq(file_content(scratch_path("it's a line.dat")), "0 1\n1 2\n");
    const char *png = scratch_path("it's a line.png");
    cr_assert_eq(unlink(png), 0);
    const program_result redrawn =
        run_program("gnuplot", (const char *const[]){"it's a line.gp", NULL});
    assert_exit(redrawn, 0);
    cr_assert_eq(strncmp(file_content(png), "\x89PNG", 4), 0);
    figure_remove(scratch_folder(), "it's a line");
    cr_assert_eq(folder_entries(scratch_folder()), 0);
}

Test(figure, shows_a_title_as_it_is) {
    kn_profile *profile = ramp();
    const char *path = scratch_path("one.svg");
    kn_error error;
    cr_assert_eq(plot_profile(profile, "'a_b' `echo c` \"@d\" #e\n{f\\", path, &error), KN_OK, "%s",
                 error.message);
    assert_contains(file_content(path), "'a_b' `echo c` \"@d\" #e {f\\");
    cr_assert_eq(folder_entries(scratch_folder()), 1);
    kn_profile_free(profile);
}

Test(figure, draws_a_difference_with_values_that_are_not_numbers) {
    kn_profile *first = ramp(), *second = ramp();
    for (int i = 0; i < 3; i++)
        second->column[KN_T][i] = NAN;
    const profile_pair pair = {{first, second}, {"ours", "theirs"}};
    kn_error error;
    cr_assert_eq(plot_difference(&pair, scratch_path("d.svg"), &error), KN_OK, "%s", error.message);
    assert_contains(file_content(scratch_path("d.svg")), "theirs");
    kn_profile_free(first);
    kn_profile_free(second);
}

Test(figure, refuses_to_be_empty_and_writes_nothing) {
    kn_error error;
    cr_assert_neq(draw_line("", "", "empty", &error), KN_OK);
    assert_contains(error.message, "no data");
    const kn_text data = {"0 1\n", 4};
    cr_assert_neq(figure_draw(&(figure){"profile", &data}, scratch_folder(), "x", &error), KN_OK);
    assert_contains(error.message, "undefined variable: fields");
    cr_assert_neq(figure_draw(&(figure){"absent", &data}, scratch_folder(), "x", &error), KN_OK);
    assert_contains(error.message, "absent.gp");
    cr_assert_eq(folder_entries(scratch_folder()), 0);
}

Test(figure, finds_out_early_what_would_fail) {
    kn_error error;
    cr_assert_eq(figure_check_file(scratch_path("a.PDF"), &error), KN_OK, "%s", error.message);
    cr_assert_eq(figure_check_file(scratch_path("a.jpg"), &error), KN_BAD_INPUT);
    assert_contains(error.message, ".pdf, .png or .svg");
    cr_assert_eq(figure_check_file(scratch_path("no/a.png"), &error), KN_IO_ERROR);
    setenv("PATH", scratch_folder(), 1);
    cr_assert_eq(figure_check_gnuplot(&error), KN_IO_ERROR);
    assert_contains(error.message, "install gnuplot-nox");
    cr_assert_eq(folder_entries(scratch_folder()), 0);
}

/* gnuplot 6 leaves out a short series of logarithmic tics, and a point whose error bar leaves the
 * axis.
 */
Test(figure, a_logarithmic_axis_keeps_its_tics_and_its_uncertain_points) {
    static const char *const rows[] = {"0.001953125 4e-4 0 3e-5 0\n0.015625 2e-3 0 9e-4 0\n",
                                       "0.001953125 4e-4 0 3e-5 4e-5\n0.015625 2e-3 0 9e-4 0\n"};
    const figure_variable names[] = {
        {"baseline", "a"}, {"rival", "b"}, {"field_count", NULL, 1}, {NULL}};
    size_t shapes[2] = {0};
    for (int uncertain = 0; uncertain < 2; uncertain++) {
        kn_text data = {0};
        kn_error error;
        kn_text_printf(&data, "%s", rows[uncertain]);
        cr_assert_eq(
            figure_draw_file(&(figure){"models", &data, names}, scratch_path("m.svg"), &error),
            KN_OK, "%s", error.message);
        kn_text_free(&data);
        const char *drawn = file_content(scratch_path("m.svg"));
        assert_contains(drawn, ">10<");
        assert_contains(drawn, ">2<");
        for (const char *at = drawn; (at = strstr(at, "<use ")); at++)
            shapes[uncertain]++;
    }
    cr_assert(shapes[0] > 0 && shapes[1] == shapes[0]);
}
