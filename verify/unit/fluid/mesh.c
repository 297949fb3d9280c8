/* How the accurate fluid measures its gas, and chooses and changes its cells. */
#include "verify/unit/fluid/rig.h"

#include "verify/unit/support/files.h"

TestSuite(fluid_mesh, .timeout = 60);

#define JUMP(left, right) "x < 0.5 ? " left " : " right
#define TWO_GASES(u, w) GAS(JUMP("4", "2"), JUMP("-1", u), JUMP("3", "9")) ALONG(JUMP("1", w))

Test(fluid_mesh, the_scales_are_those_of_the_gas) {
    static const struct {
        const char *source;
        kn_fluid_scales is;
    } rows[] = {
        {SPATIAL("1", "0.1") INITIAL(TWO_GASES("0.5", "2")) MIRRORS,
         {4, 9, 3, 3, 0.3, 1.5, 2. / 3, 2. / 3, 1}},
        {SPATIAL("1", "0.1") INITIAL(TWO_GASES("-7", "2")) MIRRORS,
         {4, 9, 6, 3, 0.3, 6, 1, 1, 7. / 6}},
        {SPATIAL("1", "0.1") INITIAL(TWO_GASES("0", "6")) MIRRORS, {4, 9, 5, 3, 0.3, 5, 1, 1, 1.2}},
        {ACOUSTIC("1", "0.1", "0") INITIAL(TWO_GASES("0", "2")) MIRRORS,
         {1.5, 0.8, 0.894427190999916, 3, 0.08, 0, 7.5, 7.5, 11.25}}};
    for (size_t n = 0; n < KN_COUNT(rows); n++) {
        const kn_fluid_scales *is = &rows[n].is;
        const kn_fluid_scales found = rig_new((rig_plan){rows[n].source, VISCOUS, 8})->self->scales;
        assert_near(found.rho, is->rho, 1e-12);
        assert_near(found.T, is->T, 1e-12);
        assert_near(found.speed, is->speed, 1e-12);
        assert_near(found.least_T, is->least_T, 1e-12);
        assert_near(found.least_diffusivity, is->least_diffusivity, 1e-12);
        assert_near(found.velocity_range, is->velocity_range, 1e-12);
        assert_near(found.disturbance, is->disturbance, 1e-12);
        assert_near(found.magnitude, is->magnitude, 1e-12);
    }
}

/* A change of rho at constant p is also one of T, which counts down to a thousandth of the density.
 */
Test(fluid_mesh, errors_in_a_thin_gas_count_by_their_effect_on_T) {
    const rig *bench =
        rig_new((rig_plan){SPATIAL("1", "1") INITIAL(GAS("x < 0.25 ? 2 : x < 0.5 ? 0.1 : 1e-9", "0",
                                                         "x < 0.25 ? 1 : 4")) MIRRORS,
                           EULER, 4});
    static const double is[3][PRIMITIVES] = {
        {0.5, 0.5, 0.125, 0.5}, {10, 0.5, 2.5, 0.5}, {500, 0.5, 125, 0.5}};
    for (size_t i = 0; i < 3; i++) {
        double weight[PRIMITIVES];
        kn_fluid_weights(bench->self, i, weight);
        for (int k = 0; k < PRIMITIVES; k++)
            assert_near(weight[k] / is[i][k], 1, 1e-12);
    }
}

Test(fluid_mesh, errors_are_allowed_for_as_they_decay) {
#define COOLING(gas, right)                                                                        \
    SPATIAL("9", "0.01") gas SPACE("to = 2") INITIAL(GAS("1", "0", "3")) WALLS(DIFFUSE("3"), right)
    static const struct {
        const char *source;
        double left, rate; /* the time to the output; in units of nu pi^2 */
        bool keeps_history;
    } rows[] = {{COOLING("", DIFFUSE("3")), 5, 0.25},
                {COOLING("", SPECULAR), 5, 0.0625},
                {COOLING(SPECIES("collisions = shakhov"), DIFFUSE("3")), 5, 0.25},
                {COOLING(SPECIES("collisions = shakhov\nprandtl = 2"), DIFFUSE("3")), 5, 0.125},
                {COOLING("", DIFFUSE("3")), 5, 0, true},
                {COOLING("", DIFFUSE("3")), 500, 0.25}};
    for (size_t n = 0; n < KN_COUNT(rows); n++) {
        kn_accurate_fluid *self = rig_new((rig_plan){rows[n].source, VISCOUS, 8, 4,
                                                     .keeps_history = rows[n].keeps_history})
                                      ->self;
        self->time = 1;
        self->next_output = 1 + rows[n].left;
        kn_fluid_update_scales(self);
        const double decay = exp(-rows[n].rate * 0.03 * M_PI * M_PI * rows[n].left);
        assert_near(self->decay / decay, 1, 1e-12);
        assert_near(self->fineness, fmax(4 * cbrt(decay), 0.5), 1e-12);
    }
}

/* The waves reach 2 sqrt(3 T) t, which is a half here. T is that of the survey, with its margin. */
Test(fluid_mesh, fronts_are_resolved_down_to_a_share_of_the_distance_that_waves_travel) {
    kn_accurate_fluid *self =
        rig_new((rig_plan){NONLINEAR("0.25", "1") INITIAL(GAS("1", JUMP("0.5", "0"), "1")) MIRRORS,
                           EULER, 8})
            ->self;
    self->expected_speed = 1;
    assert_near(kn_fluid_shock_thickness(self, 0.99e-4), 0, 0);
    assert_near(kn_fluid_shock_thickness(self, 1.01e-4), 2.02e-4, 1e-15);
    assert_near(kn_fluid_front_thickness(self, 7.4e-4 / 2, 2 * 7.4e-4), 0, 0);
    assert_near(kn_fluid_front_thickness(self, 7.6e-4 / 2, 2 * 7.6e-4), 7.6e-4, 1e-15);
}

Test(fluid_mesh, a_boundary_layer_grows_until_suction_holds_it) {
#define SUCKED(u) SPATIAL("1", "1e-3") INITIAL(GAS("2", u, "4")) WALLS(INFLOW(STILL), DIFFUSE("1"))
    static const struct {
        const char *source;
        double left;
    } rows[] = {{SUCKED("0.2"), 0.04},
                {SUCKED("-0.05"), 0.04},
                {SUCKED("-0.2"), 0.02},
                {SUCKED("-1"), 0.008}};
    for (size_t n = 0; n < KN_COUNT(rows); n++) {
        kn_accurate_fluid *self = rig_new((rig_plan){rows[n].source, VISCOUS})->self;
        self->time = 0.5;
        self->last_jump = 0.1;
        kn_fluid_update_limits(self);
        assert_near(self->layer[KN_LEFT], rows[n].left, 1e-12);
        assert_near(self->layer[KN_RIGHT], 0.04, 1e-12);
    }
}

/* A cubic has one third difference, 6 h^3, in all cells away from the ends. */
Test(fluid_mesh, a_cell_is_halved_or_merged_by_its_third_difference) {
    static const struct {
        double over_threshold, width;
    } rows[] = {{1.05, 0.5}, {0.95, 1}, {1.05 / 16, 1}, {0.95 / 16, 2}};
    const double h = 1. / 64, detail = 6 * h * h * h / sqrt(0.8);
    kn_accurate_fluid *self =
        rig_new(
            (rig_plan){ACOUSTIC("1", "1", "0") INITIAL(GAS("0", "x^3", "0")) OPEN_ENDS, EULER, 64})
            ->self;
    self->finest = 1e-9;
    self->layer[KN_LEFT] = self->layer[KN_RIGHT] = INFINITY;
    for (size_t n = 0; n < KN_COUNT(rows); n++) {
        self->fineness = cbrt(0.02 * self->scales.disturbance * rows[n].over_threshold / detail);
        kn_fluid_choose_widths(self);
        assert_near(self->work[32].wanted / h / rows[n].width, 1.015, 0.01);
        assert_near(self->work[0].wanted / h, 0.51, 1e-12);
        assert_near(self->work[63].wanted / h, 0.51, 1e-12);
    }
}

Test(fluid_mesh, halving_and_merging_keep_a_parabola) {
    rig *bench = rig_new((rig_plan){
        ACOUSTIC("1", "1", "0") INITIAL(GAS("(x + 1)^2", "x - x^2", "3*x") ALONG("-x^2")) OPEN_ENDS,
        EULER});
    kn_accurate_fluid *self = bench->self;
    for (int round = 0; round < 24; round++) {
        const size_t before = self->count;
        self->time = 1;
        self->last_jump = round < 20 ? 0 : 1; /* which halves the cells at the ends again */
        kn_fluid_update_limits(self);
        cr_assert_eq(kn_fluid_adapt(self, NULL), KN_OK);
        cr_assert(round != 19 || self->count == 8, "%zu", self->count);
        cr_assert(round != 20 || self->count > before);
        for (const kn_fluid_cell *cell = self->cell; cell < self->cell + self->count; cell++) {
            double exact[KN_AMOUNTS];
            kn_initial_mean(&bench->setup, (kn_interval){cell->from, cell->from + cell->h}, exact,
                            NULL);
            for (int k = 0; k < KN_CONSERVED; k++)
                assert_near(cell->amount[k], exact[k], 1e-10);
        }
    }
}

/* Halves that differ in u have more kinetic energy than the whole, which has almost no heat. */
Test(fluid_mesh, halves_that_would_lose_their_heat_stay_equal) {
    rig *bench = rig_new((rig_plan){SPATIAL("1", "1") INITIAL(STILL) OPEN_ENDS, EULER});
    kn_accurate_fluid *self = bench->self;
    for (kn_fluid_cell *cell = self->cell; cell < self->cell + self->count; cell++)
        kn_amounts_of(self->gas, &(kn_fields){1, tanh(20 * cell->from - 10), 1e-6}, cell->amount);
    const double momentum = kn_fluid_totals(self).of[KN_MOMENTUM];
    self->time = 1;
    kn_fluid_reconstruct(self, false);
    kn_fluid_update_limits(self);
    cr_assert_eq(kn_fluid_adapt(self, NULL), KN_OK);
    assert_near(kn_fluid_totals(self).of[KN_MOMENTUM], momentum, 1e-15);
    assert_near(kn_fluid_fields_at(self, 0.51).T, 1e-6, 1e-12);
}

Test(fluid_mesh, a_fluid_region_has_its_share_of_the_cells_but_at_least_half) {
#define PART(fluid) SPATIAL("1", "1") SPACE("fluid = " fluid) INITIAL(STILL) OPEN_ENDS
    assert_near(rig_new((rig_plan){PART("0, 0.75"), EULER, .fineness = 2})->self->coarsest,
                0.75 / 12, 0);
    assert_near(rig_new((rig_plan){PART("0, 0.25"), EULER, .fineness = 2})->self->coarsest,
                0.25 / 8, 0);
}

/* The velocities range over 1, so a gas is cold below 3 T / 2 = 0.02. */
Test(fluid_mesh, a_cell_is_cold_unless_it_is_warm_shocked_or_conducts) {
    static const struct {
        const char *eps, *u, *T;
        bool cold; /* beside x = 0.5 */
    } rows[] = {{"1e-9", "x*32/31", "0.0130", true},
                {"1e-9", "x*32/31", "0.0137", false},
                {"1e-9", "-x*32/31", "1e-4", true},
                {"1e-9", JUMP("0", "1"), "1e-4", true},
                {"1e-9", JUMP("1", "0"), "1e-4", false},
                {"1e-9", "(x > 0.75) - 0.009*(x > 0.5)", "1e-4", true},
                {"1e-9", "(x > 0.75) - 0.011*(x > 0.5)", "1e-4", false},
                {"1e-9", "(x > 0.75) - 0.0105*(x > 0.5)", "0.012", true},
                {"0.18", "x*32/31", "0.01", true},
                {"0.195", "x*32/31", "0.01", false}};
    for (size_t n = 0; n < KN_COUNT(rows); n++) {
        const char *source = formatted(SPATIAL("1", "%s") INITIAL(GAS("2", "%s", "%s")) OPEN_ENDS,
                                       rows[n].eps, rows[n].u, rows[n].T);
        const kn_accurate_fluid *self = rig_new((rig_plan){source, VISCOUS, 32})->self;
        cr_expect_eq(self->cell[15].cold, rows[n].cold, "row %zu", n);
        cr_expect_eq(self->cell[16].cold, rows[n].cold, "row %zu", n);
    }
}

Test(fluid_mesh, a_profile_has_the_centres_of_a_given_mesh_and_the_ends_of_its_own) {
    const char *source = SPATIAL("1", "1") SPACE("from = 1\nto = 3") INITIAL(STILL) PERIODIC;
    double x[64];
    const rig *given = rig_new((rig_plan){source, EULER, 4}),
              *own = rig_new((rig_plan){source, EULER});
    cr_assert_eq(kn_fluid_places(given->self, x), 4);
    cr_assert(x[0] == 1.25 && x[3] == 2.75);
    cr_assert_eq(kn_fluid_places(own->self, x), 34);
    cr_assert(x[0] == 1 && x[1] == 1 + 1. / 32 && x[32] == 3 - 1. / 32 && x[33] == 3);
    kn_text text = {0};
    EULER->describe(given->self, &text);
    EULER->describe(own->self, &text);
    cr_assert_str_eq(text.data, "4 cells32 cells of widths 0.0625 to 0.0625, after 0 steps");
    kn_text_free(&text);
}
