#include "output/export.h"

#include "base/names.h"
#include "gas/collisions.h"
#include "io/case.h"
#include "io/case_data.h"
#include "output/export_data.h"
#include "output/json.h"

#include <math.h>

enum { EXPORT_FORMAT = 1, DEFAULT_CELLS = 100, DEFAULT_VELOCITIES = 128 };

static const double most_numbers = 3e7; /* about 1 GB of JSON, and twice that in memory */

static json_t *gas_json(const kn_problem *problem) {
    const kn_gas *gas = &problem->gas;
    const kn_viscosity *law = &gas->viscosity;
    const double R = kn_problem_gas_constant(problem);
    json_t *viscosity = law->mu_ref ? json_pack("{sf sf sf}", "mu", law->mu_ref, "temperature",
                                                law->T_ref / R, "exponent", law->exponent)
                                    : json_null();
    json_t *reference = gas->linear ? json_pack("{sf sf sf}", "rho", gas->reference.rho, "u",
                                                gas->reference.u, "T", gas->reference.T / R)
                                    : json_null();
    return json_pack("{sf sf sf ss sf so sb sf so}", "dimension", gas->dimension, "gamma",
                     kn_gamma(gas->dimension), "gas_constant", R, "collisions",
                     kn_gas_model(gas)->name, "prandtl", kn_gas_prandtl(gas), "viscosity",
                     viscosity, "shear", gas->shear, "force", gas->force, "reference", reference);
}

static json_t *wall_json(const kn_wall *wall) {
    const char *type = kn_wall_type_name(wall->type);
    if (wall->type == KN_WALL_INFLOW)
        return json_pack("{ss sf}", "type", type, "evaporation", 1 - wall->rejected);
    if (wall->type == KN_WALL_DIFFUSE)
        return json_pack("{ss sf}", "type", type, "accommodation", 1 - wall->specular);
    return json_pack("{ss}", "type", type);
}

static json_t *outline_json(const kn_case_outline *outline, const export_sampling *how) {
    const kn_problem *problem = how->problem;
    const kn_number_list *times = &outline->output_times;
    return json_pack(
        "{si so so sf ss sb so so s{sf sf s[ff]} so sI sf so s{} so so}", "format", EXPORT_FORMAT,
        "name", json_words(outline->name), "title", json_words(outline->title), "eps", problem->eps,
        "model", problem->gas.linear ? "linear" : "nonlinear", "steady", problem->steady,
        "end_time", json_number(problem->steady ? NAN : problem->end_time), "output_times",
        json_numbers(problem->steady ? 0 : times->count, times->value), "domain", "from",
        problem->domain.from, "to", problem->domain.to, "fluid", problem->fluid.from,
        problem->fluid.to, "gas", gas_json(problem), "cells", (json_int_t)how->cells, "v_max",
        how->grid->v_max, "v", json_numbers(how->grid->count, how->grid->v), "initial", "left",
        wall_json(&problem->wall[KN_LEFT]), "right", wall_json(&problem->wall[KN_RIGHT]));
}

static kn_status add_data(const export_sampling *how, json_t *root, kn_error *error) {
    KN_TRY(export_initial(how, json_object_get(root, "initial"), error));
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const kn_wall_type type = how->problem->wall[side].type;
        json_t *wall = json_object_get(root, kn_side_names[side]);
        if (type == KN_WALL_INFLOW || type == KN_WALL_DIFFUSE)
            KN_TRY(export_wall_data(how, side, wall, error));
    }
    return KN_OK;
}

/* The midpoint rule on [-v_max, v_max], which has no node at v = 0 if the count is even. */
static kn_status midpoint_grid(size_t count, double v_max, kn_velocity_grid *grid,
                               kn_error *error) {
    KN_TRY(kn_velocity_grid_uniform(count, v_max * (1 - 1 / (double)count), grid, error));
    grid->v_max = v_max;
    return KN_OK;
}

static kn_status check_size(const kn_problem *problem, export_request request, kn_error *error) {
    const double rows =
        2.0 * request.cells * (problem->initial.F.evaluate ? request.velocities : 3);
    if (request.velocities < 4 || request.velocities > 4096)
        return KN_FAIL(error, KN_BAD_INPUT, "give from 4 to 4096 velocities, not %d",
                       request.velocities);
    if (2 * rows > most_numbers)
        return KN_FAIL(error, KN_BAD_INPUT, "%d cells would make over %g numbers; give fewer",
                       request.cells, most_numbers);
    return KN_OK;
}

static kn_status export_problem(const kn_case *source, const kn_problem *problem,
                                export_request request, kn_text *text, kn_error *error) {
    kn_survey survey;
    kn_velocity_grid grid;
    KN_TRY(check_size(problem, request, error));
    KN_TRY(kn_survey_problem(problem, &survey, error));
    KN_TRY(
        midpoint_grid((size_t)request.velocities, fmax(-survey.v_min, survey.v_max), &grid, error));
    const export_sampling how = {problem, &survey, &grid, (size_t)request.cells};
    json_t *root = outline_json(kn_case_outline_of(source), &how);
    const kn_status status = root ? add_data(&how, root, error) : KN_OUT_OF_MEMORY(error);
    if (status == KN_OK)
        json_print(root, text);
    else
        json_decref(root);
    kn_velocity_grid_free(&grid);
    return status;
}

kn_status export_case(const kn_case *source, export_request request, kn_text *text,
                      kn_error *error) {
    request.cells = request.cells ? request.cells : DEFAULT_CELLS;
    request.velocities = request.velocities ? request.velocities : DEFAULT_VELOCITIES;
    kn_problem problem;
    KN_TRY(kn_case_problem(source, &(kn_run_options){.eps = request.eps}, &problem, error));
    const kn_status status = export_problem(source, &problem, request, text, error);
    kn_problem_release(&problem);
    return status;
}
