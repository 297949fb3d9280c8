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
    double complex ratio = 0;
    for (int k = square > 1e6 ? 6 : square >= 100 ? 22 : 56; k >= 0; k--) {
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

void kn_h_function_of(const kn_halfspace *problem, kn_h_function *H) {
    H->incoming = problem->incoming;
    double phase = 0;
    for (int j = 0; j < KN_H_NODES; j++) {
        const double y = H->y[j] = exp(FIRST_LOG + STEP * j);
        double complex K = dispersion(problem, y);
        for (size_t k = 0; k < KN_MODES; k++)
            K *= k < problem->incoming ? 1 - I * y : 1 + I * y;
        const double angle = carg(K);
        phase = angle + 2 * M_PI * round((phase - angle) / (2 * M_PI));
        H->modulus[j] = log(squared(K)) / 2;
        H->phase[j] = phase;
    }
}

/* Reversing the drift conjugates K and swaps a with b. */
double kn_h_function_log(const kn_h_function *H, double side, double v) {
    const size_t b = side > 0 ? KN_MODES - H->incoming : H->incoming;
    double sum[2] = {0, 0}; /* two lanes, for the compiler to divide in pairs */
    for (size_t j = 0; j < KN_H_NODES; j += 2)
        for (size_t lane = 0; lane < 2; lane++) {
            const double y = H->y[j + lane];
            sum[lane] +=
                (y * H->modulus[j + lane] + side * v * H->phase[j + lane]) / (v * v + y * y);
        }
    return (double)b * log1p(v) - STEP / M_PI * v * (sum[0] + sum[1]);
}
