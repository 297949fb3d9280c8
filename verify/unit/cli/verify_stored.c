/* The references that ship, through the quickest run that has one. */
#include "verify/unit/support/program.h"

TestSuite(stored_references, .timeout = 120);

Test(stored_references, are_found_from_any_folder) {
    const program_result result = KNUDSEN("verify", "--case", "test1", "--solver", "coupled");
    assert_exit(result, 0);
    assert_contains(result.out, "PASS: 1 of 1 runs finished, 1 of 1 references matched");
}
