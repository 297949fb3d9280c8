/* A case's measurements, put into words. */
#include "verify/study/asymptotics.h"
#include "verify/study/rates.h"

#include <math.h>

static const struct {
    double rate;
    const char *name;
} candidates[] = {{1, "1"}, {0.75, "3/4"}, {0.5, "1/2"}, {0.25, "1/4"}, {0, "0"}};

/* ---- Rates */

estimate rate_of(const distances *measured, zone where, kn_column field) {
    return limiting_rate(measured->in[where][field].D[WITH_EXACT], measured->subject->eps_count);
}

/* Slopes with a wider bar than this move so fast that they may yet turn round. */
const double settled_bar = 0.1;

bool rate_is_settled(const distances *measured, zone where) {
    double widest = NAN;
    for (kn_column c = KN_RHO; c <= KN_T; c++)
        widest = fmax(widest, rate_of(measured, where, c).bar);
    return widest <= settled_bar;
}

static estimate last_slope(const distances *measured, zone where, kn_column field) {
    return local_slope(measured->in[where][field].D[WITH_EXACT], measured->subject->eps_count - 1);
}

zone deciding_zone(const distances *measured) {
    bool slower = rate_is_settled(measured, ZONE_INTERFACES);
    for (kn_column c = KN_RHO; c <= KN_T; c++) {
        const estimate layers = rate_of(measured, ZONE_INTERFACES, c);
        const estimate whole = last_slope(measured, ZONE_INTERIOR, c);
        slower = slower && layers.value + layers.bar < whole.value - whole.bar;
    }
    return slower ? ZONE_INTERFACES : ZONE_INTERIOR;
}

static void state_each(const estimate number[KN_T + 1], kn_text *text) {
    for (kn_column c = KN_RHO; c <= KN_T; c++)
        kn_text_printf(text, "%s%s in %s", c == KN_RHO ? "" : ", ", SHOWN(number[c]),
                       field_symbols[c]);
}

static void state_fits(const estimate rate[KN_T + 1], kn_text *text) {
    size_t count = 0;
    for (size_t k = 0; k < KN_COUNT(candidates); k++) {
        bool fits = true;
        for (kn_column c = KN_RHO; c <= KN_T; c++)
            fits &= !estimate_excludes(rate[c], candidates[k].rate);
        if (fits)
            kn_text_printf(text, "%s **%s**", count++ ? " or" : ". Together they fit",
                           candidates[k].name);
    }
    if (count == 0)
        kn_text_printf(text, ". None of 1, 3/4, 1/2, 1/4 and 0 fits all three");
}

static void judge_rates(const distances *measured, zone where, double predicted,
                        const char *feature, kn_text *text) {
    estimate rate[KN_T + 1], slope[KN_T + 1];
    for (kn_column c = KN_RHO; c <= KN_T; c++) {
        rate[c] = rate_of(measured, where, c);
        slope[c] = last_slope(measured, where, c);
    }
    if (rate_is_settled(measured, where)) {
        state_each(rate, text);
        state_fits(rate, text);
    } else if (isnan(fmax(rate[KN_RHO].bar, fmax(rate[KN_U].bar, rate[KN_T].bar)))) {
        kn_text_printf(text, "D is within its error bar of zero, so it has no rate");
    } else {
        kn_text_printf(text, "**the error bars cannot decide**. The last slopes are ");
        state_each(slope, text);
        kn_text_printf(text, ", and are still on their way to ");
        state_each(rate, text);
        kn_text_printf(text, ", unless they turn round");
    }
    for (size_t k = 0; k < KN_COUNT(candidates); k++)
        if (feature && candidates[k].rate == predicted)
            kn_text_printf(text, "; a %s predicts %s", feature, candidates[k].name);
    kn_text_printf(text, ".");
}

static bool is_too_short(const subject *studied, kn_text *text) {
    if (studied->eps_count < LEAST_EPS_COUNT)
        kn_text_printf(text, "undecided: that takes %d values of ε.", LEAST_EPS_COUNT);
    return studied->eps_count < LEAST_EPS_COUNT;
}

static void state_interfaces(const distances *measured, kn_text *text) {
    const size_t last = measured->subject->eps_count - 1;
    estimate slope[KN_T + 1];
    double share = 0;
    for (kn_column c = KN_RHO; c <= KN_T; c++) {
        slope[c] = last_slope(measured, ZONE_INTERIOR, c);
        share = fmax(share, measured->in[ZONE_INTERFACES][c].D[WITH_EXACT][last].norm.value /
                                measured->in[ZONE_INTERIOR][c].D[WITH_EXACT][last].norm.value);
    }
    kn_text_printf(text,
                   " That is the rate of the Knudsen layer at the interface, whose part of D falls "
                   "most slowly. At the last ε that part is up to %.0f %% of D, and the slopes of "
                   "the whole are still ",
                   100 * share);
    state_each(slope, text);
    kn_text_printf(text, ".");
}

void answer_rate(const distances *measured, kn_text *text) {
    const kn_case_study *plan = &measured->subject->plan;
    if (is_too_short(measured->subject, text))
        return;
    judge_rates(measured, deciding_zone(measured), plan->predicted, plan->roughest, text);
    if (deciding_zone(measured) == ZONE_INTERFACES)
        state_interfaces(measured, text);
    if (kn_length(plan->smooth) > 0) {
        kn_text_printf(text, " On [%g, %g] alone: ", plan->smooth.from, plan->smooth.to);
        judge_rates(measured, ZONE_SMOOTH, 1, "smooth limit", text);
    }
    if (estimate_excludes(measured->excess_mass[WITH_EXACT], 0))
        kn_text_printf(text, " Below these values of ε an error of the layer takes over; see the "
                             "linearisation.");
}

/* ---- Closures */

static const char *const zone_phrases[] = {"In the interior", "Near the walls"};

static void state_remainder(const char *who, estimate left, kn_text *text) {
    if (estimate_excludes(left, 0))
        kn_text_printf(text, "%s leaves %s", who, SHOWN(left));
    else
        kn_text_printf(text, "%s leaves at most %.1e", who, left.value + left.bar);
}

static bool has_verdict(const field_distances *field) {
    const estimate exact = field->remainder[WITH_EXACT], marshak = field->remainder[WITH_MARSHAK];
    return fabs(exact.value - marshak.value) > exact.bar + marshak.bar;
}

/* The widest gap among the fields that say most. */
static kn_column telling_field(const field_distances *fields) {
    kn_column best = KN_RHO;
    for (kn_column c = KN_U; c <= KN_T; c++) {
        const int lead = closures_differ(&fields[c]) + has_verdict(&fields[c]) -
                         closures_differ(&fields[best]) - has_verdict(&fields[best]);
        if (lead > 0 || (lead == 0 && fields[c].gap.value > fields[best].gap.value))
            best = c;
    }
    return best;
}

static void compare_closures(const distances *measured, zone where, kn_text *text) {
    const kn_column c = telling_field(measured->in[where]);
    const field_distances *field = &measured->in[where][c];
    if (!closures_differ(field)) {
        kn_text_printf(text, "%s they agree within %.1e.", zone_phrases[where],
                       field->gap.value + field->gap.bar);
        return;
    }
    kn_text_printf(text, "%s they differ by %s in %s", zone_phrases[where], SHOWN(field->gap),
                   field_symbols[c]);
    if (has_verdict(field)) {
        state_remainder(": Marshak's", field->remainder[WITH_MARSHAK], text);
        state_remainder(", and the exact one", field->remainder[WITH_EXACT], text);
    } else {
        kn_text_printf(text,
                       ", and the error bars cannot decide which is nearer the kinetic limit");
    }
    kn_text_printf(text, ".");
}

void answer_closures(const distances *measured, kn_text *text) {
    compare_closures(measured, ZONE_WALLS, text);
    kn_text_printf(text, " ");
    compare_closures(measured, ZONE_INTERIOR, text);
    if (estimate_excludes(measured->excess_mass[WITH_MARSHAK], 0))
        kn_text_printf(text, " Marshak's limit has %s of mass in excess, and the exact one's %s.",
                       SHOWN(measured->excess_mass[WITH_MARSHAK]),
                       SHOWN(measured->excess_mass[WITH_EXACT]));
}

/* ---- The linearisation */

/* The one that is furthest clear of zero, or else the one with the largest bound. */
static estimate worst_remainder(const distances *measured, zone where, kn_column *field) {
    estimate worst = {NAN, NAN};
    for (kn_column c = KN_RHO; c <= KN_T; c++) {
        const estimate left = measured->in[where][c].remainder[WITH_EXACT];
        const bool clear = estimate_excludes(left, 0), was_clear = estimate_excludes(worst, 0);
        if (c == KN_RHO || clear > was_clear ||
            (clear == was_clear &&
             (isnan(left.bar) || left.value + left.bar > worst.value + worst.bar))) {
            worst = left;
            *field = c;
        }
    }
    return worst;
}

void answer_linearisation(const distances *measured, kn_text *text) {
    if (is_too_short(measured->subject, text))
        return;
    if (measured->subject->limit_varies) {
        kn_text_printf(text, "undecided: the fluid side itself changes with ε.");
        return;
    }
    const estimate mass = measured->excess_mass[WITH_EXACT];
    kn_column field[2];
    estimate left[2];
    bool seen = estimate_excludes(mass, 0);
    for (zone z = ZONE_INTERIOR; z <= ZONE_WALLS; z++) {
        left[z] = worst_remainder(measured, z, &field[z]);
        seen |= estimate_excludes(left[z], 0);
    }
    if (measured->subject->runs.problem.gas.linear)
        kn_text_printf(text, seen ? "**an error shows where there can be none**, so ε is not "
                                    "small enough for these error bars."
                                  : "none shows, as it must be.");
    else
        kn_text_printf(text, seen ? "**yes**." : "the error bars cannot tell one from zero.");
    kn_text_printf(text, " The excess of mass is %s.", SHOWN(mass));
    for (int z = ZONE_WALLS; z >= ZONE_INTERIOR; z--) {
        kn_text_printf(text, " %s", zone_phrases[z]);
        if (isnan(left[z].bar))
            kn_text_printf(text, " the kinetic solutions have not settled");
        else
            state_remainder(" the closure", left[z], text);
        kn_text_printf(text, " in %s.", field_symbols[field[z]]);
    }
}
