#include "verify/exact/solution.h"

#include <string.h>

exact_solver *exact_limit_of(const char *case_name) {
    static const struct {
        const char *name;
        exact_solver *limit;
    } limits[] = {{"test1", exact_acoustic},
                  {"test2", exact_acoustic},
                  {"test3", exact_acoustic},
                  {"test4", exact_riemann_waves}};
    for (size_t i = 0; i < KN_COUNT(limits); i++)
        if (strcmp(case_name, limits[i].name) == 0)
            return limits[i].limit;
    return NULL;
}
