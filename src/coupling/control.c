#include "coupling/control.h"

#include <math.h>

/* Between the accuracies of successive passes. At 3 their errors are too often alike; at 10 the
 * distance overstates the finer one's error more than fivefold. */
static const double RATIO = 5;

/* A looser tolerance would leave the coarser pass too rough to measure anything. */
static const double LOOSEST = 1e-2, TIGHTEST = 1e-12;

/* Finer passes that may replace one that broke down. */
enum { MOST_RETRIES = 2 };

static double tolerance_of(const kn_control *control) {
    const double asked = control->plan->problem.tolerance;
    return asked ? asked : KN_DEFAULT_TOLERANCE;
}

/* A pass of the chain, which chooses all its grids, and learns from `before` if there is one. */
static kn_status new_link(const kn_control *control, double accuracy, const kn_pass *before,
                          kn_pass **pass, kn_error *error) {
    kn_plan plan = *control->plan;
    plan.problem.grid = (kn_grid_request){0};
    plan.space_refinement = plan.velocity_refinement = 1;
    plan.has_own_grid = plan.is_refined = false;
    plan.keeps_history = plan.keeps_history && !control->given;
    kn_plan_aim(&plan, accuracy);
    if (before) {
        plan.met = kn_pass_report(before).met;
        kn_gases_merge(&plan.met, &before->plan.met);
    }
    return kn_pass_new(&plan, pass, error);
}

kn_status kn_control_init(kn_control *control, const kn_plan *plan, kn_error *error) {
    *control = (kn_control){plan, .measured_at = NAN, .estimate.time = NAN};
    if (plan->has_own_grid || plan->problem.scheme == KN_SCHEME_PAPER)
        return kn_pass_new(plan, &control->given, error);
    return new_link(control, fmin(tolerance_of(control), LOOSEST), NULL, &control->fine, error);
}

void kn_control_free(kn_control *control) {
    kn_pass_free(control->given);
    kn_pass_free(control->coarse);
    kn_pass_free(control->fine);
    *control = (kn_control){0};
}

static kn_status step(kn_control *control, kn_pass *pass, double until, bool *stopped,
                      kn_error *error) {
    KN_TRY(kn_pass_step(pass, until, error));
    control->stepping = pass;
    *stopped = control->observe && !control->observe(control->context);
    return *stopped ? KN_FAIL(error, KN_FAILED, "the run was stopped") : KN_OK;
}

static kn_status catch_up(kn_control *control, kn_pass *pass, double time, bool *stopped,
                          kn_error *error) {
    while (pass->domain.time < time)
        KN_TRY(step(control, pass, time, stopped, error));
    return KN_OK;
}

static void drop(kn_control *control, kn_pass **pass) {
    if (*pass)
        control->spent += kn_pass_report(*pass).work;
    control->stepping = NULL;
    kn_pass_free(*pass);
    *pass = NULL;
}

/* Adds a finer pass, at time 0. */
static kn_status extend(kn_control *control, kn_error *error) {
    kn_pass *finer = NULL;
    KN_TRY(new_link(control, control->fine->plan.accuracy / RATIO, control->fine, &finer, error));
    drop(control, &control->coarse);
    control->coarse = control->fine;
    control->fine = finer;
    return KN_OK;
}

/* Brings the finest pass to `time`, and then one step towards `until`. */
static kn_status advance_finest(kn_control *control, double time, double until, kn_error *error) {
    for (int retries = 0;; retries++) {
        bool stopped = false;
        kn_status status = catch_up(control, control->fine, time, &stopped, error);
        if (status == KN_OK && until > time)
            status = step(control, control->fine, until, &stopped, error);
        if (status != KN_FAILED || stopped || retries == MOST_RETRIES)
            return status;
        KN_TRY(extend(control, error));
        drop(control, &control->coarse);
    }
}

kn_status kn_control_step(kn_control *control, double until, kn_error *error) {
    bool stopped = false;
    return control->given ? step(control, control->given, until, &stopped, error)
                          : advance_finest(control, control->fine->domain.time, until, error);
}

/* The distance between the chain's last two passes at that time. */
static kn_status compare_links(kn_control *control, double time, kn_estimate *distance,
                               kn_error *error) {
    for (int retries = 0;; retries++) {
        bool stopped = false;
        KN_TRY(advance_finest(control, time, time, error));
        kn_status status = KN_OK;
        if (!control->coarse)
            status = new_link(control, control->fine->plan.accuracy * RATIO, control->fine,
                              &control->coarse, error);
        if (status == KN_OK)
            status = catch_up(control, control->coarse, time, &stopped, error);
        if (status == KN_OK)
            status = kn_estimate_distance(control->fine, control->coarse, tolerance_of(control),
                                          distance, error);
        if (status != KN_FAILED || stopped || retries == MOST_RETRIES)
            return status;
        KN_TRY(extend(control, error));
    }
}

/* Many fields of a steady flow are uniform, and such a field's one error can be the same in two
 * passes by chance. Since the fields share their errors' causes, each that differs at all is given
 * a quarter of the worst. */
static void share_steady_errors(kn_estimate *estimate) {
    const double least = kn_estimate_relative(estimate) / 4;
    for (int k = 0; k < KN_FIELDS; k++)
        if (estimate->error.of[k] > 0)
            estimate->error.of[k] = fmax(estimate->error.of[k], least * estimate->scale.of[k]);
}

/* If errors fall r times from pass to pass, the finer one's is the distance over r - 1. The usual
 * share covers r down to 1.7 within a factor of two. Beside a front that the mesh does not resolve
 * r is about 1.3, and a third pass shows it. */
static kn_status estimate_chain(kn_control *control, double time, kn_estimate *estimate,
                                kn_error *error) {
    KN_TRY(compare_links(control, time, estimate, error));
    const double distance = kn_estimate_relative(estimate);
    const double fall = control->measured_at == time ? control->distance / distance : INFINITY;
    const double usual = kn_pass_report(control->fine).unresolved ? 1.5 : 0.7;
    const double share = fmax(usual, 0.7 / (fmax(fall, 1.3) - 1));
    control->measured_at = time;
    control->distance = distance;
    for (int k = 0; k < KN_FIELDS; k++)
        estimate->error.of[k] *= share;
    if (control->plan->problem.steady)
        share_steady_errors(estimate);
    return KN_OK;
}

/* A pass costs up to four times the last. */
static bool can_extend(const kn_control *control, double budget) {
    const double last = kn_pass_report(control->fine).work;
    return control->fine->plan.accuracy / RATIO >= TIGHTEST && control->spent + 5 * last <= budget;
}

/* The chain may take about 30 s at the default tolerance, and twice as long for each digit more. */
static double budget_for(double tolerance) {
    return 3e10 * pow(fmin(tolerance, KN_DEFAULT_TOLERANCE) / KN_DEFAULT_TOLERANCE, -0.3);
}

/* The chain grows until its own error is small beside the distance, while it costs no more than
 * 3 s and four of the user's passes. */
static kn_status estimate_given(kn_control *control, double time, kn_error *error) {
    const double budget = 3e9 + 4 * kn_pass_report(control->given).work;
    if (!control->fine)
        KN_TRY(new_link(control, KN_DEFAULT_TOLERANCE, control->given, &control->fine, error));
    for (;;) {
        kn_estimate chain, *distance = &control->estimate;
        KN_TRY(estimate_chain(control, time, &chain, error));
        KN_TRY(kn_estimate_distance(control->given, control->fine, tolerance_of(control), distance,
                                    error));
        const bool decided = kn_estimate_relative(&chain) <= kn_estimate_relative(distance);
        for (int k = 0; k < KN_FIELDS; k++)
            distance->error.of[k] = hypot(distance->error.of[k], chain.error.of[k]);
        if (decided || !can_extend(control, budget))
            return KN_OK;
        KN_TRY(extend(control, error));
    }
}

static void warn_of_miss(const kn_control *control) {
    const kn_estimate *estimate = &control->estimate;
    const int worst = kn_estimate_worst(estimate);
    const char *cure = control->given ? "remove the [grid] and its options, so that the run "
                                        "chooses its own, or refine it"
                                      : "accept it with a larger tolerance, or give a much smaller "
                                        "one, which lets the run take longer";
    char when[32] = "";
    if (!control->plan->problem.steady)
        kn_format(when, sizeof when, " at t = %.4g", estimate->time);
    kn_warn(&kn_control_result(control)->domain.warnings, KN_WARN_TOLERANCE,
            "the tolerance %.2g is not met%s: the error of %s is about %.2g, or %.2g of "
            "the disturbance, and largest near x = %.4g; %s",
            tolerance_of(control), when, kn_column_names[KN_RHO + worst],
            kn_estimate_of(estimate, &control->plan->problem, KN_RHO + worst),
            kn_estimate_relative(estimate), estimate->place.of[worst], cure);
}

static bool is_met(const kn_control *control) {
    return kn_estimate_relative(&control->estimate) <= tolerance_of(control);
}

/* It gives up after two passes in a row that bring nothing. */
static kn_status meet_tolerance(kn_control *control, double time, kn_error *error) {
    const double budget = budget_for(tolerance_of(control));
    double best = kn_estimate_relative(&control->estimate);
    for (int in_vain = 0; in_vain < 2 && !is_met(control) && can_extend(control, budget);) {
        KN_TRY(extend(control, error));
        KN_TRY(estimate_chain(control, time, &control->estimate, error));
        const double reached = kn_estimate_relative(&control->estimate);
        in_vain = reached < 0.9 * best ? 0 : in_vain + 1;
        best = fmin(best, reached);
    }
    return KN_OK;
}

kn_status kn_control_estimate(kn_control *control, bool enforce, kn_error *error) {
    const double time = kn_control_result(control)->domain.time;
    if (control->estimate.time == time)
        return KN_OK;
    kn_status status = control->given ? estimate_given(control, time, error)
                                      : estimate_chain(control, time, &control->estimate, error);
    if (status == KN_OK && enforce && !control->given)
        status = meet_tolerance(control, time, error);
    if (status != KN_OK)
        control->estimate.time = NAN;
    else if ((enforce || control->given) && !is_met(control))
        warn_of_miss(control);
    return status;
}
