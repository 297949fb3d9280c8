/* The report for a CI server: a suite for each case or group, a test for each outcome. */
#include "verify/report/junit.h"

#include "output/escape.h"

static void append_attribute(kn_text *text, const char *name, const char *value) {
    kn_text_printf(text, " %s=\"", name);
    escape_xml(text, value);
    kn_text_printf(text, "\"");
}

static void append_test(const outcome *row, kn_text *text) {
    kn_text_printf(text, "    <testcase");
    append_attribute(text, "classname", row->group);
    append_attribute(text, "name", row->name);
    if (!row->failure) {
        kn_text_printf(text, "/>\n");
        return;
    }
    kn_text_printf(text, ">\n      <failure");
    append_attribute(text, "message", row->failure);
    kn_text_printf(text, ">"); /* GitLab shows the content, and others the message */
    escape_xml(text, row->failure);
    kn_text_printf(text, "</failure>\n    </testcase>\n");
}

/* Returns how many outcomes, from the first on, belong to its group. */
static size_t append_suite(const outcome *rows, size_t available, kn_text *text) {
    size_t count = 0, failures = 0;
    for (; count < available && rows[count].group == rows->group; count++)
        failures += rows[count].failure != NULL;
    kn_text_printf(text, "  <testsuite");
    append_attribute(text, "name", rows->group);
    kn_text_printf(text, " tests=\"%zu\" failures=\"%zu\">\n", count, failures);
    for (size_t i = 0; i < count; i++)
        append_test(&rows[i], text);
    kn_text_printf(text, "  </testsuite>\n");
    return count;
}

void junit_format(const outcome_list *list, const char *name, kn_text *text) {
    kn_text_printf(text,
                   "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                   "<testsuites name=\"%s\" tests=\"%zu\" failures=\"%zu\">\n",
                   name, list->count, list->failures);
    for (size_t i = 0; i < list->count;)
        i += append_suite(&list->rows[i], list->count - i, text);
    kn_text_printf(text, "</testsuites>\n");
}
