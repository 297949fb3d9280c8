#include "io/case_study.h"

static kn_status read_eps_count(const kn_reading *in, kn_key key, int *count) {
    KN_TRY(kn_read_count(in, key, KN_MAX_EPS_COUNT, count));
    return *count < 2 ? KN_REFUSE(in, key, "a slope needs 2 values of eps or more") : KN_OK;
}

/* Each run is repeated at five times its tolerance, which must stay within 0.01. */
static kn_status read_tolerance(const kn_reading *in, kn_key key, double *tolerance) {
    const double tightest = 1e-8, loosest = 2e-3;
    KN_TRY(kn_read_positive(in, key, tolerance));
    if (*tolerance < tightest || *tolerance > loosest)
        return KN_REFUSE(in, key, "must be from %g to %g", tightest, loosest);
    return KN_OK;
}

static kn_status read_rival(const kn_reading *in, kn_case_study *study) {
    static const char *const rivals[] = {"navier-stokes", "nonlinear closure", NULL};
    int rival = KN_RIVAL_NAVIER_STOKES;
    KN_TRY(kn_read_choice(in, STUDY_RIVAL, rivals, &rival));
    study->rival = (kn_rival)rival;
    study->rival_eps_count = study->eps_count;
    KN_TRY(read_eps_count(in, STUDY_RIVAL_EPS_COUNT, &study->rival_eps_count));
    return read_tolerance(in, STUDY_RIVAL_TOLERANCE, &study->rival_tolerance);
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
    *study = (kn_case_study){
        .eps_count = 8, .tolerance = 1e-4, .fluid_tolerance = 4e-5, .rival_tolerance = 2e-4};
    int limit = KN_LIMIT_COUPLED;
    KN_TRY(read_eps_count(in, STUDY_EPS_COUNT, &study->eps_count));
    KN_TRY(read_tolerance(in, STUDY_TOLERANCE, &study->tolerance));
    KN_TRY(read_tolerance(in, STUDY_FLUID_TOLERANCE, &study->fluid_tolerance));
    KN_TRY(read_rival(in, study));
    KN_TRY(kn_read_flag(in, STUDY_TIMED, &study->timed));
    KN_TRY(kn_read_choice(in, STUDY_LIMIT, limits, &limit));
    study->limit = (kn_limit)limit;
    KN_TRY(read_roughest(in, study));
    return kn_read_intervals(in, STUDY_SMOOTH, domain, 1, &study->smooth);
}
