/* Omega is a small matrix whose eigenvalues rise with kappa wherever they cross zero. Around one of
 * its poles 1 / v, write it as R - M chi chi^T / offset and border R:
 *
 *     B(t) = [ R / |v|   chi ]
 *            [ chi^T     t I ],      t = offset |v| / M.
 *
 * B is singular where Omega is, has no pole nearby, and rises too. So each root is the one zero of
 * one eigenvalue of B, and counting signs halfway between the poles tells which. */
#include "layer/secular.h"

#include "base/error.h"
#include "numerics/dense.h"
#include "numerics/jacobi.h"

_Static_assert(KN_MAX_RANK + 2 <= KN_MAX_SMALL, "B is a small matrix");

/* Omega's lower triangle, rounded up to whole vector registers. */
#define ENTRIES(rank) (((rank) * ((rank) + 1) / 2 + 3) / 4 * 4)
enum { MAX_ENTRIES = ENTRIES(KN_MAX_RANK) };

enum { MOST_STEPS = 200 };            /* enough to bisect down to round-off */
static const double LAST_STEP = 1e-8; /* relative; the error is its square */

/* A root that round-off puts beyond the pole at kappa = 0 is taken to lie just before it. */
static double before_zero(double kappa) {
    return fmin(kappa, -1e-18);
}

typedef struct {
    const kn_halfspace *problem;
    kn_nodes rule;
    double pole[2 * KN_MAX_ORDINATES];
    double residue[2 * KN_MAX_ORDINATES][MAX_ENTRIES]; /* M chi_j . chi_k for k <= j */
} secular;

/* Omega and its derivative at kappa = origin + offset, without the node `skipped`. */
static void sum_poles(const secular *self, double origin, double offset, size_t skipped,
                      kn_small_matrix *omega, kn_small_matrix *derivative) {
    const size_t rank = self->problem->rank, count = self->rule.count;
    double inverse[KN_COUNT(self->pole) + 1], square[KN_COUNT(inverse)];
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        inverse[i] = 1 / (self->pole[i] - origin - offset);
        square[i] = inverse[i] * inverse[i];
    }
    inverse[skipped] = square[skipped] = 0;
    double sum[MAX_ENTRIES] = {0}, slope[MAX_ENTRIES] = {0};
    const kn_dense_rows residues = {self->residue[0], count, ENTRIES(rank), MAX_ENTRIES};
    kn_dense_combine(residues, 1, inverse, sum);
    kn_dense_combine(residues, 1, square, slope);
    *omega = *derivative = (kn_small_matrix){.size = rank};
    for (size_t j = 0, e = 0; j < rank; j++)
        for (size_t k = 0; k <= j; k++, e++) {
            omega->entry[j][k] = omega->entry[k][j] = sum[e];
            derivative->entry[j][k] = derivative->entry[k][j] = slope[e];
        }
    const double kappa = before_zero(origin + offset);
    for (size_t k = self->problem->waves; k < rank; k++) {
        const double loss = 1 / self->problem->lambda[k] - 1;
        omega->entry[k][k] -= loss / kappa;
        derivative->entry[k][k] += loss / (kappa * kappa);
    }
}

static size_t positive_eigenvalues(const secular *self, double kappa) {
    kn_small_matrix omega, derivative;
    kn_small_spectrum found;
    sum_poles(self, kappa, 0, self->rule.count, &omega, &derivative);
    kn_jacobi(&omega, &found);
    size_t count = 0;
    for (size_t k = 0; k < omega.size; k++)
        count += found.value[k] > 0;
    return count;
}

/* The offset from a pole at which t = 1. */
static double unit_offset(const secular *self, size_t pole) {
    return self->rule.node[pole].M * fabs(self->pole[pole]);
}

/* B(t) and its derivative. */
static void border(const secular *self, size_t pole, double t, kn_small_matrix *B,
                   kn_small_matrix *derivative) {
    const size_t rank = self->problem->rank;
    const double scale = fabs(self->pole[pole]), unit = unit_offset(self, pole);
    sum_poles(self, self->pole[pole], t * unit, pole, B, derivative);
    B->size += self->problem->components;
    for (size_t j = 0; j < rank; j++) {
        const kn_pair chi = kn_halfspace_chi(self->problem, j, self->rule.node[pole].v);
        for (size_t k = 0; k < rank; k++) {
            B->entry[j][k] *= scale;
            derivative->entry[j][k] *= scale * unit;
        }
        for (size_t k = rank; k < B->size; k++) {
            B->entry[j][k] = B->entry[k][j] = chi.part[k - rank];
            B->entry[k][k] = t;
            derivative->entry[k][k] = 1;
        }
    }
}

/* An eigenvalue of B and its vector, with their derivatives by t. */
typedef struct {
    double value, slope;
    double bend; /* half the second derivative, as if B were linear in t */
    double vector[KN_MAX_SMALL], turn[KN_MAX_SMALL];
} eigenpair;

static eigenpair eigenpair_at(const secular *self, size_t pole, size_t index, double t) {
    kn_small_matrix B, derivative;
    kn_small_spectrum found;
    border(self, pole, t, &B, &derivative);
    kn_jacobi(&B, &found);
    eigenpair pair = {found.value[index]};
    double change[KN_MAX_SMALL];
    for (size_t j = 0; j < B.size; j++) {
        pair.vector[j] = found.vector[index][j];
        change[j] = kn_dense_dot(B.size, derivative.entry[j], found.vector[index]);
    }
    pair.slope = kn_dense_dot(B.size, change, pair.vector);
    for (size_t k = 0; k < B.size; k++) {
        const double gap = pair.value - found.value[k];
        const double coupling = kn_dense_dot(B.size, change, found.vector[k]);
        const double share = gap != 0 ? coupling / gap : 0;
        pair.bend += share * coupling;
        for (size_t j = 0; j < B.size; j++)
            pair.turn[j] += share * found.vector[k][j];
    }
    return pair;
}

/* The mode at t + step, to first order in the step from the pair at t. Omega has a pole at
 * kappa = 0, so beside that the pair is found again. */
static kn_growing_mode mode_of(const secular *self, size_t pole, size_t index, eigenpair pair,
                               double t, double step) {
    const kn_halfspace *problem = self->problem;
    const double unit = unit_offset(self, pole), offset = (t + step) * unit;
    if (fabs(step * unit) > LAST_STEP * fabs(self->pole[pole] + offset)) {
        pair = eigenpair_at(self, pole, index, t + step);
        step = 0;
    }
    double a[KN_MAX_SMALL], excess[KN_MAX_RANK] = {0};
    for (size_t j = 0; j < KN_MAX_SMALL; j++)
        a[j] = pair.vector[j] + step * pair.turn[j];
    for (size_t j = problem->waves; j < problem->rank; j++)
        excess[j] = a[j] / before_zero(self->pole[pole] + offset);
    const kn_pair at_pole = {{a[problem->rank] / unit, a[problem->rank + 1] / unit}};
    return (kn_growing_mode){pole, offset, kn_halfspace_sum(problem, a),
                             kn_halfspace_sum(problem, excess), at_pole};
}

/* Far from its zero an eigenvalue goes like 1 / t, where Newton's step only doubles t and Halley's
 * is exact. This is the second over the first, if it is more. */
static double halley_gain(const eigenpair *pair) {
    const double shortfall = pair->value * pair->bend / (pair->slope * pair->slope);
    return shortfall > 0 && shortfall < 1 ? 1 / (1 - shortfall) : 1;
}

/* The zero of one eigenvalue of B, for kappa between `left` and `right`, to which bisection keeps
 * the steps. `root` comes as a guess of t. */
static kn_growing_mode find_root(const secular *self, size_t pole, size_t index, double left,
                                 double right, double *root) {
    const double unit = unit_offset(self, pole);
    double low = (left - self->pole[pole]) / unit, high = (right - self->pole[pole]) / unit;
    double t = *root > low && *root < high ? *root : 0;
    for (int steps = 0;; steps++) {
        const eigenpair pair = eigenpair_at(self, pole, index, t);
        const double step = -pair.value / pair.slope;
        const bool converged = fabs(step) <= LAST_STEP * fabs(t) + 1e-12;
        *root = t;
        if (converged || steps == MOST_STEPS)
            return mode_of(self, pole, index, pair, t, converged ? step : 0);
        *(pair.value > 0 ? &high : &low) = t;
        const double far = t + step * halley_gain(&pair), near = t + step;
        t = far > low && far < high ? far : near > low && near < high ? near : (low + high) / 2;
    }
}

static void tabulate(secular *self) {
    for (size_t i = 0; i < self->rule.count; i++) {
        const kn_node node = self->rule.node[i];
        self->pole[i] = 1 / node.v;
        for (size_t j = 0, e = 0; j < self->problem->rank; j++)
            for (size_t k = 0; k <= j; k++, e++)
                self->residue[i][e] =
                    node.M * kn_pair_dot(kn_halfspace_chi(self->problem, j, node.v),
                                         kn_halfspace_chi(self->problem, k, node.v));
    }
}

size_t kn_growing_modes(const kn_halfspace *problem, kn_nodes rule, size_t negative,
                        kn_growing_mode modes[KN_MAX_GROWING]) {
    secular self = {.problem = problem, .rule = rule};
    tabulate(&self);
    /* No root lies left of (1 - lambda) times the first pole. Just before kappa = 0 the eigenvalues
     * have the signs of the speeds and of the other lambdas; the last bracket ends just beyond, to
     * hold the root of a zero speed however it is rounded. */
    size_t count = 0, before = problem->waves;
    double left = 2 * self.pole[0];
    for (size_t k = problem->waves; k < problem->rank; k++) {
        before += problem->lambda[k] > 0;
        left *= 1 + fabs(problem->lambda[k]);
    }
    double root[KN_MAX_SMALL] = {0}; /* t changes little from pole to pole */
    const size_t at_zero = before - problem->waves + problem->incoming;
    for (size_t i = 0; i < negative; i++) {
        const bool last = i + 1 == negative;
        const double right = last ? 1e-9 : (self.pole[i] + self.pole[i + 1]) / 2;
        const size_t after = last ? at_zero : positive_eigenvalues(&self, right);
        for (size_t index = before; index < after + problem->components; index++)
            if (count < KN_MAX_GROWING)
                modes[count++] = find_root(&self, i, index, left, right, &root[index]);
        before = after;
        left = right;
    }
    return count;
}
