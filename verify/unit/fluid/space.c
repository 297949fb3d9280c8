/* The accurate fluid's reconstruction, fluxes and rates, against the data that they stand for. */
#include "verify/unit/fluid/rig.h"

#include "gas/collisions.h"

#include <string.h>

TestSuite(fluid_space, .timeout = 60);

static void primitives_of(const kn_gas *gas, kn_fields at, double V[PRIMITIVES]) {
    const kn_state base = gas->reference;
    V[RHO] = at.rho, V[U] = at.u, V[W] = at.w;
    V[P] = gas->linear ? at.rho * base.T + base.rho * at.T : at.rho * at.T;
}

/* Of the cells from `first` to before `end`, at `places` evenly spaced across each. */
static double reading_error(const rig *bench, size_t first, size_t end, int places) {
    double largest = 0;
    for (size_t i = first; i < end; i++) {
        const kn_fluid_cell *cell = bench->self->cell + i;
        for (int j = 0; j < places; j++) {
            const double share = j / (places - 1.);
            double found[PRIMITIVES], exact[PRIMITIVES];
            kn_fluid_inside(bench->self->work + i, share - 0.5, found);
            primitives_of(&bench->problem.gas, rig_data(bench, cell->from + share * cell->h),
                          exact);
            for (int k = 0; k < PRIMITIVES; k++)
                largest = fmax(largest, fabs(found[k] - exact[k]));
        }
    }
    return largest;
}

#define PARABOLAS GAS("(x - 0.47)^2", "-2*(x - 0.3)^2", "(x + 1)^2") ALONG("x - x^2")

Test(fluid_space, parabolas_are_exact_on_any_mesh_with_their_extrema_and_ends) {
    rig *bench =
        rig_new((rig_plan){ACOUSTIC("1", "0.1", "0") INITIAL(PARABOLAS) OPEN_ENDS, VISCOUS, 12});
    rig_make_uneven(bench);
    assert_near(reading_error(bench, 0, 12, 5), 0, 1e-12);
    cr_assert_eq(kn_fluid_ask_ends(bench->self, 0, NULL), KN_OK);
    const double mu = 0.1 * 1.5 * 0.8;
    for (int j = 0; j <= 20; j++) {
        const double x = j / 20.;
        const kn_fields at = kn_fluid_fields_at(bench->self, x);
        assert_near(at.T, (x + 1) * (x + 1), 1e-12);
        assert_near(at.stress_xx, 4. / 3 * mu * 4 * (x - 0.3), 1e-12);
        assert_near(at.stress_yy, -at.stress_xx / 2, 1e-12);
        assert_near(at.stress_xy, -mu * (1 - 2 * x), 1e-12);
        assert_near(at.q_x, -2.5 * mu * 2 * (x + 1), 1e-12);
    }
}

Test(fluid_space, the_sides_of_equal_cells_are_exact_for_quartics) {
    const rig *bench = rig_new((rig_plan){
        ACOUSTIC("1", "1", "0") INITIAL(GAS("(x + 1)^4", "-(x - 2)^4", "x^3 + x")) OPEN_ENDS, EULER,
        12});
    assert_near(reading_error(bench, 2, 10, 2), 0, 1e-12);
}

static kn_status keep_contact(void *kept, double t, const kn_contact *contact,
                              kn_end_answer *answer, kn_error *error) {
    (void)t, (void)answer, (void)error;
    *(kn_contact *)kept = *contact;
    return KN_OK;
}

Test(fluid_space, an_end_is_told_the_tangents_of_the_profiles) {
    rig *bench =
        rig_new((rig_plan){ACOUSTIC("1", "0.1", "0") INITIAL(PARABOLAS) OPEN_ENDS, VISCOUS, 12});
    rig_make_uneven(bench);
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        kn_contact at;
        kn_end_answer answer;
        bench->self->setup.end[side] = (kn_fluid_end){KN_END_OPEN, keep_contact, &at};
        cr_assert_eq(kn_fluid_ask_end(bench->self, side, 0, NULL, &answer, NULL), KN_OK);
        const double x = side, step = kn_inward(side) * at.distance;
        assert_near(at.distance, side == KN_LEFT ? 1. / 36 : 1. / 18, 1e-15);
        assert_near(at.inner.u, at.face.u - 4 * (x - 0.3) * step, 1e-12);
        assert_near(at.inner.T, at.face.T + 2 * (x + 1) * step, 1e-12);
        assert_near(at.inner.w, at.face.w + (1 - 2 * x) * step, 1e-12);
        const double face = x + 2 * step;
        assert_near(at.pressure_slope, 0.8 * 2 * (face - 0.47) + 1.5 * 2 * (face + 1), 1e-12);
    }
}

Test(fluid_space, no_side_at_a_jump_leaves_the_range_of_the_neighbouring_means) {
#define STAIRS "(x > 0.02) + 0.05*(x > 0.29) + 2*(x > 0.38) - 3*(x > 0.7)"
    rig *bench = rig_new((rig_plan){
        ACOUSTIC("1", "1", "0") INITIAL(GAS(STAIRS, "-(" STAIRS ")", "0")) MIRRORS, EULER, 24});
    rig_make_uneven(bench);
    for (const kn_fluid_work *at = bench->self->work; at < bench->self->work + 24; at++)
        for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++)
            for (int k = RHO; k <= U; k++) {
                const double own = at->V[k], next = at[side == KN_LEFT ? -1 : 1].V[k];
                assert_near(at->side[side][k], (own + next) / 2, fabs(own - next) / 2 + 1e-13);
            }
}

/* The middle cell of a ramp in p over three cells, whose neighbours have the given ratio. */
Test(fluid_space, only_a_strong_compression_is_flattened) {
    static const struct {
        double ratio, fall, flattened;
    } rows[] = {{1.3, 1, 0}, {1.5, 1, 1. / 6}, {2, 1, 2. / 3}, {9, 1, 1}, {9, -1, 0}};
    for (size_t n = 0; n < KN_COUNT(rows); n++) {
        const rig *bench = rig_new((rig_plan){SPATIAL("1", "1") INITIAL(STILL) MIRRORS, EULER, 9});
        for (int i = 0; i < 9; i++) {
            const double s = fmin(fmax((i - 3) / 2., 0), 1), p = 1 + (rows[n].ratio - 1) * s;
            kn_amounts_of(&bench->problem.gas, &(kn_fields){1, -1e-6 * rows[n].fall * s, p},
                          bench->self->cell[i].amount);
        }
        kn_fluid_reconstruct(bench->self, false);
        const kn_fluid_work *at = bench->self->work + 4;
        /* The quartic through the five means rises by 7/6 of a step across the middle cell. */
        const double rise = at->side[KN_RIGHT][P] - at->side[KN_LEFT][P];
        assert_near(rise / ((rows[n].ratio - 1) / 2), 7. / 6 * (1 - rows[n].flattened), 1e-9);
    }
}

/* ---- Orders, in a smooth nonlinear flow */

/* With the stresses and heat flux, by differences that err by 1e-9. */
static kn_fields exact_fields(const rig *bench, double x, kn_fields *slope) {
    const kn_gas *gas = &bench->problem.gas;
    const kn_fields before = rig_data(bench, x - 1e-6), after = rig_data(bench, x + 1e-6);
    const kn_fields change = kn_fields_add(&after, -1, &before);
    *slope = kn_fields_add(&(kn_fields){0}, 0.5e6, &change);
    kn_fields at = rig_data(bench, x);
    const double mu = !bench->self->viscous   ? 0
                      : gas->viscosity.mu_ref ? gas->viscosity.mu_ref * sqrt(at.T)
                                              : bench->problem.eps * at.rho * at.T;
    at.stress_xx = -4. / 3 * mu * slope->u;
    at.stress_xy = -mu * slope->w;
    at.q_x = -2.5 / kn_gas_prandtl(gas) * mu * slope->T;
    return at;
}

static void exact_flux(const rig *bench, double x, double flux[KN_AMOUNTS]) {
    kn_fields slope;
    const kn_fields at = exact_fields(bench, x, &slope);
    const double p = at.rho * at.T, mass = at.rho * at.u;
    flux[KN_MASS] = mass;
    flux[KN_MOMENTUM] = mass * at.u + p + at.stress_xx;
    flux[KN_ENERGY] = mass * (at.u * at.u + at.w * at.w) / 2 + (2.5 * p + at.stress_xx) * at.u +
                      at.stress_xy * at.w + at.q_x;
    flux[KN_MOMENTUM_Y] = mass * at.w + at.stress_xy;
    flux[KN_HEAT] = 1.5 * p * at.u + at.q_x;
}

/* At the faces of the middle half. */
static double flux_error(const rig *bench) {
    const kn_accurate_fluid *self = bench->self;
    double largest = 0, exact[KN_AMOUNTS];
    for (size_t i = self->count / 4; i <= 3 * self->count / 4; i++) {
        exact_flux(bench, self->cell[i].from, exact);
        for (int k = 0; k < KN_AMOUNTS; k++)
            largest = fmax(largest, fabs(self->work[i].flux[k] - exact[k]));
    }
    return largest;
}

/* In the cells of the middle half, with what the force and compression add. */
static double rate_error(const rig *bench) {
    const kn_accurate_fluid *self = bench->self;
    double largest = 0, left[KN_AMOUNTS], right[KN_AMOUNTS];
    for (size_t i = self->count / 4; i < 3 * self->count / 4; i++) {
        const kn_fluid_cell *cell = self->cell + i;
        kn_fields slope;
        const kn_fields at = exact_fields(bench, cell->from + cell->h / 2, &slope);
        const double source[KN_AMOUNTS] = {[KN_ENERGY] = self->gas->force * at.rho * at.w,
                                           [KN_MOMENTUM_Y] = self->gas->force * at.rho,
                                           [KN_HEAT] = -(at.rho * at.T + at.stress_xx) * slope.u -
                                                       at.stress_xy * slope.w};
        exact_flux(bench, cell->from, left);
        exact_flux(bench, cell->from + cell->h, right);
        for (int k = 0; k < (cell->cold ? KN_AMOUNTS : KN_CONSERVED); k++)
            largest = fmax(
                largest, fabs(self->stage[i].rate[k] - source[k] - (left[k] - right[k]) / cell->h));
    }
    return largest;
}

#define SMOOTH(u) INITIAL(GAS("exp(x)", u, "2 + sin(x)") ALONG("1 - exp(x)")) OPEN_ENDS
#define SUBSONIC SMOOTH("exp(x) - 1.6")
#define DENSE SPATIAL("1", "0.3")
#define WITH_LAW                                                                                   \
    BY_VISCOSITY                                                                                   \
    SPECIES("collisions = shakhov\nviscosity = 0.7\nviscosity_exponent = 0.5\nforce = 2")

Test(fluid_space, fluxes_and_rates_converge_at_their_orders) {
    static const struct {
        const char *source;
        const kn_fluid_method *method;
        double (*error)(const rig *);
        double order; /* the correction from the V of the means leaves third order */
        bool uneven, cold;
    } rows[] = {{DENSE SUBSONIC, EULER, flux_error, 3},
                {DENSE SMOOTH("3 + exp(x)"), EULER, flux_error, 3},
                {DENSE SMOOTH("-3 - exp(x)"), EULER, flux_error, 3},
                {DENSE SUBSONIC, EULER, flux_error, 3, .cold = true},
                {DENSE SUBSONIC, EULER, flux_error, 2, .uneven = true},
                {DENSE SUBSONIC, VISCOUS, flux_error, 2},
                {WITH_LAW SUBSONIC, VISCOUS, rate_error, 2},
                {WITH_LAW SUBSONIC, VISCOUS, rate_error, 2, .cold = true}};
    for (size_t n = 0; n < KN_COUNT(rows); n++) {
        double error[2];
        for (int fine = 0; fine < 2; fine++) {
            rig *bench = rig_new((rig_plan){rows[n].source, rows[n].method, 48u << fine});
            for (kn_fluid_cell *cell = bench->self->cell; cell < bench->self->cell + (48 << fine);
                 cell++) {
                cell->cold = rows[n].cold;
                kn_initial_mean(&bench->setup, (kn_interval){cell->from, cell->from + cell->h},
                                cell->amount, NULL);
            }
            kn_fluid_reconstruct(bench->self, false);
            if (rows[n].uneven)
                rig_make_uneven(bench);
            cr_assert_eq(kn_fluid_rates(bench->self, 0, NULL), KN_OK);
            error[fine] = rows[n].error(bench);
        }
        /* The next order adds about h = 2 % of the error. */
        cr_expect_gt(log2(error[0] / error[1]), rows[n].order - 0.15, "row %zu: %g, %g", n,
                     error[0], error[1]);
    }
}

Test(fluid_space, the_curvature_of_T_follows_from_those_of_rho_and_p) {
    const rig *bench =
        rig_new((rig_plan){DENSE INITIAL(GAS("exp(x)", "0", "2 + sin(x)")) OPEN_ENDS, EULER, 101});
    /* Of second order: h^2 = 1e-4, times derivatives of up to 10 over 12. */
    assert_near(kn_fluid_curvature_of_T(&bench->problem.gas, bench->self->work + 50), -sin(0.5),
                1e-4);
}

Test(fluid_space, a_contact_at_rest_stays_exactly) {
    const rig *bench = rig_run((rig_plan){
        SPATIAL("0.2", "1")
            INITIAL(GAS("x < 0.5 ? 1 : 8", "0", "x < 0.5 ? 4 : 0.5") ALONG("x < 0.5")) MIRRORS,
        EULER, 8});
    for (int i = 0; i < 8; i++) {
        assert_near(bench->self->work[i].V[RHO], i < 4 ? 1 : 8, 1e-13);
        assert_near(bench->self->work[i].V[W], i < 4, 1e-13);
    }
}

Test(fluid_space, a_cell_without_gas_is_found_and_named) {
    static const kn_fields bad[] = {
        {-1, 0, 1}, {-1, 0, -1}, {1, 0, -1}, {1, 0, INFINITY}, {1, NAN, 1}};
    const rig *bench = rig_new((rig_plan){SPATIAL("1", "1") INITIAL(STILL) MIRRORS, EULER, 8});
    for (size_t n = 0; n < KN_COUNT(bad); n++) {
        kn_amounts_of(&bench->problem.gas, &bad[n], bench->self->cell[5].amount);
        cr_assert_eq(kn_fluid_reconstruct(bench->self, false), 5, "row %zu", n);
    }
    kn_error error;
    cr_assert_eq(kn_fluid_breakdown(bench->self, 5, 0.25, &error), KN_FAILED);
    cr_assert_not_null(strstr(error.message, "0.6875"), "%s", error.message);
}
