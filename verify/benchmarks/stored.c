#include "verify/benchmarks/stored.h"

#include "io/profile_file.h"
#include "output/catalog.h"
#include "verify/benchmarks/key_number.h"

#include <math.h>
#include <string.h>

void stored_answer_path(const char *folder, const benchmark *of, double eps, char path[PATH_MAX]) {
    kn_format(path, PATH_MAX, "%s/converged/%s/kinetic-%.10g.csv", folder, of->name, eps);
}

static kn_status read_table(const char *path, const benchmark *of, double eps, answer *stored,
                            kn_error *error) {
    KN_TRY(kn_profile_read(path, &stored->table, error));
    const char *digest = kn_profile_note(stored->table, "case_digest");
    if (digest && strcmp(digest, of->digest) != 0)
        return KN_FAIL(error, KN_BAD_INPUT, "%s has changed since its answer was stored", of->path);
    kn_problem problem;
    KN_TRY(benchmark_problem(of, eps, &problem, error));
    const kn_status status = answer_from_table(stored->table, &problem, stored, error);
    kn_problem_release(&problem);
    return status;
}

kn_status stored_answer_read(const char *folder, const benchmark *of, double eps, answer *stored,
                             kn_error *error) {
    char shipped[PATH_MAX], path[PATH_MAX];
    *stored = (answer){0};
    if (!folder)
        KN_TRY(catalog_path("reference", shipped, error));
    stored_answer_path(folder ? folder : shipped, of, eps, path);
    const kn_status status = read_table(path, of, eps, stored, error);
    if (status != KN_OK)
        kn_error_prefix(error, "%s has no valid stored answer (make reference %s=1 stores one)",
                        of->name, catalog_is_paper_case(of->name) ? "CONVERGED" : "BENCHMARKS");
    return status;
}

void check_outside_values(check_list *list, const benchmark *of, size_t index, const answer *made) {
    const double eps = of->eps->value[index];
    for (const key_number *number = of->numbers; number < of->numbers + of->number_count;
         number++) {
        measured ours = {0}, outside = {0};
        kn_error error;
        kn_status status =
            key_number_measure(number, made, answer_domain(made), eps, &ours, &error);
        if (status == KN_OK)
            status = key_number_outside(number, of, index, &outside, &error);
        if (!check_ran(list, status, &error, of->name) || isnan(outside.value + outside.error))
            continue;
        char reason[512], label[EPS_LABEL_SIZE];
        kn_format(reason, sizeof reason, "the answer's error bar, %.1e, and %.1e of the value: %s",
                  ours.error, outside.error, number->text[NUMBER_BACKING]);
        check_add(
            list, (check){ours.value, outside.value, ours.error + outside.error, .reason = reason},
            "%s, %s: %s", of->name, benchmark_label(of, eps, label), number->text[NUMBER_NAME]);
    }
}
