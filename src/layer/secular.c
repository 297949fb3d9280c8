/* Omega is a small matrix whose eigenvalues rise with kappa wherever they cross zero. Around one of
 * its poles 1 / v, write it as R - M chi chi^T / offset and border R:
 *
 *     B(t) = [ R / |v|   chi ]
 *            [ chi^T     t I ],      t = offset |v| / M.
 *
 * B is singular where Omega is, has no pole nearby, and rises too. So each root is the one zero of
 * one eigenvalue of B, and counting signs halfway between the poles tells which. */
#include "layer/secular.h"

#include <float.h>

enum { MAX_SIZE = KN_MAX_RANK + 2, ENTRIES = KN_MAX_RANK * (KN_MAX_RANK + 1) / 2 };

enum { MOST_SWEEPS = 8 }; /* each squares what is off the diagonal */

/* A root that round-off puts beyond the pole at kappa = 0 is taken to lie just before it. */
static double before_zero(double kappa) {
    return fmin(kappa, -1e-18);
}

typedef struct {
    const kn_halfspace *problem;
    kn_nodes rule;
    double pole[2 * KN_MAX_ORDINATES];
    double residue[2 * KN_MAX_ORDINATES][ENTRIES]; /* M chi_j . chi_k for k <= j */
} secular;

typedef struct {
    size_t size;
    double entry[MAX_SIZE][MAX_SIZE];
} matrix;

typedef struct {
    double value[MAX_SIZE]; /* descending */
    matrix vectors;         /* in columns */
} spectrum;

/* Turns columns p and q by the angle of cosine c and sine s. */
static void turn_columns(matrix *A, size_t p, size_t q, double c, double s) {
    for (size_t i = 0; i < A->size; i++) {
        const double first = A->entry[i][p], second = A->entry[i][q];
        A->entry[i][p] = c * first - s * second;
        A->entry[i][q] = s * first + c * second;
    }
}

/* Annuls the entry (p, q), unless it is below the round-off of its two diagonal entries. */
static bool rotate(matrix *B, matrix *vectors, size_t p, size_t q) {
    const double off = B->entry[p][q], first = B->entry[p][p], second = B->entry[q][q];
    if (!(fabs(off) > DBL_EPSILON / 2 * fmin(fabs(first), fabs(second))))
        return false;
    const double cotangent = (second - first) / (2 * off); /* of twice the angle */
    const double secant = fabs(cotangent) < 1e8 ? sqrt(1 + cotangent * cotangent) : fabs(cotangent);
    const double tangent = 1 / (cotangent + copysign(secant, cotangent));
    const double c = 1 / sqrt(1 + tangent * tangent);
    turn_columns(B, p, q, c, c * tangent);
    turn_columns(vectors, p, q, c, c * tangent);
    for (size_t i = 0; i < B->size; i++) {
        B->entry[p][i] = B->entry[i][p];
        B->entry[q][i] = B->entry[i][q];
    }
    B->entry[p][p] = first - tangent * off;
    B->entry[q][q] = second + tangent * off;
    B->entry[p][q] = B->entry[q][p] = 0;
    return true;
}

static spectrum in_descending_order(const matrix *diagonal, const matrix *vectors) {
    spectrum result = {.vectors.size = diagonal->size};
    for (size_t j = 0; j < diagonal->size; j++) {
        const double value = diagonal->entry[j][j];
        size_t place = 0;
        for (size_t k = 0; k < diagonal->size; k++)
            place += k < j ? diagonal->entry[k][k] >= value : diagonal->entry[k][k] > value;
        result.value[place] = value;
        for (size_t i = 0; i < diagonal->size; i++)
            result.vectors.entry[i][place] = vectors->entry[i][j];
    }
    return result;
}

/* Jacobi's method keeps small eigenvalues exact beside a huge t. GSL's does not stop at round-off,
 * and took most of the time of a layer's tables. */
static spectrum diagonalise(matrix B) {
    matrix vectors = {.size = B.size};
    for (size_t k = 0; k < B.size; k++)
        vectors.entry[k][k] = 1;
    bool rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
        rotated = false;
        for (size_t p = 0; p < B.size; p++)
            for (size_t q = p + 1; q < B.size; q++)
                rotated |= rotate(&B, &vectors, p, q);
    }
    return in_descending_order(&B, &vectors);
}

/* Omega and its derivative at kappa = origin + offset, without the node `skipped`. */
static void sum_poles(const secular *self, double origin, double offset, size_t skipped,
                      matrix *omega, matrix *derivative) {
    const size_t rank = self->problem->rank, entries = rank * (rank + 1) / 2;
    double sum[ENTRIES] = {0}, slope[ENTRIES] = {0};
    for (size_t i = 0; i < self->rule.count; i++) {
        const double inverse = i == skipped ? 0 : 1 / (self->pole[i] - origin - offset);
        for (size_t e = 0; e < entries; e++) {
            sum[e] += self->residue[i][e] * inverse;
            slope[e] += self->residue[i][e] * inverse * inverse;
        }
    }
    *omega = *derivative = (matrix){.size = rank};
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
    matrix omega, derivative;
    sum_poles(self, kappa, 0, self->rule.count, &omega, &derivative);
    const spectrum found = diagonalise(omega);
    size_t count = 0;
    for (size_t k = 0; k < omega.size; k++)
        count += found.value[k] > 0;
    return count;
}

typedef struct {
    double value, slope; /* of an eigenvalue of B, by t */
    kn_growing_mode mode;
} trial;

static void border(const secular *self, size_t pole, double t, matrix *B) {
    const size_t rank = B->size;
    B->size += self->problem->components;
    for (size_t j = 0; j < rank; j++) {
        const kn_pair chi = kn_halfspace_chi(self->problem, j, self->rule.node[pole].v);
        for (size_t k = 0; k < rank; k++)
            B->entry[j][k] *= fabs(self->pole[pole]);
        for (size_t k = rank; k < B->size; k++) {
            B->entry[j][k] = B->entry[k][j] = chi.part[k - rank];
            B->entry[k][k] = t;
        }
    }
}

static trial try_root(const secular *self, size_t pole, size_t index, double t) {
    const kn_halfspace *problem = self->problem;
    const kn_node node = self->rule.node[pole];
    const double scale = fabs(self->pole[pole]), offset = t * node.M * scale;
    matrix B, derivative;
    sum_poles(self, self->pole[pole], offset, pole, &B, &derivative);
    border(self, pole, t, &B);
    const spectrum found = diagonalise(B);
    trial result = {found.value[index], 0, {pole, offset}};
    double a[KN_MAX_RANK] = {0}, excess[KN_MAX_RANK] = {0};
    for (size_t j = 0; j < problem->rank; j++) {
        a[j] = found.vectors.entry[j][index];
        excess[j] = j < problem->waves ? 0 : a[j] / before_zero(self->pole[pole] + offset);
        for (size_t k = 0; k < problem->rank; k++)
            result.slope += a[j] * derivative.entry[j][k] * found.vectors.entry[k][index];
    }
    result.mode.psi = kn_halfspace_sum(problem, a);
    result.mode.excess = kn_halfspace_sum(problem, excess);
    result.slope *= node.M * scale * scale;
    for (size_t k = problem->rank; k < B.size; k++) {
        const double edge = found.vectors.entry[k][index];
        result.mode.at_pole.part[k - problem->rank] = edge / (scale * node.M);
        result.slope += edge * edge;
    }
    return result;
}

/* Newton's method from the pole, kept between `left` and `right` by bisection. */
static kn_growing_mode find_root(const secular *self, size_t pole, size_t index, double left,
                                 double right) {
    const double unit = self->rule.node[pole].M * fabs(self->pole[pole]);
    double low = (left - self->pole[pole]) / unit, high = (right - self->pole[pole]) / unit, t = 0;
    for (int iteration = 0; iteration < 200; iteration++) {
        const trial now = try_root(self, pole, index, t);
        const double step = -now.value / now.slope;
        if (fabs(step) <= 1e-8 * fabs(t) + 1e-12) /* the next error is its square */
            return try_root(self, pole, index, t + step).mode;
        *(now.value > 0 ? &high : &low) = t;
        t = t + step > low && t + step < high ? t + step : (low + high) / 2;
    }
    return try_root(self, pole, index, t).mode;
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
    const size_t at_zero = before - problem->waves + problem->incoming;
    for (size_t i = 0; i < negative; i++) {
        const bool last = i + 1 == negative;
        const double right = last ? 1e-9 : (self.pole[i] + self.pole[i + 1]) / 2;
        const size_t after = last ? at_zero : positive_eigenvalues(&self, right);
        for (size_t index = before; index < after + problem->components; index++)
            if (count < KN_MAX_GROWING)
                modes[count++] = find_root(&self, i, index, left, right);
        before = after;
        left = right;
    }
    return count;
}
