/* The inflow as a row on a velocity grid, and the layer of the motion along the wall. */
#include "gas/collisions.h"
#include "gas/legendre.h"
#include "layer/layer.h"
#include "verify/checks/support/layer_trial.h"

#include <criterion/criterion.h>
#include <math.h>

TestSuite(layer_row, .timeout = 120);

static kn_layer *prepared(kn_layer_setup setup, kn_state reference) {
    kn_layer *layer = NULL;
    cr_assert_eq(kn_layer_create(&setup, &layer, NULL), KN_OK);
    cr_assert_eq(kn_layer_set_reference(layer, reference, NULL), KN_OK);
    return layer;
}

static kn_distribution bump(double v, void *context) {
    (void)context;
    const double F = kn_maxwellian((kn_state){0.1, -0.5, 1.2}, v);
    return (kn_distribution){F, 0.7 * F};
}

/* 40 Gauss points in sqrt(v) integrate v^2 log v to 1e-12. */
Test(layer_row, gives_what_the_function_that_it_samples_gives) {
    enum { N = 40 };
    double v[N], weight[N], row[2 * N];
    cr_assert_eq(kn_gauss_legendre(N, -3.2, 0, v, weight, NULL), KN_OK);
    for (int j = 0; j < N; j++) {
        weight[j] *= -2 * v[j];
        v[j] *= -v[j];
        row[j] = bump(v[j], NULL).F;
        row[N + j] = bump(v[j], NULL).G;
    }
    const kn_velocity_grid grid = {N, N, N, v, weight};
    const kn_state interior = {0.1, 0.2, -0.1};
    kn_layer *layer = prepared((kn_layer_setup){{3}, KN_RIGHT}, (kn_state){2, 0.3, 1.5});
    cr_assert_eq(kn_layer_solve_row(layer, &grid, row, interior, NULL), KN_OK);
    const kn_state from_row = kn_layer_end_perturbation(layer);
    cr_assert_eq(kn_layer_solve_perturbation(layer, bump, NULL, interior, NULL), KN_OK);
    cr_assert_lt(state_distance(from_row, kn_layer_end_perturbation(layer)), 1e-9);
    kn_layer_free(layer);
}

static kn_distribution returning(double v, void *layer) {
    kn_distribution value;
    cr_assert_eq(kn_layer_returning_perturbation(layer, 1, &v, &value, NULL), KN_OK);
    return value;
}

Test(layer_row, the_layer_of_shear_conserves_momentum_along_the_wall) {
    for (const kn_collision_model *const *model = kn_collision_models; *model; model++)
        for (int sign = -1; sign <= 1; sign += 2) {
            const kn_state reference = {2, 0.6 * sign, 1.5};
            const kn_layer_setup setup = {{3, .collisions = *model}, .shear = true};
            kn_layer *layer = prepared(setup, reference);
            cr_assert_eq(kn_layer_solve_perturbation(layer, bump, NULL, (kn_state){0.3}, NULL),
                         KN_OK);
            const double far = kn_layer_end_perturbation(layer).rho;
            const double at_wall = half_flux_by_quadrature(bump, NULL, 1).mass +
                                   half_flux_by_quadrature(returning, layer, -1).mass;
            cr_assert_float_eq(at_wall, reference.u * far, 1e-9, "%s", (*model)->name);
            cr_assert(sign > 0 || far == 0.3, "the fluid supplies w when it flows into the wall");
            kn_layer_free(layer);
        }
}

/* Inside the layer the mass flux is that of the end state, and by z = 150 the rest has died away to
 * 1e-7. At the wall the moments are summed, and just inside they come from the Laplace transform:
 * they differ by O(z log z). */
Test(layer_row, the_profile_joins_the_wall_to_the_end_state_in_every_gas) {
    const double z[] = {0, 1e-9, 0.7, 150};
    for (const kn_collision_model *const *model = kn_collision_models; *model; model++) {
        const kn_state reference = {1, -0.5, 1};
        kn_layer *layer = prepared((kn_layer_setup){{3, .collisions = *model}}, reference);
        kn_state gas[4];
        cr_assert_eq(kn_layer_solve_maxwellian(layer, (kn_state){1.2, 0, 1.3}, reference, NULL),
                     KN_OK);
        cr_assert_eq(kn_layer_profile(layer, 4, z, gas, NULL), KN_OK);
        cr_assert_eq(kn_layer_profile(layer, 4, z, NULL, NULL), KN_BAD_INPUT);
        cr_assert_lt(state_distance(gas[0], gas[1]), 1e-7, "%s", (*model)->name);
        cr_assert_lt(state_distance(gas[3], kn_layer_end_state(layer)), 1e-7);
        cr_assert_float_eq(-0.5 * gas[2].rho + gas[2].u + 0.5, kn_layer_flux(layer).mass, 1e-8);
        kn_layer_free(layer);
    }
}

/* At rest the decaying part carries no stress, which is all that ES-BGK adds to the layer of shear.
 * Only its mean free path is 1 / Pr times as long. */
Test(layer_row, a_layer_of_shear_at_rest_is_that_of_bgk_stretched) {
    kn_state gas[2];
    for (int k = 0; k < 2; k++) {
        const kn_layer_setup setup = {{3, .collisions = k ? &kn_es_bgk : &kn_bgk}, .shear = true};
        kn_layer *layer = prepared(setup, (kn_state){1, 0, 1});
        cr_assert_eq(kn_layer_solve_perturbation(layer, bump, NULL, (kn_state){0}, NULL), KN_OK);
        cr_assert_eq(kn_layer_profile(layer, 1, &(double){k ? 0.6 : 0.4}, &gas[k], NULL), KN_OK);
        kn_layer_free(layer);
    }
    cr_assert_lt(state_distance(gas[0], gas[1]), 1e-9);
}

static kn_distribution nothing(double v, void *context) {
    (void)v, (void)context;
    return (kn_distribution){0};
}

/* A solid wall that is a little warmer than gas at rest warms it as much, at constant pressure. The
 * whole solve differs from that of the perturbation by the square of the change. */
Test(layer_row, a_warmer_solid_wall_gives_the_gas_its_temperature) {
    const kn_state reference = {2, 0, 1.5}, warmed = {-2e-5, 0, 1.5e-5};
    for (int k = 0; k < 4; k++) {
        const double specular = k % 2 ? 0.4 : 0;
        kn_layer *layer = prepared((kn_layer_setup){{k < 2 ? 1 : 5}, KN_RIGHT}, reference);
        kn_layer_set_wall(layer, (kn_wall_shares){specular, 1 - specular}, warmed.T);
        cr_assert_eq(kn_layer_solve_perturbation(layer, nothing, NULL, (kn_state){0}, NULL), KN_OK);
        cr_assert_lt(state_distance(kn_layer_end_perturbation(layer), warmed), 1e-13);
        cr_assert_eq(
            kn_layer_set_reflection(layer, specular, 1 - specular, reference.T + warmed.T, NULL),
            KN_OK);
        cr_assert_eq(kn_layer_solve(layer, nothing, NULL, NULL, NULL), KN_OK);
        cr_assert_lt(state_distance(kn_layer_end_perturbation(layer), warmed), 1e-9);
        kn_layer_free(layer);
    }
}

/* Each Maxwellian reaches further than the last, and the first and last need nodes of their own. */
Test(layer_row, a_maxwellian_on_the_standard_ordinates_gives_what_its_samples_give) {
    static const double temperatures[] = {0.3, 1, 2, 5, 9};
    for (int moving = 0; moving < 2; moving++) {
        layer_trial trial = {{.dimension = 3}, {1, -0.5, 1}};
        kn_layer *layer = prepared((kn_layer_setup){{3}, .moving = moving}, trial.reference);
        for (size_t i = 0; i < sizeof temperatures / sizeof *temperatures; i++) {
            trial.wall = (kn_state){0.7, 0.2, temperatures[i]};
            cr_assert_eq(kn_layer_solve_maxwellian(layer, trial.wall, trial.reference, NULL),
                         KN_OK);
            const kn_state end = kn_layer_end_state(layer);
            cr_assert_eq(kn_layer_solve(layer, layer_trial_inflow, &trial, NULL, NULL), KN_OK);
            cr_assert_lt(state_distance(end, kn_layer_end_state(layer)), 1e-10); /* the sampler's */
        }
        kn_layer_free(layer);
    }
}
