#include "verify/checks/support/case_text.h"
#include "verify/checks/support/trial.h"
#include "verify/unit/support/files.h"

TestSuite(run_notes, .timeout = 120);

#define STILL(gas) NONLINEAR("1e-4", "0.1") gas INITIAL(GAS("1", "0", "1")) PERIODIC

Test(run_notes, only_a_real_gas_constant_means_si_units) {
    const char *sources[] = {STILL(""), STILL("[gas]\ngas_constant = 208\n")};
    for (int is_si = 0; is_si < 2; is_si++) {
        kn_profile *profile = NULL;
        kn_error error;
        cr_assert_eq(trial_profile(sources[is_si], (kn_run_options){0}, &profile, &error), KN_OK,
                     "%s", error.message);
        cr_assert_eq(kn_profile_note(profile, "units") != NULL, is_si);
        kn_profile_free(profile);
    }
}
