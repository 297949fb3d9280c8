#include "cli/process.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

/* The number of a closed stream would go to the next file that is opened, which would then receive
 * what is meant for the stream. Opened the wrong way round, the stream still fails when used. */
static void occupy_closed_streams(void) {
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            (void)open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

void prepare_process(void) {
    occupy_closed_streams();
    signal(SIGXFSZ, SIG_IGN); /* a file size limit then fails the write, as a full disk does */
    signal(SIGCHLD, SIG_DFL); /* while it is ignored, a child's exit status is thrown away */
}
