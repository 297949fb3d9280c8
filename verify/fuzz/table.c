#include "io/input.h"
#include "io/profile_fields.h"
#include "io/profile_file.h"
#include "problem/difference.h"
#include "verify/fuzz/fuzz.h"

#include <math.h>

static void require_same(const kn_profile *a, const kn_profile *b) {
    require(b && a->rows == b->rows && !a->next == !b->next, "rows and times read back");
    for (int c = 0; c < KN_COLUMNS; c++) {
        const double *first = a->column[c], *second = b->column[c];
        require(!first == !second, "columns read back");
        for (size_t i = 0; first && i < a->rows; i++)
            require(first[i] == second[i] || (isnan(first[i]) && isnan(second[i])),
                    "values read back");
    }
    const double *x = a->column[KN_X];
    for (size_t i = 1; i < a->rows; i++)
        require(x[i - 1] <= x[i] && (i < 2 || x[i - 2] < x[i]), "x ascends, but for jumps");
}

static void write_and_read_back(const kn_profile *profile) {
    kn_text text = {0};
    kn_profile_format(profile, &text);
    kn_profile *back;
    require(kn_profile_parse(text.data, "back.csv", &back, NULL) == KN_OK,
            "what is written is read");
    for (const kn_profile *a = profile, *b = back; a; a = a->next, b = b->next)
        require_same(a, b);
    kn_profile_free(back);
    kn_text_free(&text);
}

/* As knudsen compare does, against a table with every thermodynamic field. */
static void compare(kn_profile *profile) {
    kn_profile *other;
    require(kn_profile_parse("x,rho,u,T,p\n0,1,0,1,1\n0.5,1,0,1,1\n0.5,2,0,1,2\n1,2,0,1,2\n",
                             "other.csv", &other, NULL) == KN_OK,
            "the other table is read");
    kn_completion done;
    require(kn_complete_fields(profile, other, 0, &done, NULL) == KN_OK, "fields are completed");
    const difference_request request = {.at_coarser = true, .rounded_x = true};
    difference found;
    kn_error error = {""};
    succeeded(kn_measure_difference(profile, other, &request, &found, &error), &error);
    kn_profile_free(other);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    kn_text text = {0};
    kn_profile *profile = NULL;
    kn_error error = {""};
    if (succeeded(kn_decode((const char *)data, size, "fuzz.csv", &text, &error), &error) &&
        succeeded(kn_profile_parse(text.data, "fuzz.csv", &profile, &error), &error)) {
        write_and_read_back(profile);
        compare(profile);
    }
    kn_profile_free(profile);
    kn_text_free(&text);
    return 0;
}
