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

/* The first spell is alone, and long enough that short runs start no thread. */
bool kn_team_pays(kn_team_choice *choice, double work, double now) {
    const double spell = 2e7, first_trial = 6e7;
    const double done = work - choice->work, elapsed = now - choice->clock;
    const bool stalled = choice->teamed && elapsed > 2 * choice->pace[0] * spell;
    if (choice->clock > 0 && (done <= 0 || (done < spell && !stalled)))
        return choice->teamed;
    if (choice->clock > 0)
        choice->pace[choice->teamed] = elapsed / done;
    choice->clock = now;
    choice->work = work;
    choice->teamed = choice->pace[1] > 0 && choice->pace[1] < choice->pace[0];
    if (work > first_trial && work > choice->next_trial) {
        choice->teamed = !choice->teamed;
        choice->next_trial = 3 * work;
    }
    return choice->teamed;
}
