#include "kinetic/accurate/positivity.h"

/* Density and pressure at an element's points and ends keep at least this share of their means. */
static const double LEAST_SHARE = 0.05;

static kn_moments blend(double a, const kn_moments *x, double b, const kn_moments *y) {
    kn_moments sum = {{0}};
    for (int k = 0; k < KN_CONSERVED; k++)
        sum.of[k] = a * x->of[k] + b * y->of[k];
    return sum;
}

/* The internal energy, which is concave in the moments. */
static double heat(const kn_moments *moments) {
    const double *m = moments->of;
    return m[KN_ENERGY] - (m[KN_MOMENTUM] * m[KN_MOMENTUM] + m[KN_MOMENTUM_Y] * m[KN_MOMENTUM_Y]) /
                              (2 * m[KN_MASS]);
}

static bool is_gas(const kn_moments *moments) {
    return moments->of[KN_MASS] > 0 && heat(moments) > 0;
}

/* Sets each point of an element to `own` times itself plus `share` times the mean of element
 * `from`. */
static void mix(kn_solver_state *solver, size_t e, double own, double share, size_t from) {
    const kn_transport *op = &solver->op;
    const size_t length = op->lanes.length;
    for (int k = KN_SLOPE; k >= KN_GAS; k--) {
        kn_element_combine(op->element.weight, length, solver->field[k] + from * op->block,
                           solver->rows);
        for (size_t point = e * KN_POINTS; point < (e + 1) * KN_POINTS; point++) {
            double *row = solver->field[k] + point * length;
            op->kernel->combine(2, (const double[]){own, share},
                                (const double *[]){row, solver->rows}, length, row);
            solver->moments[point] = kn_transport_moments(op, row);
        }
    }
}

/* An element whose mean is no gas takes some from the neighbour with more internal energy: twice
 * what it needs, and at most half of what that has. */
static bool borrow(kn_solver_state *solver, size_t e) {
    const kn_mesh *mesh = &solver->op.mesh;
    const kn_moments mean = kn_solver_mean(solver, e);
    if (is_gas(&mean))
        return false;
    size_t donor = e;
    double most = 0;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const size_t near = kn_mesh_is_end(mesh, e, side) ? e : kn_mesh_neighbour(mesh, e, side);
        const kn_moments theirs = kn_solver_mean(solver, near);
        if (is_gas(&theirs) && heat(&theirs) * kn_mesh_width(mesh, near) > most)
            most = heat(&theirs) * kn_mesh_width(mesh, near), donor = near;
    }
    if (donor == e)
        return false;
    const kn_moments theirs = kn_solver_mean(solver, donor);
    const double widths = kn_mesh_width(mesh, donor) / kn_mesh_width(mesh, e);
    double taken = 0.5;
    for (int halving = 0; halving < 100; halving++, taken /= 2) {
        const kn_moments with_less = blend(1, &mean, taken * widths / 4, &theirs);
        if (!is_gas(&with_less))
            break;
    }
    mix(solver, e, 1, taken * widths, donor);
    mix(solver, donor, 1 - taken, 0, donor);
    return true;
}

/* The share of its deviation from the mean that a value may keep. */
static double allowed(double mean, double value) {
    return value < LEAST_SHARE * mean ? (1 - LEAST_SHARE) * mean / (mean - value) : 1;
}

/* Shrinks the cubics towards their means (Zhang and Shu, J. Comput. Phys. 229 (2010) 8918). */
static bool shrink(kn_solver_state *solver, size_t e) {
    const kn_moments *points = solver->moments + e * KN_POINTS, mean = kn_solver_mean(solver, e);
    double kept = is_gas(&mean);
    for (size_t i = 0; kept > 0 && i < KN_POINTS + 2; i++) {
        kn_moments value = i < KN_POINTS ? points[i] : (kn_moments){{0}};
        for (size_t k = 0; i >= KN_POINTS && k < KN_POINTS; k++)
            value = blend(1, &value, solver->op.element.end[i - KN_POINTS][k], points + k);
        const double by_density = allowed(mean.of[KN_MASS], value.of[KN_MASS]);
        value = blend(by_density, &value, 1 - by_density, &mean);
        kept = fmin(kept, by_density * allowed(heat(&mean), heat(&value)));
    }
    if (kept < 1)
        mix(solver, e, kept, 1 - kept, e);
    return kept < 1;
}

void kn_keep_positive(kn_solver_state *solver) {
    const size_t count = solver->op.gas->linear ? 0 : solver->op.mesh.count;
    bool repaired = false;
    for (size_t k = 0; k < 2 * count; k++)
        repaired |= borrow(solver, k < count ? k : 2 * count - 1 - k);
    for (size_t e = 0; e < count; e++)
        repaired |= shrink(solver, e);
    solver->report.repairs += repaired;
    if (repaired)
        kn_solver_observe(solver, solver->field[KN_GAS]);
}
