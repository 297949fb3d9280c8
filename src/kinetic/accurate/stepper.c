#include "kinetic/accurate/stepper.h"

#include "base/limits.h"
#include "kinetic/accurate/positivity.h"
#include "kinetic/cpu.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_ATTEMPTS = 5000 }; /* in one step; a violent wave takes a few hundred */

static const double most_upset = 0.3;
static const double stable_courant = 0.109;  /* |v| dt / h; Fourier analysis allows 0.1098 */
static const double values_per_thread = 3e4; /* with fewer, waking a thread costs what it saves */

/* ---- Setting up ---- */

static kn_status choose_time_step(const kn_kinetic_setup *setup, kn_stepper *stepper,
                                  kn_error *error) {
    const kn_field *field = &stepper->field;
    double width = field->mesh.widest;
    for (size_t e = 0; e < field->mesh.count; e++)
        if (kn_mesh_is_bulk(&field->mesh, e))
            width = fmin(width, kn_mesh_width(&field->mesh, e));
    const double limit = stable_courant * width / field->fastest;
    const double asked = setup->problem->grid.time_step / setup->space_refinement;
    if (asked > limit)
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the time step %.6g is unstable for the accurate scheme, with v up to %.6g "
                       "and elements of width %.6g; set time_step to at most %.3g, or leave it out",
                       asked, field->fastest, width, 0.99 * limit * setup->space_refinement);
    /* Wall data may change faster than the mesh knows. */
    const double for_walls = setup->survey->time / 16 / setup->space_refinement;
    stepper->time_step = asked > 0 ? asked : fmin(limit, for_walls);
    return KN_OK;
}

/* The number of elements in the zone that starts at e; 0 if none does. */
static size_t zone_from(const kn_mesh *mesh, size_t e) {
    if (!kn_mesh_is_at_end(mesh, e, KN_LEFT) &&
        !kn_mesh_is_bulk(mesh, kn_mesh_neighbour(mesh, e, KN_LEFT)))
        return 0;
    size_t count = 0;
    for (; !kn_mesh_is_bulk(mesh, e); e = kn_mesh_neighbour(mesh, e, KN_RIGHT)) {
        count++;
        if (kn_mesh_is_at_end(mesh, e, KN_RIGHT))
            break;
    }
    return count;
}

static kn_status check_limits(const kn_kinetic_setup *setup, const kn_stepper *stepper,
                              size_t *zones, kn_error *error) {
    const kn_field *field = &stepper->field;
    double values = (double)field->mesh.count * kn_field_values(field);
    for (size_t e = 0; e < field->mesh.count; e++) {
        const size_t count = zone_from(&field->mesh, e);
        *zones += count > 0;
        values += kn_newton_values(count);
    }
    return kn_limits_check(values, setup->problem->end_time / stepper->time_step, error);
}

static kn_status divide_mesh(kn_stepper *stepper, size_t zones, kn_boundary *const ends[2],
                             kn_error *error) {
    const kn_mesh *mesh = &stepper->field.mesh;
    stepper->explicit_elements = malloc(mesh->count * sizeof *stepper->explicit_elements);
    stepper->zones = calloc(zones + 1, sizeof *stepper->zones);
    if (!stepper->explicit_elements || !stepper->zones)
        return KN_OUT_OF_MEMORY(error);
    for (size_t e = 0; e < mesh->count; e++) {
        const size_t count = zone_from(mesh, e);
        if (kn_mesh_is_bulk(mesh, e))
            stepper->explicit_elements[stepper->explicit_count++] = e;
        else if (count > 0)
            KN_TRY(kn_zone_init(&stepper->field, e, count, ends,
                                &stepper->zones[stepper->zone_count++], error));
    }
    return KN_OK;
}

static size_t scratch_stride(const kn_stepper *stepper) {
    return KN_SCRATCH_ROWS * stepper->field.lanes.length;
}

kn_status kn_stepper_init(const kn_kinetic_setup *setup, const kn_velocity_grid *grid,
                          kn_boundary *const ends[2], kn_stepper *stepper, kn_error *error) {
    *stepper = (kn_stepper){0};
    kn_field *field = &stepper->field;
    size_t zones = 0;
    KN_TRY(kn_field_init(setup, grid, !ends[KN_LEFT], field, error));
    KN_TRY(choose_time_step(setup, stepper, error));
    KN_TRY(check_limits(setup, stepper, &zones, error));
    KN_TRY(kn_field_sample(setup, field, error));
    KN_TRY(kn_keep_positive(field, 0, error));
    KN_TRY(kn_shocks_init(setup, field, &stepper->shocks, error));
    KN_TRY(divide_mesh(stepper, zones, ends, error));
    const double values = (double)(field->mesh.count * kn_field_stride(field));
    stepper->threads = (int)fmax(1, fmin(setup->threads, values / values_per_thread));
    stepper->scratch = kn_lanes_allocate((size_t)stepper->threads * scratch_stride(stepper));
    return stepper->scratch ? KN_OK : KN_OUT_OF_MEMORY(error);
}

void kn_stepper_free(kn_stepper *stepper) {
    for (size_t z = 0; z < stepper->zone_count; z++)
        kn_zone_free(&stepper->zones[z]);
    free(stepper->zones);
    free(stepper->explicit_elements);
    free(stepper->scratch);
    kn_shocks_free(&stepper->shocks);
    kn_field_free(&stepper->field);
}

/* ---- Stepping ---- */

static void run_explicit_part(kn_stepper *stepper, kn_stage stage, size_t part) {
    const size_t parts = (size_t)stepper->threads, count = stepper->explicit_count;
    double *scratch = stepper->scratch + part * scratch_stride(stepper);
    for (size_t k = count * part / parts; k < count * (part + 1) / parts; k++)
        stepper->field.kernel->explicit_stage(&stepper->field, stage, stepper->explicit_elements[k],
                                              scratch);
}

/* No element's arithmetic depends on the thread that does it. */
static void run_stage_on_threads(kn_stepper *stepper, kn_stage stage) {
#pragma omp parallel num_threads(stepper->threads)
    {
        const uint64_t mode = kn_flush_subnormals();
#pragma omp for schedule(static)
        for (int part = 0; part < stepper->threads; part++)
            run_explicit_part(stepper, stage, (size_t)part);
#pragma omp for schedule(static) nowait
        for (size_t z = 0; z < stepper->zone_count; z++)
            kn_zone_stage(&stepper->zones[z], stage);
        kn_float_mode_restore(mode);
    }
}

static kn_status run_stage(kn_stepper *stepper, kn_stage stage, kn_error *error) {
    if (stepper->threads > 1) {
        run_stage_on_threads(stepper, stage);
    } else {
        run_explicit_part(stepper, stage, 0);
        for (size_t z = 0; z < stepper->zone_count; z++)
            kn_zone_stage(&stepper->zones[z], stage);
    }
    for (const kn_zone *zone = stepper->zones; zone < stepper->zones + stepper->zone_count; zone++)
        if (zone->status != KN_OK)
            return KN_FAIL(error, zone->status, "%s", zone->error.message);
    return KN_OK;
}

/* The largest upset of the zones that are stiff for a step of dt; negative if none is. */
static double stiff_upset(const kn_stepper *stepper, double dt) {
    double upset = -1;
    for (size_t z = 0; !stepper->field.gas->linear && z < stepper->zone_count; z++)
        if (dt > KN_MILD_STEP * stepper->zones[z].least_eps)
            upset = fmax(upset, stepper->zones[z].upset);
    return upset;
}

/* A step that upsets a stiff zone too much is undone. */
static kn_status attempt(kn_stepper *stepper, double t, double dt, bool *taken, kn_error *error) {
    const bool tentative = stiff_upset(stepper, dt) >= 0; /* some zone is stiff */
    kn_field_remember(&stepper->field, tentative);
    *taken = true;
    for (int s = 0; *taken && s < KN_STAGES; s++) {
        KN_TRY(run_stage(stepper, (kn_stage){s, t, dt, tentative}, error));
        *taken = stiff_upset(stepper, dt) <= most_upset;
    }
    if (*taken)
        return KN_OK;
    kn_field_go_back(&stepper->field);
    for (size_t z = 0; z < stepper->zone_count; z++)
        kn_zone_go_back(&stepper->zones[z]);
    return KN_OK;
}

static kn_status complete(kn_stepper *stepper, double t, double dt, kn_conserved passed[2],
                          kn_error *error) {
    for (const kn_zone *zone = stepper->zones; zone < stepper->zones + stepper->zone_count; zone++)
        passed[zone->sweeper.side] = kn_conserved_add(passed[zone->sweeper.side], 1, zone->passed);
    kn_shocks_capture(&stepper->shocks, &stepper->field, dt);
    return kn_keep_positive(&stepper->field, t + dt, error);
}

/* A strong wave that leaves or reaches a wall crosses the graded elements in ever shorter times.
 * The step is halved until it follows the wave, and doubled again as the wave moves off. */
kn_status kn_stepper_step(kn_stepper *stepper, double t, double dt, kn_conserved passed[2],
                          kn_error *error) {
    double done = 0; /* a sum of powers of 2, so exact */
    for (int attempts = 0; done < 1; attempts++) {
        const double share = ldexp(1, -stepper->halvings), start = t + done * dt;
        if (attempts == MOST_ATTEMPTS)
            return KN_FAIL(error, KN_FAILED,
                           "at t = %.6g a Knudsen layer keeps changing within %.3g, far less than "
                           "the time step; raise eps, or use the coupled solver",
                           start, share * dt);
        bool taken;
        KN_TRY(attempt(stepper, start, share * dt, &taken, error));
        if (!taken) {
            stepper->halvings += 2;
            continue;
        }
        KN_TRY(complete(stepper, start, share * dt, passed, error));
        done += share;
        if (stepper->halvings > 0 && fmod(done, 2 * share) == 0 &&
            stiff_upset(stepper, share * dt) < most_upset / 3)
            stepper->halvings--;
    }
    return KN_OK;
}
