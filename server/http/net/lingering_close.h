/* Sockets that we have finished with while their clients may still be sending. Closing one with
 * bytes unread resets it, and the client may then lose the refusal that says what went wrong. So
 * they are kept for a while, and what arrives is dropped. Start from {0}. */
#ifndef TW_HTTP_LINGERING_CLOSE_H
#define TW_HTTP_LINGERING_CLOSE_H

#include <poll.h>
#include <stddef.h>

#define TW_MAX_LINGERING 64

typedef struct tw_lingering {
    struct {
        int socket;
        double heard_at, deadline;
    } items[TW_MAX_LINGERING];
    size_t count;
} tw_lingering;

/* Takes the socket over, and closes it by `deadline` at the latest. */
void tw_lingering_add(tw_lingering *lingering, int socket, double now, double deadline);

/* Fills in `count` entries to poll. */
void tw_lingering_watch(const tw_lingering *lingering, struct pollfd *watches);

/* Follows the poll, with nothing added in between. */
void tw_lingering_serve(tw_lingering *lingering, const struct pollfd *watches, double now);

#endif
