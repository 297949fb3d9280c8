/* How many threads the system grants. */
#ifndef KN_BASE_THREADS_H
#define KN_BASE_THREADS_H

/* From 1 to `wanted`, the caller's thread included. OpenMP ends the process if it cannot start a
 * thread, so this starts and joins them first. */
int kn_threads_granted(int wanted);

#endif
