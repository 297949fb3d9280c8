/* A stored reference, damaged or foreign, against a fixed run of the accurate scheme. */
#include "io/profile_file.h"
#include "verify/fuzz/fuzz.h"
#include "verify/suite/reference_match.h"

#include <math.h>

static const char fresh_text[] = "# time = 0.1\n# scheme = accurate\n# error_rho = 1e-4\n"
                                 "x,rho,u,T,q\n0,1,0,1,0\n0.2,1.1,0.1,1,0\n0.4,1.2,0.1,1,0\n"
                                 "0.6,1.3,0.1,1,0\n0.8,1.4,0.1,1,0\n1,1.5,0,1,0\n";

static void match(const kn_profile *stored) {
    const case_runs source = {.problem = {.gas.dimension = 1, .domain = {0, 1}}};
    case_run run = {.kernel = KN_KERNEL_BASELINE};
    require(kn_profile_parse(fresh_text, "run", &run.profile, NULL) == KN_OK, "the run is read");
    reference_miss worst;
    kn_error error = {""};
    if (reference_match(&source, &run, stored, &worst, &error) != KN_OK) {
        require(*error.message, "a miss has a message");
    } else {
        require(run.stored.departure <= 1, "a match is within its tolerance");
        for (kn_column c = KN_RHO; c <= KN_Q; c++)
            require(isfinite(kn_profile_magnitude(stored, c)), "a match holds finite values");
    }
    kn_profile_free(run.profile);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, size);
    kn_profile *stored = NULL;
    if (kn_profile_parse(text, "fuzz.csv", &stored, NULL) == KN_OK)
        match(stored);
    kn_profile_free(stored);
    free(text);
    return 0;
}
