/* knudsen run */
#include "cli/results.h"
#include "cli/run_options.h"
#include "cli/run_tables.h"
#include "io/case.h"
#include "io/profile_file.h"
#include "output/catalog.h"
#include "output/figure.h"
#include "output/profile_plot.h"
#include "output/progress.h"
#include "output/record.h"
#include "problem/difference.h"

typedef struct {
    kn_run_options run;
    const char *out, *plot, *distribution, *history;
} run_settings;

typedef struct {
    kn_case *source;
    kn_simulation *simulation;
    kn_profile *profiles; /* one for each output time */
    kn_text table, distribution, history;
    bool shown[KN_WARNING_KINDS]; /* so far */
    progress meter;
    double done;
} run_work;

/* As they arise, so that a run that is going wrong can be stopped. */
static void show_warnings(run_work *work) {
    const char *warning = NULL;
    for (size_t i = 0; (warning = kn_simulation_warning(work->simulation, i)); i++) {
        bool *shown = &work->shown[kn_simulation_warning_kind(work->simulation, i)];
        if (!*shown)
            progress_note(&work->meter, "knudsen: warning: %s", warning);
        *shown = true;
    }
}

/* Each pass of the error control has a time left of its own. */
static bool show_progress(void *context, double done) {
    run_work *work = context;
    const kn_activity now = kn_simulation_activity(work->simulation);
    show_warnings(work);
    if (done < work->done)
        progress_restart(&work->meter, now.estimating ? "error estimate" : "finer run");
    work->done = done;
    char detail[128];
    if (now.pace)
        kn_format(detail, sizeof detail, "steps set by %s near x = %.4g", now.pace, now.pace_x);
    progress_update(&work->meter, done, now.pace ? detail : NULL);
    return true;
}

static void show_error(run_work *work) {
    const char *relative = kn_profile_note(work->profiles, "relative error");
    kn_text line = {0};
    for (kn_column c = KN_RHO; relative && c <= KN_Q_Y; c++) {
        char key[32];
        kn_format(key, sizeof key, "error_%s", kn_column_names[c]);
        if (kn_profile_note(work->profiles, key))
            kn_text_printf(&line, "%s%s %s", line.length ? ", " : "", kn_column_names[c],
                           kn_profile_note(work->profiles, key));
    }
    if (relative)
        progress_note(
            &work->meter, "knudsen: estimated error %s of the disturbance (%s)%s", relative,
            kn_text_string(&line),
            kn_profile_note(work->profiles, "captured shocks") ? ", outside captured shocks" : "");
    kn_text_free(&line);
}

/* The warnings also go into the profile, where they stay with the numbers. */
static kn_status collect_profiles(run_work *work, kn_error *error) {
    show_warnings(work);
    KN_TRY(record_run(work->simulation, kn_case_outline_of(work->source), show_progress, work,
                      &work->profiles, error));
    show_warnings(work);
    show_error(work);
    const char *warning = NULL;
    for (size_t i = 0; (warning = kn_simulation_warning(work->simulation, i)); i++) {
        char key[32];
        kn_format(key, sizeof key, "warning %zu", i + 1);
        KN_TRY(kn_profile_set_note(work->profiles, key, error, "%s", warning));
    }
    return KN_OK;
}

static kn_status prepare(const run_settings *settings, const char *name, run_work *work,
                         kn_error *error) {
    char path[PATH_MAX];
    KN_TRY(catalog_case_path(name, path, error));
    KN_TRY(kn_case_load(path, &work->source, error));
    const char *const files[] = {path, settings->out, settings->plot, settings->distribution,
                                 settings->history};
    KN_TRY(check_distinct(files, KN_COUNT(files), error));
    KN_TRY(check_destination(settings->out, error));
    KN_TRY(check_destination(settings->distribution, error));
    KN_TRY(check_destination(settings->history, error));
    if (settings->plot)
        KN_TRY(figure_check_file(settings->plot, error));
    kn_run_options options = settings->run;
    options.history = settings->history != NULL;
    KN_TRY(kn_simulation_new(work->source, &options, &work->simulation, error));
    if (settings->distribution && !kn_simulation_velocities(work->simulation))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "--distribution needs a kinetic region, and this run is fluid everywhere; "
                       "use --solver kinetic");
    return KN_OK;
}

static kn_status deliver_all(const run_settings *settings, run_work *work, kn_error *error) {
    kn_profile_format(work->profiles, &work->table);
    KN_TRY(deliver(settings->out, &work->table, error));
    if (settings->distribution) {
        const kn_profile *last = kn_profile_at_time(work->profiles, NAN);
        KN_TRY(format_distribution(work->simulation, last, &work->distribution, error));
        KN_TRY(deliver(settings->distribution, &work->distribution, error));
    }
    if (settings->history) {
        KN_TRY(format_history(work->simulation, &work->history, error));
        KN_TRY(deliver(settings->history, &work->history, error));
    }
    const char *title = kn_case_outline_of(work->source)->title;
    return settings->plot ? plot_profile(work->profiles, title, settings->plot, error) : KN_OK;
}

static kn_status run(const void *data, const word_list *operands, kn_error *error) {
    const run_settings *settings = data;
    run_work work = {.meter = progress_start("run")};
    kn_status status = prepare(settings, operands->word[0], &work, error);
    if (status == KN_OK)
        status = collect_profiles(&work, error);
    progress_finish(&work.meter);
    if (status == KN_OK)
        status = deliver_all(settings, &work, error);
    kn_text_free(&work.table);
    kn_text_free(&work.distribution);
    kn_text_free(&work.history);
    kn_profile_free(work.profiles);
    kn_simulation_free(work.simulation);
    kn_case_free(work.source);
    return status;
}

#define FIELD(name) offsetof(run_settings, name)

static const option options[] = {
    RUN_OPTIONS(FIELD(run)),
    {"out", "FILE", "write the profile there, not to standard output", OPTION_TEXT, FIELD(out)},
    {"plot", "FILE", "draw it as .png, .pdf or .svg", OPTION_TEXT, FIELD(plot)},
    {"distribution", "FILE", "write F(x, v) at the end time", OPTION_TEXT, FIELD(distribution)},
    {"history", "FILE", "write the wall fluxes and the totals against time", OPTION_TEXT,
     FIELD(history)},
    {0}};

const command run_command = {
    .name = "run",
    .operands = "CASE|FILE.ini",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Solve one case and print x, rho, u, T and the heat flux q as CSV.",
    .details = "Motion along the walls adds w, p_xy and q_y. A linear case prints perturbations.\n"
               "knudsen list names the built-in cases.",
    .example = "knudsen run test6 --solver coupled --out test6.csv --plot test6.png",
    .options = options,
    .settings_size = sizeof(run_settings),
    .run = run,
};
