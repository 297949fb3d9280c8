#include "io/case.h"

#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(case_file, .timeout = 30);

/* Lines 1 to 3, 4 to 6 and 7 to 10. */
#define HEAD "[case]\nend_time = 0.1\neps = 1/32, 1/64\n"
#define GAS "[initial]\nrho = 1\nT = 1\n"
#define WALLS "[left]\nF = 0\n[right]\ntype = specular\n"
#define VALID HEAD GAS WALLS

static kn_case *parse(const char *text) {
    kn_case *parsed;
    kn_error error;
    cr_assert_eq(kn_case_parse(text, "folder/my.ini", &parsed, &error), KN_OK, "%s", error.message);
    return parsed;
}

static kn_problem pose(const char *text, kn_run_options options) {
    kn_case *parsed = parse(text);
    kn_problem problem;
    kn_error error;
    cr_assert_eq(kn_case_problem(parsed, &options, &problem, &error), KN_OK, "%s", error.message);
    kn_case_free(parsed);
    return problem;
}

static double at(kn_function function, double s, double v) {
    return function.evaluate(function.context, s, v);
}

Test(case_file, every_kind_of_key_reaches_the_problem) {
    kn_problem problem = pose("[case]\n"
                              "model = nonlinear          ; the default\n"
                              "dimension = 1\nend_time = 0.1\neps = 1/32, 1/64, 1/128    ; a list\n"
                              "scheme = paper\nclosure = marshak\n"
                              "[domain]\nfrom = 0\nto = 1\n"
                              "knudsen = x < 0.5 ? 1 : eps    ; default: eps\nfluid = 0.5, 1\n"
                              "[initial]                  ; rho, u, T, or F\n"
                              "rho = x < 0.5 ? 1 : 2\nu = 0.1\nT = 1\n"
                              "[left]\ntype = inflow\nF = (1 + 5*t) * maxwellian(v, 1, 0.1, 1)\n"
                              "[right]\ntype = diffuse\nT = 1.2\n"
                              "[grid]\ncells = 1000\nvelocities = 3201\nv_max = 16\n",
                              (kn_run_options){0});
    cr_assert(problem.eps == 1.0 / 32 && problem.end_time == 0.1 && !problem.gas.linear);
    cr_assert(problem.scheme == KN_SCHEME_PAPER && problem.closure == KN_CLOSURE_MARSHAK);
    cr_assert(problem.fluid.from == 0.5 && problem.fluid.to == 1);
    cr_assert(at(problem.knudsen, 0.2, 0) == 1 && at(problem.knudsen, 0.7, 0) == 1.0 / 32);
    cr_assert(problem.initial.rho.varies && !problem.initial.u.varies);
    cr_assert_float_eq(at(problem.wall[KN_LEFT].data.F, 0.2, 0.1), 2 / sqrt(2 * M_PI), 1e-15);
    cr_assert_str_eq(problem.wall[KN_LEFT].data.F.origin, "folder/my.ini:19: [left] F");
    cr_assert_eq(problem.wall[KN_RIGHT].type, KN_WALL_DIFFUSE);
    cr_assert_eq(at(problem.wall[KN_RIGHT].data.T, 0, 0), 1.2);
    cr_assert(problem.grid.cells == 1000 && problem.grid.velocities == 3201);
    cr_assert(problem.grid.v_max == 16 && problem.grid.time_step == 0);
    kn_problem_release(&problem);
}

Test(case_file, defaults_of_the_outline) {
    kn_case *parsed =
        parse(HEAD "output_times = 0, min(0.05, 1)\n" GAS WALLS "[domain]\nto = 10\n");
    const kn_case_outline *outline = kn_case_outline_of(parsed);
    cr_assert_str_eq(outline->name, "my");
    cr_assert_str_eq(outline->title, "my");
    cr_assert(outline->eps.count == 2 && outline->eps.value[1] == 1.0 / 64);
    cr_assert_eq(outline->output_times.count, 3);
    cr_assert(outline->output_times.value[1] == 0.05 && outline->output_times.value[2] == 0.1);
    cr_assert(outline->interior.from == 1 && outline->interior.to == 9);
    cr_assert_eq(kn_length(outline->zoom), 0);
    kn_case_free(parsed);
}

Test(case_file, options_override_and_eps_reaches_data_and_grid) {
    kn_problem problem =
        pose(HEAD "[initial]\nrho = 1 + eps\nT = 1\n" WALLS "[grid]\ncells = 3/eps\n",
             (kn_run_options){.eps = 0.1, .end_time = 2, .dimension = 3});
    cr_assert(problem.end_time == 2 && problem.gas.dimension == 3 && problem.grid.cells == 30);
    cr_assert(at(problem.initial.rho, 0, 0) == 1.1 && at(problem.knudsen, 0, 0) == 0.1);
    kn_problem_release(&problem);
}

Test(case_file, absent_perturbations_are_zero) {
    kn_problem problem = pose(HEAD "model = linear\n[reference]\nrho = 2\nT = 3\n[initial]\nu = x\n"
                                   "[left]\ntype = diffuse\n[right]\ntype = inflow\n",
                              (kn_run_options){0});
    cr_assert(problem.gas.linear && problem.gas.reference.rho == 2 && problem.gas.reference.T == 3);
    cr_assert(at(problem.initial.rho, 1, 0) == 0 && at(problem.initial.u, 1, 0) == 1);
    cr_assert(at(problem.wall[0].data.T, 0, 0) == 0 && at(problem.wall[1].data.rho, 0, 0) == 0);
    kn_problem_release(&problem);
}

Test(case_file, a_knudsen_without_eps_needs_none_and_takes_none) {
    kn_case *parsed = parse("[case]\nend_time = 1\n[domain]\nknudsen = 0.01\n" GAS WALLS);
    cr_assert_eq(kn_case_outline_of(parsed)->eps.value[0], 0.01);
    kn_problem problem;
    kn_error error;
    cr_assert_eq(kn_case_problem(parsed, &(kn_run_options){.eps = 1}, &problem, &error),
                 KN_BAD_INPUT);
    assert_contains(error.message, "does not use eps");
    kn_case_free(parsed);
}

Test(case_file, ways_of_typing_give_the_same_density) {
    kn_text long_line = {0};
    for (int i = 0; i < 1500; i++)
        kn_text_printf(&long_line, "0*x + ");
    const char *const forms[] = {
        "[initial]\nrho = 1 + x^2\nT = 1\n",
        "  [ Initial ]\n    RHO=1+X**2\n\t\tt = 1\n",
        "[initial] # gas\r\nrho: 1 + x^2 # inline\r\nT = 1;hot\r\n",
        "[initial]\rrho = \"1 + x^2\" ; quoted\rT = '1'\r",
        "[initial]\nrho = 1 ; first\n   + (x == 0 ? 0\n   : x^2)\nT = 1\n",
        "[initial]\nrho =\n  1 + x^2\nT = 1\n",
        "[initial]\nrho = 1 + \\\nx^2\nT = 1\n",
        "[initial]\nrho\u00A0= 1.0D0 \u2212 (-x^2)\nT = 1\n",
        formatted("[initial]\nrho = %s1 + x^2\nT = 1", long_line.data),
    };
    for (size_t i = 0; i < KN_COUNT(forms); i++) {
        kn_problem problem = pose(formatted(HEAD WALLS "%s", forms[i]), (kn_run_options){0});
        cr_assert_eq(at(problem.initial.rho, 3, 0), 10, "form %zu", i);
        cr_assert_eq(at(problem.initial.T, 3, 0), 1, "form %zu", i);
        kn_problem_release(&problem);
    }
    kn_text_free(&long_line);
}

Test(case_file, titles_stay_text) {
    static const char *const titles[][2] = {
        {"Run #3; `hot` | \"a\" = b ; remark", "Run #3; `hot` | \"a\" = b"},
        {"\"a ; b # c\" # remark", "a ; b # c"},
        {"'Tis 20 \xB0 warm", "'Tis 20 \u00B0 warm"},
    };
    for (size_t i = 0; i < KN_COUNT(titles); i++) {
        kn_case *parsed = parse(formatted(HEAD "title = %s\n" GAS WALLS, titles[i][0]));
        cr_assert_str_eq(kn_case_outline_of(parsed)->title, titles[i][1]);
        kn_case_free(parsed);
    }
}

static const char *const mistakes[][2] = {
    {"", "my.ini: [case] end_time: missing"},
    {"eps = 1\n", "my.ini:1: 'eps' stands before any section"},
    {VALID "[gird]\n", "my.ini:11: unknown section 'gird'; did you mean 'grid'?"},
    {VALID "[grid\n", "my.ini:11: expected [section]"},
    {VALID "[grid] cells = 5\n", "my.ini:11: [grid] must stand alone"},
    {VALID "[Left]\n", "my.ini:11: [left] is repeated; merge it with the one on line 7"},
    {VALID "[grid]\ncels = 5\n", "my.ini:12: [grid]: unknown key 'cels'; did you mean 'cells'?"},
    {VALID "cells = 5\n", "such as [grid]"},
    {VALID "[grid]\ncells 5\n", "my.ini:12: expected"},
    {VALID "[grid]\ncells =\n", "my.ini:12: [grid] cells: no value"},
    {VALID "[grid]\ncells = 5\nCells = 5\n", "my.ini:13: [grid] cells: repeated"},
    {VALID "[grid]\ncells = 2.5\n", "my.ini:12: [grid] cells: must be a whole number"},
    {VALID "[grid]\ncells = 1e12\n", "over the limit of 10000000"},
    {VALID "[grid]\nv_max = 0\n", "v_max: must be positive"},
    {VALID "[grid]\nv_max = 1,5\n", "with a point"},
    {VALID "[grid]\ntime_step = 1/0\n", "not a finite number"},
    {VALID "[domain]\nfrom = 2\n", "my.ini:12: [domain] from: the domain runs from 2 to 1"},
    {VALID "[domain]\nfluid = 0.5, 2\n", "within the domain"},
    {VALID "[domain]\nfluid = 0.5\n", "one pair"},
    {VALID "[report]\nlayer_zoom = 0, 0.1, 0.9\n", "one or two pairs"},
    {VALID "[reference]\nT = 1\n", "only a linear case"},
    {VALID "T = 1\n", "my.ini:11: [right] T: does not go with type = specular"},
    {HEAD "novelty = 1\nformat = 2\n", "my.ini:5: [case] format: the file has format 2"},
    {HEAD "model = linaer\n", "did you mean 'linear'?"},
    {HEAD "dimension = 2\n", "must be 1 or 3"},
    {HEAD "output_times = 0.2\n" GAS WALLS, "my.ini:4: [case] output_times: 0.2 is out of place"},
    {HEAD "output_times = 0,05\n" GAS WALLS, "decimal comma"},
    {"[case]\nend_time = 1\n" GAS WALLS, "my.ini:1: [case] eps: missing"},
    {"[case]\nend_time = 1\n[domain]\nknudsen = 1\n[grid]\ncells = 1/eps\n" GAS WALLS,
     "my.ini:1: [case] eps: missing"},
    {"[case]\neps = 1, 0\n", "my.ini:2: [case] eps: must be positive"},
    {"[case]\neps = 1/2; 1/4\n", "at '; 1/4'"},
    {"[case]\neps = 1/2, 0.5\n", "0.5 is repeated"},
    {HEAD WALLS, "my.ini: [initial] rho: missing"},
    {HEAD GAS "u = v\n", "my.ini:7: [initial] u: unknown name 'v'"},
    {HEAD GAS "F = 1\n", "my.ini:5: [initial] rho: does not go with [initial] F on line 7"},
    {HEAD GAS "T_transverse = 1\n", "needs dimension = 3"},
    {HEAD "dimension = 3\n" GAS "T_transverse = 1\n", "goes with F only"},
    {HEAD GAS "[left]\nF = 0\n", "the wall is missing; add [right]"},
    {HEAD GAS "[left]\nF = maxwellian(v, 1, 0, T)\n", "T is ambiguous"},
    {HEAD GAS "[left]\ntype = diffuse\n", "my.ini:7: [left] T: missing"},
    {HEAD GAS "[left]\ntype = diffuse\nu = 1\n",
     "u: does not go with type = diffuse, which takes T, w and accommodation"},
    {HEAD GAS "[left]\ntype = periodic\n[right]\nF = 0\n", "my.ini:8: [left] type: only this wall"},
    {HEAD "model = linear\n[reference]\nrho = 1\nu = 1\nT = 1\n" WALLS, "needs u = 0"},
};

Test(case_file, mistakes_are_named) {
    for (size_t i = 0; i < KN_COUNT(mistakes); i++) {
        kn_case *parsed;
        kn_error error;
        cr_assert_eq(kn_case_parse(mistakes[i][0], "my.ini", &parsed, &error), KN_BAD_INPUT, "%s",
                     mistakes[i][1]);
        cr_assert_null(parsed);
        assert_contains(error.message, mistakes[i][1]);
        cr_assert_eq(kn_case_parse(mistakes[i][0], NULL, &parsed, NULL), KN_BAD_INPUT);
    }
}

Test(case_file, senseless_options_are_refused) {
    const kn_run_options senseless[] = {
        {.eps = -1},        {.end_time = NAN},        {.dimension = 2},
        {.cells = 1 << 30}, {.solver = (kn_solver)7}, {.threads = -1},
        {.reserved[3] = 1}};
    kn_case *parsed = parse(VALID);
    for (size_t i = 0; i < KN_COUNT(senseless); i++) {
        kn_simulation *simulation;
        cr_assert_eq(kn_simulation_new(parsed, &senseless[i], &simulation, NULL), KN_BAD_INPUT);
        cr_assert_null(simulation);
    }
    kn_case_free(parsed);
}
