/* What each wall answers to a fluid that is given. The gas has rho = 2 and T = 3, so that no
 * factor is one. Differences of 1e-6 keep the answers linear to about that share. */
#include "coupling/edge_layer.h"
#include "coupling/fluid_region.h"
#include "verify/unit/coupling/rig.h"

TestSuite(wall_ends, .timeout = 60);

static const double SMALL = 1e-6, LINEAR_TO = 1e-5;
static const double RHO = 2, T = 3, EPS = 0.01, MU = 0.06, KAPPA = 0.15, DISTANCE = 0.03;

/* BGK's published jump and slip, and its cooling by weak evaporation. */
static const double JUMP = 1.30271560, SLIP = 1.01619142, COOLING = 0.446749;

#define PATH (EPS * sqrt(2 * T))
#define FILLED(u) SPATIAL("1", "0.01") INITIAL(GAS("2", u, "3") "w = 0*x\n")
#define LINEARISED(u)                                                                              \
    SPATIAL("1", "0.01")                                                                           \
    "model = linear\n[reference]\n" GAS("2", u, "3") INITIAL(GAS("0", "0", "0") "w = 0*x\n")
#define BOTH(wall) WALLS(wall, wall)

typedef struct {
    kn_domain *domain;
    kn_fluid_end end;
} wall;

static wall wall_of(const char *source, kn_side side, kn_run_options options) {
    wall made = {&rig_pass(source, options)->domain};
    const kn_plan *plan = made.domain->plan;
    const kn_fluid_setup setup = {&plan->problem, &plan->survey, &made.domain->grid,
                                  made.domain->row};
    kn_error error;
    made.end.context = &made.domain->edge[side];
    must(kn_edge_make_wall(made.end.context, &setup, &made.end, &error));
    return made;
}

static kn_contact contact_of(kn_fields gas) {
    return (kn_contact){gas, gas, DISTANCE, .eps = EPS};
}

static kn_end_answer ask(const wall *of, double t, kn_contact contact) {
    kn_end_answer answer = {.gas = contact.face};
    kn_error error;
    must(of->end.answer(of->end.context, t, &contact, &answer, &error));
    return answer;
}

Test(wall_ends, a_solid_wall_conducts_and_drags_across_its_jump_and_slip) {
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const wall solid =
            wall_of(FILLED("0") BOTH(DIFFUSE("3 + 1e-6*t") "w = 2e-6*t\n"), side, BY_NAVIER_STOKES);
        const kn_moments flux =
            ask(&solid, 0.5, contact_of((kn_fields){RHO, 0, T, .stress_xx = 1})).flux;
        const double heat = KAPPA * SMALL / 2 / (DISTANCE + JUMP * PATH);
        const double drag = MU * SMALL / (DISTANCE + SLIP * PATH);
        assert_near(flux.of[KN_ENERGY], kn_inward(side) * heat, LINEAR_TO * heat);
        assert_near(flux.of[KN_MOMENTUM_Y], kn_inward(side) * drag, LINEAR_TO * drag);
        cr_assert(flux.of[KN_MASS] == 0 && flux.of[KN_MOMENTUM] == 0);
        cr_assert(solid.end.varies && solid.end.has_boundary_layer);
    }
}

Test(wall_ends, each_wall_has_the_slip_of_its_own_accommodation) {
    const kn_domain *domain =
        &rig_pass(FILLED("0") WALLS(DIFFUSE("3") "accommodation = 0.5\n", DIFFUSE("3")),
                  BY_NAVIER_STOKES)
             ->domain;
    assert_near(domain->edge[KN_LEFT].slip.viscous_slip, 2.861190, 1e-6); /* published */
    assert_near(domain->edge[KN_RIGHT].slip.viscous_slip, SLIP, 1e-8);
}

Test(wall_ends, a_wall_that_cannot_act_is_a_mirror) {
    cr_assert_null(wall_of(FILLED("0") BOTH(DIFFUSE("4")), KN_LEFT, BY_EULER).end.answer);
    const wall smooth =
        wall_of(FILLED("0") BOTH(DIFFUSE("4") "accommodation = 0\n"), KN_LEFT, BY_NAVIER_STOKES);
    cr_assert(!smooth.end.answer && !smooth.end.has_boundary_layer);
}

Test(wall_ends, a_temperature_that_falls_to_zero_is_refused) {
    const wall solid = wall_of(FILLED("0") BOTH(DIFFUSE("2 - t")), KN_LEFT, BY_NAVIER_STOKES);
    const kn_contact contact = contact_of((kn_fields){RHO, 0, T});
    kn_end_answer answer = {{{0}}};
    kn_error error;
    must(solid.end.answer(solid.end.context, 1.5, &contact, &answer, &error));
    cr_assert_eq(solid.end.answer(solid.end.context, 2, &contact, &answer, &error), KN_BAD_INPUT);
}

/* Through every regime: supersonic, the blend of the two layers, and entering gas. */
Test(wall_ends, a_stream_passes_a_wall_that_emits_it) {
    static const double speeds[] = {-3, -2, -1, -0.3, -0.05, 0.3, 3};
    for (size_t i = 0; i < 2 * KN_COUNT(speeds); i++) {
        const kn_side side = i % 2;
        const double u = kn_inward(side) * speeds[i / 2];
        const char *gas = formatted(GAS("2", "%g", "3") "w = 0.5\n", u);
        const wall open =
            wall_of(formatted(SPATIAL("1", "0.01") INITIAL("%s") BOTH("%s"), gas, gas, gas), side,
                    BY_NAVIER_STOKES);
        const kn_fields fluid = {RHO, u, T + 1e-9, 0.5}; /* not so near that the layer is skipped */
        assert_near(rig_distance(ask(&open, 0, contact_of(fluid)).flux,
                                 kn_convective_flux(&open.domain->plan->problem.gas, &fluid)),
                    0, 1e-7);
    }
}

/* A wall at the gas's pressure and another temperature drives no flow but by Onsager's effect: the
 * heat flux q lowers the pressure beside it by d_4 q / sqrt(2 T). */
Test(wall_ends, an_evaporating_wall_conducts_as_a_solid_one_does) {
    static const char *const sources[] = {FILLED("0") BOTH(GAS("2", "0", "3") "w = 1e-6\n"),
                                          LINEARISED("0") BOTH(GAS("0", "0", "0") "w = 1e-6\n")};
    for (int i = 0; i < 4; i++) {
        const kn_side side = i % 2;
        const bool linear = i / 2;
        const wall open = wall_of(sources[linear], side, BY_NAVIER_STOKES);
        const double q = -KAPPA * SMALL / (DISTANCE + JUMP * PATH), dT = -q / KAPPA * JUMP * PATH;
        const double dp = -COOLING * q / sqrt(2 * T);
        kn_contact contact =
            contact_of((kn_fields){!linear * RHO + (dp - RHO * dT) / T, 0, !linear * T + dT});
        contact.inner.T = !linear * T + SMALL;
        const kn_moments flux = ask(&open, 0, contact).flux;
        const kn_moments exact = {{0, !linear * RHO * T + dp, kn_inward(side) * q,
                                   kn_inward(side) * MU * SMALL / (DISTANCE + SLIP * PATH)}};
        assert_near(rig_distance(flux, exact), 0, LINEAR_TO * fabs(q));
    }
}

/* The flux is that of a fresh wall, whatever was asked before. */
Test(wall_ends, an_answer_is_remembered_only_for_the_same_question) {
    const char *source = FILLED("0") BOTH(GAS("2.1 + 0.1*t", "0", "3"));
    const wall used = wall_of(source, KN_LEFT, BY_NAVIER_STOKES);
    kn_edge *edge = used.end.context;
    const kn_contact first = contact_of((kn_fields){RHO, 0.1, T, 0.1});
    for (int change = 0; change < 8; change++) {
        kn_contact next = first;
        double t = 0, *const changed[] = {&next.face.rho,
                                          &next.face.u,
                                          &next.face.T,
                                          &next.face.w,
                                          &next.inner.T,
                                          &next.distance,
                                          &t};
        if (change < 7)
            *changed[change] += 1e-9;
        next.cautious = change == 7;
        ask(&used, 0, first);
        const double work = edge->work;
        ask(&used, 0, first);
        cr_assert_eq(edge->work, work);
        const kn_moments flux = ask(&used, t, next).flux;
        cr_assert(edge->work > work || next.cautious, "change %d", change);
        edge->memory.known = false;
        assert_near(rig_distance(flux, ask(&used, t, next).flux), 0, 1e-13);
    }
}

Test(wall_ends, heat_fades_into_the_knudsen_layer_as_condensation_grows) {
    static const double rows[][2] = {
        {0.1, 1}, {-0.05, 1}, {-0.0875, 27. / 32}, {-0.125, 0.5}, {-0.2, 0}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const char *source =
            formatted(LINEARISED("%.17g") BOTH(GAS("0", "0", "0") "w = 1\n"), rows[i][0] * sqrt(5));
        const wall open = wall_of(source, KN_LEFT, BY_NAVIER_STOKES);
        kn_contact contact = contact_of((kn_fields){0});
        contact.inner.T = 1;
        const kn_fields gas = ask(&open, 0, contact).gas;
        assert_near(gas.q_x, -rows[i][1] * KAPPA / (DISTANCE + JUMP * PATH),
                    0.05 * fabs(gas.q_x) +
                        1e-12); /* the face lacks the jump in p, and so drives a little flow */
        assert_near(gas.w, rows[i][1] * DISTANCE / (DISTANCE + SLIP * PATH), 1e-7);
    }
}

Test(wall_ends, gas_carries_the_motion_of_the_side_that_it_comes_from) {
    static const struct {
        double u, w;
        bool warns; /* of a slip of 0.1 thermal speeds under condensation */
    } rows[] = {{0.5, 0.9},         {-0.5, 0.32},       {-0.5, 0.33},
                {-0.5, 0.68, true}, {-0.03, 0.9, true}, {-0.015, 0.9}};
    for (size_t i = 0; i < 2 * KN_COUNT(rows); i++) {
        const kn_side side = i % 2;
        const double u = kn_inward(side) * rows[i / 2].u, w = rows[i / 2].w;
        const char *gas = formatted(GAS("2", "%g", "3") "w = 0.5\n", u);
        const wall open =
            wall_of(formatted(SPATIAL("1", "0.01") INITIAL("%s") BOTH("%s"), gas, gas, gas), side,
                    BY_EULER);
        const kn_moments flux = ask(&open, 0.25, contact_of((kn_fields){RHO, u, T, w})).flux;
        assert_near(flux.of[KN_MOMENTUM_Y], RHO * u * (rows[i / 2].u > 0 ? 0.5 : w), 1e-13);
        const char *warning = rig_warning(open.domain, KN_WARN_FRICTION);
        cr_assert_eq(*warning != 0, rows[i / 2].warns || w == 0.32, "row %zu", i / 2);
        if (*warning)
            assert_contains(warning, formatted("at x = %d while it slides along the wall at %.3g",
                                               (int)side, w - 0.5));
    }
}

static double half_range_mass_flux(double rho, double temperature) {
    return rho * sqrt(temperature / (2 * M_PI));
}

/* After a failed step the flux is what the wall emits, less what arrives and sticks. */
Test(wall_ends, a_cautious_flux_is_split_by_velocity) {
    static const struct {
        const char *wall;
        double share;
    } rows[] = {{GAS("5", "0", "2"), 1},
                {GAS("5", "0", "2") "evaporation = 0.25\n", 0.25},
                {"F = 5*exp(-v^2/4)/sqrt(4*pi)\n", 1}};
    for (size_t i = 0; i < 2 * KN_COUNT(rows); i++) {
        const char *data = rows[i / 2].wall;
        const wall open = wall_of(formatted(FILLED("0") BOTH("%s"), data, data), i % 2, BY_EULER);
        kn_contact contact = contact_of((kn_fields){RHO, 0, T});
        contact.cautious = true;
        const double net = half_range_mass_flux(5, 2) - half_range_mass_flux(RHO, T);
        assert_near(ask(&open, 0, contact).flux.of[KN_MASS],
                    kn_inward(i % 2) * rows[i / 2].share * net,
                    1e-4); /* the midpoint rule for F: h^2 F(0) / 24 */
        assert_contains(rig_warning(open.domain, KN_WARN_LAYER_REPLACED), "flux splitting");
    }
}

Test(wall_ends, the_nonlinear_closure_takes_a_stream_within_three_per_cent) {
    static const kn_fields near[] = {{0.058}, {0, 0.051}, {0, 0, 0.088}},
                           far[] = {{0.063}, {0, 0.053}, {0, 0, 0.094}};
    kn_run_options options = BY_EULER;
    options.closure = KN_CLOSURE_NONLINEAR;
    for (size_t i = 0; i < KN_COUNT(near); i++) {
        const wall open = wall_of(FILLED("1") BOTH(GAS("2", "1", "3")), KN_LEFT, options);
        const kn_fields stream = {RHO, 1, T};
        ask(&open, 0.5, contact_of(kn_fields_add(&stream, 1, &near[i])));
        cr_assert_str_empty(rig_warning(open.domain, KN_WARN_LINEAR_STREAM));
        ask(&open, 0.5, contact_of(kn_fields_add(&stream, 1, &far[i])));
        assert_contains(rig_warning(open.domain, KN_WARN_LINEAR_STREAM),
                        "at t = 0.5 the fluid at x = 0");
    }
}

/* A mirror image of the wall has the mirror image of its flux, in each branch of the linear
 * closure. A supersonic stream that the wall does not stop keeps its own. */
Test(wall_ends, fast_condensation_sends_a_shock_only_if_the_wall_pushes_back) {
    static const struct {
        double u, wall_rho;
        bool shock;
    } rows[] = {{-3, 2, true}, {-3, 0.05}, {-2, 1, true}, {-2, 0.05}, {-1.7, 1}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_moments flux[2];
        for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
            const char *source = formatted(FILLED("0") BOTH(GAS("%g", "0", "3")), rows[i].wall_rho,
                                           rows[i].wall_rho);
            const wall open = wall_of(source, side, BY_EULER);
            const kn_fields fluid = {RHO, kn_inward(side) * rows[i].u, T};
            flux[side] = ask(&open, 0, contact_of(fluid)).flux;
            cr_assert_eq(*rig_warning(open.domain, KN_WARN_LINEAR_SHOCK) != 0, rows[i].shock,
                         "row %zu", i);
        }
        cr_assert_eq(flux[KN_LEFT].of[KN_MASS] == RHO * rows[i].u, i == 1, "row %zu", i);
        assert_near(flux[KN_LEFT].of[KN_ENERGY], -flux[KN_RIGHT].of[KN_ENERGY], 1e-9);
    }
}

/* The gas outside an outflow end is a half-space, whose surface conducts as a slab of thickness
 * sqrt(pi nu t) does. Flow carries that layer away. */
Test(wall_ends, heat_and_friction_diffuse_into_the_gas_outside) {
    for (int i = 0; i < 4; i++) {
        const kn_side side = i % 2;
        const double u = i < 2 ? 0 : 0.4, t = 0.5, nu = MU / RHO;
        const wall open = wall_of(formatted(LINEARISED("%g") BOTH("type = outflow\n"), u), side,
                                  BY_NAVIER_STOKES);
        kn_contact contact = contact_of((kn_fields){.stress_xx = 0.7});
        contact.inner = (kn_fields){.T = 1, .w = 2};
        contact.pressure_slope = 5;
        const kn_fields gas = ask(&open, t, contact).gas;
        const double per_length =
            kn_inward(side) * exp(-u * u * t / (4 * nu)) / (DISTANCE + PATH + sqrt(M_PI * nu * t));
        const double isentropic_T_x = 0.4 * 5 / RHO;
        assert_near(gas.q_x, -KAPPA * (per_length + isentropic_T_x), 1e-14);
        assert_near(gas.stress_xy, -MU * 2 * per_length, 1e-14);
        cr_assert_eq(gas.stress_xx, 0.7);
        assert_near(ask(&open, 0, contact).gas.q_x, -KAPPA * isentropic_T_x, 1e-14);
    }
}

Test(wall_ends, gas_enters_an_outflow_end_as_it_stood_there) {
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const wall open =
            wall_of(SPATIAL("1", "0.01") INITIAL(GAS("2 + x", "4 - 8*x", "3") "w = 1 + x\n")
                        BOTH("type = outflow\n"),
                    side, BY_EULER);
        const kn_fields outside = {RHO + side, 4 * kn_inward(side), T, 1 + side};
        const kn_moments flux =
            ask(&open, 0.5, contact_of((kn_fields){RHO, outside.u, T, -1})).flux;
        assert_near(
            rig_distance(flux, kn_convective_flux(&open.domain->plan->problem.gas, &outside)), 0,
            1e-12);
    }
}

/* A gas within 1e-5 of the reference keeps it, unless its flow has turned round. After four moves
 * each gas is its own reference. */
Test(wall_ends, a_layer_keeps_its_reference_while_the_gas_stays_near) {
    static const double rows[][2] = {{1e-6, 1e-6},     {1.8e-5, 1e-6},  {-1e-6, -1e-6},
                                     {-1e-5, -1e-6},   {1e-14, 0},      {1e-6, 0},
                                     {1.8e-5, 1.8e-5}, {1.9e-5, 1.9e-5}};
    kn_edge *edge = wall_of(FILLED("0") BOTH(GAS("2", "0", "3")), KN_LEFT, BY_EULER).end.context;
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        kn_error error;
        must(kn_edge_linearise(edge, 0, (kn_state){RHO, rows[i][0], T}, false, false, &error));
        cr_assert_eq(edge->reference.u, rows[i][1], "row %zu", i);
    }
}

Test(wall_ends, a_wall_in_equilibrium_costs_no_layer_unless_it_rejects_a_stream) {
    static const struct {
        double u, evaporation;
        bool solves;
    } rows[] = {{0, 1}, {0, 0.5}, {1, 1}, {-1, 0.5, true}};
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        const char *source =
            formatted(FILLED("0") WALLS(SPECULAR, GAS("2", "%g", "3") "evaporation = %g\n"),
                      rows[i].u, rows[i].evaporation);
        const wall open = wall_of(source, KN_RIGHT, BY_EULER);
        const double before = kn_fluid_region_work(open.domain);
        ask(&open, 0, contact_of((kn_fields){RHO, rows[i].u, T}));
        cr_assert_eq(kn_fluid_region_work(open.domain) > before, rows[i].solves, "row %zu", i);
    }
}

Test(wall_ends, data_that_jump_at_an_end_are_taken_from_inside) {
    const kn_domain *domain =
        &rig_pass(SPATIAL("1", "0.01")
                      SPACE("fluid = 0.25, 0.75\nknudsen = x > 0.25 && x < 0.75 ? eps : 1")
                          INITIAL(GAS("2", "0", "3")) PERIODIC,
                  BY_EULER)
             ->domain;
    cr_assert(domain->edge[KN_LEFT].eps == EPS && domain->edge[KN_RIGHT].eps == EPS);
}
