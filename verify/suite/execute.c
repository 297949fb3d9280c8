/* A suite's work as tasks for the pool. */
#include "verify/suite/suite.h"

#include "io/profile_file.h"
#include "output/figure.h"
#include "output/files.h"
#include "output/record.h"
#include "verify/suite/pool.h"
#include "verify/suite/reference.h"

#include <stdlib.h>

/* Rough seconds, which only order the tasks and weigh them in the progress display. */
static const double UPDATE_COST = 1.5e-10, PLAIN_UPDATE_COST = 6e-9, UNKNOWN_RUN_COST = 1,
                    FLUID_COST = 0.3, GROUP_COST = 0.3, MEASURE_COST = 0.2, FIGURE_COST = 0.15;

typedef struct {
    suite *whole;
    work_kind kind;
    void *owner, *part; /* a case and its run or figure, or a group and its figure */
    char label[NAME_MAX + LABEL_SIZE];
} job;

typedef struct {
    suite *whole;
    size_t count;
    job *jobs;
    pool_task *tasks;
} job_list;

/* Runs take several threads only where there are too few to go round. */
static int threads_for_each_run(const suite *whole) {
    size_t runs = 0;
    for (size_t i = 0; i < whole->case_count; i++)
        runs += whole->cases[i].runs.run_count;
    runs += whole->group_count;
    return runs > 0 && runs < (size_t)whole->request.threads ? whole->request.threads / (int)runs
                                                             : 1;
}

/* Bad input ends the whole verification, unlike a run that breaks down. */
static void refuse(pool_task *task, const case_run *run) {
    const job *own = task->context;
    if (!pool_cancel(task))
        return;
    own->whole->refusal = run->outcome;
    kn_error_prefix(&own->whole->refusal.error, "%s", own->label);
}

static void simulate(pool_task *task) {
    const job *own = task->context;
    const case_runs *source = &((suite_case *)own->owner)->runs;
    case_run *run = own->part;
    const kn_run_options options = {.solver = run->solver,
                                    .eps = run->eps,
                                    .kernel = own->whole->request.kernel,
                                    .threads = threads_for_each_run(own->whole)};
    run->kernel = options.kernel;
    kn_simulation *simulation = NULL;
    kn_error *error = &run->outcome.error;
    kn_status status = kn_simulation_new(source->source, &options, &simulation, error);
    if (status == KN_OK)
        status = record_run(simulation, source->outline, pool_report, task, &run->profile, error);
    for (size_t i = 0; kn_simulation_warning(simulation, i); i++)
        kn_error_set(&run->warnings[run->warning_count++], "%s",
                     kn_simulation_warning(simulation, i));
    kn_simulation_free(simulation);
    run->outcome.status = status;
    if (status != KN_OK && run->solver == KN_SOLVER_COUPLED && !source->from_paper) {
        const kn_error cause = *error;
        kn_error_set(error, "%s (--solver kinetic leaves the coupled runs out)", cause.message);
    }
    if (status == KN_BAD_INPUT)
        refuse(task, run);
}

static void save_profile(const char *folder, const case_runs *source, case_run *run) {
    char path[PATH_MAX];
    kn_format(path, sizeof path, "%s/%s-%s.csv", folder, source->outline->name, run->name);
    run->saved.status = write_profile_file(path, run->profile, &run->saved.error);
}

static void measure(pool_task *task) {
    const job *own = task->context;
    const suite *whole = own->whole;
    case_runs *source = &((suite_case *)own->owner)->runs;
    case_runs_measure(source);
    for (size_t i = source->run_count; i-- > 0;) { /* the coupled runs first, as D rests on them */
        case_run *run = &source->runs[i];
        if (!run->profile)
            continue;
        reference_compare(whole->reference, source, run,
                          whole->request.out ? whole->figures : NULL);
        if (whole->request.out)
            save_profile(whole->profiles, source, run);
    }
}

static void draw_case_figure(pool_task *task) {
    const job *own = task->context;
    case_figure *wanted = own->part;
    figure_remove(own->whole->figures, wanted->name);
    wanted->outcome.status = case_draw_figure(&((suite_case *)own->owner)->runs, wanted,
                                              own->whole->figures, &wanted->outcome.error);
}

static void run_group(pool_task *task) {
    suite_group *selected = ((job *)task->context)->owner;
    selected->group->run(&selected->checks);
}

static void draw_group_figure(pool_task *task) {
    const job *own = task->context;
    group_figure *wanted = own->part;
    const char *folder = own->whole->figures, *name = wanted->figure->name;
    attempt *outcome = &wanted->outcome;
    figure_remove(folder, name); /* so that an old one cannot stand in for it */
    outcome->status = wanted->figure->draw(folder, name, &outcome->error);
    if (outcome->status == KN_OK)
        outcome->status = figure_check_drawn(folder, name, &outcome->error);
}

/* Only counts until the list has room. */
static void add(job_list *list, pool_task task, job described, const char *subject,
                const char *detail) {
    if (list->jobs) {
        job *added = &list->jobs[list->count];
        *added = described;
        added->whole = list->whole;
        kn_format(added->label, sizeof added->label, "%s, %s", subject, detail);
        task.context = added;
        task.label = added->label;
        list->tasks[list->count] = task;
    }
    list->count++;
}

static double run_cost(const kn_problem *problem, kn_solver solver, kn_kernel kernel) {
    const kn_grid_request *grid = &problem->grid;
    const double per_update = kernel == KN_KERNEL_PLAIN ? PLAIN_UPDATE_COST : UPDATE_COST;
    const double kinetic =
        problem->scheme == KN_SCHEME_PAPER && grid->cells && grid->velocities && grid->time_step
            ? per_update * grid->cells * grid->velocities * problem->end_time / grid->time_step
            : UNKNOWN_RUN_COST;
    if (solver == KN_SOLVER_KINETIC)
        return kinetic;
    return FLUID_COST + kinetic * (1 - kn_length(problem->fluid) / kn_length(problem->domain));
}

static void add_case(job_list *list, suite_case *selected) {
    case_runs *source = &selected->runs;
    const char *name = source->outline->name;
    for (case_run *run = source->runs; run < source->runs + source->run_count; run++) {
        const double cost = run_cost(&source->problem, run->solver, list->whole->request.kernel);
        const work_kind kind = run->solver == KN_SOLVER_KINETIC ? WORK_KINETIC : WORK_COUPLED;
        add(list, (pool_task){simulate, cost, .pending = &selected->runs_pending},
            (job){.kind = kind, selected, run}, name, run->label);
    }
    add(list,
        (pool_task){measure, MEASURE_COST, &selected->runs_pending, &selected->measure_pending},
        (job){.kind = WORK_COMPARISONS, selected}, name, "references");
    for (size_t i = 0; i < selected->figure_count; i++)
        add(list, (pool_task){draw_case_figure, FIGURE_COST, &selected->measure_pending},
            (job){.kind = WORK_FIGURES, selected, &selected->figures[i]}, name, "figures");
}

static void add_group(job_list *list, suite_group *selected) {
    add(list, (pool_task){run_group, GROUP_COST}, (job){.kind = WORK_CHECKS, selected},
        selected->name, "checks");
    for (size_t i = 0; i < selected->figure_count; i++)
        add(list, (pool_task){draw_group_figure, GROUP_COST},
            (job){.kind = WORK_FIGURES, selected, &selected->figures[i]}, selected->name,
            "figures");
}

static void add_all(job_list *list) {
    list->count = 0;
    for (size_t i = 0; i < list->whole->case_count; i++)
        add_case(list, &list->whole->cases[i]);
    for (size_t i = 0; i < list->whole->group_count; i++)
        add_group(list, &list->whole->groups[i]);
}

static void run_all(job_list *list, const char *label) {
    suite_timing *timing = &list->whole->timing;
    progress meter = progress_start(label);
    pool_run(list->tasks, list->count, list->whole->request.threads, &meter);
    progress_finish(&meter);
    timing->wall = wall_seconds() - meter.started;
    for (size_t i = 0; i < list->count; i++) {
        timing->tasks[list->jobs[i].kind]++;
        timing->seconds[list->jobs[i].kind] += list->tasks[i].seconds;
    }
}

kn_status suite_run(suite *opened, const char *label, kn_error *error) {
    job_list list = {opened};
    add_all(&list);
    list.jobs = calloc(list.count + 1, sizeof *list.jobs);
    list.tasks = calloc(list.count + 1, sizeof *list.tasks);
    const bool allocated = list.jobs && list.tasks;
    if (allocated) {
        add_all(&list);
        run_all(&list, label);
    }
    free(list.jobs);
    free(list.tasks);
    if (!allocated)
        return KN_OUT_OF_MEMORY(error);
    if (opened->refusal.status != KN_OK)
        return KN_FAIL(error, opened->refusal.status, "%s", opened->refusal.error.message);
    return KN_OK;
}
