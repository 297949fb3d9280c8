#include "kinetic/accurate/kernel.h"
#include "kinetic/accurate/scales.h"
#include "problem/sample.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const kn_accurate_kernel *kernel_for(kn_kernel kernel) {
#ifdef __x86_64__
    if (kernel == KN_KERNEL_AVX512)
        return &kn_accurate_kernel_avx512;
    if (kernel == KN_KERNEL_AVX2)
        return &kn_accurate_kernel_avx2;
#endif
    (void)kernel;
    return &kn_accurate_kernel_baseline;
}

static kn_status choose_reference(const kn_survey *survey, kn_field *field, kn_error *error) {
    const kn_velocity_grid *grid = field->lanes.grid;
    field->density = survey->rho_max;
    field->speed = fmax(-survey->u_min, survey->u_max) + sqrt(survey->T_max);
    field->fastest = fmax(-grid->v[0], grid->v[grid->count - 1]);
    field->reference.maxwellian = kn_lanes_allocate(field->lanes.width);
    if (!field->reference.maxwellian)
        return KN_OUT_OF_MEMORY(error);
    const double sigma = (grid->v_max - grid->v_min) / 7;
    const kn_state filling = {1, (grid->v_min + grid->v_max) / 2, sigma * sigma};
    if (field->kernel->shape(field, field->gas->linear ? field->gas->reference : filling,
                             &field->reference))
        return KN_OK;
    return KN_FAIL(error, KN_BAD_INPUT,
                   "%zu velocities from %.6g to %.6g cannot hold the gas; leave velocities and "
                   "v_max out of [grid]",
                   grid->count, grid->v_min, grid->v_max);
}

kn_status kn_field_init(const kn_kinetic_setup *setup, const kn_velocity_grid *grid, bool periodic,
                        kn_field *field, kn_error *error) {
    *field = (kn_field){&setup->problem->gas, kernel_for(setup->kernel), kn_reference_element()};
    KN_TRY(kn_lanes_init(field->gas, grid, &field->lanes, error));
    KN_TRY(choose_reference(setup->survey, field, error));
    return kn_mesh_init(setup, periodic, kn_field_values(field), &field->mesh, error);
}

static kn_status allocate(kn_field *field, kn_error *error) {
    const size_t count = field->mesh.count;
    bool complete = true;
    for (int s = 0; s < KN_STAGES; s++)
        complete &= !!(field->predictor[s] = kn_lanes_allocate(count * kn_field_stride(field)));
    for (int parity = 0; parity < 2; parity++)
        complete &= !!(field->faces[parity] = kn_lanes_allocate((count + 1) * field->lanes.length));
    field->f = field->predictor[0];
    field->eps = calloc(count, sizeof *field->eps);
    field->U = calloc(count, sizeof *field->U);
    field->U_before = calloc(count, sizeof *field->U_before);
    field->f_before = malloc(count * kn_field_stride(field) * sizeof *field->f_before);
    field->strictness = calloc(count, sizeof *field->strictness);
    complete &= field->strictness && field->eps && field->U && field->U_before && field->f_before;
    return complete ? KN_OK : KN_OUT_OF_MEMORY(error);
}

kn_status kn_field_sample(const kn_kinetic_setup *setup, kn_field *field, kn_error *error) {
    KN_TRY(allocate(field, error));
    double *row = field->predictor[1]; /* idle until the first step */
    for (size_t e = 0; e < field->mesh.count; e++) {
        for (size_t i = 0; i < KN_POINTS; i++) {
            const double x = kn_mesh_place(&field->mesh, e, field->element.x[i]);
            KN_TRY(kn_resolvable_knudsen(setup, x, &field->eps[e][i], error));
            KN_TRY(kn_sample_initial(setup->problem, field->lanes.grid, x, row, error));
            kn_lanes_pack(&field->lanes, row, field->f + (e * KN_POINTS + i) * field->lanes.length);
        }
        kn_field_refresh(field, e);
    }
    return KN_OK;
}

void kn_field_free(kn_field *field) {
    for (int s = 0; s < KN_STAGES; s++)
        free(field->predictor[s]);
    free(field->faces[0]);
    free(field->faces[1]);
    free(field->eps);
    free(field->U);
    free(field->strictness);
    free(field->U_before);
    free(field->f_before);
    free(field->reference.maxwellian);
    kn_mesh_free(&field->mesh);
    kn_lanes_free(&field->lanes);
}

void kn_field_refresh(kn_field *field, size_t e) {
    const double *block = field->f + e * kn_field_stride(field);
    field->kernel->publish(field, e, block, 0);
    field->kernel->moments(field, block, field->U[e]);
}

void kn_field_remember(kn_field *field, bool tentative) {
    const size_t count = field->mesh.count;
    memcpy(field->U_before, field->U, count * sizeof *field->U);
    if (tentative)
        memcpy(field->f_before, field->f, count * kn_field_stride(field) * sizeof *field->f);
}

void kn_field_go_back(kn_field *field) {
    const size_t count = field->mesh.count;
    memcpy(field->f, field->f_before, count * kn_field_stride(field) * sizeof *field->f);
    for (size_t e = 0; e < count; e++)
        kn_field_refresh(field, e);
}

void kn_field_scale_modes(kn_field *field, size_t e, const double factor[KN_POINTS]) {
    const kn_element *element = &field->element;
    kn_point_matrix change = {0};
    for (int i = 0; i < KN_POINTS; i++)
        for (int k = 0; k < KN_POINTS; k++)
            for (int m = 0; m < KN_POINTS; m++)
                change.at[i][k] +=
                    element->from_modes.at[i][m] * (factor[m] - 1) * element->to_modes.at[m][k];
    const size_t length = field->lanes.length;
    double *f = field->f + e * kn_field_stride(field);
#pragma omp simd
    for (size_t j = 0; j < length; j++) {
        const double y0 = f[j], y1 = f[length + j], y2 = f[2 * length + j], y3 = f[3 * length + j];
#pragma GCC unroll 4
        for (size_t i = 0; i < KN_POINTS; i++)
            f[i * length + j] += change.at[i][0] * y0 + change.at[i][1] * y1 +
                                 change.at[i][2] * y2 + change.at[i][3] * y3;
    }
    kn_field_refresh(field, e);
}

void kn_field_row_at(const kn_field *field, double x, double *row) {
    const kn_lanes *lanes = &field->lanes;
    const size_t e = kn_mesh_find(&field->mesh, x), count = lanes->grid->count;
    const double fraction = (x - field->mesh.face[e]) / kn_mesh_width(&field->mesh, e);
    double basis[KN_POINTS];
    kn_element_basis(&field->element, fmin(fmax(fraction, 0), 1), basis);
    const size_t length = lanes->length;
    for (size_t start = 0; start < length; start += lanes->width, row += count) {
        const double *f = field->f + e * kn_field_stride(field) + start + kn_first_lane(lanes);
#pragma omp simd
        for (size_t j = 0; j < count; j++)
            row[j] = basis[0] * f[j] + basis[1] * f[length + j] + basis[2] * f[2 * length + j] +
                     basis[3] * f[3 * length + j];
    }
}
