/* The linear BGK equation in a periodic domain, one Fourier mode at a time.
 *
 * Seen from the drifting reference, with velocities in units of sqrt(T*), expand F~ / M* in
 * orthonormal Hermite polynomials with coefficients a_n, and the transverse temperature likewise
 * with b_n. For wave number k both obey
 *
 *     a_n' = -i k (sqrt(n) a_(n-1) + sqrt(n+1) a_(n+1)) + (equilibrium_n - a_n) / eps.
 *
 * The chain is cut where its terms are below round-off, and its exponential is summed as a series.
 */
#include "verify/exact/data.h"

#include <complex.h>
#include <fftw3.h>
#include <math.h>

enum { SAMPLES = 128, WAVES = SAMPLES / 2 + 1, LONGEST_CHAIN = 1024, TERMS = 25, FIELDS = 4 };

typedef struct {
    int length;
    double dimension;
    double k, eps; /* k includes the factor sqrt(T*) */
    double root[LONGEST_CHAIN + 1];
} chain;

typedef struct {
    double complex a[LONGEST_CHAIN + 1], b[LONGEST_CHAIN + 1]; /* zero at index `length` */
} coefficients;

/* Each link is weaker than the last by k t / sqrt(n) without collisions, k eps sqrt(n) with. */
static int chain_length(double k, double eps, double t) {
    double size = 1;
    int n = 4;
    for (; size > 1e-17 && n <= LONGEST_CHAIN; n++)
        size *= fmin(1, fmin(k * t / sqrt(n), k * eps * sqrt(n)));
    return n;
}

/* T~ / T* */
static double complex temperature(const chain *links, const coefficients *f) {
    return (M_SQRT2 * f->a[2] + (links->dimension - 1) * f->b[0]) / links->dimension;
}

/* Replaces c by factor c', given the first three coefficients of its equilibrium. */
static void differentiate(const chain *links, double complex *c, const double complex *equilibrium,
                          double factor) {
    const double transport = factor * links->k, collision = factor / links->eps;
    double complex before = 0;
    for (int n = 0; n < links->length; n++) {
        const double complex here = c[n];
        const double complex flux = links->root[n] * before + links->root[n + 1] * c[n + 1];
        c[n] = transport * (cimag(flux) - creal(flux) * I) +
               collision * ((n < 3 ? equilibrium[n] : 0) - here);
        before = here;
    }
}

/* Steps of norm 2 at most, so the series' remainder is 2^25 / 25! = 2e-18. */
static void propagate(const chain *links, coefficients *f, double t) {
    const long steps = 1 + (long)(t * (links->k * links->root[links->length] + 0.5 / links->eps));
    coefficients term = *f;
    for (long step = 0; step < steps; step++) {
        for (int n = 0; n < links->length; n++) {
            term.a[n] = f->a[n];
            term.b[n] = f->b[n];
        }
        for (int order = 1; order < TERMS; order++) {
            const double complex theta = temperature(links, &term);
            const double factor = t / (double)steps / order;
            differentiate(links, term.a, (double complex[]){term.a[0], term.a[1], theta / M_SQRT2},
                          factor);
            differentiate(links, term.b, (double complex[]){theta, 0, 0}, factor);
            for (int n = 0; n < links->length; n++) {
                f->a[n] += term.a[n];
                f->b[n] += term.b[n];
            }
        }
    }
}

/* Takes the amplitudes of rho~, u~, T~ and q in one wave from time 0 to t. */
static kn_status evolve_wave(const kn_problem *problem, double k, double t,
                             double complex field[FIELDS], kn_error *error) {
    const kn_state base = problem->gas.reference;
    const double speed = sqrt(base.T),
                 eps = exact_value(&problem->knudsen, problem->domain.from, 0);
    chain links = {chain_length(k * speed, eps, t), problem->gas.dimension, k * speed, eps};
    if (links.length > LONGEST_CHAIN)
        return KN_FAIL(error, KN_BAD_INPUT, "the exact periodic solution needs smoother data");
    for (int n = 0; n <= links.length; n++)
        links.root[n] = sqrt(n);

    const double complex theta = field[2] / base.T;
    coefficients f = {{field[0] / base.rho, field[1] / speed, theta / M_SQRT2}, {theta}};
    propagate(&links, &f, t);

    const double complex drift = cexp(-I * k * base.u * t);
    field[0] = drift * base.rho * f.a[0];
    field[1] = drift * speed * f.a[1];
    field[2] = drift * base.T * temperature(&links, &f);
    field[3] =
        drift * base.rho * base.T * speed * (sqrt(6) * f.a[3] + (links.dimension - 1) * f.b[1]) / 2;
    return KN_OK;
}

/* The initial fields are the real parts of SUM_m wave[m] exp(i k_m (x - from)). */
static kn_status initial_waves(const kn_problem *problem, double complex wave[WAVES][FIELDS],
                               kn_error *error) {
    double samples[SAMPLES][FIELDS];
    fftw_plan plan;
#pragma omp critical(fftw_planner)
    plan = fftw_plan_many_dft_r2c(1, (int[]){SAMPLES}, FIELDS, samples[0], NULL, FIELDS, 1, wave[0],
                                  NULL, FIELDS, 1, FFTW_ESTIMATE | FFTW_UNALIGNED);
    if (!plan)
        return KN_OUT_OF_MEMORY(error);
    for (int i = 0; i < SAMPLES; i++) {
        const double x = problem->domain.from + kn_length(problem->domain) * i / SAMPLES;
        const kn_state state = exact_data_state(&problem->initial, x);
        const double fields[FIELDS] = {state.rho, state.u, state.T, 0};
        for (int field = 0; field < FIELDS; field++)
            samples[i][field] = 2 * fields[field] / SAMPLES;
    }
    fftw_execute(plan);
#pragma omp critical(fftw_planner)
    fftw_destroy_plan(plan);
    for (int field = 0; field < FIELDS; field++)
        wave[0][field] /= 2;
    return KN_OK;
}

static double wave_size(const double complex field[FIELDS]) {
    return cabs(field[0]) + cabs(field[1]) + cabs(field[2]);
}

kn_status exact_periodic(const kn_problem *problem, kn_profile *profile, kn_error *error) {
    if (!problem->gas.linear || !kn_problem_is_periodic(problem) || problem->initial.F.evaluate ||
        problem->knudsen.varies)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the exact periodic solution needs a linear periodic case with constant "
                       "eps, starting from rho, u and T");
    double complex wave[WAVES][FIELDS];
    KN_TRY(initial_waves(problem, wave, error));
    double largest = 0;
    for (int m = 0; m < WAVES; m++)
        largest = fmax(largest, wave_size(wave[m]));

    for (size_t i = 0; i < profile->rows; i++)
        exact_set_row(profile, i, (kn_state){0}, 0);
    for (int m = 0; m < WAVES; m++) {
        if (wave_size(wave[m]) <= 1e-14 * largest)
            continue; /* round-off of the transform */
        if (m > SAMPLES / 4)
            return KN_FAIL(error, KN_BAD_INPUT, "the exact periodic solution needs smoother data");
        const double k = 2 * M_PI * m / kn_length(problem->domain);
        KN_TRY(evolve_wave(problem, k, profile->time, wave[m], error));
        for (size_t i = 0; i < profile->rows; i++) {
            const double x = profile->column[KN_X][i] - problem->domain.from;
            const double complex phase = cexp(I * k * x);
            for (int field = 0; field < FIELDS; field++)
                profile->column[KN_RHO + field][i] += creal(wave[m][field] * phase);
        }
    }
    return KN_OK;
}
