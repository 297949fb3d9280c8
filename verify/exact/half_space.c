/* The inflow is split into beams. A beam of speed t fades like exp(-z / t), and so does a
 * particular solution for what it scatters onto the ordinates. The decaying solutions and the end
 * state then cancel all that would enter on the ordinates. So the inflow may be of any width. */
#include "verify/exact/half_space.h"

#include "base/error.h"
#include "verify/exact/ordinates.h"

#include <gsl/gsl_integration.h>
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <stdlib.h>

enum {
    GRADED_PANELS = 15, /* below v = 1, each a quarter of the next */
    PANELS = GRADED_PANELS + 39,
    PANEL_BEAMS = 14,
    BEAMS = PANELS * PANEL_BEAMS,
    MAX_ENTERING = MAX_ORDINATE_VALUES / 2
};

typedef struct {
    double kappa;
    kn_state state; /* at z = 0 */
} exponential;

struct exact_half_space {
    exact_ordinates gas;
    kn_state reference;
    double unit; /* of velocity; negative at a right wall */
    double beam_speed[BEAMS], beam_weight[BEAMS];
    double boundary[MAX_ENTERING * MAX_ENTERING]; /* LU factors */
    size_t pivot[MAX_ENTERING];
    size_t count;
    exponential terms[BEAMS + MAX_ENTERING + 1]; /* the first is the end state */
};

static kn_state add(kn_state a, double factor, kn_state b) {
    return (kn_state){a.rho + factor * b.rho, a.u + factor * b.u, a.T + factor * b.T};
}

static kn_status set_beams(exact_half_space *self, kn_error *error) {
    gsl_integration_fixed_workspace *rule =
        gsl_integration_fixed_alloc(gsl_integration_fixed_legendre, PANEL_BEAMS, 0, 1, 0, 0);
    if (!rule)
        return KN_OUT_OF_MEMORY(error);
    double from = 0;
    for (int p = 0; p < PANELS; p++) {
        const double to = p < GRADED_PANELS ? pow(4, p + 1 - GRADED_PANELS) : from + 1;
        for (int i = 0; i < PANEL_BEAMS; i++) {
            self->beam_speed[p * PANEL_BEAMS + i] = from + (to - from) * rule->x[i];
            self->beam_weight[p * PANEL_BEAMS + i] = (to - from) * rule->weights[i];
        }
        from = to;
    }
    gsl_integration_fixed_free(rule);
    return KN_OK;
}

/* The columns are the decaying solutions, then the incoming waves, at the entering ordinates. */
static void factor_boundary(exact_half_space *self) {
    const exact_ordinates *gas = &self->gas;
    const size_t n = gas->values / 2;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            self->boundary[i * n + j] =
                gas->v[i] * (j < gas->decaying ? gas->f[j][i] : gas->chi[i][j - gas->decaying]);
    gsl_matrix_view matrix = gsl_matrix_view_array(self->boundary, n, n);
    int sign;
    gsl_linalg_LU_decomp(&matrix.matrix, &(gsl_permutation){n, self->pivot}, &sign);
}

kn_status exact_half_space_new(int dimension, kn_side wall, kn_state reference,
                               exact_half_space **layer, kn_error *error) {
    exact_half_space *self = *layer = calloc(1, sizeof *self);
    if (!self)
        return KN_OUT_OF_MEMORY(error);
    self->reference = reference;
    self->unit = (wall == KN_LEFT ? 1 : -1) * sqrt(reference.T);
    kn_status status = set_beams(self, error);
    if (status == KN_OK)
        status = exact_ordinates_build(dimension, reference.u / self->unit, &self->gas, error);
    if (status == KN_OK) {
        factor_boundary(self);
        return KN_OK;
    }
    free(self);
    *layer = NULL;
    return status;
}

void exact_half_space_free(exact_half_space *layer) {
    free(layer);
}

/* Adds the term with these amplitudes of the waves, and takes v f of it from `entering`. */
static void add_particular(exact_half_space *self, double kappa, const double a[WAVES],
                           double *entering) {
    const exact_ordinates *gas = &self->gas;
    exponential term = {kappa};
    for (int k = 0; k < WAVES; k++) {
        term.state = add(term.state, a[k], gas->wave[k]);
        for (size_t i = 0; i < gas->values / 2; i++)
            entering[i] -= gas->v[i] * a[k] * gas->chi[i][k] / (1 - kappa * gas->v[i]);
    }
    self->terms[self->count++] = term;
}

static void add_outgoing_waves(exact_half_space *self, kn_state interior, double *entering) {
    const exact_ordinates *gas = &self->gas;
    double a[WAVES] = {0};
    for (size_t k = gas->incoming; k < WAVES; k++)
        a[k] = gas->wave[k].rho * interior.rho / self->reference.rho +
               gas->wave[k].u * interior.u / self->unit +
               gas->wave[k].T * interior.T / self->reference.T * gas->dimension / 2;
    add_particular(self, 0, a, entering);
}

/* The moments of the beam and of its particular solution together solve Omega a = -t chi . beam. */
static void add_beam(exact_half_space *self, size_t beam, kn_distribution g, double *entering) {
    const exact_ordinates *gas = &self->gas;
    const double t = self->beam_speed[beam];
    const double flow = t * self->beam_weight[beam] * fabs(self->unit) / self->reference.rho;
    double a[WAVES];
    for (int k = 0; k < WAVES; k++)
        a[k] = -flow * (exact_ordinates_equilibrium(gas, gas->wave[k], 0, t) * g.F +
                        exact_ordinates_equilibrium(gas, gas->wave[k], 1, t) *
                            (g.G / self->reference.T - g.F));
    exact_ordinates_resolve(gas, 1 / t, a);
    add_particular(self, 1 / t, a, entering);
}

static void cancel_entering(exact_half_space *self, double *entering) {
    const exact_ordinates *gas = &self->gas;
    const size_t n = gas->values / 2;
    gsl_matrix_view matrix = gsl_matrix_view_array(self->boundary, n, n);
    gsl_vector_view weights = gsl_vector_view_array(entering, n);
    gsl_linalg_LU_svx(&matrix.matrix, &(gsl_permutation){n, self->pivot}, &weights.vector);
    for (size_t j = 0; j < gas->decaying; j++) {
        exponential term = {gas->kappa[j]};
        for (size_t i = 0; i < gas->values; i++)
            for (int k = 0; k < WAVES; k++)
                term.state =
                    add(term.state, entering[j] * gas->f[j][i] * gas->chi[i][k], gas->wave[k]);
        self->terms[self->count++] = term;
    }
    for (size_t k = 0; k < gas->incoming; k++)
        self->terms[0].state = add(self->terms[0].state, entering[gas->decaying + k], gas->wave[k]);
}

static kn_state in_laboratory_units(const exact_half_space *self, kn_state state) {
    return (kn_state){state.rho * self->reference.rho, state.u * self->unit,
                      state.T * self->reference.T};
}

kn_state exact_half_space_solve(exact_half_space *layer, kn_inflow inflow, void *context,
                                kn_state interior) {
    double entering[MAX_ENTERING] = {0};
    layer->count = 0;
    add_outgoing_waves(layer, interior, entering);
    for (size_t beam = 0; inflow && beam < BEAMS; beam++)
        add_beam(layer, beam, inflow(layer->beam_speed[beam] * layer->unit, context), entering);
    cancel_entering(layer, entering);
    return in_laboratory_units(layer, layer->terms[0].state);
}

/* Along a characteristic, a source exp(-kappa z) returns 1 / (1 - kappa v) of itself. */
kn_distribution exact_half_space_returning(const exact_half_space *layer, double v) {
    const double scaled = v / layer->unit, c = scaled - layer->gas.drift;
    kn_state sum = {0};
    for (const exponential *term = layer->terms; term < layer->terms + layer->count; term++)
        sum = add(sum, 1 / (1 - term->kappa * scaled), term->state);
    const double M = layer->reference.rho * exp(-c * c / 2) / sqrt(2 * M_PI * layer->reference.T);
    const double F = M * exact_ordinates_equilibrium(&layer->gas, sum, 0, scaled);
    return (kn_distribution){F,
                             layer->gas.dimension == 3 ? layer->reference.T * (F + M * sum.T) : 0};
}

kn_state exact_half_space_state(const exact_half_space *layer, double z) {
    kn_state sum = {0};
    for (const exponential *term = layer->terms; term < layer->terms + layer->count; term++)
        sum = add(sum, exp(-term->kappa * z / fabs(layer->unit)), term->state);
    return in_laboratory_units(layer, sum);
}
