#include "numerics/broyden.h"

#include "base/error.h"
#include "numerics/dense.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

/* In the nonlinear layer a Jacobian costs some ten residuals, so it pays to renew it after about as
 * many updates. */
enum { MAX_UPDATES = 12, MAX_JACOBIANS = 40 };

struct kn_broyden {
    size_t n;
    bool factored;
    size_t *pivot;
    double *steps; /* since the last Jacobian; after `factors` */
    double factors[];
};

kn_status kn_broyden_new(size_t unknowns, kn_broyden **solver, kn_error *error) {
    const size_t n = unknowns, values = (n + MAX_UPDATES + 1) * n;
    kn_broyden *self = *solver =
        malloc(sizeof *self + values * sizeof(double) + n * sizeof(size_t));
    if (!self)
        return KN_OUT_OF_MEMORY(error);
    *self = (kn_broyden){n, false, (size_t *)(self->factors + values), self->factors + n * n};
    return KN_OK;
}

void kn_broyden_free(kn_broyden *solver) {
    free(solver);
}

/* Turns the residual in the place of step `count` into Broyden's step, which needs only the earlier
 * steps (Kelley, Iterative Methods for Linear and Nonlinear Equations, 1995). Returns its largest
 * entry, or NaN. */
static double find_step(const kn_broyden *self, size_t count) {
    const size_t n = self->n;
    double *step = self->steps + count * n, factor = -1, size = 0;
    kn_dense_solve(n, self->factors, self->pivot, step);
    for (size_t k = 0; k < count; k++) {
        const double *earlier = self->steps + k * n;
        const double share = kn_dense_dot(n, earlier, step) / kn_dense_dot(n, earlier, earlier);
        if (k + 1 < count)
            kn_dense_combine((kn_dense_rows){earlier + n, 1, n}, 1, &share, step);
        else
            factor /= 1 + share;
    }
    for (size_t i = 0; i < n; i++) {
        step[i] *= factor;
        size = fabs(step[i]) > size || isnan(step[i]) ? fabs(step[i]) : size;
    }
    return size;
}

static kn_status renew(kn_broyden *self, const kn_equations *equations, const double *x,
                       kn_error *error) {
    self->factored = false;
    equations->jacobian(equations->context, x, self->factors);
    KN_TRY(kn_dense_factor(self->n, self->factors, self->pivot, error));
    self->factored = true;
    return KN_OK;
}

/* Steps with one Jacobian for as long as it serves. */
static kn_status iterate(kn_broyden *self, const kn_equations *equations, double *x,
                         bool *converged, kn_error *error) {
    const bool fresh = !self->factored;
    double before = INFINITY;
    for (size_t count = 0; count <= MAX_UPDATES; count++) {
        double *step = self->steps + count * self->n;
        equations->residual(equations->context, x, step);
        if (!self->factored)
            KN_TRY(renew(self, equations, x, error));
        const double size = find_step(self, count);
        const bool too_long = !(size <= equations->longest_step);
        if ((too_long && !(fresh && count == 0)) || !(size < before))
            break;
        const double share = too_long ? equations->longest_step / size : 1;
        kn_dense_combine((kn_dense_rows){step, 1, self->n}, 1, &share, x);
        *converged = size <= equations->tolerance;
        if (*converged || too_long)
            break;
        before = size;
    }
    self->factored = *converged;
    return KN_OK;
}

kn_status kn_broyden_solve(kn_broyden *solver, const kn_equations *equations, double *x,
                           kn_error *error) {
    bool converged = false;
    for (int i = 0; i < MAX_JACOBIANS && !converged; i++)
        KN_TRY(iterate(solver, equations, x, &converged, error));
    return converged ? KN_OK : KN_FAIL(error, KN_FAILED, "Newton's method did not converge");
}
