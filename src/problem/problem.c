#include "problem/problem.h"

#include "base/error.h"

#include <math.h>

double kn_problem_wrap(const kn_problem *problem, double x) {
    const bool beyond = kn_problem_is_periodic(problem) && x > problem->domain.to;
    return beyond ? x - kn_length(problem->domain) : x;
}

kn_wall_shares kn_wall_shares_of(const kn_wall *wall) {
    switch (wall->type) {
    case KN_WALL_SPECULAR:
        return (kn_wall_shares){.specular = 1};
    case KN_WALL_DIFFUSE:
        return (kn_wall_shares){.specular = wall->specular, .diffuse = 1 - wall->specular};
    default:
        return (kn_wall_shares){.diffuse = wall->rejected, .emitted = 1 - wall->rejected};
    }
}

double kn_problem_first_output(const kn_problem *problem) {
    for (size_t k = 0; k < problem->output_count; k++)
        if (problem->output_times[k] > 0)
            return fmin(problem->output_times[k], problem->end_time);
    return problem->end_time;
}

kn_status kn_function_refuse(const kn_function *function, char variable, double s, double value,
                             const char *wanted, kn_error *error) {
    const kn_function *parts = function->quotient_of;
    for (const kn_function *part = parts; parts && part < parts + 2; part++) {
        const double own = part->evaluate(part->context, s, 0);
        if (own > 0 && isfinite(own))
            continue;
        function = part;
        value = own;
        wanted = "positive and finite";
    }
    value /= function->unit ? function->unit : 1;
    return KN_FAIL(error, KN_BAD_INPUT, "%s is %g at %c = %.6g; change it so that it is %s",
                   function->origin ? function->origin : "a formula", isnan(value) ? NAN : value,
                   variable, s, wanted);
}

kn_status kn_function_value(const kn_function *function, char variable, double s, double v,
                            double *value, kn_error *error) {
    *value = function->evaluate ? function->evaluate(function->context, s, v) : 0;
    return isfinite(*value) ? KN_OK
                            : kn_function_refuse(function, variable, s, *value, "finite", error);
}

kn_status kn_problem_knudsen(const kn_problem *problem, double x, double *eps, kn_error *error) {
    x = kn_problem_wrap(problem, x);
    KN_TRY(kn_function_value(&problem->knudsen, 'x', x, 0, eps, error));
    return *eps > 0 ? KN_OK
                    : kn_function_refuse(&problem->knudsen, 'x', x, *eps, "positive", error);
}

void kn_problem_release(kn_problem *problem) {
    if (problem->release)
        problem->release(problem->storage);
    *problem = (kn_problem){0};
}
