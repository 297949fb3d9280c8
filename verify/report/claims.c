#include "verify/report/claims.h"

#include <math.h>
#include <string.h>

const char claim_definitions[] =
    "A field's range is its maximum less its minimum in the kinetic solution. The jump at a wall "
    "is "
    "taken at the smallest ε: the kinetic value in the cell beside it, less the straight line "
    "through the values 2ε and 4ε away, over the field's range; the largest of ρ, u and T. A jump "
    "counts as a layer from 0.25 %, twice what the curvature of sin 2πx can give.";

/* Twice the (4 pi eps)^2 / 2 that the crest of sin(2 pi x) gives at eps = 1/256. */
static const double LAYER_JUMP = 0.0025;

typedef struct rule rule;

/* What a rule is judged on. */
typedef struct {
    const rule *by;
    const case_runs *first, *second;
} evidence;

struct rule {
    const char *statement, *criterion;
    void (*judge)(evidence on, claim *result);
    const char *first, *second; /* the cases that it needs; the second may be NULL */
    kn_column field;
    double stated[2];
};

#define MEASURED(result, ...) kn_format((result)->measured, sizeof(result)->measured, __VA_ARGS__)

/* The paper's cases list eps in descending order. */
static const case_run *finest(const case_runs *source) {
    return &source->runs[source->kinetic_count - 1];
}

static void is_first_order(evidence on, claim *result) {
    const case_run *last = finest(on.first), *before = last - 1;
    const kn_column field = on.by->field;
    MEASURED(result, "fitted slope %.2f; %.2f between the last two ε", on.first->slope[field],
             log(last->D[field] / before->D[field]) / log(last->eps / before->eps));
    result->reproduced = on.first->slope[field] >= 0.8;
}

static void is_straight(evidence on, claim *result) {
    const size_t count = on.first->kinetic_count;
    double worst = 0;
    for (kn_column field = KN_RHO; field <= KN_T; field++) {
        double offset[KN_MAX_LIST], mean = 0;
        for (size_t i = 0; i < count; i++) {
            const case_run *run = &on.first->runs[i];
            offset[i] = log(run->D[field]) - on.first->slope[field] * log(run->eps);
            mean += offset[i] / (double)count;
        }
        for (size_t i = 0; i < count; i++)
            worst = check_worst(worst, expm1(offset[i] - mean));
    }
    MEASURED(result, "within %.1f %%", 100 * worst);
    result->reproduced = worst <= 0.1;
}

static void falls_with_eps(evidence on, claim *result) {
    double worst = 0;
    for (const case_run *run = on.first->runs + 1; run <= finest(on.first); run++)
        for (kn_column field = KN_RHO; field <= KN_T; field++)
            worst = check_worst(worst, run->D[field] / run[-1].D[field]);
    MEASURED(result, "halving ε multiplies D by at most %.2f", worst);
    result->reproduced = worst < 1;
}

static void spans_logarithms(evidence on, claim *result) {
    const double from = log(on.first->runs->D[KN_RHO]), to = log(finest(on.first)->D[KN_RHO]);
    MEASURED(result, "ln D_ρ from %.2f to %.2f", from, to);
    result->reproduced = fabs(from - on.by->stated[0]) <= 0.5 && fabs(to - on.by->stated[1]) <= 0.5;
}

/* The first case's D over the second's, each divided by its field's range if `relative`. */
static void compare_errors(evidence on, bool relative, claim *result) {
    const kn_column field = on.by->field;
    double low = INFINITY, high = 0;
    for (size_t i = 0; i < on.first->kinetic_count && i < on.second->kinetic_count; i++) {
        const case_run *a = &on.first->runs[i], *b = &on.second->runs[i];
        const double ratio = a->D[field] / b->D[field] *
                             (relative ? kn_profile_range(final_profile(b), field) /
                                             kn_profile_range(final_profile(a), field)
                                       : 1);
        low = fmin(low, ratio);
        high = fmax(high, ratio);
    }
    MEASURED(result, "ratio %.2f to %.2f", low, high);
    result->reproduced = low > on.by->stated[0];
}

static void has_larger_error(evidence on, claim *result) {
    compare_errors(on, false, result);
}

static void has_larger_relative_error(evidence on, claim *result) {
    compare_errors(on, true, result);
}

/* Towards the gas on the right of x if `inward` is 1, on the left if it is -1. */
static double jump_at(const case_runs *source, double x, double inward) {
    const case_run *run = finest(source);
    const kn_profile *profile = final_profile(run);
    const double half_cell = (profile->column[KN_X][1] - profile->column[KN_X][0]) / 2;
    const double start = x + inward * half_cell, step = 2 * inward * run->eps;
    double worst = 0;
    for (kn_column field = KN_RHO; field <= KN_T; field++) {
        const double line = 2 * kn_profile_interpolate(profile, field, start + step) -
                            kn_profile_interpolate(profile, field, start + 2 * step);
        const double jump = kn_profile_interpolate(profile, field, start) - line;
        worst = check_worst(worst, jump / kn_profile_range(final_profile(run), field));
    }
    return worst;
}

/* `stated` is 1 for a wall with a layer, 0 for one without. */
static void has_wall_layers(evidence on, claim *result) {
    const double left = jump_at(on.first, on.first->problem.domain.from, 1);
    const double right = jump_at(on.first, on.first->problem.domain.to, -1);
    MEASURED(result, "jump %.2f %% at x = 0, %.2f %% at x = 1", 100 * left, 100 * right);
    result->reproduced = isfinite(left + right) && (left > LAYER_JUMP) == (on.by->stated[0] > 0) &&
                         (right > LAYER_JUMP) == (on.by->stated[1] > 0);
}

static void has_interface_layer(evidence on, claim *result) {
    const kn_problem *problem = &on.first->problem;
    const double inside = jump_at(on.first, problem->fluid.from, 1);
    const double walls = check_worst(jump_at(on.first, problem->domain.from, 1),
                                     jump_at(on.first, problem->domain.to, -1));
    MEASURED(result, "jump %.2f %% at x = 1/2, %.2f %% at the walls", 100 * inside, 100 * walls);
    result->reproduced = inside > LAYER_JUMP && walls <= LAYER_JUMP;
}

static void agrees_near_interface(evidence on, claim *result) {
    const case_run *run = finest(on.first);
    const kn_profile *kinetic = final_profile(run), *coupled = final_profile(run->limit);
    double worst[2] = {0, 0};
    for (kn_column field = KN_RHO; field <= KN_T; field++) {
        const double range = kn_profile_range(final_profile(run), field);
        for (size_t i = 0; i < coupled->rows; i++) {
            const double x = coupled->column[KN_X][i], offset = x - on.first->problem.fluid.from;
            const double gap =
                coupled->column[field][i] - kn_profile_interpolate(kinetic, field, x);
            if (fabs(offset) <= 4 * run->eps)
                worst[offset > 0] = check_worst(worst[offset > 0], gap / range);
        }
    }
    MEASURED(result, "%.1f %% on the kinetic side, %.1f %% on the fluid side", 100 * worst[0],
             100 * worst[1]);
    result->reproduced = worst[0] <= 0.05 && worst[1] <= 0.05;
}

static void has_wall_density(evidence on, claim *result) {
    const case_run *run = finest(on.first);
    const double kinetic = final_profile(run)->column[KN_RHO][0];
    MEASURED(result, "%.3f; coupled %.3f", kinetic, final_profile(run->limit)->column[KN_RHO][0]);
    result->reproduced = fabs(kinetic - on.by->stated[0]) <= 0.05;
}

#define FIRST_ORDER "fitted slope ≥ 0.8", is_first_order
#define FALLS "D_ρ, D_u and D_T fall at every step", falls_with_eps
#define LAYERS "jump > 0.25 % there and only there", has_wall_layers
#define SPANS "both ends within 0.5, in natural logarithms", spans_logarithms

static const rule rules[] = {
    {"Test 1: D_ρ is about O(ε)", FIRST_ORDER, "test1", .field = KN_RHO},
    {"Test 5, small: D_u is O(ε)", FIRST_ORDER, "test5-small", .field = KN_U},
    {"Test 5, large: D_u is O(ε)", FIRST_ORDER, "test5-large", .field = KN_U},
    {"Test 1: the errors lie on straight lines in log-log scale",
     "each D within 10 % of its fitted power law", is_straight, "test1"},
    {"Test 1: a smaller ε comes closer to the limit", FALLS, "test1"},
    {"Test 2: a smaller ε comes closer to the limit", FALLS, "test2"},
    {"Test 3: a smaller ε comes closer to the limit", FALLS, "test3"},
    {"Test 4: a smaller ε comes closer to the limit", FALLS, "test4"},
    {"Test 6: a smaller ε comes closer to the limit", FALLS, "test6"},
    {"Test 2: log D_ρ runs from -3 to -6", SPANS, "test2", .stated = {-3, -6}},
    {"Test 3: log D_ρ runs from -1 to -4", SPANS, "test3", .stated = {-1, -4}},
    {"Test 3 has a much larger error than Test 2",
     "ratio of D_ρ > 2 at every ε",
     has_larger_error,
     "test3",
     "test2",
     KN_RHO,
     {2}},
    {"Test 1: layers at both walls", LAYERS, "test1", .stated = {1, 1}},
    {"Test 2: a layer at x = 1 only", LAYERS, "test2", .stated = {0, 1}},
    {"Test 3: a layer at x = 1 only", LAYERS, "test3", .stated = {0, 1}},
    {"Test 4: a layer at x = 0 only", LAYERS, "test4", .stated = {1, 0}},
    {"Test 5, small: a layer at x = 0", LAYERS, "test5-small", .stated = {1, 0}},
    {"Test 5, large: a layer at x = 0", LAYERS, "test5-large", .stated = {1, 0}},
    {"Test 6: a layer at x = 1/2 only", "jump > 0.25 % there, on the dense side, and only there",
     has_interface_layer, "test6"},
    {"Test 6: the coupled method captures the interface layer accurately",
     "within 4ε of it, at the smallest ε, no field is off by more than 5 % of its range",
     agrees_near_interface, "test6"},
    {"Test 4: ρ is about 0.4 at the wall", "kinetic ρ within 0.05 of it at the smallest ε",
     has_wall_density, "test4", .stated = {0.4}},
    {"Test 5: the large perturbation is less accurate than the small",
     "ratio of D_u > 1 at every ε",
     has_larger_error,
     "test5-large",
     "test5-small",
     KN_U,
     {1}},
    {"Test 5: the same, if read relative to the flow driven",
     "ratio of D_u / range of u > 1 at every ε",
     has_larger_relative_error,
     "test5-large",
     "test5-small",
     KN_U,
     {1}},
    {"Test 5: the same, if read per unit of perturbation",
     "ratio of D_u > 10 at every ε",
     has_larger_error,
     "test5-large",
     "test5-small",
     KN_U,
     {10}},
};

_Static_assert(KN_COUNT(rules) < MAX_CLAIMS, "the list needs room for one more");

static const case_runs *find_case(const suite *done, const char *name) {
    for (size_t i = 0; name && i < done->case_count; i++) {
        const case_runs *source = &done->cases[i].runs;
        if (source->from_paper && strcmp(source->outline->name, name) == 0 &&
            case_runs_have_distances(source) && source->kinetic_count > 1 &&
            case_runs_succeeded(source))
            return source;
    }
    return NULL;
}

/* Spectral accuracy outruns every power of N, so its observed order keeps growing. */
static void judge_spectral_accuracy(const check_list *checks, claim_list *list) {
    for (size_t i = 0; i < checks->count && list->count < MAX_CLAIMS; i++) {
        if (strcmp(checks->rows[i].name, GALERKIN_ORDER_CHECK) != 0)
            continue;
        const double order = checks->rows[i].measured.value;
        claim *result = &list->rows[list->count++];
        *result = (claim){"The half-space solver is spectrally accurate",
                          "observed order of the end state in N ≥ 6", .reproduced = order >= 6};
        MEASURED(result, "order %.1f", order);
    }
}

void claims_judge(const suite *done, claim_list *list) {
    list->count = 0;
    for (const rule *by = rules; by < rules + KN_COUNT(rules); by++) {
        const evidence on = {by, find_case(done, by->first), find_case(done, by->second)};
        if (!on.first || (by->second && !on.second))
            continue;
        claim *result = &list->rows[list->count++];
        *result = (claim){by->statement, by->criterion};
        by->judge(on, result);
    }
    for (size_t i = 0; i < done->group_count; i++)
        judge_spectral_accuracy(&done->groups[i].checks, list);
}
