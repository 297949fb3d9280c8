/* The layer in closed form, for one velocity dimension. With r = inflow - end state,
 *
 *     INT v^(k+1) H(v; s) r(v) dv = 0 for each incoming mode k = 0, 1, ...,
 *     g(0, -mu) = end state + q M H(mu; -s) INT t H(t; s) r(t) / (t + mu) dt,
 *
 * where q M is the equilibrium of unit density with no first or second moment in v. */
#include "base/error.h"
#include "layer/h_function.h"
#include "layer/log_table.h"
#include "layer/marshak.h"
#include "layer/method.h"

#include <stdlib.h>

typedef struct {
    kn_h_function H;
    kn_log_table log_H;
    double H_at_node[KN_MAX_INFLOW_NODES];
} wiener_hopf;

static void tabulate_log_H(double v, void *H, double *value) {
    *value = kn_h_function_log(H, +1, v);
}

static kn_status create(const kn_method_options *options, void **work, kn_error *error) {
    (void)options;
    wiener_hopf *self = *work = malloc(sizeof *self);
    if (!self)
        return KN_OUT_OF_MEMORY(error);
    kn_log_table_init(&self->log_H, tabulate_log_H, &self->H, 1);
    return KN_OK;
}

static kn_status prepare(void *work, const kn_halfspace *problem, kn_error *error) {
    (void)error;
    wiener_hopf *self = work;
    kn_h_function_of(problem, &self->H);
    kn_log_table_clear(&self->log_H);
    return KN_OK;
}

static kn_status solve(void *work, const kn_halfspace *problem, const kn_sampled_inflow *inflow,
                       double xi[KN_MODES], kn_error *error) {
    wiener_hopf *self = work;
    for (size_t i = 0; i < inflow->nodes.count; i++) {
        double log_H;
        kn_log_table_evaluate(&self->log_H, fmax(inflow->nodes.node[i].v, KN_SLOWEST_INFLOW),
                              &log_H);
        self->H_at_node[i] = exp(log_H);
    }
    return kn_match_fluxes(problem, inflow->nodes, self->H_at_node, xi, error);
}

static void transform(void *work, const kn_halfspace *problem, kn_nodes rest, double mu,
                      double a[KN_MAX_RANK]) {
    const wiener_hopf *self = work;
    double density = 0;
    for (size_t i = 0; i < rest.count; i++) {
        const double t = rest.node[i].v;
        density += t * self->H_at_node[i] * rest.node[i].g.part[0] / (t + mu);
    }
    density *= exp(kn_h_function_log(&self->H, -1, mu));
    const double s = problem->drift;
    const kn_state q = {1, -s, s * s - 1};
    for (int k = 0; k < KN_MODES; k++)
        a[k] = density * kn_mode_amplitude(&problem->modes, k, q);
}

const kn_layer_method kn_wiener_hopf_method = {
    .create = create, .destroy = free, .prepare = prepare, .solve = solve, .transform = transform};
