#include "io/case_study.h"

static kn_status read_factors(const kn_reading *in, kn_key key, kn_grid_factors *factors) {
    kn_number_list list = {2, {factors->x, factors->v}};
    KN_TRY(kn_read_list(in, key, &list));
    if (list.count != 2 || list.value[0] <= 0 || list.value[1] <= 0)
        return KN_REFUSE(in, key, "needs two positive factors, for x and for v, as in %g, %g",
                         factors->x, factors->v);
    *factors = (kn_grid_factors){list.value[0], list.value[1]};
    return KN_OK;
}

/* Viscosity spreads a feature of the limit over a width w, and its L2 error is then its height
 * times sqrt(w). A kink has height and width sqrt(eps), a linear jump the width sqrt(eps), and a
 * shock or a Knudsen layer the width eps. */
static kn_status read_roughest(const kn_reading *in, kn_case_study *study) {
    static const char *const features[] = {"kink", "jump", "shock", "Knudsen layer", NULL};
    static const double rates[] = {0.75, 0.25, 0.5, 0.5};
    int feature = -1;
    KN_TRY(kn_read_choice(in, STUDY_ROUGHEST, features, &feature));
    if (feature >= 0) {
        study->roughest = features[feature];
        study->predicted = rates[feature];
    }
    return KN_OK;
}

kn_status kn_read_study(const kn_reading *in, kn_interval domain, kn_case_study *study) {
    static const char *const limits[] = {"coupled", "acoustic", "riemann", NULL};
    static const char *const answers[] = {"no", "yes", NULL};
    *study = (kn_case_study){.eps_count = 8, .ladder = {2, 1}, .stored = {3, 3}, .fluid = 8};
    int limit = KN_LIMIT_COUPLED, timed = false;
    KN_TRY(kn_read_count(in, STUDY_EPS_COUNT, KN_MAX_EPS_COUNT, &study->eps_count));
    if (study->eps_count < 2)
        return KN_REFUSE(in, STUDY_EPS_COUNT, "a slope needs %d values of eps or more", 2);
    KN_TRY(read_factors(in, STUDY_REFINEMENT, &study->ladder));
    KN_TRY(read_factors(in, STUDY_STORED_REFINEMENT, &study->stored));
    KN_TRY(kn_read_positive(in, STUDY_FLUID_REFINEMENT, &study->fluid));
    KN_TRY(kn_read_choice(in, STUDY_TIMED, answers, &timed));
    KN_TRY(kn_read_choice(in, STUDY_LIMIT, limits, &limit));
    study->timed = timed;
    study->limit = (kn_limit)limit;
    KN_TRY(read_roughest(in, study));
    return kn_read_intervals(in, STUDY_SMOOTH, domain, 1, &study->smooth);
}
