/* How other threads reach a network thread: a pipe of small messages, which it polls. */
#ifndef TW_HTTP_NET_INBOX_H
#define TW_HTTP_NET_INBOX_H

#include "http/setup/socket.h"

typedef struct tw_message {
    enum {
        TW_MESSAGE_ARRIVAL,
        TW_MESSAGE_STEP_OVER,
        TW_MESSAGE_DRAIN
    } kind;
    int socket; /* of an arrival, with its address */
    tw_address address;
    socklen_t address_size;
    struct tw_connection *connection; /* whose step in a lane is over */
} tw_message;

typedef struct tw_inbox {
    int reader, writer;
} tw_inbox;

bool tw_inbox_open(tw_inbox *inbox);
void tw_inbox_close(const tw_inbox *inbox);

/* Waits if the inbox is full, so its own thread must never call this. */
void tw_inbox_post(const tw_inbox *inbox, const tw_message *message);

/* Call when `reader` is readable. Returns how many it took. */
size_t tw_inbox_take(const tw_inbox *inbox, tw_message *messages, size_t capacity);

#endif
