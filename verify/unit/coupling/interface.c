/* An interface, given the fluid's face and what the kinetic region sends. */
#include "coupling/edge_layer.h"
#include "fluid/transport.h"
#include "verify/unit/coupling/rig.h"

TestSuite(interface, .timeout = 60);

static const double RHO = 2, T = 3, MU = 0.06, KAPPA = 0.15;
#define PATH (0.01 * sqrt(2 * T))
#define SOUND sqrt(5)

#define CORE SPACE("fluid = 0.25, 0.75") PERIODIC GRID(VELOCITIES(96, 18))
#define STREAM SPATIAL("1", "0.01") INITIAL(GAS("2", "%.17g", "3") "w = 0.5\n") CORE

static kn_edge *edge_at(double mach, kn_side side, kn_run_options options) {
    return &rig_pass(formatted(STREAM, kn_inward(side) * mach * SOUND), options)->domain.edge[side];
}

static kn_fields stream_at(double mach, kn_side side) {
    return (kn_fields){RHO, kn_inward(side) * mach * SOUND, T, 0.5};
}

/* The flux of what arrives from one Chapman-Enskog gas, and of what a fluid returns for it. */
static kn_moments flux_between(kn_edge *edge, kn_fields kinetic, kn_fields fluid) {
    const kn_gas *gas = &edge->problem->gas;
    const kn_interface_rows rows = {kn_edge_row(edge, 0), kn_edge_row(edge, 1),
                                    kn_edge_row(edge, 2)};
    double *both = kn_edge_row(edge, 3);
    kn_error error;
    kn_row_chapman_enskog(gas, edge->grid, &kinetic, rows.arriving);
    kn_row_chapman_enskog(gas, edge->grid, &kinetic, both);
    must(kn_interface_return(edge, 0, &fluid, &rows, &error));
    for (size_t j = 0; j < kn_edge_row_length(edge); j++)
        if (kn_inward(edge->side) * edge->grid->v[j % edge->grid->count] < 0)
            both[j] = rows.returning[j];
    return kn_row_fluxes(gas, edge->grid, both);
}

static kn_moments whole_flux(const kn_edge *edge, kn_fields gas) {
    kn_moments flux = kn_convective_flux(&edge->problem->gas, &gas);
    kn_add_viscous_flux(&edge->problem->gas, &gas, &flux);
    return flux;
}

Test(interface, a_gas_that_is_fluid_on_both_sides_has_the_flux_of_navier_stokes) {
    for (int i = 0; i < 6; i++) {
        const double mach = (const double[]){-0.25, 0, 0.5}[i / 2];
        kn_edge *edge = edge_at(mach, i % 2, BY_NAVIER_STOKES);
        kn_fields gas = stream_at(mach, i % 2);
        gas.stress_xx = 0.1, gas.stress_xy = -0.2, gas.stress_yy = -0.05, gas.q_x = 0.3;
        assert_near(rig_distance(flux_between(edge, gas, gas), whole_flux(edge, gas)), 0, 1e-11);
    }
}

Test(interface, stresses_and_heat_flux_are_capped) {
    kn_edge *edge = edge_at(0, KN_LEFT, BY_NAVIER_STOKES);
    const double p = RHO * T;
    const kn_fields wild = {RHO, 0, T, 0, 9, -9, 9, -9};
    const kn_fields capped = {RHO, 0, T, 0, p / 2, -p / 2, p / 2, -p * sqrt(T) / 2};
    assert_near(rig_distance(flux_between(edge, capped, wild), whole_flux(edge, capped)), 0, 1e-11);
}

/* Sound that comes from the kinetic region enters any fluid whole, and so do heat and motion that
 * the flow brings to an inviscid one. The waves are linear to 1e-6, and the grid's quadrature of
 * the layer is good to 1e-4. */
Test(interface, waves_enter_the_fluid_without_echo) {
    const double a = 1e-6;
    for (int i = 0; i < 12; i++) {
        const kn_side side = i % 2;
        const bool viscous = i / 2 % 2;
        const double mach = (const double[]){-0.5, 0, 0.5}[i / 4];
        kn_edge *edge = edge_at(mach, side, viscous ? BY_NAVIER_STOKES : BY_EULER);
        const kn_fields fluid = stream_at(mach, side),
                        sound = {RHO, kn_inward(side) * SOUND, 2 * T / 3};
        kn_fields kinetic = kn_fields_add(&fluid, a, &sound);
        if (!viscous && mach > 0)
            kinetic = kn_fields_add(&kinetic, a, &(kn_fields){-RHO, 0, T, 1});
        assert_near(rig_distance(flux_between(edge, kinetic, fluid), whole_flux(edge, kinetic)) / a,
                    0, 1e-4 * 40);
    }
}

/* A viscous fluid returns its own heat and motion, so only the arriving half of a difference flows.
 */
Test(interface, a_viscous_fluid_takes_up_the_heat_and_motion_that_arrive) {
    const double a = 1e-6, rate = RHO * sqrt(T / (2 * M_PI));
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        kn_edge *edge = edge_at(0, side, BY_NAVIER_STOKES);
        const kn_fields fluid = {RHO, 0, T}, kinetic = {RHO * (1 - a), 0, T * (1 + a), a};
        const kn_moments flux = flux_between(edge, kinetic, fluid);
        const kn_moments half = {{-0.5 * rate * a, 0, rate * T * a, rate * a}};
        const kn_moments own = whole_flux(edge, fluid);
        for (size_t j = 0; j < edge->grid->count; j++) /* nothing of the motion comes back */
            if (kn_inward(side) * edge->grid->v[j] < 0)
                assert_near(kn_edge_row(edge, 2)[KN_REDUCED_H * edge->grid->count + j] / a, 0,
                            1e-3);
        assert_near(rig_distance(flux, kn_moments_add(
                                           &own, kn_inward(side),
                                           &(kn_moments){{half.of[0], kn_inward(side) * half.of[1],
                                                          half.of[2], half.of[3]}})) /
                        a,
                    0, 1e-3);
    }
}

Test(interface, the_layer_is_that_of_a_gas_at_rest_only_while_the_flow_is_slow) {
    static const double rows[][2] = {{-0.5, -0.5}, {-0.05, 0}, {0.03, 0}, {0.1, 0.1}};
    kn_edge *edge = edge_at(0, KN_LEFT, BY_NAVIER_STOKES);
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        flux_between(edge, (kn_fields){RHO, 0, T}, stream_at(rows[i][0], KN_LEFT));
        assert_near(edge->reference.u, rows[i][1] * SOUND, 1e-15);
    }
}

Test(interface, the_flux_has_no_jump_in_the_mach_number) {
    static const double ends[] = {-0.4, -0.1, 0.04, 0.08};
    kn_edge *edge = edge_at(0, KN_LEFT, BY_NAVIER_STOKES);
    const kn_fields kinetic = {RHO, 0, 1.1 * T};
    for (size_t i = 0; i < KN_COUNT(ends); i++)
        assert_near(rig_distance(flux_between(edge, kinetic, stream_at(ends[i] - 1e-7, KN_LEFT)),
                                 flux_between(edge, kinetic, stream_at(ends[i] + 1e-7, KN_LEFT))),
                    0, 1e-5);
}

Test(interface, stresses_are_read_beyond_a_thin_boundary_layer) {
    static const double rows[][2] = {{0.5, 0}, {-0.1, 0}, {-0.25, 1.5}, {-0.4, 3}};
    kn_edge *edge = edge_at(0, KN_RIGHT, BY_NAVIER_STOKES);
    kn_fields face;
    for (size_t i = 0; i < KN_COUNT(rows); i++) {
        face = stream_at(rows[i][0], KN_RIGHT);
        assert_near(kn_interface_depth(edge, &face), rows[i][1] * PATH, 1e-14);
    }
    edge->eps = 1;
    cr_assert_eq(kn_interface_depth(edge, &face), 0.25);
}

Test(interface, a_layer_far_outside_its_range_says_so) {
    kn_domain *domain = &rig_pass(formatted(STREAM, 0.), BY_EULER)->domain;
    flux_between(domain->edge, (kn_fields){RHO, 0, 1.2 * T}, (kn_fields){RHO, 0, T});
    cr_assert_eq(domain->warnings.count, 0);
    flux_between(domain->edge, (kn_fields){RHO, 0, 2 * T}, (kn_fields){RHO, 0, T});
    assert_contains(rig_warning(domain, KN_WARN_NEGATIVE_LAYER), "x = 0.25");
    cr_assert_str_empty(rig_warning(domain, KN_WARN_LAYER_REPLACED));
    cr_assert(kn_edge_accepts(domain->edge, 0, 0.5) && !kn_edge_accepts(domain->edge, 0, 0.51));
    assert_contains(rig_warning(domain, KN_WARN_LAYER_REPLACED), "flux splitting");
}

/* ---- The forecast, for a face and a kinetic flux that run straight in time */

static const kn_fields FACE_RATE = {0.1, 0.2, -0.3, 0.4};
static const kn_moments FLUX_RATE = {{0.4, -0.3, 0.2, 0.1}};

static kn_fields face_at(double t) {
    return kn_fields_add(&(kn_fields){RHO, 0, T, 0.5}, t, &FACE_RATE);
}

static kn_moments flux_at(double t) {
    return kn_moments_add(&(kn_moments){{0, RHO * T}}, t, &FLUX_RATE);
}

static kn_moments answer_at(kn_edge *edge, double t, kn_fields face, bool cautious) {
    const kn_contact contact = {face, face, .eps = 0.01, .cautious = cautious};
    kn_end_answer answer;
    kn_error error;
    must(kn_interface_answer(edge, t, &contact, &answer, &error));
    return answer.flux;
}

static void begin(kn_edge *edge, double t, double dt) {
    const kn_fields face = face_at(t);
    kn_error error;
    must(kn_interface_begin(edge, t, dt, &face, &error));
}

/* The neighbour passes `extra` besides its straight flux. Returns the forecast's error. */
static double exchange(kn_edge *edge, double t, double dt, kn_moments extra) {
    const kn_moments none = {{0}}, straight = flux_at(t + dt / 2);
    const kn_fields last = face_at(t + dt);
    kn_error error;
    begin(edge, t, dt);
    const kn_moments taken = answer_at(edge, t + dt / 2, face_at(t + dt / 2), false);
    const kn_moments given = kn_moments_add(&straight, 1, &extra);
    const kn_moments by_fluid = kn_moments_add(&none, dt, &taken),
                     by_neighbour = kn_moments_add(&none, dt, &given);
    must(kn_interface_feed(edge, t + dt, &last, &last, &error));
    return kn_interface_end(edge, t + dt, &by_fluid, &by_neighbour);
}

Test(interface, a_straight_flux_is_foreseen_and_the_debt_is_paid) {
    const kn_moments none = {{0}};
    kn_edge *edge = edge_at(0, KN_LEFT, BY_EULER);
    cr_assert_gt(exchange(edge, 0, 0.1, none), 1e-3);
    const kn_moments debt = edge->forecast.owed;
    assert_near(exchange(edge, 0.1, 0.2, none), 0, 1e-12);
    assert_near(rig_distance(edge->forecast.owed, kn_moments_add(&none, 0.3, &debt)), 0, 1e-13);
    assert_near(exchange(edge, 0.3, 0.1, none), 0, 1e-12); /* shorter: repaid at the old pace */
    assert_near(rig_distance(edge->forecast.owed, kn_moments_add(&none, 0.3 * 0.65, &debt)), 0,
                1e-13);
    const kn_fields face = face_at(0.7),
                    warmer = kn_fields_add(&face, 0.01, &(kn_fields){.T = face.T});
    assert_near(kn_interface_surprise(edge, 0.7, &face), 0, 1e-14);
    assert_near(kn_interface_surprise(edge, 0.7, &warmer), 0.01 / 1.01, 1e-14);
}

Test(interface, a_miss_is_measured_by_what_the_fastest_wave_carries) {
    const kn_fields gas = face_at(0.15);
    const double speed = gas.u + sqrt(5 * gas.T / 3);
    static const int power[KN_CONSERVED] = {1, 2, 3, 2};
    for (int k = 0; k < KN_CONSERVED; k++) {
        kn_edge *edge = edge_at(0, KN_LEFT, BY_EULER);
        kn_moments extra = {{0}};
        exchange(edge, 0, 0.1, extra);
        extra.of[k] = -0.01 * gas.rho * pow(speed, power[k]);
        assert_near(exchange(edge, 0.1, 0.1, extra), 0.01, 1e-12);
    }
}

Test(interface, a_trend_towards_vacuum_is_dropped) {
    for (int steep = 0; steep < 2; steep++) {
        kn_edge *edge = edge_at(0, KN_LEFT, BY_EULER);
        exchange(edge, 0, 0.1, (kn_moments){{0}});
        begin(edge, 0.1, steep ? 5 : 4.9); /* T reaches zero at t = 10 */
        cr_assert_eq(edge->forecast.face_rate.T == 0 && edge->forecast.flux_rate.of[0] == 0, steep);
    }
}

/* Beyond the forecast, sound leaves as it is, and heat and friction meet the resistance of the
 * neighbour's first sqrt(nu dt) / 2. */
Test(interface, the_fluid_gets_rid_of_what_was_not_foreseen) {
    const double a = 1e-6, dt = 0.5, resistance = PATH + sqrt(MU / RHO * dt) / 2;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        kn_edge *edge = edge_at(0, side, BY_EULER);
        const kn_fields rest = face_at(0), sound = {RHO, -kn_inward(side) * SOUND, 2 * T / 3};
        const kn_fields moved = kn_fields_add(&rest, a, &sound);
        begin(edge, 0, dt);
        for (int cautious = 0; cautious < 2; cautious++)
            assert_near(rig_distance(answer_at(edge, 0, moved, cautious), whole_flux(edge, moved)),
                        0, 1e-10);
        edge->viscous = true;
        kn_fields warmer = kn_fields_add(&rest, a, &(kn_fields){-RHO, 0, T, 1, .stress_xx = 1});
        const kn_moments flux = answer_at(edge, 0, warmer, false);
        warmer.stress_xx = 0;
        warmer.q_x = -kn_inward(side) * KAPPA * a * T / resistance;
        warmer.stress_xy = -kn_inward(side) * MU * a / resistance;
        assert_near(rig_distance(flux, whole_flux(edge, warmer)), 0, 1e-10);
    }
}

/* The neighbour's inflow runs straight from what was sent before to the new gas, whose heat flux
 * has come 0.35 of the way. Supersonic gas raises no layer in what leaves. */
Test(interface, the_neighbour_is_sent_the_fluid_of_each_moment) {
    kn_edge *edge = edge_at(-3, KN_LEFT, BY_NAVIER_STOKES);
    const kn_gas *gas = &edge->problem->gas;
    const kn_fields first = stream_at(-3, KN_LEFT), last = {1.01 * RHO, first.u, T, 0.5},
                    inside = {.q_x = 0.1};
    kn_error error;
    must(kn_interface_begin(edge, 1, 0.5, &first, &error));
    must(kn_interface_feed(edge, 1.25, &last, &inside, &error));
    double *row = kn_edge_row(edge, KN_EDGE_ROWS - 1);
    memset(row, 0, kn_edge_row_length(edge) * sizeof *row);
    must(kn_boundary_fill(edge->neighbour->ends[KN_RIGHT], 1.125, row, &error));
    const kn_fields halfway = {1.005 * RHO, first.u, T, 0.5, .q_x = 0.35 * 0.1 / 2};
    assert_near(rig_distance(kn_row_fluxes(gas, edge->grid, row), whole_flux(edge, halfway)), 0,
                1e-3); /* the tail that arrives */
    must(kn_interface_feed(edge, 1.25, &last, &inside, &error));
    assert_near(edge->forecast.sent.q_x, 0.1 * (1 - 0.65 * 0.65), 1e-15);
}
