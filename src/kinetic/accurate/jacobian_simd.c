/* The elements' scattering matrices, chained by the adding method of radiative transfer. At a face,
 * p are the modes that move to the right and q those that move to the left. All that lies left of a
 * face answers q with p = q L + b. */
#include "kinetic/accurate/scattering.h"

enum { REFLECTION, BOUNCES, PASSAGE }; /* L; (I - L R)^-1; q at the left face by q at the right */

static block chain_of(const kn_jacobian *jacobian, size_t e, size_t which) {
    const size_t rows = jacobian->modes, width = jacobian->mode_width;
    return (block){jacobian->chain + e * kn_chain_size(jacobian) + which * rows * width, rows,
                   width, width};
}

/* From the modes of one half that enter an element to those of a half that leave it. */
static block between(const kn_jacobian *jacobian, size_t e, kn_side entering, kn_side leaving) {
    return block_part(scattering_of(jacobian, e), jacobian->local + entering * jacobian->modes,
                      jacobian->modes, jacobian->local_width + leaving * jacobian->mode_width,
                      jacobian->mode_width);
}

/* The size of each mode in the units of the gas, for both halves. */
static void mode_units(const kn_jacobian *jacobian, double unit[2 * KN_MOST_MODES]) {
    static const int order[KN_REDUCED] = {0, 2, 1, 2, 3};
    for (size_t k = 0; k < 2 * jacobian->mode_width; k++) {
        const size_t mode = k % jacobian->mode_width % jacobian->modes;
        const int power = order[mode / KN_FLUX_MODES] + (int)(mode % KN_FLUX_MODES);
        unit[k] = pow(jacobian->speed, power);
    }
}

static void chain_elements(const kn_jacobian *jacobian) {
    double unit[2 * KN_MOST_MODES] = {0}, storage[KN_MOST_MODES * KN_MOST_MODES];
    mode_units(jacobian, unit);
    const block work = {storage, jacobian->modes, jacobian->mode_width, jacobian->mode_width};
    for (size_t e = 0; e < jacobian->op->mesh.count; e++) {
        const block L = chain_of(jacobian, e, REFLECTION), bounces = chain_of(jacobian, e, BOUNCES);
        const block next = chain_of(jacobian, e + 1, REFLECTION);
        block_times(L, between(jacobian, e, KN_LEFT, KN_RIGHT), false, work);
        block_from_identity(work);
        block_invert(work, unit, bounces);
        block_times(between(jacobian, e, KN_RIGHT, KN_RIGHT), bounces, false,
                    chain_of(jacobian, e, PASSAGE));
        block_times(chain_of(jacobian, e, PASSAGE), L, false, work);
        block_copy(between(jacobian, e, KN_RIGHT, KN_LEFT), next);
        block_times(work, between(jacobian, e, KN_LEFT, KN_LEFT), true, next);
    }
}

/* Finds the modes at every face from those that enter the ends and, unless NULL, those that the
 * elements send out by themselves. Returns in `ends` what leaves: p at the right, q at the left. */
static void solve_faces(const kn_jacobian *jacobian, const double *sources, double *ends) {
    const size_t count = jacobian->op->mesh.count, width = jacobian->mode_width;
    double *faces = jacobian->faces, work[KN_MOST_MODES];
    memcpy(faces, ends, width * sizeof *faces);
    memcpy(faces + (2 * count + 1) * width, ends + width, width * sizeof *faces);
    for (size_t e = 0; e < count; e++) {
        double *b = faces + 2 * e * width, *q = b + width;
        const double *source = sources ? sources + 2 * e * width : NULL;
        row_times(source ? source + width : NULL, b, between(jacobian, e, KN_LEFT, KN_RIGHT), work);
        row_times(NULL, work, chain_of(jacobian, e, BOUNCES), q);
        row_times(b, q, chain_of(jacobian, e, REFLECTION), work);
        row_times(source, work, between(jacobian, e, KN_LEFT, KN_LEFT), q + width);
    }
    for (size_t e = count + 1; e-- > 0;) {
        double *p = faces + 2 * e * width, *q = p + width;
        if (e < count)
            row_times(q, q + 2 * width, chain_of(jacobian, e, PASSAGE), q);
        row_times(p, q, chain_of(jacobian, e, REFLECTION), p);
    }
    memcpy(ends, faces + 2 * count * width, width * sizeof *faces);
    memcpy(ends + width, faces + width, width * sizeof *faces);
}

/* From the modes that leave the ends to those that enter. */
static void describe_walls(const kn_jacobian *jacobian, block walls) {
    const kn_ends *ends = &jacobian->op->ends;
    const kn_lanes *lanes = ends->lanes;
    const size_t width = jacobian->mode_width;
    for (kn_side side = KN_LEFT; side <= KN_RIGHT; side++) {
        const size_t leaving = (ends->boundary[0] ? kn_opposite(side) : side) * width;
        const block wall = block_part(walls, leaving, width, side * width, width);
        for (size_t k = 0; k < jacobian->modes; k++) {
            const double mirrored = k % KN_FLUX_MODES == 1 ? 1 : -1;
            block_row(wall, k)[k] = ends->boundary[0] ? mirrored * ends->specular[side] : 1;
            const double *diffuse = ends->diffuse + k / KN_FLUX_MODES * lanes->width;
            for (size_t j = lanes->half[side].begin; j < lanes->half[side].end; j++) {
                const double v = lanes->v[j], power[] = {v, v * v, v * v * v};
                wall.at[k] -=
                    kn_inward(side) * lanes->weight[j] * power[k % KN_FLUX_MODES] * diffuse[j];
            }
        }
    }
}

static block walls_of(kn_jacobian *jacobian) {
    const size_t size = 2 * jacobian->mode_width;
    return (block){jacobian->walls, size, size, size};
}

/* entering = leaving W and leaving = open + entering Z, so entering = open W (I - Z W)^-1. */
static void close_ends(kn_jacobian *jacobian) {
    double storage[3][4 * KN_MOST_MODES * KN_MOST_MODES], unit[2 * KN_MOST_MODES] = {0};
    block W = walls_of(jacobian), Z = W, loop = W;
    W.at = memset(storage[0], 0, W.rows * W.width * sizeof(double));
    Z.at = memset(storage[1], 0, W.rows * W.width * sizeof(double));
    loop.at = storage[2];
    describe_walls(jacobian, W);
    for (size_t k = 0; k < Z.rows; k++) {
        if ((k < jacobian->mode_width ? k : k - jacobian->mode_width) < jacobian->modes) {
            block_row(Z, k)[k] = 1;
            solve_faces(jacobian, NULL, block_row(Z, k));
        }
    }
    block_times(Z, W, false, loop);
    block_from_identity(loop);
    mode_units(jacobian, unit);
    block_invert(loop, unit, Z);
    block_times(W, Z, false, walls_of(jacobian));
}

typedef struct {
    const kn_jacobian *jacobian;
    const double *given; /* the unknowns, or a residual */
    double *correction;
} job;

static void linearise(const void *context, kn_share share) {
    const job *work = context;
    const kn_jacobian *jacobian = work->jacobian;
    for (size_t e = share.begin; e < share.end; e++)
        linearise_element(jacobian, e, work->given,
                          jacobian->work +
                              share.thread * KN_JACOBIAN_ROWS * jacobian->op->lanes.width);
}

static void factor(kn_jacobian *jacobian, const double *unknowns) {
    kn_for_elements(jacobian->op, linearise, &(job){jacobian, unknowns});
    chain_elements(jacobian);
    if (jacobian->op->ends.reflects)
        close_ends(jacobian);
}

static void find_sources(const void *context, kn_share share) {
    const job *work = context;
    const kn_jacobian *jacobian = work->jacobian;
    const size_t local = jacobian->local, sides = 2 * jacobian->mode_width;
    for (size_t e = share.begin; e < share.end; e++)
        row_times(NULL, work->given + e * local,
                  block_part(scattering_of(jacobian, e), 0, local, jacobian->local_width, sides),
                  jacobian->sources + e * sides);
}

static void find_unknowns(const void *context, kn_share share) {
    const job *work = context;
    const kn_jacobian *jacobian = work->jacobian;
    const size_t local = jacobian->local, modes = jacobian->modes, width = jacobian->mode_width;
    const size_t used = (local + LANES - 1) / LANES * LANES;
    for (size_t e = share.begin; e < share.end; e++) {
        const block scattering = scattering_of(jacobian, e);
        const double *p = jacobian->faces + 2 * e * width, *q = p + 3 * width;
        double sum[KN_MOST_LOCAL];
        row_times(NULL, work->given + e * local, block_part(scattering, 0, local, 0, used), sum);
        row_times(sum, p, block_part(scattering, local, modes, 0, used), sum);
        row_times(sum, q, block_part(scattering, local + modes, modes, 0, used), sum);
        memcpy(work->correction + e * local, sum, local * sizeof *sum);
    }
}

static void solve(kn_jacobian *jacobian, const double *residual, double *correction) {
    const job work = {jacobian, residual, correction};
    double ends[2 * KN_MOST_MODES] = {0}, entering[2 * KN_MOST_MODES];
    kn_for_elements(jacobian->op, find_sources, &work);
    solve_faces(jacobian, jacobian->sources, ends);
    if (jacobian->op->ends.reflects) {
        row_times(NULL, ends, walls_of(jacobian), entering);
        solve_faces(jacobian, jacobian->sources, entering);
    }
    kn_for_elements(jacobian->op, find_unknowns, &work);
}

const kn_jacobian_kernel WITH_ISA(kn_jacobian_kernel, KN_ISA) = {factor, solve};
