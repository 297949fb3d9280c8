/* Running gnuplot, without a shell. All that it reads and writes are files in memory, so that no
 * failure or interrupt leaves anything on the disk. */
#ifndef KN_OUTPUT_GNUPLOT_H
#define KN_OUTPUT_GNUPLOT_H

#include "base/text.h"

enum { GNUPLOT_MAX_OUTPUTS = 2 };

/* Runs the script after defining `data`, the path of a file that holds the data, and `outputs`, an
 * array of paths. What it writes to the first `count` is appended to `pictures`. Any thread may
 * call. */
kn_status gnuplot_run(const kn_text *script, const kn_text *data, size_t count, kn_text *pictures,
                      kn_error *error);

#endif
