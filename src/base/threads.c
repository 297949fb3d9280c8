#include "base/threads.h"

#include <pthread.h>
#include <stdlib.h>

/* Waits at the gate, so that all the threads count against the system's limits at once. */
static void *pass_gate(void *gate) {
    pthread_mutex_lock(gate);
    pthread_mutex_unlock(gate);
    return NULL;
}

int kn_threads_granted(int wanted) {
    pthread_t *others = wanted > 1 ? calloc((size_t)wanted - 1, sizeof *others) : NULL;
    pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&gate);
    int started = 0;
    while (others && started + 1 < wanted &&
           pthread_create(&others[started], NULL, pass_gate, &gate) == 0)
        started++;
    pthread_mutex_unlock(&gate);
    for (int i = 0; i < started; i++)
        pthread_join(others[i], NULL);
    free(others);
    return started + 1;
}
