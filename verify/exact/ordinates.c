#include "verify/exact/ordinates.h"

#include "base/error.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

double exact_ordinates_equilibrium(const exact_ordinates *gas, kn_state state, int part, double v) {
    const double c = v - gas->drift;
    if (part == 1)
        return gas->dimension == 3 ? state.T : 0;
    return state.rho + state.u * c + state.T * (c * c - 1) / 2;
}

/* Returns the speed that is nearest to zero. */
static double set_waves(exact_ordinates *gas) {
    const double d = gas->dimension, gamma = 1 + 2 / d, c = sqrt(gamma);
    const double sound = 1 / sqrt(2 * gamma), entropy = 1 / sqrt(1 + d / 2);
    gas->wave[0] = (kn_state){sound, c * sound, 2 / d * sound};
    gas->wave[1] = (kn_state){-entropy, 0, entropy};
    gas->wave[2] = (kn_state){sound, -c * sound, 2 / d * sound};
    double slowest = INFINITY;
    gas->incoming = 0;
    for (int k = 0; k < WAVES; k++) {
        const double speed = gas->drift + (1 - k) * c;
        gas->incoming += speed > -1e-15;
        slowest = fabs(speed) < fabs(slowest) ? speed : slowest;
    }
    return slowest;
}

/* One Gauss rule on each side, in the cube root of |v|. */
static kn_status set_ordinates(exact_ordinates *gas, kn_error *error) {
    gsl_integration_fixed_workspace *rule =
        gsl_integration_fixed_alloc(gsl_integration_fixed_legendre, HALF_ORDINATES, 0, 1, 0, 0);
    if (!rule)
        return KN_OUT_OF_MEMORY(error);
    gas->values = 0;
    for (int side = 1; side >= -1; side -= 2)
        for (size_t i = 0; i < HALF_ORDINATES; i++) {
            const double reach = fmax(side * gas->drift + 9, 3), x = rule->x[i];
            const double v = side * reach * x * x * x, c = v - gas->drift;
            const double mass = 3 * reach * x * x * rule->weights[i] * exp(-c * c / 2);
            for (int part = 0; part < (gas->dimension + 1) / 2; part++, gas->values++) {
                gas->v[gas->values] = v;
                for (int k = 0; k < WAVES; k++)
                    gas->chi[gas->values][k] =
                        sqrt(mass / sqrt(2 * M_PI)) *
                        exact_ordinates_equilibrium(gas, gas->wave[k], part, v);
            }
        }
    gsl_integration_fixed_free(rule);
    return KN_OK;
}

void exact_ordinates_resolve(const exact_ordinates *gas, double kappa, double source[WAVES]) {
    double omega[WAVES][WAVES] = {{0}};
    for (size_t i = 0; i < gas->values; i++) {
        const double factor = gas->v[i] / (1 - kappa * gas->v[i]);
        for (int j = 0; j < WAVES; j++)
            for (int k = 0; k < WAVES; k++)
                omega[j][k] += factor * gas->chi[i][j] * gas->chi[i][k];
    }
    gsl_matrix_view matrix = gsl_matrix_view_array(omega[0], WAVES, WAVES);
    gsl_vector_view x = gsl_vector_view_array(source, WAVES);
    size_t order[WAVES];
    gsl_permutation pivot = {WAVES, order};
    int sign;
    gsl_linalg_LU_decomp(&matrix.matrix, &pivot, &sign);
    gsl_linalg_LU_svx(&matrix.matrix, &pivot, &x.vector);
}

/* y = v f is an eigenvector, with eigenvalue kappa, of 1 / v compressed to the complement of the
 * waves. This is the inverse of that operator less `shift`, which stays bounded at a zero speed;
 * the waves themselves are moved to the eigenvalue -1, among the growing solutions. */
static void shifted_inverse(const exact_ordinates *gas, double shift, gsl_matrix *inverse) {
    for (size_t i = 0; i < gas->values; i++) {
        const double diagonal = gas->v[i] / (1 - shift * gas->v[i]);
        double a[WAVES];
        for (int k = 0; k < WAVES; k++)
            a[k] = diagonal * gas->chi[i][k];
        exact_ordinates_resolve(gas, shift, a);
        for (size_t j = 0; j < gas->values; j++) {
            double entry = i == j ? diagonal : 0;
            for (int k = 0; k < WAVES; k++)
                entry -=
                    gas->chi[j][k] * (a[k] * gas->v[j] / (1 - shift * gas->v[j]) + gas->chi[i][k]);
            gsl_matrix_set(inverse, i, j, entry);
        }
    }
}

static void keep_decaying(exact_ordinates *gas, double shift, gsl_vector *theta, gsl_matrix *y) {
    for (size_t j = 0; j < gas->values; j++)
        gsl_vector_set(theta, j, shift + 1 / gsl_vector_get(theta, j));
    gsl_eigen_symmv_sort(theta, y, GSL_EIGEN_SORT_VAL_DESC);
    gas->decaying = gas->values / 2 - gas->incoming;
    for (size_t j = 0; j < gas->decaying; j++) {
        gas->kappa[j] = gsl_vector_get(theta, j);
        for (size_t i = 0; i < gas->values; i++)
            gas->f[j][i] = gsl_matrix_get(y, i, j) / gas->v[i];
    }
}

kn_status exact_ordinates_build(int dimension, double drift, exact_ordinates *gas,
                                kn_error *error) {
    gas->dimension = dimension;
    gas->drift = drift;
    /* The only kappa near zero has the sign opposite to the slowest speed. */
    const double shift = copysign(0.02, set_waves(gas));
    KN_TRY(set_ordinates(gas, error));
    const size_t n = gas->values;
    gsl_matrix *inverse = gsl_matrix_alloc(n, n), *y = gsl_matrix_alloc(n, n);
    gsl_vector *theta = gsl_vector_alloc(n);
    gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(n);
    const int allocated = inverse && y && theta && workspace;
    if (allocated) {
        shifted_inverse(gas, shift, inverse);
        gsl_eigen_symmv(inverse, theta, y, workspace);
        keep_decaying(gas, shift, theta, y);
    }
    gsl_eigen_symmv_free(workspace);
    gsl_vector_free(theta);
    gsl_matrix_free(y);
    gsl_matrix_free(inverse);
    return allocated ? KN_OK : KN_OUT_OF_MEMORY(error);
}
