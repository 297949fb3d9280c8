#include "output/record.h"

#include "coupling/simulation.h"

typedef struct {
    kn_simulation *simulation;
    record_observer *observe;
    void *context;
} listener;

static bool tell(void *context) {
    const listener *to = context;
    const double end = kn_simulation_end_time(to->simulation);
    return to->observe(to->context,
                       end > 0 ? kn_simulation_activity(to->simulation).time / end : 0);
}

static kn_status advance(listener to, double time, bool estimate, kn_error *error) {
    kn_simulation_observe(to.simulation, to.observe ? tell : NULL, &to);
    kn_status status = kn_simulation_advance(to.simulation, time, error);
    double unused;
    if (status == KN_OK && estimate)
        status = kn_simulation_error(to.simulation, KN_RHO, &unused, error);
    kn_simulation_observe(to.simulation, NULL, NULL);
    return status;
}

kn_status record_advance(kn_simulation *simulation, double time, record_observer *observe,
                         void *context, kn_error *error) {
    return advance((listener){simulation, observe, context}, time, false, error);
}

static kn_status record_at(kn_simulation *simulation, double time, record_observer *observe,
                           void *context, kn_profile **profile, kn_error *error) {
    const kn_problem *problem = kn_simulation_problem(simulation);
    const bool estimate = problem->scheme != KN_SCHEME_PAPER && (time > 0 || problem->steady);
    KN_TRY(advance((listener){simulation, observe, context}, time, estimate, error));
    KN_TRY(kn_simulation_profile(simulation, profile, error));
    return kn_simulation_note_errors(simulation, *profile, error);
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
    KN_TRY(kn_simulation_note_errors(simulation, *profile, error));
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
