/* knudsen layer */
#include "layer/layer.h"
#include "base/names.h"
#include "cli/gas_options.h"
#include "cli/results.h"
#include "io/csv.h"
#include "io/formula.h"
#include "layer/gas_options.h"
#include "layer/inflow.h"

#include <stdio.h>

enum { ROWS = 201 }; /* of either file */

typedef struct {
    kn_state reference;
    kn_layer_options layer;
    kn_gas_options gas;
    double T_transverse, accommodation, evaporation, T_wall;
    const char *inflow, *out, *profile, *returning;
} layer_settings;

typedef struct {
    const layer_settings *settings;
    double dimension;
    kn_formula *F;
    double T_transverse;
    double velocity_unit; /* of the half that is being sampled */
    bool negative;        /* F was, somewhere */
    kn_sampler *sampler;
    kn_layer *layer;
    kn_text end_state, profile, returning;
} layer_work;

static kn_distribution inflow(double v, void *context) {
    layer_work *work = context;
    const double F = kn_formula_evaluate(work->F, &v);
    work->negative |= F < 0;
    return (kn_distribution){F, (work->dimension - 1) / 2 * work->T_transverse * F};
}

static kn_pair scaled_F(double v, const void *context) {
    const layer_work *work = context;
    v *= work->velocity_unit;
    const double unit = work->settings->reference.rho / fabs(work->velocity_unit);
    return (kn_pair){{kn_formula_evaluate(work->F, &v) / unit, 0}};
}

/* Adds the moments of F over one half of v, taken about the reference velocity. */
static kn_status add_half(layer_work *work, kn_side side, kn_conserved *moments, kn_error *error) {
    const kn_state reference = work->settings->reference;
    work->velocity_unit = kn_inward(side) * sqrt(reference.T);
    const kn_halfspace half = kn_halfspace_of(1, reference.u / work->velocity_unit);
    const kn_inflow_source source = {scaled_F, work, .velocity_unit = work->velocity_unit};
    kn_sampled_inflow F;
    KN_TRY(kn_sampler_run(work->sampler, &half, &source, &F, error));
    for (const kn_node *node = F.nodes.node; node < F.nodes.node + F.nodes.count; node++) {
        const double c = node->v * work->velocity_unit - reference.u;
        *moments = kn_conserved_add(*moments, node->g.part[0], (kn_conserved){1, c, c * c / 2});
    }
    return KN_OK;
}

/* As in a case file, it is that of the formula over all v; zero for a vacuum. */
static kn_status find_temperature_of_F(layer_work *work, kn_error *error) {
    KN_TRY(kn_sampler_new(&work->sampler, error));
    const kn_side wall = work->settings->layer.wall;
    kn_conserved moments = {0};
    KN_TRY(add_half(work, wall, &moments, error));
    const kn_status other = add_half(work, kn_opposite(wall), &moments, error);
    const kn_state state = kn_gas_state(&(kn_gas){.dimension = 1}, moments);
    const bool vacuum = moments.mass == 0 && moments.energy == 0;
    if (other != KN_OK || !(vacuum || kn_state_is_physical(state)))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "--inflow has no positive temperature over all v to lend to the transverse "
                       "motion; give --T-transverse");
    work->T_transverse = vacuum ? 0 : state.T;
    return KN_OK;
}

static kn_status read_inflow(layer_work *work, kn_error *error) {
    static const char *const variables[] = {"v", NULL};
    const layer_settings *settings = work->settings;
    const kn_status status = kn_formula_new(settings->inflow, variables, &work->F, error);
    if (status != KN_OK) {
        kn_error_prefix(error, "--inflow");
        return status;
    }
    work->T_transverse = settings->T_transverse;
    if (work->dimension > 1)
        return work->T_transverse > 0 ? KN_OK : find_temperature_of_F(work, error);
    if (work->T_transverse > 0)
        return KN_FAIL(error, KN_BAD_INPUT, "--T-transverse needs --dimension 3");
    return KN_OK;
}

/* Rows crowd towards the wall, where the profile has an infinite slope. They reach 50 mean free
 * paths, by which the layer has died away unless the flow is nearly sonic. */
static kn_status format_profile(layer_work *work, kn_error *error) {
    const kn_state reference = work->settings->reference;
    const double depth = 50 * (sqrt(reference.T) + fabs(reference.u));
    double z[ROWS];
    kn_state gas[ROWS];
    for (int i = 0; i < ROWS; i++)
        z[i] = depth * pow(i / (ROWS - 1.0), 3);
    KN_TRY(kn_layer_profile(work->layer, ROWS, z, gas, error));
    kn_csv_note(&work->profile, "format", "1");
    kn_csv_header(&work->profile, (const char *[]){"z", "rho", "u", "T", NULL});
    for (int i = 0; i < ROWS; i++)
        kn_csv_row(&work->profile, 4, (double[]){z[i], gas[i].rho, gas[i].u, gas[i].T});
    return KN_OK;
}

/* Even steps over the returning speeds within 8 thermal speeds of the reference, if it has any. */
static kn_status format_returning(layer_work *work, kn_error *error) {
    const layer_settings *settings = work->settings;
    const double outward = -kn_inward(settings->layer.wall);
    const double centre = fmax(outward * settings->reference.u, 0);
    const double reach = 8 * sqrt(settings->reference.T), slowest = fmax(centre - reach, 0);
    double v[ROWS];
    kn_distribution gas[ROWS];
    for (int i = 0; i < ROWS; i++) {
        const int step = outward > 0 ? i : ROWS - 1 - i;
        v[i] = outward * (slowest + (centre + reach - slowest) * step / (ROWS - 1));
    }
    KN_TRY(kn_layer_returning(work->layer, ROWS, v, gas, error));
    const bool has_G = work->dimension > 1;
    kn_csv_note(&work->returning, "format", "1");
    kn_csv_header(&work->returning, (const char *[]){"v", "F", has_G ? "G" : NULL, NULL});
    for (int i = 0; i < ROWS; i++)
        kn_csv_row(&work->returning, has_G ? 3 : 2, (double[]){v[i], gas[i].F, gas[i].G});
    return KN_OK;
}

static kn_status warn(layer_work *work, kn_error *error) {
    const kn_layer_options *chosen = &work->settings->layer;
    double share = 0;
    KN_TRY(kn_layer_negative_mass(work->layer, &share, error));
    if (chosen->closure != KN_CLOSURE_GALERKIN && (chosen->modes || chosen->damping > 0))
        fprintf(stderr, "knudsen: warning: --modes and --damping need --closure galerkin\n");
    if (work->negative)
        fprintf(stderr, "knudsen: warning: the inflow is negative at some velocities\n");
    static const char cure[] = "the inflow is too far from the reference state for a linear layer";
    if (share > KN_NEGATIVE_MASS_LIMIT)
        fprintf(
            stderr,
            "knudsen: warning: the returning distribution has a negative mass of %.3g rho: %s\n",
            share, cure);
    else if (!kn_state_is_physical(kn_layer_end_state(work->layer)))
        fprintf(stderr, "knudsen: warning: the end state's rho or T is not positive: %s\n", cure);
    return KN_OK;
}

/* The dimension is 1 unless the gas is named. */
static kn_status make_layer(layer_work *work, kn_error *error) {
    const kn_gas_options *named = &work->settings->gas;
    kn_layer_options options = work->settings->layer;
    if (!options.dimension && !named->collisions && named->gamma == 0)
        options.dimension = 1;
    kn_gas gas;
    KN_TRY(kn_gas_from_options(named, options.dimension, &gas, error));
    work->dimension = gas.dimension;
    return kn_layer_new_for_gas(named, &options, &work->layer, error);
}

static kn_status set_wall(layer_work *work, kn_error *error) {
    const layer_settings *settings = work->settings;
    const double accommodation = settings->accommodation, returned = 1 - settings->evaporation;
    if (accommodation > 1 || returned < 0)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "--evaporation and --accommodation are shares; give at most 1");
    if (returned == 0 && (accommodation < 1 || settings->T_wall > 0))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "--accommodation and --T-wall describe the gas that the wall returns; give "
                       "an --evaporation below 1, or 0 for a solid wall");
    if (returned > 0 && settings->T_wall == 0)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "with --evaporation below 1 the wall returns gas; give its --T-wall");
    const kn_wall_shares shares = {returned * (1 - accommodation), returned * accommodation,
                                   settings->evaporation};
    kn_layer_set_wall(work->layer, shares, settings->T_wall);
    return KN_OK;
}

static kn_status solve(layer_work *work, kn_error *error) {
    const layer_settings *settings = work->settings;
    const char *const files[] = {settings->out, settings->profile, settings->returning};
    KN_TRY(check_distinct(files, KN_COUNT(files), error));
    for (size_t i = 0; i < KN_COUNT(files); i++)
        KN_TRY(check_destination(files[i], error));
    KN_TRY(make_layer(work, error));
    KN_TRY(set_wall(work, error));
    KN_TRY(kn_layer_set_reference(work->layer, settings->reference, error));
    KN_TRY(read_inflow(work, error));
    KN_TRY(kn_layer_solve(work->layer, inflow, work, NULL, error));
    return warn(work, error);
}

static kn_status deliver_all(layer_work *work, kn_error *error) {
    const layer_settings *settings = work->settings;
    if (settings->profile) {
        KN_TRY(format_profile(work, error));
        KN_TRY(deliver(settings->profile, &work->profile, error));
    }
    if (settings->returning) {
        KN_TRY(format_returning(work, error));
        KN_TRY(deliver(settings->returning, &work->returning, error));
    }
    const kn_state end = kn_layer_end_state(work->layer);
    kn_csv_header(&work->end_state, (const char *[]){"rho", "u", "T", NULL});
    kn_csv_row(&work->end_state, 3, (double[]){end.rho, end.u, end.T});
    return deliver(settings->out, &work->end_state, error);
}

static kn_status run(const void *data, const word_list *operands, kn_error *error) {
    (void)operands;
    layer_work work = {.settings = data};
    kn_status status = solve(&work, error);
    if (status == KN_OK)
        status = deliver_all(&work, error);
    kn_text_free(&work.end_state);
    kn_text_free(&work.profile);
    kn_text_free(&work.returning);
    kn_layer_free(work.layer);
    kn_sampler_free(work.sampler);
    kn_formula_free(work.F);
    return status;
}

#define FIELD(name) offsetof(layer_settings, name)

static const option options[] = {
    {"rho", "R", "the reference density", OPTION_POSITIVE, FIELD(reference.rho), .required = true},
    {"u", "U", "the reference velocity", OPTION_NUMBER, FIELD(reference.u), .required = true},
    {"T", "T", "the reference temperature", OPTION_POSITIVE, FIELD(reference.T), .required = true},
    {"inflow", "FORMULA", "F(v) that enters from the wall", OPTION_TEXT, FIELD(inflow),
     .required = true},
    {"wall", NULL, "default: left, where gas enters with v > 0", OPTION_CHOICE, FIELD(layer.wall),
     kn_side_names},
    {"closure", "exact|galerkin|marshak", "default: exact", OPTION_CHOICE, FIELD(layer.closure),
     kn_closure_names},
    {"modes", "N", "of the Galerkin closure, 4 to 256; default: 32", OPTION_COUNT,
     FIELD(layer.modes)},
    {"damping", "ALPHA", "of the Galerkin closure, 0.001 to 10; default: 0.1", OPTION_POSITIVE,
     FIELD(layer.damping)},
    {"dimension", "1|3", "velocity dimensions; default: 1", OPTION_COUNT, FIELD(layer.dimension)},
    GAS_OPTIONS(FIELD(gas)),
    {"evaporation", "A", "the share of the inflow emitted, and of arriving gas kept; default: 1",
     OPTION_NON_NEGATIVE, FIELD(evaporation)},
    {"accommodation", "A", "the diffuse share of the gas not kept; default: 1", OPTION_POSITIVE,
     FIELD(accommodation)},
    {"T-wall", "T", "of the gas returned diffusely", OPTION_POSITIVE, FIELD(T_wall)},
    {"T-transverse", "T", "of the inflow, for dimension 3; default: the temperature of F",
     OPTION_POSITIVE, FIELD(T_transverse)},
    {"out", "FILE", "write the end state there, not to standard output", OPTION_TEXT, FIELD(out)},
    {"profile", "FILE", "write rho, u and T against z = distance / eps", OPTION_TEXT,
     FIELD(profile)},
    {"returning", "FILE", "write the distribution that returns to the wall", OPTION_TEXT,
     FIELD(returning)},
    {0}};

const command layer_command = {
    .name = "layer",
    .operands = "",
    .summary = "Solve one Knudsen layer and print its end state rho, u, T as CSV.",
    .details = "The end state is the reference state plus the linear perturbation at infinity.",
    .example = "knudsen layer --rho 1 --u 0.1 --T 1 --inflow 'maxwellian(v, 1.1, 0, 1.2)' "
               "--profile layer.csv",
    .options = options,
    .settings_size = sizeof(layer_settings),
    .defaults = &(const layer_settings){.accommodation = 1, .evaporation = 1},
    .run = run,
};
