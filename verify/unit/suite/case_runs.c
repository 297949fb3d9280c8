#include "verify/suite/case_runs.h"

#include "verify/unit/support/small_suite.h"

#include <math.h>

TestSuite(case_runs, .timeout = 60);

static size_t coupled_runs(const char *operand) {
    case_runs opened;
    kn_error error;
    cr_assert_eq(case_runs_open(&opened, operand, 0, &error), KN_OK, "%s", error.message);
    const size_t count = opened.run_count - opened.kinetic_count;
    cr_assert_eq(opened.runs[1].limit, &opened.runs[opened.kinetic_count + (count > 1)]);
    case_runs_close(&opened);
    return count;
}

Test(case_runs, repeats_the_coupled_run_only_if_it_depends_on_eps) {
    cr_expect_eq(coupled_runs("test1"), 1);
    cr_expect_eq(coupled_runs("test6"), 1);
    cr_expect_eq(coupled_runs(small_case("a.ini", "[domain]\nfluid = 0.5, 1")), 2);
    cr_expect_eq(coupled_runs(small_case("b.ini", "[domain]\nfluid = 0, 0.5")), 2);
    cr_expect_eq(coupled_runs(small_case("c.ini", "[domain]\nknudsen = 1\nfluid = 4*eps, 1")), 2);
    cr_expect_eq(coupled_runs(scratch_file("d.ini", "[case]\nend_time = 1\neps = 0.1, 0.2\n"
                                                    "[initial]\nrho = 1\nu = 0\nT = 1\n"
                                                    "[left]\ntype = specular\n"
                                                    "[right]\ntype = diffuse\nT = 1 + eps*t\n")),
                 2);
}

Test(case_runs, repeats_it_for_eps_in_the_viscosity_the_shear_or_the_tolerance) {
    static const struct {
        const char *in_case, *in_gas, *at_wall;
        size_t runs;
    } rows[] = {{"", "", "", 1},
                {"", "viscosity = eps", "", 1},
                {"fluid_model = navier-stokes", "", "", 2},
                {"fluid_model = navier-stokes", "viscosity = 1\nviscosity_exponent = eps", "", 2},
                {"tolerance = eps/100", "", "", 2},
                {"", "force = eps", "", 2},
                {"", "", "w = eps", 2},
                {"", "", "u = eps*(t < 1e-6)", 2}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const char *text = formatted("[case]\ndimension = 3\nend_time = 1\neps = 0.1, 0.2\n%s\n"
                                     "[gas]\n%s\n[initial]\nrho = 1\nT = 1\n"
                                     "[left]\ntype = specular\n[right]\nrho = 1\nT = 1\n%s\n",
                                     rows[i].in_case, rows[i].in_gas, rows[i].at_wall);
        cr_expect_eq(coupled_runs(scratch_file("a.ini", text)), rows[i].runs, "%s", text);
    }
}

Test(case_runs, repeats_a_steady_run_for_eps_at_a_wall) {
    cr_expect_eq(coupled_runs(scratch_file("a.ini", "[case]\nsteady = yes\neps = 0.1, 0.2\n"
                                                    "[initial]\nrho = 1\nT = 1\n"
                                                    "[left]\nrho = 1\nT = 1\n"
                                                    "[right]\nrho = 1 + eps\nT = 1\n")),
                 2);
}

/* rho = eps^2, u = eps x and T = 0 against a coupled solution of zeros. */
Test(case_runs, measures_D_over_the_interior_and_fits_its_slope) {
    case_runs opened;
    cr_assert_eq(case_runs_open(&opened, "test4", 0, NULL), KN_OK);
    for (case_run *run = opened.runs; run < opened.runs + opened.run_count; run++) {
        const double eps = run->limit ? run->eps : 0;
        cr_assert_eq(kn_profile_new(run->limit ? 100 : 20, &run->profile, NULL), KN_OK);
        for (size_t i = 0; i < run->profile->rows; i++) {
            const double x = ((double)i + 0.5) / (double)run->profile->rows;
            run->profile->column[KN_X][i] = x;
            run->profile->column[KN_RHO][i] = eps * eps;
            run->profile->column[KN_U][i] = eps * x;
        }
    }
    case_runs_measure(&opened);
    cr_expect_float_eq(opened.runs->D[KN_RHO] * 1024, sqrt(0.8), 1e-13);
    /* INT x^2 over [0.1, 0.9], less the midpoint rule's 0.8 h^2 / 12 */
    cr_expect_float_eq(opened.runs->D[KN_U] * 32, sqrt(0.728 / 3 - 0.8e-4 / 12), 1e-13);
    cr_expect_float_eq(opened.slope[KN_RHO], 2, 1e-12);
    cr_expect_float_eq(opened.slope[KN_U], 1, 1e-12);
    cr_expect(isnan(opened.slope[KN_T]));
    case_runs_close(&opened);
}

Test(case_runs, writes_eps_as_people_do) {
    char text[LABEL_SIZE];
    cr_expect_str_eq(eps_text(1.0 / 256, text), "1/256");
    cr_expect_str_eq(eps_text(0.01, text), "0.01");
    cr_expect_str_eq(eps_text(0.3, text), "0.3");
    cr_expect_str_eq(eps_text(2, text), "2");
}
