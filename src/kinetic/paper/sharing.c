#include "kinetic/paper/sharing.h"

#include <math.h>

/* A share changes by no more than this in a round, since one slow round may be the machine's doing.
 */
static const double FASTEST_CHANGE = 0.05;

/* A thread that the machine held up keeps about this much of an even share, and so can recover. */
static const double LEAST_SHARE = 0.2;

void kn_cut_strips(size_t count, kn_worker *workers, size_t cells, size_t least) {
    double before = 0;
    workers[0].strip.begin = 0;
    for (size_t w = 1; w < count; w++) {
        before += workers[w - 1].share;
        const size_t cut = w * least + (size_t)(before * (double)(cells - count * least));
        workers[w - 1].strip.end = workers[w].strip.begin = (ptrdiff_t)cut;
    }
    workers[count - 1].strip.end = (ptrdiff_t)cells;
}

void kn_balance_shares(size_t count, kn_worker *workers) {
    double mean = 0, total = 0;
    for (size_t w = 0; w < count; w++)
        mean += workers[w].seconds / (double)count;
    for (kn_worker *each = workers; each < workers + count; each++) {
        const double change =
            fmax(-FASTEST_CHANGE, fmin((mean / each->seconds - 1) / 2, FASTEST_CHANGE));
        each->share = fmax(each->share * (1 + change), LEAST_SHARE / (double)count);
        total += each->share;
    }
    for (size_t w = 0; w < count; w++)
        workers[w].share /= total;
}
