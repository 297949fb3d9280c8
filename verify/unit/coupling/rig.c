#include "verify/unit/coupling/rig.h"

#include "verify/check.h"
#include "verify/checks/support/trial.h"

#include <stdlib.h>

/* What can still be reached is no leak. */
static void *keep(void *memory) {
    static void *volatile kept[1024];
    static size_t count;
    cr_assert(memory && count < KN_COUNT(kept));
    return kept[count++] = memory;
}

kn_plan *rig_plan(const char *source, kn_run_options options) {
    kn_plan *plan = keep(calloc(1, sizeof *plan));
    kn_error error;
    options.threads = 1;
    must(trial_problem(source, options, &plan->problem, &error));
    must(kn_plan_complete(plan, &options, &error));
    return plan;
}

kn_pass *rig_pass(const char *source, kn_run_options options) {
    kn_pass *pass = NULL;
    kn_error error;
    must(kn_pass_new(rig_plan(source, options), &pass, &error));
    return keep(pass);
}

kn_pass *rig_finished(const char *source, kn_run_options options) {
    kn_pass *pass = rig_pass(source, options);
    kn_error error;
    while (pass->domain.time < pass->plan.problem.end_time)
        must(kn_pass_step(pass, pass->plan.problem.end_time, &error));
    return pass;
}

const char *rig_refusal(const char *source, kn_run_options options) {
    kn_simulation *simulation = NULL;
    kn_error error;
    cr_assert_neq(trial_start(source, options, &simulation, &error), KN_OK, "%s", source);
    return formatted("%s", error.message);
}

const char *rig_warning(const kn_domain *domain, kn_warning_kind kind) {
    for (size_t i = 0; i < domain->warnings.count; i++)
        if (domain->warnings.kind[i] == kind)
            return domain->warnings.line[i].message;
    return "";
}

typedef struct {
    given_fluid given;
    kn_interval region;
} formula_fluid;

static size_t places(const void *self, double *x) {
    const kn_interval region = ((const formula_fluid *)self)->region;
    for (int i = 0; x && i <= 100; i++)
        x[i] = region.from + kn_length(region) * i / 100;
    return 101;
}

static kn_fields fields_at(const void *self, double x) {
    const given_fluid *given = &((const formula_fluid *)self)->given;
    const kn_fields straight = kn_fields_add(&given->level, x, &given->slope);
    return kn_fields_add(&straight, x * x, &given->bend);
}

static void describe(const void *self, kn_text *text) {
    (void)self;
    kn_text_printf(text, "a formula");
}

static double disturbance(const void *self) {
    return ((const formula_fluid *)self)->given.disturbance;
}

static size_t captured(const void *self, kn_interval *intervals, size_t room) {
    const given_fluid *given = &((const formula_fluid *)self)->given;
    size_t count = 0;
    for (;
         count < KN_COUNT(given->captured) && count < room && kn_length(given->captured[count]) > 0;
         count++)
        intervals[count] = given->captured[count];
    return count;
}

void rig_replace_fluid(kn_domain *domain, given_fluid fluid) {
    static const kn_fluid_method method = {.places = places,
                                           .fields_at = fields_at,
                                           .describe = describe,
                                           .disturbance = disturbance,
                                           .captured = captured};
    formula_fluid *self = keep(malloc(sizeof *self));
    *self = (formula_fluid){fluid, domain->plan->problem.fluid};
    keep(domain->fluid.self);
    domain->fluid.method = &method;
    domain->fluid.self = self;
}

double rig_distance(kn_moments a, kn_moments b) {
    double largest = 0;
    for (int k = 0; k < KN_CONSERVED; k++)
        largest = check_worst(largest, a.of[k] - b.of[k]);
    return largest;
}
