#include "verify/checks/support/published.h"

#include "base/text.h"
#include "output/catalog.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool parse_number(const char *word, published_number *number) {
    char *end;
    number->value = strtod(word, &end);
    const char *point = strchr(word, '.'), *exponent = strpbrk(word, "eE");
    const double decimals = point ? (double)strspn(point + 1, "0123456789") : 0;
    number->rounding = pow(10, (exponent ? strtod(exponent + 1, NULL) : 0) - decimals) / 2;
    return *end == '\0' && isfinite(number->value);
}

/* True if the file holds exactly these rows. */
static bool parse_table(FILE *file, size_t rows, size_t columns, published_number *table) {
    static const char blanks[] = " \t\r\n";
    char line[512];
    size_t row = 0;
    while (fgets(line, sizeof line, file)) {
        char *rest, *word = strtok_r(line, blanks, &rest);
        if (!word || *word == '#')
            continue;
        for (size_t column = 0; column < columns; column++, word = strtok_r(NULL, blanks, &rest))
            if (row == rows || !word || !parse_number(word, &table[row * columns + column]))
                return false;
        if (word)
            return false;
        row++;
    }
    return row == rows;
}

kn_status published_read(const char *name, size_t rows, size_t columns, published_number *table,
                         kn_error *error) {
    char relative[256], path[PATH_MAX];
    kn_format(relative, sizeof relative, "reference/published/%s.txt", name);
    KN_TRY(catalog_path(relative, path, error));
    FILE *file = fopen(path, "r");
    if (!file)
        return KN_FAIL(error, KN_IO_ERROR, "cannot read %s: %s", path, strerror(errno));
    const bool whole = parse_table(file, rows, columns, table);
    fclose(file);
    if (!whole)
        return KN_FAIL(error, KN_BAD_INPUT, "%s is not a table of %zu by %zu numbers; restore it",
                       path, rows, columns);
    return KN_OK;
}
