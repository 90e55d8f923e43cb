/* Finds the connections of a network thread whose clients are too slow or have left. */
#ifndef TW_HTTP_NET_TIMEOUTS_H
#define TW_HTTP_NET_TIMEOUTS_H

#include "http/net/connection.h"

/* How often they are checked, and so how long work may go on for a client that has left. */
#define TW_TIMEOUT_TICK_SECONDS 0.05

typedef LIST_HEAD(tw_connection_list, tw_connection) tw_connection_list;

/* All that had arrived by `now` must have been read. `draining_since` is INFINITY until then. */
void tw_expire_connections(tw_connection_list *connections, double now, double draining_since);

/* Hangs up on the client that has kept us waiting longest, if any has for a second or more. */
bool tw_evict_slowest_connection(tw_connection_list *connections, double now);

#endif
