/* Whole passes of the accurate fluid. The error control forgives a poor mesh or step by taking more
 * passes, so these tests hold one pass to its usual work, and to the laws that hold on any mesh. */
#include "verify/unit/fluid/rig.h"

TestSuite(fluid_flows, .timeout = 60);

#define TUBE GAS("x < 0.5 ? 1 : 0.125", "0", "x < 0.5 ? 1 : 0.8")
#define WAVE GAS("1 + 0.2*sin(2*pi*x)", "0.3", "1") ALONG("0.3*cos(2*pi*x)")
#define STEADY "[case]\ndimension = 3\nsteady = yes\neps = 0.01\n"

typedef struct {
    double cells, steps, work, rows; /* the work in microseconds, as the method counts it */
    double jumps, width;             /* of those captured, together */
} effort;

static const struct {
    const char *name;
    rig_plan plan;
    effort usual;
} flows[] = {
    {"tube", {SPATIAL("0.2", "1") INITIAL(TUBE) MIRRORS, EULER}, {84, 74, 1097, 117, 2, 0.188}},
    {"tube, captured shock",
     {SPATIAL("0.1", "2e-5") INITIAL(TUBE) MIRRORS, VISCOUS, .fineness = 0.5},
     {112, 552, 16402, 120, 1, 0.00586}},
    {"tube, resolved shock",
     {SPATIAL("0.1", "1e-3") INITIAL(TUBE) OPEN_ENDS, VISCOUS},
     {111, 261, 10698, 149, 0, 0}},
    {"tube round a period",
     {SPATIAL("0.1", "1") INITIAL(GAS("x > 0.4 && x < 0.82 ? 1 : 0.125", "0", "1")) PERIODIC,
      EULER},
     {173, 76, 2109, 226, 4, 0.18}},
    {"fast contact",
     {SPATIAL("0.2", "1") INITIAL(GAS("x < 0.1 ? 1 : 0.5", "4", "x < 0.1 ? 1 : 2")) OPEN_ENDS,
      EULER, .fineness = 2},
     {47, 344, 3578, 87, 1, 0.0977}},
    {"linear jumps",
     {ACOUSTIC("0.2", "1", "0.4") INITIAL(GAS("x < 0.5", "0", "0")) OPEN_ENDS, EULER,
      .fineness = 2},
     {129, 187, 4225, 226, 3, 0.0762}},
    {"wave",
     {SPATIAL("0.3", "1e-3") INITIAL(WAVE) PERIODIC, VISCOUS, .fineness = 2},
     {64, 37, 586, 160, 0, 0}},
    {"narrow bump",
     {SPATIAL("0.1", "1") INITIAL(GAS("1 + exp(-((x - 0.4)/0.002)^2)", "0", "1")) MIRRORS, EULER},
     {236, 361, 14908, 297, 6, 0.0283}},
    {"fluid in a part",
     {SPATIAL("0.1", "1") SPACE("fluid = 0.5, 0.8") INITIAL(WAVE) OPEN_ENDS, EULER, .fineness = 2},
     {25, 30, 262, 66, 0, 0}},
    {"heated wall",
     {SPATIAL("0.1", "1e-4") INITIAL(STILL) WALLS(DIFFUSE("2"), DIFFUSE("1")), VISCOUS,
      .fineness = 0.5},
     {53, 105, 1670, 56, 0, 0}},
    {"slow heating and shear",
     {SPATIAL("200", "0.01") INITIAL(STILL)
          WALLS(DIFFUSE("1 + t/200") ALONG("sin(t/30)"), SPECULAR),
      VISCOUS, .fineness = 2},
     {16, 97, 1230, 66, 0, 0}},
    {"the same, with history",
     {SPATIAL("200", "0.01") INITIAL(STILL)
          WALLS(SPECULAR, DIFFUSE("1 + t/200") ALONG("sin(t/30)")),
      VISCOUS, .keeps_history = true},
     {8, 154, 2085, 26, 0, 0}},
    {"linear decay",
     {ACOUSTIC("30", "0.05", "0") INITIAL(GAS("0", "0", "cos(pi*x)"))
          WALLS(DIFFUSE("t > 10"), SPECULAR),
      VISCOUS, .keeps_history = true},
     {8, 507, 5197, 12, 0, 0}},
    {"pulse from a wall",
     {SPATIAL("0.2", "1") INITIAL(STILL)
          WALLS(INFLOW(GAS("1 + exp(-((t - 0.05)/0.004)^2)", "0", "1")), SPECULAR),
      EULER},
     {122, 157, 2542, 157, 2, 0.0312}},
    {"suction",
     {SPATIAL("0.3", "1e-3") INITIAL(GAS("1", "0.2", "1"))
          WALLS(OPEN, INFLOW(GAS("0.8", "0.2", "1"))),
      VISCOUS},
     {49, 109, 2728, 66, 0, 0}},
    {"cold collision",
     {SPATIAL("0.2", "1") INITIAL(GAS("1", "x < 0.5 ? 1 : -1", "1e-6")) OPEN_ENDS, EULER},
     {70, 71, 1010, 106, 2, 0.0859}},
    {"cold wave",
     {SPATIAL("1", "1") INITIAL(GAS("1", "0.1*sin(2*pi*x)", "1e-9")) PERIODIC, EULER},
     {76, 8, 83, 108, 0, 0}},
    {"near vacuum",
     {SPATIAL("0.03", "1") INITIAL(GAS("1", "x < 0.5 ? -6 : 6", "1")) OPEN_ENDS, EULER},
     {130, 83, 1532, 202, 0, 0}},
    {"steady gap",
     {STEADY INITIAL(STILL) WALLS(DIFFUSE("2") ALONG("1"), DIFFUSE("1")), VISCOUS, .fineness = 2},
     {25, 45, 1631, 59, 0, 0}},
};

static rig *run(rig_plan plan) {
    rig *bench = rig_new(plan);
    const kn_moments before = kn_fluid_totals(bench->self);
    const double end = bench->problem.steady ? 1e4 : bench->problem.end_time;
    while (bench->time < end)
        rig_step(bench, end);
    const kn_moments after = kn_fluid_totals(bench->self);
    /* Round-off grows with the fluxes' integrals, which are about the time. */
    for (int k = 0; k < KN_CONSERVED; k++)
        assert_near(after.of[k] - before.of[k],
                    bench->passed[KN_LEFT].of[k] - bench->passed[KN_RIGHT].of[k],
                    1e-12 * (1 + end));
    return bench;
}

static effort effort_of(const kn_accurate_fluid *self) {
    kn_interval jump[8];
    const size_t jumps = kn_fluid_captured(self, jump, KN_COUNT(jump));
    effort found = {(double)self->count, (double)self->steps, self->work_done / 1000,
                    (double)kn_fluid_places(self, NULL), (double)jumps};
    for (size_t k = 0; k < jumps; k++)
        found.width += kn_length(jump[k]);
    return found;
}

/* Round-off can tip a cell over a threshold. */
static bool is_usual(double found, double usual) {
    return fabs(found - usual) <= 0.02 * usual;
}

/* A deliberate change of the scheme moves these figures: renew them if the benchmarks agree. */
Test(fluid_flows, conserve_and_take_their_usual_work) {
    for (size_t n = 0; n < KN_COUNT(flows); n++) {
        const effort is = effort_of(run(flows[n].plan)->self), usual = flows[n].usual;
        cr_expect(is_usual(is.cells, usual.cells) && is_usual(is.steps, usual.steps) &&
                      is_usual(is.work, usual.work) && is_usual(is.rows, usual.rows) &&
                      is.jumps == usual.jumps && is_usual(is.width, usual.width),
                  "%s: {%g, %g, %.0f, %g, %g, %.3g}", flows[n].name, is.cells, is.steps, is.work,
                  is.rows, is.jumps, is.width);
    }
}

/* The rows are meant to keep lines between them within a 24th of the threshold; twice that allows
 * for the gap between two cells with unequal numbers of rows. */
Test(fluid_flows, lines_between_the_rows_of_a_profile_are_as_good_as_its_cells) {
    const rig *wave =
        rig_new((rig_plan){SPATIAL("1", "1") INITIAL(WAVE) PERIODIC, EULER, .fineness = 2});
    double x[512];
    const size_t rows = kn_fluid_places(wave->self, x);
    for (size_t i = 1; i < rows; i++) {
        const double line = (rig_data(wave, x[i - 1]).w + rig_data(wave, x[i]).w) / 2;
        cr_assert_lt(x[i - 1], x[i]);
        assert_near(line, rig_data(wave, (x[i - 1] + x[i]) / 2).w,
                    kn_fluid_threshold(wave->self) / 12);
    }
}

/* The waves of Sod's tube are at 0.668 and 0.869. */
Test(fluid_flows, captured_jumps_lie_where_the_waves_are) {
    const rig *tube = run(flows[0].plan);
    kn_interval jump[2], joined;
    cr_assert_eq(kn_fluid_captured(tube->self, jump, 2), 2);
    assert_near((jump[0].from + jump[0].to) / 2, 0.668, 0.01);
    assert_near((jump[1].from + jump[1].to) / 2, 0.869, 0.01);
    cr_assert_eq(kn_fluid_captured(tube->self, &joined, 1), 1);
    cr_assert(joined.from == jump[0].from && joined.to == jump[1].to);
    cr_assert_eq(kn_fluid_captured(tube->self, NULL, 0), 0);
}

/* ---- Symmetries. The second flow at x = offset + stretch x' is the first at x', in other units.
 */

#define SLAB(x)                                                                                    \
    GAS("abs(" x ") < 0.125 ? 1 : 0.125", "0", "abs(" x ") < 0.125 ? 4 : 1")                       \
    ALONG("abs(" x ") < 0.25")
#define ROUND(x) "(" x " - floor(" x " + 0.5))"
#define PULSE INFLOW(GAS("1 + exp(-((t - 0.05)/0.004)^2)", "0", "1"))
#define COLD(u) GAS("1", u, "1e-4")
#define HEATED(eps, time, length, rho, T)                                                          \
    SPATIAL(time, eps) SPACE("to = " length) INITIAL(GAS(rho, "0", T))

static const struct {
    rig_plan first;
    const char *second;
    double stretch, offset, rho, speed;
} twins[] = {
    {{SPATIAL("0.1", "1") INITIAL(STILL) WALLS(PULSE, SPECULAR), EULER},
     SPATIAL("0.1", "1") INITIAL(STILL) WALLS(SPECULAR, PULSE),
     -1,
     1,
     1,
     -1},
    {{SPATIAL("0.05", "1e-4") INITIAL(STILL) WALLS(DIFFUSE("2"), DIFFUSE("3")), VISCOUS,
      .fineness = 0.5},
     SPATIAL("0.05", "1e-4") SPACE("from = 2\nto = 3") INITIAL(STILL)
         WALLS(DIFFUSE("2"), DIFFUSE("3")),
     1,
     2,
     1,
     1},
    {{SPATIAL("0.1", "1") INITIAL(SLAB("x - 0.25")) MIRRORS, EULER},
     SPATIAL("0.1", "1") INITIAL(SLAB("x - 0.75")) MIRRORS,
     -1,
     1,
     1,
     -1},
    {{SPATIAL("0.1", "1") INITIAL(COLD("x < 0.25 ? 1 : -x")) OPEN_ENDS, EULER},
     SPATIAL("0.1", "1") INITIAL(COLD("x > 0.75 ? -1 : 1 - x")) OPEN_ENDS,
     -1,
     1,
     1,
     -1},
    {{SPATIAL("0.05", "2e-3") INITIAL(STILL)
          WALLS(DIFFUSE("2 + t") ALONG("1"), INFLOW(GAS("0.8", "0", "1"))),
      VISCOUS},
     SPATIAL("0.05", "2e-3") INITIAL(STILL)
         WALLS(INFLOW(GAS("0.8", "0", "1")), DIFFUSE("2 + t") ALONG("1")),
     -1,
     1,
     1,
     -1},
    {{SPATIAL("0.06", "3e-3") INITIAL(SLAB("x - 0.5")) PERIODIC, VISCOUS},
     SPATIAL("0.06", "3e-3") INITIAL(SLAB(ROUND("(x - 0.75)"))) PERIODIC,
     1,
     0.25,
     1,
     1},
    {{SPATIAL("0.06", "1") INITIAL(SLAB("x - 0.5")) PERIODIC, EULER},
     SPATIAL("0.06", "1") INITIAL(SLAB(ROUND("(x - 0.25)"))) PERIODIC,
     1,
     0.75,
     1,
     1},
    {{SPATIAL("0.06", "1") INITIAL(SLAB("x - 0.5")) PERIODIC, EULER},
     SPATIAL("0.06", "1") INITIAL(SLAB(ROUND("(x - 0.75)"))) PERIODIC,
     1,
     0.25,
     1,
     1},
    {{HEATED("0.01", "9", "1", "1", "1") WALLS(DIFFUSE("2") ALONG("1"), SPECULAR), VISCOUS},
     HEATED("0.0025", "2.25", "2", "32", "64") WALLS(DIFFUSE("128") ALONG("8"), SPECULAR),
     2,
     0,
     32,
     8},
    {{SPATIAL("0.1", "1") INITIAL(COLD("x < 0.25 ? 1 : -x")) OPEN_ENDS, EULER},
     SPATIAL("0.025", "1") SPACE("to = 2") INITIAL(GAS("32", "x < 0.5 ? 8 : -4*x", "64e-4"))
         OPEN_ENDS,
     2,
     0,
     32,
     8},
};

/* The limiters magnify round-off at shocks, and the ends' differences do so by 1e6. */
Test(fluid_flows, mirror_images_shifts_and_other_units_give_the_same_flow) {
    for (size_t n = 0; n < KN_COUNT(twins); n++) {
        rig_plan second = twins[n].first;
        second.source = twins[n].second;
        const kn_accurate_fluid *a = rig_run(twins[n].first)->self, *b = rig_run(second)->self;
        const double speed = twins[n].speed;
        double gap = 0;
        for (const kn_fluid_cell *cell = a->cell; cell < a->cell + a->count; cell++) {
            const double x = cell->from + 0.3 * cell->h,
                         image = twins[n].offset + twins[n].stretch * x;
            const kn_fields own = kn_fluid_fields_at(a, x);
            const kn_fields other = kn_fluid_fields_at(b, a->periodic ? fmod(image, 1) : image);
            gap =
                fmax(gap, fabs(other.rho / twins[n].rho - own.rho) + fabs(other.u / speed - own.u) +
                              fabs(other.T / (speed * speed) - own.T) +
                              fabs(other.w / fabs(speed) - own.w));
        }
        cr_expect(gap < 1e-8 && a->count == b->count, "row %zu: %g", n, gap);
    }
}

/* A mirror is half of a period. */
Test(fluid_flows, a_mirror_reflects_as_the_gas_beyond_it_would) {
    const char *half = SPATIAL("0.3", "1") INITIAL(SLAB("x")) MIRRORS;
    const char *whole = SPATIAL("0.3", "1") SPACE("from = -1") INITIAL(SLAB("x")) PERIODIC;
    const kn_accurate_fluid *a = rig_run((rig_plan){half, EULER, 16, .time_step = 0.01})->self;
    const kn_accurate_fluid *b = rig_run((rig_plan){whole, EULER, 32, .time_step = 0.01})->self;
    for (int i = 0; i < 16; i++)
        for (int k = 0; k < KN_CONSERVED; k++)
            assert_near(a->cell[i].amount[k], b->cell[16 + i].amount[k], 1e-12);
}
