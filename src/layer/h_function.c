/* With a modes of speed >= 0, b = 3 - a, and the dispersion function Lambda,
 *
 *     K(y)      = Lambda(iy) (1 - iy)^a (1 + iy)^b,
 *     log H(v)  = b log(1 + v) - (1/pi) INT (v y log|K| + v^2 arg K) / (v^2 + y^2) dy/y.
 *
 * A zero speed needs no case of its own: H is continuous there. */
#include "layer/h_function.h"

#include <cerf.h>
#include <complex.h>

/* The trapezoid rule in log y errs by exp(-pi^2 / STEP) = 4e-14. It spans 1e-13 < y < 2e15. */
static const double FIRST_LOG = -30, STEP = 0.32;

enum {
    FIRST_COMPUTED = 44, /* below y = 1e-7, log K is proportional to y */
    WINDOW = 64          /* outside these nodes, v^2 + y^2 is its larger term to 1e-9 */
};

static double squared(double complex z) {
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

/* J[k] = INT He_k(c) M / (c - zeta) dc, which obey J_(k+1) = zeta J_k - k J_(k-1) for k > 0.
 * Upwards that cancels for large zeta, where the continued fraction for J_k / J_(k-1) is quick. */
static void hermite_transforms(double complex zeta, double complex J[4]) {
    const double square = squared(zeta);
    if (cimag(zeta) < 3 && square < 100) {
        J[0] = I * sqrt(M_PI / 2) * w_of_z(zeta / M_SQRT2);
        J[1] = zeta * J[0] + 1;
        J[2] = zeta * J[1] - J[0];
        J[3] = zeta * J[2] - 2 * J[1];
        return;
    }
    /* The depths at which the fraction has reached round-off. */
    const int depth = square > 1e15 ? 3 : square > 1e5 ? 6 : square >= 100 ? 22 : 56;
    double complex ratio = 0;
    for (int k = depth; k >= 0; k--) {
        const double complex denominator = zeta - ratio;
        ratio = conj(denominator) * ((k == 0 ? -1 : k) / squared(denominator));
        if (k < 4)
            J[k] = ratio;
    }
    for (int k = 1; k < 4; k++)
        J[k] *= J[k - 1];
}

/* Lambda(z) = INT v q M / (v - z) dv. Since 2 v q = s (s^2 - 3) He_2 + (s^2 - 1) He_3, and the
 * first coefficient is the product of the speeds, nothing cancels as z grows. */
static double complex dispersion(const kn_halfspace *problem, double y) {
    const double s = problem->drift, *speed = problem->modes.speed;
    double complex J[4];
    hermite_transforms(-s + I * y, J);
    return (speed[0] * speed[1] * speed[2] * J[2] + (s * s - 1) * J[3]) / 2;
}

static kn_h_term log_K(const kn_halfspace *problem, double y, double phase_before) {
    double complex K = dispersion(problem, y);
    for (size_t k = 0; k < KN_MODES; k++)
        K *= k < problem->incoming ? 1 - I * y : 1 + I * y;
    const double angle = carg(K), turns = floor((phase_before - angle) / (2 * M_PI) + 0.5);
    return (kn_h_term){y * log(squared(K)) / 2, angle + 2 * M_PI * turns};
}

static kn_h_term add(kn_h_term a, double factor, kn_h_term b) {
    return (kn_h_term){a.even + factor * b.even, a.odd + factor * b.odd};
}

void kn_h_function_of(const kn_halfspace *problem, kn_h_function *H) {
    H->incoming = problem->incoming;
    double phase = 0;
    for (int j = FIRST_COMPUTED; j < KN_H_NODES; j++) {
        const double y = exp(FIRST_LOG + STEP * j);
        H->y_squared[j] = y * y;
        H->term[j] = log_K(problem, y, phase);
        phase = H->term[j].odd;
    }
    const double ratio = exp(-STEP);
    for (int j = FIRST_COMPUTED; j > 0; j--) {
        H->y_squared[j - 1] = H->y_squared[j] * ratio * ratio;
        H->term[j - 1] = (kn_h_term){H->term[j].even * ratio * ratio, H->term[j].odd * ratio};
    }
    H->below[0] = H->above[KN_H_NODES] = (kn_h_term){0, 0};
    for (int j = 0, k = KN_H_NODES - 1; k >= 0; j++, k--) {
        H->below[j + 1] = add(H->below[j], 1, H->term[j]);
        H->above[k] = add(H->above[k + 1], 1 / H->y_squared[k], H->term[k]);
    }
}

/* Reversing the drift conjugates K and swaps a with b. */
double kn_h_function_log(const kn_h_function *H, double side, double v) {
    const double centre = (log(v) - FIRST_LOG) / STEP;
    const int first = (int)fmin(fmax(centre - WINDOW / 2.0, 0), KN_H_NODES - WINDOW);
    kn_h_term sum = add(H->above[first + WINDOW], 1 / (v * v), H->below[first]);
    for (int j = first; j < first + WINDOW; j++)
        sum = add(sum, 1 / (v * v + H->y_squared[j]), H->term[j]);
    const size_t b = side > 0 ? KN_MODES - H->incoming : H->incoming;
    return (double)b * log1p(v) - STEP / M_PI * v * (sum.even + side * v * sum.odd);
}
