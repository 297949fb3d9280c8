/* Symmetries of whole runs with random data, for each scheme and solver. */
#include "verify/unit/properties/draw.h"

#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"

#include <math.h>

TestSuite(run_properties, .timeout = 120);

enum { DRAWS = 16 };

typedef struct {
    kn_state mean, slope, wall;
    double eps;
    int far_wall;
} random_case;

/* The same physical case in other units; a negative length and speed mirror it. */
typedef struct {
    double density, length, speed;
} units;

static random_case draw_case(void) {
    random_case drawn = {.mean = draw_state(1.2, 0.4)};
    drawn.slope = draw_perturbation(drawn.mean, 0.2);
    drawn.wall = draw_perturbation(drawn.mean, 0.2);
    drawn.eps = pow(10, draw_between(-1.5, 0));
    drawn.far_wall = (int)draw_between(0, 3);
    return drawn;
}

static kn_run_options method_of(int draw) {
    kn_run_options options = trial_methods[draw % 4];
    options.solver = draw / 4 % 2 ? KN_SOLVER_COUPLED : KN_SOLVER_KINETIC;
    options.closure = KN_CLOSURE_GALERKIN + draw % 3;
    return options;
}

/* mean + change shape, as the three formulas of a section. */
static const char *gas_text(kn_state mean, kn_state change, const char *shape, units in) {
    const char *field = "%.17g*(%.17g + %.17g*%s)";
    return formatted(GAS("%s", "%s", "%s"),
                     formatted(field, in.density, mean.rho, change.rho, shape),
                     formatted(field, in.speed, mean.u, change.u, shape),
                     formatted(field, in.speed * in.speed, mean.T, change.T, shape));
}

static const char *case_text(random_case drawn, units in) {
    const double time = in.length / in.speed, L = in.length;
    const char *far_walls[] = {
        SPECULAR, formatted(DIFFUSE("%.17g"), drawn.mean.T * in.speed * in.speed),
        formatted(INFLOW("%s"), gas_text(drawn.mean, drawn.slope, "0.5", in))};
    const char *wall[] = {formatted(INFLOW("%s"), gas_text(drawn.mean, drawn.wall,
                                                           formatted("t/%.17g", time / 50), in)),
                          far_walls[drawn.far_wall]};
    return formatted(
        NONLINEAR("%.17g", "%.17g") SPACE("from = %.17g\nto = %.17g\nfluid = %.17g, %.17g")
            INITIAL("%s") WALLS("%s", "%s") GRID("velocities = 48\nv_max = %.17g\ncells = 12\n"
                                                 "fluid_cells = 16"),
        0.02 * time, drawn.eps * time, fmin(0, L), fmax(0, L), fmin(0.25 * L, L), fmax(0.25 * L, L),
        gas_text(drawn.mean, drawn.slope, formatted("sin(2*x/%.17g)", L), in), wall[L < 0],
        wall[L > 0], 9 * fabs(in.speed));
}

Test(run_properties, a_mirrored_case_gives_the_mirrored_result) {
    FOR_EACH_DRAW(DRAWS) {
        const random_case drawn = draw_case();
        double gap = NAN;
        kn_error error;
        const kn_status status =
            trial_mirror_gap(case_text(drawn, (units){1, 1, 1}),
                             case_text(drawn, (units){1, -1, -1}), method_of(draw), &gap, &error);
        cr_assert_eq(status, KN_OK, "draw %d: %s", draw, error.message);
        assert_within(gap, 1e-10); /* round-off through the layer's equations */
    }
}

static kn_profile *run_in(random_case drawn, units in, kn_run_options options) {
    kn_profile *profile = NULL;
    kn_error error;
    const kn_status status = trial_profile(case_text(drawn, in), options, &profile, &error);
    cr_assert_eq(status, KN_OK, "%s", error.message);
    const double unit[KN_COLUMNS] = {in.length, in.density, in.speed, pow(in.speed, 2),
                                     in.density * pow(in.speed, 3)};
    for (int c = 0; c <= KN_Q; c++)
        for (size_t i = 0; i < profile->rows; i++)
            profile->column[c][i] /= unit[c];
    return profile;
}

Test(run_properties, the_units_do_not_matter) {
    FOR_EACH_DRAW(DRAWS) {
        const random_case drawn = draw_case();
        units other = {pow(10, draw_between(-12, 12))};
        other.length = pow(10, draw_between(-9, 4));
        other.speed = pow(10, draw_between(-4, 4));
        kn_profile *a = run_in(drawn, (units){1, 1, 1}, method_of(draw));
        kn_profile *b = run_in(drawn, other, method_of(draw));
        assert_within(trial_difference(a, b).mean, 1e-10);
        kn_profile_free(a);
        kn_profile_free(b);
    }
}

/* A periodic wave carried along at `boost`, at places that move with it. */
static kn_profile *seen_moving(random_case drawn, double boost, kn_run_options options) {
    enum { PLACES = 8 };
    const double t = 0.05;
    drawn.mean.u += boost;
    const char *source = formatted(
        NONLINEAR("%g", "%.17g") INITIAL("%s") PERIODIC GRID("cells = 16\nfluid_cells = 400"), t,
        drawn.eps / 10, gas_text(drawn.mean, drawn.slope, "sin(2*pi*x)", (units){1, 1, 1}));
    double x[PLACES];
    for (int i = 0; i < PLACES; i++)
        x[i] = 0.1 * (i + 1) + boost * t;
    kn_simulation *simulation = NULL;
    kn_profile *profile = NULL;
    kn_error error;
    cr_assert_eq(trial_finish(source, options, &simulation, &error), KN_OK, "%s", error.message);
    cr_assert_eq(kn_simulation_sample(simulation, PLACES, x, &profile, NULL), KN_OK);
    kn_simulation_free(simulation);
    for (int i = 0; i < PLACES; i++) {
        profile->column[KN_X][i] -= boost * t;
        profile->column[KN_U][i] -= boost;
    }
    return profile;
}

/* The grids stand still, so this holds to their error: A (k h)^4 / 384 for 16 cubics, and
 * A (k h)^2 / 8 between 400 fluid cells, each under 2e-5 in either run. */
Test(run_properties, a_moving_observer_sees_the_same_gas) {
    FOR_EACH_DRAW(4) {
        const random_case drawn = draw_case();
        const kn_run_options options = {draw / 2 ? KN_SOLVER_COUPLED : KN_SOLVER_KINETIC,
                                        KN_SCHEME_ACCURATE, .dimension = draw % 2 ? 3 : 1};
        kn_profile *still = seen_moving(drawn, 0, options);
        kn_profile *moving = seen_moving(drawn, draw_between(-2, 2), options);
        assert_within(trial_difference(still, moving).mean, 4e-5);
        kn_profile_free(still);
        kn_profile_free(moving);
    }
}

/* The accurate kinetic scheme is left out: it steps the elements at a wall in another way. */
Test(run_properties, an_impermeable_wall_is_a_mirror) {
    FOR_EACH_DRAW(6) {
        const random_case drawn = draw_case();
        kn_run_options options = trial_methods[draw % 4];
        options.solver = draw < 4 ? KN_SOLVER_COUPLED : KN_SOLVER_KINETIC;
        const char *gas = formatted(GAS("1 + %g*cos(pi*x)", "%g*sin(pi*x)", "1 + %g*cos(2*pi*x)"),
                                    drawn.slope.rho, drawn.slope.u, drawn.slope.T);
        const char *format = NONLINEAR("0.1", "%g") SPACE("from = %d") INITIAL("%s") "%s" GRID(
            VELOCITIES(48, 9) "cells = %d\ntime_step = 4e-3\nfluid_time_step = 0.01");
        const char *walled = formatted(format, drawn.eps, 0, gas, WALLS(SPECULAR, SPECULAR), 16);
        const char *doubled = formatted(format, drawn.eps, -1, gas, PERIODIC, 32);
        kn_profile *half = NULL, *whole = NULL;
        kn_error error;
        cr_assert_eq(trial_profile(walled, options, &half, &error), KN_OK, "%s", error.message);
        cr_assert_eq(trial_profile(doubled, options, &whole, &error), KN_OK, "%s", error.message);
        assert_within(trial_difference(half, whole).largest, 1e-13);
        kn_profile_free(half);
        kn_profile_free(whole);
    }
}
