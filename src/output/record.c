#include "output/record.h"

kn_status record_advance(kn_simulation *simulation, double time, record_observer *observe,
                         void *context, kn_error *error) {
    while (kn_simulation_time(simulation) < time) {
        KN_TRY(kn_simulation_step(simulation, time, error));
        const double done = kn_simulation_time(simulation) / kn_simulation_end_time(simulation);
        if (observe && !observe(context, done))
            return KN_FAIL(error, KN_FAILED, "the run was stopped");
    }
    return KN_OK;
}

static kn_status record_at(kn_simulation *simulation, double time, record_observer *observe,
                           void *context, kn_profile **profile, kn_error *error) {
    KN_TRY(record_advance(simulation, time, observe, context, error));
    return kn_simulation_profile(simulation, profile, error);
}

static kn_status record_all(kn_simulation *simulation, const kn_case_outline *outline,
                            record_observer *observe, void *context, kn_profile **profile,
                            kn_error *error) {
    const kn_number_list *times = &outline->output_times;
    const double end = kn_simulation_end_time(simulation);
    kn_profile **next = profile;
    for (size_t i = 0; i + 1 < times->count && times->value[i] < end; i++, next = &(*next)->next)
        KN_TRY(record_at(simulation, times->value[i], observe, context, next, error));
    KN_TRY(record_at(simulation, end, observe, context, next, error));
    KN_TRY(kn_profile_set_note(*profile, "case", error, "%s", outline->name));
    return kn_profile_set_note(*profile, "title", error, "%s", outline->title);
}

kn_status record_run(kn_simulation *simulation, const kn_case_outline *outline,
                     record_observer *observe, void *context, kn_profile **profile,
                     kn_error *error) {
    *profile = NULL;
    const kn_status status = record_all(simulation, outline, observe, context, profile, error);
    if (status != KN_OK) {
        kn_profile_free(*profile);
        *profile = NULL;
    }
    return status;
}
