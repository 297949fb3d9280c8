/* What each kind of wall does to the accurate fluid. */
#include "coupling/edge_layer.h"

#include "fluid/fields.h"
#include "fluid/initial.h"
#include "fluid/riemann.h"
#include "fluid/transport.h"

#include <math.h>

static kn_status wall_w(const kn_edge *edge, double t, double *w, kn_error *error) {
    return kn_function_value(&kn_edge_wall(edge)->data.w, 't', t, 0, w, error);
}

/* ---- A solid wall: slip and jump */

static kn_status solid_answer(void *context, double t, const kn_contact *contact,
                              kn_end_answer *answer, kn_error *error) {
    const kn_edge *edge = context;
    const kn_gas *gas = &edge->problem->gas;
    const kn_function *T = &kn_edge_wall(edge)->data.T;
    kn_surface surface = {.jump = edge->slip.temperature_jump, .slip = edge->slip.viscous_slip};
    KN_TRY(kn_function_value(T, 't', t, 0, &surface.T, error));
    KN_TRY(wall_w(edge, t, &surface.w, error));
    if (!gas->linear && surface.T <= 0)
        return kn_function_refuse(T, 't', t, surface.T, "positive", error);
    answer->gas = kn_exchange(gas, edge->side, contact, &surface);
    answer->gas.stress_xx = 0;
    kn_add_viscous_flux(gas, &answer->gas, &answer->flux);
    return KN_OK;
}

/* ---- An outflow end: the Riemann problem with the gas that was there */

/* Sound takes its stress and heat flux with it. The rest of T, and w, diffuse into the gas outside,
 * as far as they have after a time t unless the flow is faster. */
static void diffuse_outwards(const kn_edge *edge, double t, const kn_contact *contact,
                             double outside_T, kn_fields *at) {
    const kn_gas *gas = &edge->problem->gas;
    const kn_state base = kn_base_state(gas, &contact->face);
    const double mu = kn_viscosity_at(gas, contact->eps, base), d = gas->dimension;
    const double spread = edge->problem->steady ? 0 : mu / base.rho * t;
    const kn_surface outside = {outside_T, edge->outside.w, 1, 1, sqrt(M_PI * spread)};
    const kn_fields exchanged = kn_exchange(gas, edge->side, contact, &outside);
    const double carried = base.u * t,
                 share = spread > 0 ? exp(-carried * carried / (4 * spread)) : 0;
    const double sound_T_x = 2 / (d + 2) * contact->pressure_slope / base.rho;
    at->stress_xx = contact->face.stress_xx;
    at->stress_xy = share * exchanged.stress_xy;
    at->q_x = share * exchanged.q_x - kn_transport_of(gas).heat * mu * sound_T_x;
}

static kn_status outflow_answer(void *context, double t, const kn_contact *contact,
                                kn_end_answer *answer, kn_error *error) {
    (void)error;
    const kn_edge *edge = context;
    const kn_gas *gas = &edge->problem->gas;
    const kn_fields *left = edge->side == KN_LEFT ? &edge->outside : &contact->face;
    const kn_fields *right = edge->side == KN_LEFT ? &contact->face : &edge->outside;
    const kn_riemann waves = kn_riemann_solve(gas, kn_state_of(left), kn_state_of(right));
    answer->gas = kn_fields_of(waves.at_origin);
    answer->gas.w = (waves.from_left ? left : right)->w;
    answer->flux = kn_convective_flux(gas, &answer->gas);
    if (edge->viscous) {
        diffuse_outwards(edge, t, contact, waves.T_beside[edge->side], &answer->gas);
        kn_add_viscous_flux(gas, &answer->gas, &answer->flux);
    }
    return KN_OK;
}

/* ---- An inflow wall: the Knudsen layer */

/* Under condensation the fluid has a boundary layer, 1 / Mach free paths thick. While that is many,
 * the Navier-Stokes equations resolve it, with the jumps of a gas at rest. Once it is few, it is
 * part of the Knudsen layer, which takes up all heat and friction. Between these Mach numbers the
 * two are blended. */
static const kn_interval THINNING = {-0.2, -0.05};

/* A secant that is steeper has crossed from one branch of the layer to another. */
#define STEEPEST_SECANT 0.2

/* A slip of this many thermal speeds heats the gas by about a thousandth. */
#define NOTABLE_SLIP 0.1

static kn_state with_jumps(const kn_gas *gas, kn_state state, double p, double T) {
    const kn_state base = gas->reference;
    if (gas->linear)
        return (kn_state){state.rho + (p - base.rho * T) / base.T, state.u, state.T + T};
    return (kn_state){(state.rho * state.T + p) / (state.T + T), state.u, state.T + T};
}

/* Heat flux makes both T and p jump at the wall. */
typedef struct {
    kn_conserved flux;   /* of the layer, with both jumps */
    kn_fields exchanged; /* the heat and friction */
    double p;            /* the jump that this heat makes */
} conduction;

/* `wall` is the layer's answer to the fluid without a jump of p. */
static kn_status conduct_across(kn_edge *edge, double t, const kn_contact *contact, double share,
                                double p, const kn_wall_answer *wall, conduction *found,
                                kn_error *error) {
    const kn_gas *gas = &edge->problem->gas;
    const kn_state fluid = with_jumps(gas, kn_state_of(&contact->face), -p, 0);
    kn_surface surface = {wall->beyond.T, 0, edge->slip.temperature_jump, edge->slip.viscous_slip};
    KN_TRY(wall_w(edge, t, &surface.w, error));
    if (!wall->gives_T)
        KN_TRY(kn_edge_resting_T(edge, t, fluid, &surface.T, error));
    if (!gas->linear) /* a linearised layer may give any temperature */
        surface.T = fmax(surface.T, fluid.T / 4);
    *found = (conduction){wall->flux, kn_exchange(gas, edge->side, contact, &surface)};
    found->p = edge->pressure_jump.by_heat_flux * kn_inward(edge->side) * share *
               found->exchanged.q_x / sqrt(kn_base_state(gas, &contact->face).T);
    const kn_state beyond =
        with_jumps(gas, wall->beyond, p, wall->gives_T ? found->exchanged.T - surface.T : 0);
    if (kn_gas_admits(gas, wall->beyond) && kn_gas_admits(gas, beyond))
        found->flux = kn_conserved_add(kn_conserved_add(wall->flux, 1, kn_gas_flux(gas, beyond)),
                                       -1, kn_gas_flux(gas, wall->beyond));
    return KN_OK;
}

/* The jump in p changes the heat flux that makes it, by a few per cent. So it is found by the
 * secant through two answers: without it, and with the jump of that first heat flux. */
static kn_status conduct(kn_edge *edge, double t, const kn_contact *contact, double share,
                         kn_wall_answer *wall, kn_fields *at, kn_error *error) {
    const kn_gas *gas = &edge->problem->gas;
    const kn_state base = kn_base_state(gas, &contact->face);
    conduction first, second;
    KN_TRY(conduct_across(edge, t, contact, share, 0, wall, &first, error));
    const kn_state without = with_jumps(gas, kn_state_of(&contact->face), -first.p, 0);
    if (fabs(first.p) > (gas->linear ? 0 : 1e-13 * base.rho * base.T) &&
        kn_gas_admits(gas, without)) {
        KN_TRY(kn_edge_close(edge, t, without, false, wall, error));
        KN_TRY(conduct_across(edge, t, contact, share, first.p, wall, &second, error));
        const double change = fmin(fmax(second.p / first.p - 1, -STEEPEST_SECANT), STEEPEST_SECANT);
        const kn_fields more = kn_fields_add(&second.exchanged, -1, &first.exchanged);
        first.exchanged = kn_fields_add(&first.exchanged, 1 / (1 - change), &more);
        first.flux = kn_conserved_add(first.flux, 1 / (1 - change),
                                      kn_conserved_add(second.flux, -1, first.flux));
    }
    wall->flux = first.flux;
    at->q_x = share * first.exchanged.q_x;
    at->stress_xy = share * first.exchanged.stress_xy;
    at->w += share * (first.exchanged.w - at->w);
    return KN_OK;
}

static void judge_friction(const kn_edge *edge, double t, const kn_contact *contact, double w) {
    const double slip = contact->face.w - w;
    if (!edge->problem->gas.linear && fabs(slip) > NOTABLE_SLIP * sqrt(contact->face.T))
        kn_warn(edge->warnings, KN_WARN_FRICTION,
                "at t = %.4g gas condenses at x = %.4g while it slides along the wall at %.3g, and "
                "the layer leaves out the heat of that friction; check with the kinetic solver",
                t, kn_edge_place(edge), slip);
}

static kn_status ask_layer(kn_edge *edge, double t, const kn_contact *contact,
                           kn_end_answer *answer, kn_error *error) {
    const kn_gas *gas = &edge->problem->gas;
    const kn_state fluid = kn_state_of(&contact->face);
    kn_wall_answer wall;
    double w = 0;
    KN_TRY(kn_edge_close(edge, t, fluid, contact->cautious, &wall, error));
    KN_TRY(wall_w(edge, t, &w, error));
    const double mach = kn_edge_mach(edge, fluid);
    const double share = edge->viscous && !contact->cautious ? kn_smooth_step(THINNING, mach) : 0;
    const bool enters = gas->linear ? mach >= 0 : kn_inward(edge->side) * wall.flux.mass >= 0;
    answer->gas = kn_fields_of(fluid);
    answer->gas.w = enters ? w : contact->face.w;
    if (share > 0)
        KN_TRY(conduct(edge, t, contact, share, &wall, &answer->gas, error));
    if (share < 0.5 && mach < -0.01) /* condensation, whose friction the fluid lacks */
        judge_friction(edge, t, contact, w);
    answer->flux = kn_carry_along(gas, wall.flux, answer->gas.w);
    kn_add_viscous_flux(gas, &answer->gas, &answer->flux);
    return KN_OK;
}

static bool is_same(const kn_gas *gas, const kn_fields *a, const kn_fields *b) {
    const double round_off = gas->linear ? 0 : 1e-14, speed = round_off * sqrt(fabs(a->T));
    return fabs(a->rho - b->rho) <= round_off * fabs(a->rho) && fabs(a->u - b->u) <= speed &&
           fabs(a->T - b->T) <= round_off * fabs(a->T) && fabs(a->w - b->w) <= speed;
}

static kn_status inflow_answer(void *context, double t, const kn_contact *contact,
                               kn_end_answer *answer, kn_error *error) {
    kn_edge *edge = context;
    const kn_gas *gas = &edge->problem->gas;
    const kn_wall_memory *last = &edge->memory;
    if (!last->known || (t != last->t && kn_data_varies(&kn_edge_wall(edge)->data)) ||
        !is_same(gas, &contact->face, &last->contact.face) ||
        !is_same(gas, &contact->inner, &last->contact.inner) ||
        contact->distance != last->contact.distance ||
        contact->cautious != last->contact.cautious) {
        KN_TRY(ask_layer(edge, t, contact, answer, error));
        edge->memory = (kn_wall_memory){true, t, *contact, *answer};
    }
    *answer = last->answer;
    return KN_OK;
}

static kn_status refuse_closure(const kn_edge *edge, kn_error *error) {
    const kn_function *F = &kn_edge_wall(edge)->data.F;
    const kn_problem *problem = edge->problem;
    if (problem->closure != KN_CLOSURE_NONLINEAR || problem->gas.linear || !F->evaluate)
        return KN_OK;
    return KN_FAIL(error, KN_BAD_INPUT,
                   "%s is a formula in v, but the closure 'nonlinear' takes only a wall that emits "
                   "a Maxwellian at rest; give rho and T there, or use the closure 'exact'",
                   F->origin ? F->origin : "F");
}

kn_status kn_edge_make_wall(kn_edge *edge, const kn_fluid_setup *setup, kn_fluid_end *end,
                            kn_error *error) {
    const kn_wall *wall = kn_edge_wall(edge);
    end->varies = kn_data_varies(&wall->data);
    if (wall->type == KN_WALL_OUTFLOW) {
        end->answer = outflow_answer;
        return kn_initial_fields(setup, kn_edge_inside(edge), &edge->outside, error);
    }
    if (wall->type == KN_WALL_INFLOW) {
        end->answer = inflow_answer;
        KN_TRY(refuse_closure(edge, error));
        KN_TRY(edge->viscous ? kn_closures_pressure_jump(edge->closures, edge->problem,
                                                         &edge->pressure_jump, error)
                             : KN_OK);
    } else if (wall->type == KN_WALL_DIFFUSE && edge->viscous && wall->specular < 1) {
        end->answer = solid_answer;
    }
    end->has_boundary_layer = end->answer && edge->viscous;
    return end->has_boundary_layer
               ? kn_closures_slip(edge->closures, edge->problem, edge->side, &edge->slip, error)
               : KN_OK;
}
