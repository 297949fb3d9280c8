/* The half-range Hermite polynomials and their Gauss rules. */
#include "gas/hermite.h"
#include "verify/check.h"
#include "verify/checks/support/published.h"

#include <math.h>

enum { NODES = 16, MOMENTS = 2 * NODES, DEGREE = 128 };

static const double shifts[] = {-2, -0.5, 0, 1, 4};

/* m_k = INT v^k exp(-(v - u)^2 / 2) over v > 0 obeys m_(k+1) = u m_k + k m_(k-1). For u < 0 that
 * cancels, so it is run downwards from far above, as a continued fraction. */
static void half_range_moments(double u, double m[MOMENTS]) {
    m[0] = sqrt(M_PI / 2) * erfc(-u / M_SQRT2);
    if (u >= 0) {
        m[1] = u * m[0] + exp(-u * u / 2);
        for (int k = 1; k + 1 < MOMENTS; k++)
            m[k + 1] = u * m[k] + k * m[k - 1];
        return;
    }
    double ratio = 0;
    for (int k = 4000; k > 0; k--) {
        ratio = k / (ratio - u);
        if (k < MOMENTS)
            m[k] = ratio;
    }
    for (int k = 1; k < MOMENTS; k++)
        m[k] *= m[k - 1];
}

/* Adds the rule's moments of sign v - centre. */
static kn_status add_moments(double shift, double sign, double centre, double sum[MOMENTS],
                             kn_error *error) {
    double node[NODES], weight[NODES];
    KN_TRY(kn_hermite_rule(NODES, shift, node, weight, error));
    for (int k = 0; k < MOMENTS; k++)
        for (int i = 0; i < NODES; i++)
            sum[k] += weight[i] * pow(sign * node[i] - centre, k);
    return KN_OK;
}

static const char MOMENT_REASON[] = "exact up to degree 31; a node's round-off of 1e-14 is raised "
                                    "to that power";

static kn_status half_range_rule(check_list *list, double shift, kn_error *error) {
    double sum[MOMENTS] = {0}, exact[MOMENTS], worst = 0;
    KN_TRY(add_moments(shift, 1, 0, sum, error));
    half_range_moments(shift, exact);
    for (int k = 0; k < MOMENTS; k++)
        worst = check_worst(worst, sum[k] / exact[k] - 1);
    check_add(list, (check){worst, 0, 1e-12, .reason = MOMENT_REASON},
              "Half-range rule, shift %g: relative error of 32 moments", shift);
    return KN_OK;
}

/* The two halves join to the central moments sqrt(2 pi) (k - 1)!!, and 0 for odd k. */
static kn_status whole_line_rule(check_list *list, double shift, kn_error *error) {
    double sum[MOMENTS] = {0}, exact = sqrt(2 * M_PI), worst = 0;
    KN_TRY(add_moments(shift, 1, shift, sum, error));
    KN_TRY(add_moments(-shift, -1, shift, sum, error));
    for (int k = 0; k < MOMENTS; k += 2) {
        worst = check_worst(worst, sum[k] / exact - 1);
        exact *= k + 1;
        worst = check_worst(worst, sum[k + 1] / exact);
    }
    check_add(list, (check){worst, 0, 1e-12, .reason = MOMENT_REASON},
              "Whole-line rule, shift %g: relative error of 32 moments", shift);
    return KN_OK;
}

/* By the trapezoid rule in t, v = log(1 + e^t)^2, which shares no node with the construction. */
static double orthonormality_error(const kn_hermite *family, double shift) {
    double gram[DEGREE + 1][DEGREE + 1] = {{0}}, B[DEGREE + 1], worst = 0;
    const double step = 0.015;
    for (int i = -1500; i < 440; i++) {
        const double t = i * step, root = log1p(exp(t)), v = root * root;
        const double weight = step * 2 * root / (1 + exp(-t));
        kn_hermite_values(family, v, sqrt(weight) * exp(-(v - shift) * (v - shift) / 4), B);
        for (int m = 0; m <= DEGREE; m++)
            for (int n = 0; n <= m; n++)
                gram[m][n] += B[m] * B[n];
    }
    for (int m = 0; m <= DEGREE; m++)
        for (int n = 0; n <= m; n++)
            worst = check_worst(worst, gram[m][n] - (m == n));
    return worst;
}

/* The appendix: beta_(n+1) = 2n + 1 - beta_n + u alpha_n - alpha_n^2, and
 * beta_(n+1) (alpha_(n+1) + alpha_n - u) = SUM alpha_k. */
static double recurrence_residual(const kn_hermite *family, double u) {
    const double *alpha = family->alpha;
    double sum = 0, worst = 0;
    for (int n = 0; n < DEGREE; n++) {
        const double beta = pow(family->root_beta[n], 2), next = pow(family->root_beta[n + 1], 2);
        sum += alpha[n];
        worst = check_worst(worst, (next + beta + alpha[n] * (alpha[n] - u)) / (2 * n + 1) - 1);
        worst = check_worst(worst, next * (alpha[n + 1] + alpha[n] - u) / sum - 1);
    }
    return worst;
}

static kn_status polynomials(check_list *list, double shift, kn_error *error) {
    static const char reason[] = "round-off of 1e-15 in each of 128 steps of the recurrence";
    kn_hermite family;
    KN_TRY(kn_hermite_build(DEGREE, shift, &family, error));
    check_add(list, (check){orthonormality_error(&family, shift), 0, 1e-12, .reason = reason},
              "Orthonormality up to N = 128, shift %g", shift);
    check_add(list, (check){recurrence_residual(&family, shift), 0, 1e-12, .reason = reason},
              "Residual of the paper's recurrence up to N = 128, shift %g", shift);
    return KN_OK;
}

/* Both tables have the weight exp(-x^2), so x = v / sqrt(2). */
static kn_status tables(check_list *list, kn_error *error) {
    enum { GALANT = 20, SHIZGAL = 8 };
    published_number galant[GALANT][2], shizgal[SHIZGAL][2];
    kn_hermite family;
    double node[SHIZGAL], weight[SHIZGAL], recurrence = 0, rule = 0;
    KN_TRY(published_read("galant", GALANT, 2, galant[0], error));
    KN_TRY(published_read("shizgal", SHIZGAL, 2, shizgal[0], error));
    KN_TRY(kn_hermite_build(GALANT - 1, 0, &family, error));
    KN_TRY(kn_hermite_rule(SHIZGAL, 0, node, weight, error));
    for (int k = 0; k < GALANT; k++) {
        recurrence = check_worst(recurrence, family.alpha[k] / M_SQRT2 - galant[k][0].value);
        recurrence = check_worst(recurrence, pow(family.root_beta[k], 2) / 2 - galant[k][1].value);
    }
    for (int i = 0; i < SHIZGAL; i++) {
        rule = check_worst(rule, node[i] / M_SQRT2 / shizgal[i][0].value - 1);
        rule = check_worst(rule, weight[i] / M_SQRT2 / shizgal[i][1].value - 1);
    }
    check_add(list,
              (check){recurrence, 0, 1e-13, .reason = "round-off in sums of 300 terms near 3"},
              "Galant's 20 recurrence coefficients");
    check_add(list, (check){rule, 0, 1e-12, .reason = "round-off of 1e-15 in nodes down to 0.05"},
              "Shizgal's 8-point rule, relative error");
    return KN_OK;
}

static kn_status measure(check_list *list, kn_error *error) {
    for (size_t i = 0; i < KN_COUNT(shifts); i++)
        KN_TRY(half_range_rule(list, shifts[i], error));
    KN_TRY(whole_line_rule(list, 0, error));
    KN_TRY(whole_line_rule(list, 1.5, error));
    KN_TRY(polynomials(list, 0, error));
    KN_TRY(polynomials(list, -1.5, error));
    KN_TRY(polynomials(list, 2, error));
    return tables(list, error);
}

static void run(check_list *list) {
    kn_error error;
    check_ran(list, measure(list, &error), &error, "Hermite quadrature");
}

const check_group hermite_checks = {SECTION_QUADRATURE, "Half-range Hermite quadrature", run};
