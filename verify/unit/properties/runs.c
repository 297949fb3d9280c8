/* Symmetries of whole runs with random data, for each scheme and solver. */
#include "verify/unit/properties/draw.h"

#include "verify/case_text.h"
#include "verify/trial.h"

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
    for (int c = 0; c < KN_COLUMNS; c++)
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
