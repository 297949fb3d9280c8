/* The exact closure for any gas, from the response of response.h. At moderate drifts the response
 * is tabulated in the velocity. If the drift keeps changing, the tables are interpolated in the
 * drift too, from patches that are prepared when it first enters them. */
#include "base/error.h"
#include "layer/log_table.h"
#include "layer/method.h"
#include "layer/response.h"
#include "numerics/dense.h"

#include <stdlib.h>
#include <string.h>

/* The patches of one unit of the Mach number. They narrow towards Mach -1, 0 and 1, where the
 * response jumps and beside which a slow mode makes it less smooth. */
static const double PATCH_EDGE[] = {0, 0.025, 0.075, 0.15, 0.3, 0.5, 0.7, 0.85, 0.925, 0.975, 1};
enum { PATCHES_TO_MACH = KN_COUNT(PATCH_EDGE) - 1, PATCH_NODES = 10, TABULATED_MACH = 3 };
enum { PATCHES = 2 * TABULATED_MACH * PATCHES_TO_MACH };

typedef struct {
    kn_response response;
    kn_log_table beam, returning;                           /* X and R over growth(t); H */
    double at_standard[KN_MAX_ORDINATES * KN_TABLE_VALUES]; /* `beam` at the standard ordinates */
    size_t kept;                                            /* how many of those are filled in */
} tables;

typedef struct {
    kn_method_options options;
    double sound_speed;
    kn_chebyshev patch_nodes;
    tables *patch[PATCHES]; /* one for each node */
    kn_standard_ordinates standard;
    tables now;
    tables *blended; /* the patch that `now` is interpolated from, or NULL */
    bool tabulated;
    bool has_moments;
    double moments[KN_MAX_INFLOW_NODES][KN_MAX_RANK]; /* t X . g of the decaying part's inflow */
    double share[KN_MAX_INFLOW_NODES];
} ordinates;

/* Taken out of the table, which would otherwise lose digits at the small end of each piece. */
static double growth(double t) {
    return (1 + t) * (1 + t);
}

/* X and R have two parts each. Like H, they are padded to whole vector registers. */
static size_t beam_values(const kn_halfspace *problem) {
    return (problem->rank + problem->waves + 1) / 2 * 4;
}

static void tabulate_beam(double t, void *context, double *values) {
    const kn_response *response = context;
    kn_pair out[KN_RESPONSE_OUTPUTS];
    kn_response_to_beam(response, t, out);
    for (size_t k = 0; k < beam_values(&response->problem); k++)
        values[k] = out[k / 2].part[k % 2] / growth(t);
}

static void tabulate_returning(double mu, void *response, double *H) {
    kn_response_returning(response, mu, H);
}

static void init_tables(tables *self, const kn_halfspace *problem) {
    const size_t H = problem->rank * problem->rank;
    kn_log_table_init(&self->beam, tabulate_beam, &self->response, beam_values(problem));
    kn_log_table_init(&self->returning, tabulate_returning, &self->response, (H + 3) / 4 * 4);
    self->kept = 0;
}

static kn_status create(const kn_method_options *options, void **work, kn_error *error) {
    ordinates *self = *work = calloc(1, sizeof *self);
    if (!self)
        return KN_OUT_OF_MEMORY(error);
    const kn_halfspace at_rest = kn_halfspace_for(options->gas, 0);
    self->options = *options;
    self->sound_speed = kn_sound_speed(options->gas.dimension, 1);
    self->patch_nodes = kn_chebyshev_of(PATCH_NODES);
    kn_standard_ordinates_init(&self->standard);
    init_tables(&self->now, &at_rest);
    return KN_OK;
}

static void destroy(void *work) {
    ordinates *self = work;
    for (size_t i = 0; self && i < PATCHES; i++)
        free(self->patch[i]);
    free(self);
}

/* The drift at which a patch begins. */
static double patch_edge(const ordinates *self, int index) {
    const int mach = index / PATCHES_TO_MACH - TABULATED_MACH;
    return (mach + PATCH_EDGE[index % PATCHES_TO_MACH]) * self->sound_speed;
}

static kn_status prepare_patch(ordinates *self, int index, kn_error *error) {
    const double from = patch_edge(self, index), to = patch_edge(self, index + 1);
    tables *patch = malloc(PATCH_NODES * sizeof *patch);
    kn_status status = patch ? KN_OK : KN_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < PATCH_NODES && status == KN_OK; i++) {
        const double drift = from + (to - from) * self->patch_nodes.x[i];
        const kn_halfspace problem = kn_halfspace_for(self->options.gas, drift);
        init_tables(&patch[i], &problem);
        status = kn_response_prepare(&patch[i].response, &problem, error);
    }
    if (status == KN_OK)
        self->patch[index] = patch;
    else
        free(patch);
    return status;
}

/* A wave whose speed was rounded to zero enters, as it does in the patch just above. */
static int patch_index(const ordinates *self, const kn_halfspace *problem) {
    const bool standing = problem->incoming > 0 && problem->modes.speed[problem->incoming - 1] == 0;
    const double drift = problem->drift + (standing ? 1e-9 : 0);
    int index = PATCHES - 1;
    while (patch_edge(self, index) > drift)
        index--;
    return index;
}

static kn_status interpolate(ordinates *self, const kn_halfspace *problem, kn_error *error) {
    const int index = patch_index(self, problem);
    const double from = patch_edge(self, index), to = patch_edge(self, index + 1);
    const double place = (problem->drift - from) / (to - from);
    if (!self->patch[index])
        KN_TRY(prepare_patch(self, index, error));
    self->blended = self->patch[index];
    double share[KN_MAX_CHEBYSHEV] = {0};
    const double factor = kn_chebyshev_shares(&self->patch_nodes, place, share);
    for (size_t i = 0; i < PATCH_NODES; i++) {
        self->now.beam.source[i] = &self->patch[index][i].beam;
        self->now.returning.source[i] = &self->patch[index][i].returning;
        self->now.beam.weight[i] = self->now.returning.weight[i] = factor * share[i];
    }
    return KN_OK;
}

static kn_status prepare(void *work, const kn_halfspace *problem, kn_error *error) {
    ordinates *self = work;
    self->tabulated = fabs(problem->drift) < TABULATED_MACH * self->sound_speed;
    const bool blended = self->tabulated && self->options.moving;
    self->now.beam.blended = self->now.returning.blended = blended ? PATCH_NODES : 0;
    kn_log_table_clear(&self->now.beam);
    kn_log_table_clear(&self->now.returning);
    self->now.kept = 0;
    self->blended = NULL;
    return blended ? interpolate(self, problem, error)
                   : kn_response_prepare(&self->now.response, problem, error);
}

static void keep_solved(tables *self, const kn_standard_ordinates *standard, size_t count) {
    for (; self->kept < count; self->kept++)
        tabulate_beam(standard->speed[self->kept], &self->response,
                      self->at_standard + self->kept * self->beam.width);
}

/* Fills in `now` at the standard ordinates among these nodes. */
static void keep_standard(ordinates *self, kn_nodes nodes) {
    size_t count = self->now.kept;
    for (size_t i = 0; i < nodes.count; i++)
        count = nodes.node[i].standard > count ? nodes.node[i].standard : count;
    if (!self->blended) {
        keep_solved(&self->now, &self->standard, count);
        return;
    }
    for (size_t i = 0; i < PATCH_NODES; i++)
        keep_solved(&self->blended[i], &self->standard, count);
    const size_t width = self->now.beam.width, from = self->now.kept * width;
    const kn_dense_rows rows = {self->blended->at_standard + from, PATCH_NODES,
                                count * width - from, sizeof(tables) / sizeof(double)};
    memset(self->now.at_standard + from, 0, rows.length * sizeof(double));
    kn_dense_combine(rows, 1, self->now.beam.weight, self->now.at_standard + from);
    self->now.kept = count;
}

/* Adds t X . g or t R . g at one node: `count` outputs from `first` on. */
static inline void add_beam(ordinates *self, const kn_node *node, size_t first, size_t count,
                            double *sum) {
    const double t = node->standard || node->v > KN_SLOWEST_INFLOW ? node->v : KN_SLOWEST_INFLOW;
    double computed[KN_TABLE_VALUES];
    const double *values = computed, flow = node->v * growth(t);
    if (node->standard)
        values = self->now.at_standard + (node->standard - 1) * self->now.beam.width;
    else if (self->tabulated)
        kn_log_table_evaluate(&self->now.beam, t, computed);
    else
        tabulate_beam(t, &self->now.response, computed);
    for (size_t k = 0; k < count; k++) {
        const double *out = values + 2 * (first + k);
        sum[k] += flow * (out[0] * node->g.part[0] + out[1] * node->g.part[1]);
    }
}

static kn_status solve(void *work, const kn_halfspace *problem, const kn_sampled_inflow *inflow,
                       double xi[KN_MODES], kn_error *error) {
    (void)error;
    ordinates *self = work;
    self->has_moments = false;
    keep_standard(self, inflow->nodes);
    for (size_t i = 0; i < inflow->nodes.count; i++)
        add_beam(self, &inflow->nodes.node[i], problem->rank, problem->incoming, xi);
    return KN_OK;
}

static void transform(void *work, const kn_halfspace *problem, kn_nodes rest, double mu,
                      double a[KN_MAX_RANK]) {
    ordinates *self = work;
    const size_t rank = problem->rank;
    for (size_t i = 0; i < rest.count && !self->has_moments; i++) {
        for (size_t k = 0; k < KN_MAX_RANK; k++)
            self->moments[i][k] = 0;
        add_beam(self, &rest.node[i], 0, rank, self->moments[i]);
    }
    self->has_moments = true;
#pragma omp simd
    for (size_t i = 0; i < rest.count; i++)
        self->share[i] = 1 / (rest.node[i].v + mu);
    double sum[KN_MAX_RANK] = {0}, H[KN_TABLE_VALUES];
    kn_dense_combine(
        (kn_dense_rows){self->moments[0], rest.count, rank < 4 ? 4 : rank, KN_MAX_RANK}, 1,
        self->share, sum);
    if (self->tabulated)
        kn_log_table_evaluate(&self->now.returning, mu, H);
    else
        kn_response_returning(&self->now.response, mu, H);
    for (size_t j = 0; j < rank; j++)
        for (size_t k = 0; k < rank; k++)
            a[j] += H[j * rank + k] * sum[k];
}

const kn_layer_method kn_ordinates_method = {create, destroy, prepare, solve, transform};
