#include "output/json.h"

#include "base/names.h"
#include "kinetic/cpu.h"
#include "output/escape.h"
#include "output/provenance.h"

#include <math.h>
#include <stdlib.h>

json_t *json_number(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

json_t *json_words(const char *text) {
    kn_text valid = {0};
    escape_plain(&valid, text);
    json_t *made = valid.failed ? NULL : json_string(kn_text_string(&valid));
    kn_text_free(&valid);
    return made;
}

void json_append(json_t **array, json_t *element) {
    if (json_array_append_new(*array, element) != 0) {
        json_decref(*array);
        *array = NULL;
    }
}

json_t *json_numbers(size_t count, const double *values) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_append(&array, json_number(values[i]));
    return array;
}

json_t *json_provenance(kn_kernel kernel) {
    char cpu[CPU_NAME_SIZE];
    cpu_name(cpu);
    if (kn_kernel_choose(kernel, &kernel, NULL) != KN_OK)
        return NULL;
    return json_pack("{ss so so so so so ss}", "version", kn_version(), "commit",
                     json_words(this_build.commit), "compiler", json_words(this_build.compiler),
                     "flags", json_words(this_build.flags), "libraries",
                     json_words(this_build.libraries), "cpu", json_words(cpu), "kernel",
                     kn_kernel_names[kernel]);
}

void json_print(json_t *root, kn_text *text) {
    char *dump = root ? json_dumps(root, JSON_INDENT(2)) : NULL;
    kn_text_printf(text, "%s\n", dump ? dump : "");
    text->failed |= !dump;
    free(dump);
    json_decref(root);
}
