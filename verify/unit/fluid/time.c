/* The accurate fluid's steps: their Jacobian, their linear systems and their order. */
#include "verify/unit/fluid/rig.h"

#include <string.h>

TestSuite(fluid_time, .timeout = 60);

enum { CELLS = 8 };

/* Adds `sign` times the derivative of the rates along k[0], by central differences. */
static void add_derivative(kn_accurate_fluid *self, double sign, double sum[CELLS][KN_CONSERVED]) {
    for (int way = -1; way <= 1; way += 2) {
        const double step = way * 1e-7;
        for (int i = 0; i < CELLS; i++)
            for (int r = 0; r < KN_CONSERVED; r++)
                self->stage[i].amount[r] = self->cell[i].amount[r] + step * self->stage[i].k[0][r];
        cr_assert_eq(kn_fluid_reconstruct(self, true), CELLS);
        cr_assert_eq(kn_fluid_rates(self, 0, NULL), KN_OK);
        for (int i = 0; i < CELLS; i++)
            for (int r = 0; r < KN_CONSERVED; r++)
                sum[i][r] += sign * self->stage[i].rate[r] / (2 * step);
    }
}

#define WAVY                                                                                       \
    GAS("2 + sin(2*pi*x)", "0.4*cos(2*pi*x)", "1.5 + 0.5*sin(4*pi*x)")                             \
    ALONG("1 + sin(2*pi*x + "                                                                      \
          "1)")
#define STREAM(u) GAS("2", u, "1.5") ALONG("0.7")
#define WITH_LAW SPECIES("viscosity = 20\nviscosity_exponent = 0.7")

/* J is exact for the viscous terms, and in a uniform gas for the scheme of first order. */
Test(fluid_time, the_jacobian_is_the_derivative_of_the_rates) {
    static const struct {
        const char *source;
        const kn_fluid_method *method;
        bool only_diffusion;
    } rows[] = {{SPATIAL("1", "10") INITIAL(WAVY) PERIODIC, VISCOUS, true},
                {BY_VISCOSITY WITH_LAW INITIAL(WAVY) PERIODIC, VISCOUS, true},
                {ACOUSTIC("1", "10", "0.3") INITIAL(WAVY) PERIODIC, VISCOUS, true},
                {SPATIAL("1", "0.1") INITIAL(STREAM("0.5")) PERIODIC, VISCOUS},
                {SPATIAL("1", "1") INITIAL(STREAM("-0.5")) OPEN_ENDS, EULER},
                {SPATIAL("1", "1") INITIAL(STREAM("3")) PERIODIC, EULER},
                {SPATIAL("1", "1") INITIAL(STREAM("0")) MIRRORS, EULER}};
    for (size_t n = 0; n < KN_COUNT(rows); n++) {
        kn_accurate_fluid *self = rig_new((rig_plan){rows[n].source, rows[n].method, CELLS})->self;
        const double tau = 0.01, dt = rows[n].only_diffusion ? 0.01 : 1;
        double miss[CELLS][KN_CONSERVED];
        self->cautious = true;
        kn_fluid_reconstruct(self, false);
        cr_assert_eq(kn_fluid_rates(self, 0, NULL), KN_OK);
        cr_assert_eq(kn_fluid_linearise(self, 0, dt, tau, NULL), KN_OK);
        for (int i = 0; i < CELLS; i++)
            for (int r = 0; r < KN_CONSERVED; r++)
                miss[i][r] = self->stage[i].k[0][r] = sin(i * i + 3 * r);
        kn_fluid_solve(self, 0, tau, (kn_moments[2]){{{0}}});
        for (int i = 0; i < CELLS; i++)
            for (int r = 0; r < KN_CONSERVED; r++)
                miss[i][r] -= self->stage[i].k[0][r];
        add_derivative(self, tau, miss);
        self->viscous = false;
        if (rows[n].only_diffusion)
            add_derivative(self, -tau, miss);
        /* The ends' own differences err by their shift, 1e-6. */
        for (int i = 0; i < CELLS * KN_CONSERVED; i++)
            cr_assert_float_eq(miss[i / KN_CONSERVED][i % KN_CONSERVED], 0, 2e-6, "row %zu, %d", n,
                               i);
    }
}

/* A wave has c dt / h = 10 dt here, and diffusion nu dt / h^2 = 64 eps dt. */
Test(fluid_time, a_face_is_implicit_only_where_an_explicit_step_would_be_unstable) {
#define RESTING(eps) NONLINEAR("1", eps) INITIAL(GAS("2", "0", "25/48")) PERIODIC
    static const struct {
        const char *source;
        double dt;
        bool implicit;
    } rows[] = {{RESTING("1e-9"), 0.104, false},
                {RESTING("1e-9"), 0.106, true},
                {RESTING("48/25/3"), 0.19 / 64, false},
                {RESTING("48/25/3"), 0.21 / 64, true}};
    for (size_t n = 0; n < KN_COUNT(rows); n++) {
        kn_accurate_fluid *self = rig_new((rig_plan){rows[n].source, VISCOUS, CELLS})->self;
        cr_assert_eq(kn_fluid_linearise(self, 0, rows[n].dt, 1, NULL), KN_OK);
        cr_assert_eq(self->system.present, rows[n].implicit ? CELLS : 0, "row %zu", n);
    }
}

/* In a pattern, a row is absent (.), stands alone (o), or is joined to the one before it (-). */
Test(fluid_time, block_systems_are_solved_with_gaps_and_round_a_period) {
    enum { ROWS = 6 };
    static const char *const patterns[] = {"------", "o-----", "o-.o-.", "--..o-", "--o-.o"};
    for (size_t p = 0; p < KN_COUNT(patterns); p++) {
        kn_block_row row[ROWS] = {{0}};
        double wanted[ROWS][KN_BLOCK], given[ROWS][KN_BLOCK] = {{0}};
        for (int n = 0; n < ROWS * KN_BLOCK * KN_BLOCK; n++) {
            const int i = n / (KN_BLOCK * KN_BLOCK), r = n / KN_BLOCK % KN_BLOCK, c = n % KN_BLOCK;
            row[i].lower.of[r][c] = sin(n * n);
            row[i].upper.of[r][c] = cos(n * n);
            row[i].diagonal.of[r][c] = sin(3 * n) + 9 * (r + c == KN_BLOCK - 1);
            row[i].present = patterns[p][i] != '.';
            row[i].joined = patterns[p][i] == '-';
            wanted[i][r] = row[i].present ? i + r : 0;
        }
        for (int i = 0; i < ROWS; i++) {
            const int next = (i + 1) % ROWS;
            kn_block_apply(&row[i].lower, row[i].joined, wanted[(i + ROWS - 1) % ROWS], given[i]);
            kn_block_apply(&row[i].diagonal, 1, wanted[i], given[i]);
            kn_block_apply(&row[i].upper, row[next].joined, wanted[next], given[i]);
        }
        kn_block_system system = {ROWS, ROWS, row};
        kn_blocks_factor(&system);
        for (int i = 0; i < ROWS; i++)
            memcpy(row[i].x, given[i], sizeof row->x);
        kn_blocks_solve(&system);
        for (int n = 0; n < ROWS * KN_BLOCK; n++)
            assert_near(row[n / KN_BLOCK].x[n % KN_BLOCK], wanted[n / KN_BLOCK][n % KN_BLOCK],
                        1e-13);
    }
}

static double distance(const rig *a, const rig *b) {
    double largest = 0;
    for (size_t i = 0; i < a->self->count; i++)
        for (int r = 0; r < KN_CONSERVED; r++)
            largest = fmax(largest, fabs(a->self->cell[i].amount[r] - b->self->cell[i].amount[r]));
    return largest;
}

#define SHEAR_WAVE(end_time)                                                                       \
    ACOUSTIC(end_time, "1", "0") INITIAL(GAS("0", "0", "0") ALONG("sin(2*pi*x)")) PERIODIC

/* The data are such that no limiter acts. Diffusion is implicit in all three runs of a row. */
Test(fluid_time, steps_are_of_third_order) {
    static const struct {
        const char *source;
        const kn_fluid_method *method;
        size_t cells;
        double dt;
    } rows[] = {{SHEAR_WAVE("0.05"), VISCOUS, 32, 0.05 / 8},
                {SPATIAL("0.05", "1") INITIAL(GAS("exp(x)", "3 + x", "1 + x")) OPEN_ENDS, EULER, 8,
                 0.05 / 4}};
    for (size_t n = 0; n < KN_COUNT(rows); n++) {
        const rig *run[3];
        for (int k = 0; k < 3; k++)
            run[k] = rig_run((rig_plan){rows[n].source, rows[n].method, rows[n].cells,
                                        .time_step = ldexp(rows[n].dt, -k)});
        assert_near(log2(distance(run[0], run[1]) / distance(run[1], run[2])), 3, 0.2);
    }
}

/* What is left of a mode falls like 3 / (its rate times dt), which is 1e-7 here. */
Test(fluid_time, one_long_step_wipes_out_a_stiff_mode) {
    const rig *bench = rig_run((rig_plan){SHEAR_WAVE("1e6"), VISCOUS, 8, .time_step = 1e6});
    cr_assert_eq(bench->self->steps, 1);
    assert_near(bench->self->work[2].V[W], 0, 2e-7);
}

/* Once the start is forgotten, w = t + x^2 / (2 nu) + constant, which any step should keep. */
Test(fluid_time, long_steps_follow_a_wall_that_speeds_up) {
    const rig *bench = rig_run((rig_plan){ACOUSTIC("400", "0.1", "0") INITIAL(GAS("0", "0", "0"))
                                              WALLS(SPECULAR, DIFFUSE("0") ALONG("t")),
                                          VISCOUS, 16, .time_step = 10});
    const double nu = 0.08, path = 0.1 * sqrt(1.6), lag = (0.5 + path) / nu;
    assert_near(kn_fluid_fields_at(bench->self, 0).w, 400 - lag, 1e-3 * lag);
}

Test(fluid_time, steps_end_at_the_jumps_of_the_walls_data_and_start_short_after_them) {
    rig *bench = rig_new((rig_plan){SPATIAL("0.2", "1") INITIAL(STILL)
                                        WALLS(INFLOW(GAS("t < 0.1 ? 1 : 2", "0", "1")), SPECULAR),
                                    EULER});
    while (bench->time < 0.1 - 1e-9)
        rig_step(bench, 0.2);
    assert_near(bench->time, 0.1, 1e-12);
    assert_near(bench->passed[KN_LEFT].of[KN_MASS], 0, 1e-15);
    assert_near(bench->self->last_jump, 0.1, 1e-12);
    assert_near(bench->self->cell[0].h, bench->self->finest, 0);
}

Test(fluid_time, a_step_that_empties_a_cell_is_taken_again_shorter) {
    rig *bench =
        rig_new((rig_plan){SPATIAL("1", "1") INITIAL(GAS("1", "x < 0.5 ? -9 : 9", "1")) OPEN_ENDS,
                           EULER, 8, .time_step = 1});
    const double mass = kn_fluid_totals(bench->self).of[KN_MASS];
    rig_step(bench, 1);
    cr_assert(bench->time > 1e-3 && bench->time < 0.125 / 9, "%g", bench->time);
    assert_near(log2(bench->time) / 2, round(log2(bench->time) / 2), 1e-12);
    assert_near(kn_fluid_totals(bench->self).of[KN_MASS], mass - 18 * bench->time, 1e-2);
    cr_assert_not(bench->self->cautious);
}

static kn_status give_nonsense(void *calls, double t, const kn_contact *contact,
                               kn_end_answer *answer, kn_error *error) {
    (void)t, (void)error;
    ((int *)calls)[contact->cautious]++;
    answer->flux.of[KN_MASS] = NAN;
    return KN_OK;
}

Test(fluid_time, a_step_that_cannot_succeed_turns_cautious_and_then_fails) {
    rig *bench = rig_new((rig_plan){SPATIAL("1", "1") INITIAL(STILL) OPEN_ENDS, EULER, 8});
    int calls[2] = {0};
    kn_error error;
    bench->self->setup.end[KN_RIGHT] = (kn_fluid_end){KN_END_OPEN, give_nonsense, calls};
    cr_assert_eq(kn_fluid_step(bench->self, &bench->time, 1, bench->passed, &error), KN_FAILED);
    cr_assert_not_null(strstr(error.message, "0.9375"), "%s", error.message);
    cr_assert(calls[false] == 2 && calls[true] == 39, "%d, %d", calls[false], calls[true]);
}
