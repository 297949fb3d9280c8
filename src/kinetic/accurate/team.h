/* Work on every element, shared among threads. An element's result never depends on the sharing. */
#ifndef KN_KINETIC_ACCURATE_TEAM_H
#define KN_KINETIC_ACCURATE_TEAM_H

#include <stddef.h>

enum { KN_MOST_THREADS = 8 }; /* beyond that, the passes along the mesh take most of the time */

typedef struct {
    size_t begin, end; /* of the elements */
    size_t thread;     /* from 0, for work space of its own */
} kn_share;

typedef void kn_task(const void *context, kn_share share);

/* Each thread takes the same elements in every call, and so keeps them in its cache. */
void kn_team_run(int threads, size_t elements, kn_task *task, const void *context);

#endif
