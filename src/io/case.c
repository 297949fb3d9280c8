#include "io/case.h"

#include "io/case_problem.h"
#include "io/case_study.h"
#include "io/input.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Formulas serve one thread, so a case keeps their text and each problem compiles its own. */
struct kn_case {
    kn_settings settings;
    char *name;
    kn_case_outline outline;
    kn_case_study study;
};

static kn_status check_format(const kn_reading *in) {
    int format = KN_CASE_FORMAT;
    if (kn_given(in, CASE_FORMAT) && *in->settings->value[CASE_FORMAT])
        KN_TRY(kn_read_count(in, CASE_FORMAT, INT_MAX, &format));
    if (format > KN_CASE_FORMAT)
        return KN_REFUSE(
            in, CASE_FORMAT,
            "the file has format %d and knudsen %s reads up to %d; use a later release", format,
            KN_VERSION, KN_CASE_FORMAT);
    return KN_OK;
}

static kn_status read_eps_list(const kn_reading *in, kn_number_list *list) {
    *list = (kn_number_list){1, {1}};
    KN_TRY(kn_read_list(in, CASE_EPS, list));
    for (size_t i = 0; i < list->count; i++) {
        if (list->value[i] <= 0)
            return KN_REFUSE(in, CASE_EPS, "must be positive, not %g%s", list->value[i],
                             list->count > 1 ? "; a comma separates values, as in 0.1, 0.05" : "");
        for (size_t j = 0; j < i; j++)
            if (list->value[j] == list->value[i])
                return KN_REFUSE(in, CASE_EPS, "%g is repeated; remove one", list->value[i]);
    }
    return KN_OK;
}

static kn_status read_output_times(const kn_reading *in, double end_time, kn_number_list *times) {
    KN_TRY(kn_read_list(in, CASE_OUTPUT_TIMES, times));
    for (size_t i = 0; i < times->count; i++) {
        double *time = &times->value[i];
        if (fabs(*time - end_time) <= 1e-12 * end_time) /* 3*0.1 for 0.3 */
            *time = end_time;
        if (*time < 0 || *time > end_time || (i > 0 && *time <= time[-1]))
            return KN_REFUSE(in, CASE_OUTPUT_TIMES,
                             "%g is out of place; the times must ascend from 0 to end_time = %g",
                             *time, end_time);
    }
    if (times->count > 0 && times->value[times->count - 1] == end_time)
        return KN_OK;
    if (times->count == KN_MAX_LIST)
        return KN_REFUSE(in, CASE_OUTPUT_TIMES, "more than the limit of %d values with end_time",
                         KN_MAX_LIST);
    times->value[times->count++] = end_time;
    return KN_OK;
}

static kn_status read_report(const kn_reading *in, kn_interval domain, kn_case_outline *outline) {
    const double margin = 0.1 * kn_length(domain);
    outline->interior = (kn_interval){domain.from + margin, domain.to - margin};
    KN_TRY(kn_read_intervals(in, REPORT_INTERIOR, domain, 1, &outline->interior));
    KN_TRY(kn_read_intervals(in, REPORT_ZOOM, domain, 1, &outline->zoom));
    return kn_read_intervals(in, REPORT_LAYER_ZOOM, domain, 2, outline->layer_zoom);
}

/* The key that sets the collision time, if eps alone does not. */
static kn_key rarefaction_key(const kn_reading *in) {
    return kn_given(in, GAS_VISCOSITY) ? GAS_VISCOSITY
           : kn_given(in, GAS_NAME)    ? GAS_NAME
                                       : DOMAIN_KNUDSEN;
}

/* A case that gives knudsen or a viscosity outright needs no eps, and is labelled by mu / p in the
 * middle. */
static kn_status settle_eps(const kn_reading *in, const kn_problem *problem, double *eps) {
    const kn_key key = rarefaction_key(in);
    if (kn_uses_eps(in) || !kn_given(in, key))
        return kn_require(in, CASE_EPS, "1/32");
    if (key != DOMAIN_KNUDSEN)
        KN_TRY(kn_exclude(in, CASE_EPS, key,
                          "the viscosity sets the collision time, and no formula uses eps"));
    const double middle = problem->domain.from + kn_length(problem->domain) / 2;
    return kn_given(in, CASE_EPS) ? KN_OK : kn_problem_knudsen(problem, middle, eps, in->error);
}

static bool has_eps_in_data(const kn_reading *in) {
    for (kn_key key = 0; key < KEY_COUNT; key++) {
        const bool of_collisions =
            key == DOMAIN_KNUDSEN || (key >= GAS_VISCOSITY && key <= GAS_VISCOSITY_EXPONENT);
        if (!of_collisions && kn_key_uses_eps(in, key))
            return true;
    }
    return false;
}

/* Poses the problem once, which finds every mistake in the file. */
static kn_status read_outline(const kn_reading *in, kn_case_outline *outline,
                              kn_case_study *study) {
    KN_TRY(read_eps_list(in, &outline->eps));
    double *eps = &outline->eps.value[0];
    kn_problem problem;
    kn_status status = kn_read_problem(&(kn_reading){in->settings, eps, in->error}, 0, &problem);
    outline->steady = problem.steady;
    outline->eps_in_data = has_eps_in_data(in);
    if (status == KN_OK)
        status = settle_eps(in, &problem, eps);
    if (status == KN_OK)
        status = read_output_times(in, problem.end_time, &outline->output_times);
    if (status == KN_OK)
        status = read_report(in, problem.domain, outline);
    if (status == KN_OK)
        status = kn_read_study(in, problem.domain, study);
    kn_problem_release(&problem);
    return status;
}

static char *stem_of(const char *path) {
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    return strndup(name, dot && dot > name ? (size_t)(dot - name) : strlen(name));
}

static kn_status read_case(const char *text, const char *file, kn_case *made, kn_error *error) {
    const kn_reading in = {&made->settings, NULL, error};
    const kn_status status = kn_settings_read(text, file, &made->settings, error);
    KN_TRY(check_format(&in)); /* first, since a later format explains unknown keys */
    KN_TRY(status);
    made->name = stem_of(file);
    if (!made->name)
        return KN_OUT_OF_MEMORY(error);
    made->outline.name = made->name;
    made->outline.title = kn_given(&in, CASE_TITLE) ? made->settings.value[CASE_TITLE] : made->name;
    return read_outline(&in, &made->outline, &made->study);
}

/* Takes over the text, whose reading ended with `status`. */
static kn_status new_case(kn_status status, kn_text *text, const char *file, kn_case **result,
                          kn_error *error) {
    kn_case *made = calloc(1, sizeof *made);
    if (status == KN_OK)
        status =
            made ? read_case(kn_text_string(text), file, made, error) : KN_OUT_OF_MEMORY(error);
    kn_text_free(text);
    *result = status == KN_OK ? made : NULL;
    if (status != KN_OK)
        kn_case_free(made);
    return status;
}

kn_status kn_case_load(const char *path, kn_case **loaded, kn_error *error) {
    if (!path || !loaded)
        return KN_FAIL(error, KN_BAD_INPUT, "kn_case_load needs a path and a place for the case");
    kn_text text = {0};
    return new_case(kn_read_text(path, KN_MAX_CASE_BYTES, &text, error), &text, path, loaded,
                    error);
}

kn_status kn_case_parse(const char *text, const char *name, kn_case **parsed, kn_error *error) {
    if (!text || !parsed)
        return KN_FAIL(error, KN_BAD_INPUT, "kn_case_parse needs a text and a place for the case");
    const char *file = name ? name : "case";
    const size_t size = strlen(text);
    kn_text decoded = {0};
    const kn_status status = size > KN_MAX_CASE_BYTES
                                 ? kn_too_large(file, KN_MAX_CASE_BYTES, error)
                                 : kn_decode(text, size, file, &decoded, error);
    return new_case(status, &decoded, file, parsed, error);
}

void kn_case_free(kn_case *loaded) {
    if (!loaded)
        return;
    kn_settings_free(&loaded->settings);
    free(loaded->name);
    free(loaded);
}

const kn_case_outline *kn_case_outline_of(const kn_case *source) {
    return &source->outline;
}

const kn_case_study *kn_case_study_of(const kn_case *source) {
    return &source->study;
}

kn_status kn_case_problem(const kn_case *source, const kn_run_options *options, kn_problem *problem,
                          kn_error *error) {
    const kn_run_options given = options ? *options : (kn_run_options){0};
    const double first = source->outline.eps.value[0], eps = given.eps != 0 ? given.eps : first;
    const kn_reading in = {&source->settings, &eps, error};
    *problem = (kn_problem){0};
    if (eps != first && !kn_given(&in, CASE_EPS))
        return KN_REFUSE(&in, rarefaction_key(&in),
                         "does not use eps, so eps = %g would change nothing; write %s with eps",
                         eps, kn_given(&in, GAS_NAME) ? "viscosity" : "it");
    if (source->outline.steady && (given.end_time != 0 || given.time_step != 0))
        return KN_REFUSE(&in, CASE_STEADY, "a steady state has no time; leave out the option %s",
                         given.end_time != 0 ? "--end-time" : "--time-step");
    const kn_status status = kn_read_problem(&in, given.dimension, problem);
    if (status != KN_OK) {
        kn_problem_release(problem);
        return status;
    }
    if (given.end_time != 0)
        problem->end_time = given.end_time;
    return KN_OK;
}
