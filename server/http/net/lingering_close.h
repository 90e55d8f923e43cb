/* Lingering close (RFC 9112, 9.6). Closing a socket with bytes unread resets it, and the client may
 * then lose the response that says what went wrong. So a socket whose client may still be sending
 * is kept for a while, and what arrives is dropped. Start from {0}. */
#ifndef TW_HTTP_NET_LINGERING_CLOSE_H
#define TW_HTTP_NET_LINGERING_CLOSE_H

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
