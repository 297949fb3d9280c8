#include "verify/check.h"

#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool holds(check measured) {
    const double excess = measured.value - measured.expected;
    if (!isfinite(excess) || !isfinite(measured.tolerance) || !measured.reason || !*measured.reason)
        return false;
    return (measured.relation == CHECK_AT_LEAST || excess <= measured.tolerance) &&
           (measured.relation == CHECK_AT_MOST || -excess <= measured.tolerance);
}

void check_add(check_list *list, check measured, const char *name_format, ...) {
    char name[256];
    va_list arguments;
    va_start(arguments, name_format);
    kn_vformat(name, sizeof name, name_format, arguments);
    va_end(arguments);

    check_row row = {measured, strdup(name), strdup(measured.reason ? measured.reason : ""),
                     holds(measured)};
    row.measured.reason = row.reason;
    check_row *rows =
        row.name && row.reason ? realloc(list->rows, (list->count + 1) * sizeof *rows) : NULL;
    if (!rows) {
        free(row.name);
        free(row.reason);
        list->incomplete = true;
        return;
    }
    list->rows = rows;
    rows[list->count++] = row;
}

bool check_ran(check_list *list, kn_status status, const kn_error *error, const char *name) {
    if (status != KN_OK)
        check_add(list, (check){.value = NAN, .reason = error->message}, "%s", name);
    return status == KN_OK;
}

double check_worst(double worst, double error) {
    return isnan(worst) || isnan(error) ? NAN : fmax(fabs(worst), fabs(error));
}

void check_list_free(check_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->rows[i].name);
        free(list->rows[i].reason);
    }
    free(list->rows);
    *list = (check_list){0};
}
