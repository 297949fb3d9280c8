/* Identities of the Knudsen layer at random reference states, for every closure. The tolerance is
 * round-off times the condition number of the layer's equations. */
#include "verify/unit/properties/draw.h"

#include "layer/layer.h"

#include <math.h>

TestSuite(layer_properties, .timeout = 60);

enum { DRAWS = 12 };
static const double tolerance = 1e-9;

typedef struct {
    kn_layer_options options;
    kn_state reference, interior;
    double coefficient[4]; /* the inflow is M* times this polynomial in (v - u*) / sqrt(T*) */
} half_space;

static half_space draw_half_space(int draw) {
    half_space problem = {
        .options = {.closure = KN_CLOSURE_GALERKIN + draw % 3, .dimension = draw % 2 ? 3 : 1}};
    problem.options.wall = draw_between(0, 1) < 0.5 ? KN_LEFT : KN_RIGHT;
    problem.reference = draw_state(100, 2.2);
    problem.interior = draw_perturbation(problem.reference, 1);
    for (int k = 0; k < 4; k++)
        problem.coefficient[k] = draw_between(-1, 1);
    return problem;
}

static kn_distribution inflow(double v, void *context) {
    const half_space *problem = context;
    const double *a = problem->coefficient;
    const double c = (v - problem->reference.u) / sqrt(problem->reference.T);
    const double factor = a[0] + c * (a[1] + c * (a[2] + c * a[3]));
    const kn_distribution M = kn_equilibrium(problem->options.dimension, problem->reference, v);
    return (kn_distribution){factor * M.F, factor * M.G};
}

static kn_state end_state(half_space problem) {
    kn_layer *layer = NULL;
    kn_error error;
    kn_status status = kn_layer_new(&problem.options, &layer, &error);
    if (status == KN_OK)
        status = kn_layer_set_reference(layer, problem.reference, &error);
    if (status == KN_OK)
        status = kn_layer_solve_perturbation(layer, inflow, &problem, problem.interior, &error);
    cr_assert_eq(status, KN_OK, "%s", error.message);
    const kn_state end = kn_layer_end_perturbation(layer);
    kn_layer_free(layer);
    return end;
}

Test(layer_properties, is_linear_in_the_inflow_and_the_interior) {
    FOR_EACH_DRAW(DRAWS) {
        const half_space a = draw_half_space(draw);
        const double factor = draw_between(-2, 2);
        half_space b = a, sum = a;
        b.interior = draw_perturbation(a.reference, 1);
        sum.interior = kn_state_add(a.interior, factor, b.interior);
        for (int k = 0; k < 4; k++) {
            b.coefficient[k] = draw_between(-1, 1);
            sum.coefficient[k] += factor * b.coefficient[k];
        }
        const kn_state expected = kn_state_add(end_state(a), factor, end_state(b));
        assert_within(state_gap(end_state(sum), expected, a.reference), tolerance);
    }
}

static kn_state in_units(kn_state state, double density, double speed) {
    return (kn_state){state.rho / density, state.u / speed, state.T / (speed * speed)};
}

Test(layer_properties, does_not_depend_on_the_units) {
    FOR_EACH_DRAW(DRAWS) {
        const half_space a = draw_half_space(draw);
        const double density = pow(10, draw_between(-6, 6));
        const double speed = pow(10, draw_between(-3, 3));
        half_space b = a;
        b.reference = in_units(a.reference, density, speed);
        b.interior = in_units(a.interior, density, speed);
        assert_within(state_gap(end_state(b), in_units(end_state(a), density, speed), b.reference),
                      tolerance);
    }
}

Test(layer_properties, is_the_mirror_image_at_the_other_wall) {
    FOR_EACH_DRAW(DRAWS) {
        const half_space a = draw_half_space(draw);
        half_space b = a;
        b.options.wall = kn_opposite(a.options.wall);
        b.reference = mirror_state(a.reference);
        b.interior = mirror_state(a.interior);
        b.coefficient[1] *= -1;
        b.coefficient[3] *= -1;
        assert_within(state_gap(mirror_state(end_state(b)), end_state(a), a.reference), tolerance);
    }
}
