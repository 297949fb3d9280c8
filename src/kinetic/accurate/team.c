#include "kinetic/accurate/team.h"

#include "kinetic/cpu.h"

#include <omp.h>

void kn_team_run(int threads, size_t elements, kn_task *task, const void *context) {
    if (threads <= 1) {
        task(context, (kn_share){0, elements, 0});
        return;
    }
#pragma omp parallel num_threads(threads)
    {
        const size_t own = (size_t)omp_get_thread_num(), all = (size_t)omp_get_num_threads();
        const uint64_t mode = kn_flush_subnormals();
        task(context, (kn_share){elements * own / all, elements * (own + 1) / all, own});
        kn_float_mode_restore(mode);
    }
}
