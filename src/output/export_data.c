#include "output/export_data.h"

#include "base/error.h"
#include "gas/legendre.h"
#include "output/json.h"
#include "problem/sample.h"

#include <math.h>
#include <stdlib.h>

/* A sample is these values, then a row of F and G if the data are given so. */
enum { KNUDSEN, RHO, U, T, W, SCALARS };
static const char *const scalar_names[SCALARS] = {"knudsen", "rho", "u", "T", "w"};

enum { GAUSS_NODES = 8 };

static const double curve_tolerance = 1e-6; /* of each value's range */

typedef struct {
    const export_sampling *how;
    const kn_gas_data *data;
    char variable; /* 'x' or 't' */
    kn_interval whole;
    const kn_marks *marks;
    size_t width;   /* of a sample */
    double *memory; /* ROOM samples */
} sampler;

enum { START, END, INSIDE, SCALE, LOWEST, ROOM };

static double *room(const sampler *of, int which) {
    return of->memory + (size_t)which * of->width;
}

static bool has_F(const sampler *of) {
    return of->data->F.evaluate != NULL;
}

static kn_status optional_value(const sampler *of, const kn_function *function, double s,
                                double *value, kn_error *error) {
    *value = 0;
    return function->evaluate ? kn_function_value(function, of->variable, s, 0, value, error)
                              : KN_OK;
}

/* T is still R T. */
static kn_status sample(const sampler *of, double s, double *value, kn_error *error) {
    const kn_problem *problem = of->how->problem;
    const kn_velocity_grid *grid = of->how->grid;
    kn_state state = {0};
    value[KNUDSEN] = 0;
    if (of->variable == 'x')
        KN_TRY(kn_problem_knudsen(problem, s, &value[KNUDSEN], error));
    if (has_F(of)) {
        kn_snapshot snapshot;
        double *row = value + SCALARS;
        KN_TRY(kn_snapshot_take(&problem->gas, of->data, of->variable, s, grid, &snapshot, error));
        KN_TRY(kn_snapshot_row(&snapshot, grid, (kn_node_range){0, grid->count}, row, error));
        if (of->variable == 'x')
            state = kn_gas_state(&problem->gas, kn_row_moments(&problem->gas, grid, row));
    } else if (of->data->rho.evaluate) {
        KN_TRY(kn_sample_state(&problem->gas, of->data, of->variable, s, &state, error));
    } else {
        KN_TRY(optional_value(of, &of->data->T, s, &state.T, error));
    }
    value[RHO] = state.rho;
    value[U] = state.u;
    value[T] = state.T;
    return optional_value(of, &of->data->w, s, &value[W], error);
}

/* ---- Samples as arrays */

static kn_status push(json_t *object, const char *key, json_t *element, kn_error *error) {
    if (!json_object_get(object, key))
        json_object_set_new(object, key, json_array());
    return json_array_append_new(json_object_get(object, key), element) ? KN_OUT_OF_MEMORY(error)
                                                                        : KN_OK;
}

static bool shows(const sampler *of, int scalar) {
    if (of->variable == 'x' || scalar == W)
        return true;
    return scalar != KNUDSEN && !has_F(of) && (scalar == T || of->data->rho.evaluate);
}

static kn_status append(const sampler *of, json_t *object, double s, const double *value,
                        kn_error *error) {
    const kn_problem *problem = of->how->problem;
    KN_TRY(push(object, of->variable == 'x' ? "x" : "t", json_number(s), error));
    for (int k = 0; k < SCALARS; k++)
        if (shows(of, k))
            KN_TRY(push(object, scalar_names[k],
                        json_number(value[k] / (k == T ? kn_problem_gas_constant(problem) : 1)),
                        error));
    const size_t count = of->how->grid->count;
    for (size_t k = 0; SCALARS + k * count < of->width; k++)
        KN_TRY(
            push(object, k ? "G" : "F", json_numbers(count, value + SCALARS + k * count), error));
    return KN_OK;
}

/* ---- Pieces on which the data are smooth */

typedef struct {
    kn_interval over; /* it ends just short of a jump */
    double next;      /* where the following piece starts */
} piece;

static piece piece_from(const sampler *of, double s, double limit) {
    const double longest = KN_SMOOTH_SHARE * kn_length(of->whole);
    const double end = limit - s > 1.001 * longest ? s + longest : limit; /* leaves no sliver */
    const double mark = kn_marks_next(of->marks, s);
    if (mark > end)
        return (piece){{s, end}, end};
    const bool jump = of->marks->jump[kn_marks_before(of->marks, s)];
    return (piece){{s, jump ? nextafter(mark, -INFINITY) : mark}, mark};
}

/* ---- Cell averages */

/* Collision rates and conserved quantities are what is averaged. */
static void to_conserved(const kn_gas *gas, double *value) {
    const kn_conserved held = kn_gas_conserved(gas, (kn_state){value[RHO], value[U], value[T]});
    const double weight = gas->linear ? 1 : value[RHO];
    value[KNUDSEN] = 1 / value[KNUDSEN];
    value[U] = held.momentum;
    value[T] = held.energy + (gas->linear ? 0 : weight * value[W] * value[W] / 2);
    value[W] *= weight;
}

static void from_conserved(const kn_gas *gas, double *value) {
    value[KNUDSEN] = 1 / value[KNUDSEN];
    if (!gas->linear) {
        value[W] /= value[RHO];
        value[T] -= value[RHO] * value[W] * value[W] / 2;
    }
    const kn_state state = kn_gas_state(gas, (kn_conserved){value[RHO], value[U], value[T]});
    value[U] = state.u;
    value[T] = state.T;
}

static kn_status average(const sampler *of, kn_interval cell, double *mean, kn_error *error) {
    const kn_gas *gas = &of->how->problem->gas;
    double node[GAUSS_NODES], weight[GAUSS_NODES], *value = room(of, INSIDE);
    KN_TRY(kn_gauss_legendre(GAUSS_NODES, 0, 1, node, weight, error));
    for (size_t k = 0; k < of->width; k++)
        mean[k] = 0;
    for (piece part = {.next = cell.from}; part.next < cell.to;) {
        part = piece_from(of, part.next, cell.to);
        const double length = kn_length(part.over);
        for (int g = 0; g < GAUSS_NODES; g++) {
            KN_TRY(sample(of, part.over.from + node[g] * length, value, error));
            to_conserved(gas, value);
            for (size_t k = 0; k < of->width; k++)
                mean[k] += weight[g] * length / kn_length(cell) * value[k];
        }
    }
    from_conserved(gas, mean);
    return KN_OK;
}

static kn_status sample_cells(const sampler *of, json_t *centres, json_t *averages,
                              kn_error *error) {
    const double width = kn_length(of->whole) / (double)of->how->cells;
    double *value = room(of, START);
    for (size_t i = 0; i < of->how->cells; i++) {
        const double x = of->whole.from + ((double)i + 0.5) * width;
        KN_TRY(sample(of, x, value, error));
        KN_TRY(append(of, centres, x, value, error));
        KN_TRY(average(of, (kn_interval){x - width / 2, x + width / 2}, value, error));
        KN_TRY(append(of, averages, x, value, error));
    }
    return KN_OK;
}

/* ---- Curves: straight between their points, with two points at a jump */

/* Each value's range. F has one scale at all velocities, and so has G. */
static kn_status find_scales(const sampler *of, kn_error *error) {
    double *value = room(of, INSIDE), *high = room(of, SCALE), *low = room(of, LOWEST);
    KN_TRY(sample(of, of->whole.to, high, error));
    KN_TRY(sample(of, of->whole.to, low, error));
    for (double s = of->whole.from; s < of->whole.to;) {
        KN_TRY(sample(of, s, value, error));
        for (size_t k = 0; k < of->width; k++) {
            high[k] = fmax(high[k], value[k]);
            low[k] = fmin(low[k], value[k]);
        }
        s = piece_from(of, s, of->whole.to).next;
    }
    for (size_t k = 0; k < of->width; k++) /* a millionth of this floor is still above round-off */
        high[k] = fmax(high[k] - low[k], 1e-8 * fabs(high[k]));
    const size_t count = of->how->grid->count;
    for (double *row = high + SCALARS; row < high + of->width; row += count) {
        double largest = 0;
        for (size_t j = 0; j < count; j++)
            largest = fmax(largest, row[j]);
        for (size_t j = 0; j < count; j++)
            row[j] = largest;
    }
    return KN_OK;
}

/* How far the chord misses, relative. It is tried off the middle, where an inflection hides none,
 * and scaled to the middle of a parabola. */
static kn_status chord_error(const sampler *of, kn_interval over, double *miss, kn_error *error) {
    double *start = room(of, START), *end = room(of, END), *inside = room(of, INSIDE);
    KN_TRY(sample(of, over.from, start, error));
    KN_TRY(sample(of, over.to, end, error));
    *miss = 0;
    for (int quarter = 1; quarter <= 3; quarter += 2) {
        const double share = quarter / 4.0;
        KN_TRY(sample(of, over.from + share * kn_length(over), inside, error));
        for (size_t k = 0; k < of->width; k++) {
            const double size = fabs(start[k] + share * (end[k] - start[k]) - inside[k]);
            *miss = fmax(*miss, size > 0 ? size / (0.75 * room(of, SCALE)[k]) : 0);
        }
    }
    return KN_OK;
}

/* Appends the points after the start, halving at most `depth` times. */
static kn_status follow(const sampler *of, kn_interval over, int depth, json_t *curve,
                        double *worst, kn_error *error) {
    double miss = 0;
    KN_TRY(chord_error(of, over, &miss, error));
    if (miss <= curve_tolerance || depth == 0) {
        *worst = fmax(*worst, miss);
        return append(of, curve, over.to, room(of, END), error);
    }
    const double middle = over.from + kn_length(over) / 2;
    KN_TRY(follow(of, (kn_interval){over.from, middle}, depth - 1, curve, worst, error));
    return follow(of, (kn_interval){middle, over.to}, depth - 1, curve, worst, error);
}

static kn_status sample_curve(const sampler *of, json_t *curve, kn_error *error) {
    const int depth = has_F(of) ? 4 : 9; /* some megabytes at most */
    const bool constant = of->variable == 't' && !kn_data_varies(of->data);
    double worst = 0;
    KN_TRY(find_scales(of, error));
    KN_TRY(sample(of, of->whole.from, room(of, START), error));
    KN_TRY(append(of, curve, of->whole.from, room(of, START), error));
    for (piece part = {.next = of->whole.from}; !constant && part.next < of->whole.to;) {
        part = piece_from(of, part.next, of->whole.to);
        KN_TRY(follow(of, part.over, depth, curve, &worst, error));
        if (part.over.to < part.next) {
            KN_TRY(sample(of, part.next, room(of, START), error));
            KN_TRY(append(of, curve, part.over.to, room(of, START), error));
        }
    }
    return json_object_set_new(curve, "interpolation_error", json_number(worst))
               ? KN_OUT_OF_MEMORY(error)
               : KN_OK;
}

static sampler sampler_new(const export_sampling *how, const kn_gas_data *data, char variable) {
    const kn_problem *problem = how->problem;
    const bool in_x = variable == 'x';
    sampler made = {how,
                    data,
                    variable,
                    in_x ? problem->domain : (kn_interval){0, problem->end_time},
                    in_x ? &how->survey->in_x : &how->survey->in_t,
                    SCALARS};
    if (has_F(&made))
        made.width += kn_components(problem->gas.dimension) * how->grid->count;
    made.memory = calloc(ROOM * made.width, sizeof(double));
    return made;
}

kn_status export_initial(const export_sampling *how, json_t *object, kn_error *error) {
    const sampler of = sampler_new(how, &how->problem->initial, 'x');
    json_object_update_new(object, json_pack("{s{} s{} s{}}", "centres", "averages", "curve"));
    kn_status status = of.memory ? sample_cells(&of, json_object_get(object, "centres"),
                                                json_object_get(object, "averages"), error)
                                 : KN_OUT_OF_MEMORY(error);
    if (status == KN_OK)
        status = sample_curve(&of, json_object_get(object, "curve"), error);
    free(of.memory);
    return status;
}

kn_status export_wall_data(const export_sampling *how, kn_side side, json_t *object,
                           kn_error *error) {
    const sampler of = sampler_new(how, &how->problem->wall[side].data, 't');
    const kn_status status = of.memory ? sample_curve(&of, object, error) : KN_OUT_OF_MEMORY(error);
    free(of.memory);
    return status;
}
