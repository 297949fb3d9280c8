#include "io/case.h"
#include "verify/fuzz/fuzz.h"

static void pose(const kn_case *parsed) {
    kn_problem problem;
    require(kn_case_problem(parsed, NULL, &problem, NULL) == KN_OK, "a case that loads is posed");
    const kn_case_outline *outline = kn_case_outline_of(parsed);
    const kn_number_list *times = &outline->output_times;
    require(problem.eps > 0 && problem.eps == outline->eps.value[0], "eps is the first listed");
    require(times->value[times->count - 1] == problem.end_time, "the last output is at the end");
    require(problem.domain.from <= problem.fluid.from && problem.fluid.from < problem.fluid.to &&
                problem.fluid.to <= problem.domain.to,
            "the fluid region lies in the domain");
    require(!problem.initial.F.evaluate != !problem.initial.T.evaluate, "the gas is given one way");
    problem.knudsen.evaluate(problem.knudsen.context, problem.domain.from, 0);
    kn_problem_release(&problem);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, size);
    kn_case *parsed;
    kn_error error = {""};
    if (succeeded(kn_case_parse(text, "fuzz.ini", &parsed, &error), &error))
        pose(parsed);
    kn_case_free(parsed);
    free(text);
    return 0;
}
