/* Work on every element, shared among threads. An element's result never depends on the sharing. */
#ifndef KN_KINETIC_ACCURATE_TEAM_H
#define KN_KINETIC_ACCURATE_TEAM_H

#include <stdbool.h>
#include <stddef.h>

enum { KN_MOST_THREADS = 8 }; /* beyond that, the passes along the mesh take most of the time */

typedef struct {
    size_t begin, end; /* of the elements */
    size_t thread;     /* from 0, for work space of its own */
} kn_share;

typedef void kn_task(const void *context, kn_share share);

/* Each thread takes the same elements in every call, and so keeps them in its cache. */
void kn_team_run(int threads, size_t elements, kn_task *task, const void *context);

/* Whether the team pays. On a busy machine threads that wait for each other are far slower than
 * one, so both ways are timed now and then. Starts from {0}. */
typedef struct {
    double clock, work; /* at the start of this spell */
    double pace[2];     /* seconds for a unit of work: alone, and as a team */
    double next_trial;  /* the work at which the slower way is timed again */
    bool teamed;
} kn_team_choice;

/* Call it often, with the work done so far in about nanoseconds, and a positive clock in seconds.
 */
bool kn_team_pays(kn_team_choice *choice, double work, double now);

#endif
