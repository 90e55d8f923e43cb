/* A network thread. It has a libmicrohttpd daemon of its own, and is the only thread that touches
 * that daemon or its connections, so none of them needs a lock. */
#ifndef TW_HTTP_NET_EVENT_LOOP_H
#define TW_HTTP_NET_EVENT_LOOP_H

#include "http/net/lingering_close.h"
#include "http/service.h"
#include "http/setup/socket.h"

/* The most files that a loop has open besides its connections. */
#define TW_EVENT_LOOP_FILES (TW_MAX_LINGERING + 4)

typedef struct tw_event_loop tw_event_loop;

tw_event_loop *tw_event_loop_start(tw_service *service);

/* Gives it a socket that was just accepted. */
void tw_event_loop_adopt(tw_event_loop *loop, int socket, const tw_address *address,
                         socklen_t address_size);

/* The sockets that it has been given and still serves. */
size_t tw_event_loop_load(const tw_event_loop *loop);

/* Asks it to finish the requests that it has, and take no more. */
void tw_event_loop_drain(tw_event_loop *loop);

/* Waits for the drain to end, and frees the loop. */
void tw_event_loop_join(tw_event_loop *loop);

#endif
