#include "base/names.h"

#include "base/text.h"

#include <string.h>

const char *const kn_solver_names[] = {"", "kinetic", "coupled", NULL};
const char *const kn_scheme_names[] = {"", "paper", "accurate", NULL};
const char *const kn_closure_names[] = {"", "galerkin", "exact", "marshak", "nonlinear", NULL};
const char *const kn_fluid_model_names[] = {"", "euler", "navier-stokes", NULL};
const char *const kn_kernel_names[] = {"auto", "plain", "baseline", "avx2", "avx512", NULL};
const char *const kn_side_names[] = {"left", "right", NULL};

enum { LONGEST_NAME = 64 };

/* Not tolower, which follows the locale. */
static int lower(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Insertions, deletions, changes and swaps of neighbours that turn a into b. */
static size_t edit_distance(const char *a, const char *b) {
    const size_t rows = strlen(a), columns = strlen(b);
    if (rows > LONGEST_NAME || columns > LONGEST_NAME)
        return rows + columns;
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                                 cost[i - 1][j - 1] + (lower(a[i - 1]) != lower(b[j - 1])));
            if (i > 1 && j > 1 && lower(a[i - 1]) == lower(b[j - 2]) &&
                lower(a[i - 2]) == lower(b[j - 1]))
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[rows][columns];
}

static bool same_word(const char *a, const char *b) {
    for (; *a && lower(*a) == lower(*b); a++)
        b++;
    return *a == *b;
}

int kn_name_index(const char *word, const char *const *names) {
    for (int i = 0; names[i]; i++)
        if (*names[i] && same_word(word, names[i]))
            return i;
    return -1;
}

const char *kn_nearest_name(const char *word, const char *const *names) {
    const char *nearest = NULL;
    size_t best = 2 + strlen(word) / 3; /* about one slip in three letters */
    for (; *names; names++) {
        const size_t distance = edit_distance(word, *names);
        if (**names && distance < best) {
            best = distance;
            nearest = *names;
        }
    }
    return nearest;
}

kn_status kn_name_find(const char *what, const char *word, const char *const *names, int *index,
                       kn_error *error) {
    const int found = kn_name_index(word, names);
    if (found >= 0) {
        *index = found;
        return KN_OK;
    }
    kn_text cure = {0};
    const char *nearest = kn_nearest_name(word, names);
    if (nearest)
        kn_text_printf(&cure, "did you mean '%s'? The", nearest);
    kn_text_printf(&cure, "%s choices are", nearest ? "" : "the");
    for (const char *separator = ""; *names; names++) {
        if (**names) {
            kn_text_printf(&cure, "%s %s", separator, *names);
            separator = ",";
        }
    }
    kn_error_set(error, "unknown %s '%.80s'; %s", what, word, kn_text_string(&cure));
    kn_text_free(&cure);
    return KN_BAD_INPUT;
}
