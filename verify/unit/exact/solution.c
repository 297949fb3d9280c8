/* Where two exact solutions apply to one problem they agree, though their methods differ. */
#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"
#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(exact_solution, .timeout = 30);

enum { PLACES = 21 };

static kn_status solve(exact_solver *solver, const char *source, int dimension,
                       kn_profile **profile) {
    double x[PLACES];
    for (int i = 0; i < PLACES; i++)
        x[i] = (double)i / (PLACES - 1);
    kn_problem problem;
    kn_error error;
    cr_assert_eq(trial_problem(source, (kn_run_options){.dimension = dimension}, &problem, &error),
                 KN_OK, "%s", error.message);
    const kn_status status =
        trial_exact(solver, &problem, problem.end_time, PLACES, x, profile, NULL);
    kn_problem_release(&problem);
    return status;
}

static void assert_agree(exact_solver *one, exact_solver *other, const char *source,
                         double tolerance) {
    for (int dimension = 1; dimension <= 3; dimension += 2) {
        kn_profile *a, *b;
        cr_assert_eq(solve(one, source, dimension, &a), KN_OK);
        cr_assert_eq(solve(other, source, dimension, &b), KN_OK);
        const double gap = trial_difference(a, b).largest;
        cr_assert(gap <= tolerance, "d = %d: they differ by %g", dimension, gap);
        kn_profile_free(a);
        kn_profile_free(b);
    }
}

#define WAVES(end_time, eps)                                                                       \
    LINEAR(end_time, eps, GAS("1.5", "0.4", "0.8"))                                                \
    INITIAL(GAS("sin(2*pi*x)", "0.3 + cos(2*pi*x)", "0.2*sin(4*pi*x + 1)")) PERIODIC

Test(exact_solution, fourier_modes_without_collisions_stream_freely) {
    assert_agree(exact_periodic, exact_free_streaming, WAVES("0.2", "1e20"), 1e-12);
}

/* The heat flux is (d + 2)/2 rho T eps dT/dx, at most 3 * 8 eps here; diffusion is smaller. */
Test(exact_solution, fourier_modes_with_many_collisions_are_sound_waves) {
    assert_agree(exact_periodic, exact_acoustic, WAVES("0.1", "1e-5"), 24e-5);
}

Test(exact_solution, test4_is_sonic_at_the_wall) {
    kn_profile *limit;
    cr_assert_eq(solve(exact_riemann_waves, "test4", 1, &limit), KN_OK);
    const double c = (sqrt(3) - 0.1) / 2; /* u + c = 0, and u - c keeps its initial value */
    cr_assert_float_eq(limit->column[KN_U][0], -c, 1e-15);
    cr_assert_float_eq(limit->column[KN_T][0], c * c / 3, 1e-15);
    cr_assert_float_eq(limit->column[KN_RHO][0], c / sqrt(3), 1e-15);
    cr_assert_eq(limit->column[KN_RHO][PLACES - 1], 1);
    kn_profile_free(limit);
}

Test(exact_solution, refuses_a_problem_of_another_kind) {
    exact_solver *const solvers[] = {exact_periodic, exact_free_streaming, exact_relaxation,
                                     exact_acoustic, exact_riemann_waves};
    for (size_t k = 0; k < KN_COUNT(solvers); k++) {
        kn_profile *profile;
        const char *name = solvers[k] == exact_free_streaming ? "pulse" : "test5-large";
        cr_assert_eq(solve(solvers[k], name, 1, &profile), KN_BAD_INPUT, "solver %zu", k);
    }
}

/* A mirror would stop the stream at each wall. */
Test(exact_solution, an_outflow_wall_sends_no_echo) {
    kn_profile *limit;
    cr_assert_eq(solve(exact_acoustic,
                       LINEAR("0.3", "1e-3", GAS("1", "0", "1")) INITIAL(GAS(
                           "0", "0.5", "0")) "[left]\ntype = outflow\n[right]\ntype = outflow\n",
                       1, &limit),
                 KN_OK);
    for (size_t i = 0; i < PLACES; i++)
        cr_assert_float_eq(limit->column[KN_U][i], 0.5, 1e-15);
    kn_profile_free(limit);
}

Test(exact_solution, refuses_walls_and_gases_that_it_does_not_know) {
    static const struct {
        exact_solver *solver;
        const char *gas, *left;
    } rows[] = {{exact_free_streaming, "", "type = outflow"},
                {exact_free_streaming, "", "type = diffuse\nT = 1\naccommodation = 0.5"},
                {exact_free_streaming, "", "rho = 1\nT = 1\nevaporation = 0.5"},
                {exact_free_streaming, "gas_constant = 208", "type = specular"},
                {exact_riemann_waves, "", "rho = 0\nT = 1\nevaporation = 0.5"},
                {exact_acoustic, "", "rho = 1\nT = 1\nevaporation = 0.5"},
                {exact_acoustic, "gamma = 1.4", "rho = 1\nT = 1"}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const char *model =
            rows[i].solver == exact_acoustic ? "model = linear\n[reference]\nrho = 1\nT = 1" : "";
        const char *text =
            formatted("[case]\nend_time = 0.01\neps = 1\n%s\n[gas]\n%s\n"
                      "[initial]\nrho = 1\nT = 1\n[left]\n%s\n[right]\ntype = specular\n",
                      model, rows[i].gas, rows[i].left);
        kn_profile *profile;
        cr_assert_eq(solve(rows[i].solver, text, 0, &profile), KN_BAD_INPUT, "%s", text);
    }
}
