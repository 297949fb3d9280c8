/* Results as JSON, and the changes since an earlier record. A later release may add keys; `format`
 * changes if one changes meaning. */
#ifndef BENCH_RECORD_H
#define BENCH_RECORD_H

#include "base/text.h"
#include "bench/timing.h"

#include <jansson.h>

void record_results(const result_list *list, kn_text *text);

/* Release the record with json_decref. NULL after a failure. */
kn_status read_record(const char *path, json_t **record, kn_error *error);

/* Lists the results that differ from the record's by more than the noise of both. */
void describe_changes(const json_t *record, const result_list *list, kn_text *text);

#endif
