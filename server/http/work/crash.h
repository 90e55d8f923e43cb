/* Answers the request that crashes the daemon with 500, just before the process ends.
 *
 * A proxy cannot tell which of the requests that a dead replica dropped was the cause, so it sends
 * them all to the next replica. One that has had a response is not sent again. The request blamed
 * is the one that the faulting thread was working on. SIGKILL, as from the kernel's out-of-memory
 * killer, cannot be caught. */
#ifndef TW_HTTP_WORK_CRASH_H
#define TW_HTTP_WORK_CRASH_H

#include "api/api.h"

/* Call once, before any thread starts. */
void tw_crash_handler_install(void);

/* Says which request the calling thread works on. A NULL `route` means none. */
void tw_crash_blame(const tw_route *route, int socket);

#endif
