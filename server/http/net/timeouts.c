/* libmicrohttpd's own timeout counts silence only, so a client that drips bytes would outlive it.
 * Here each phase has a deadline: --client-seconds, and more for each byte that is moved. */
#include "http/net/timeouts.h"

#include <math.h>
#include <poll.h>

/* About a quarter of a megabit a second. */
#define MIN_BYTES_PER_SECOND (32.0 * 1024)
/* During a drain, a request that is already on the wire gets this long to arrive. */
#define DRAIN_IDLE_SECONDS 0.25
/* Sooner than this, an idle connection's next request may be on its way. */
#define EVICT_AFTER_SECONDS 1.0

/* When even the slowest client would have been done with this phase. */
static double waiting_since(const tw_connection *connection) {
    switch (connection->phase) {
    case TW_PHASE_IDLE:
    case TW_PHASE_HEAD:
    case TW_PHASE_CLOSING:
        return connection->since;
    case TW_PHASE_BODY:
        return connection->since + (double)connection->exchange.bytes_in / MIN_BYTES_PER_SECOND;
    case TW_PHASE_RESPONSE:
        return connection->since +
               (double)connection->exchange.response.body.size / MIN_BYTES_PER_SECOND;
    default:
        return INFINITY;
    }
}

/* A drain grants no more time for bytes, and one period for the head and body together, so that it
 * ends within --max-seconds and twice --client-seconds. */
static double deadline_of(const tw_connection *connection, double draining_since) {
    double patience = connection->service->options.client_seconds;
    double phase_began = fmax(connection->since, draining_since);
    double in_drain = draining_since + patience;
    if (connection->phase == TW_PHASE_IDLE || connection->phase == TW_PHASE_CLOSING) {
        in_drain = phase_began + DRAIN_IDLE_SECONDS;
    } else if (connection->phase == TW_PHASE_RESPONSE) {
        in_drain = phase_began + patience;
    }
    return fmin(waiting_since(connection) + patience, in_drain);
}

/* A client that has only closed its sending side looks the same. */
static bool client_left(const tw_connection *connection) {
    struct pollfd watch = {.fd = connection->socket, .events = POLLRDHUP};
    return poll(&watch, 1, 0) > 0;
}

static void inspect_work(tw_connection *connection, double now) {
    tw_dispatch *dispatch = &connection->exchange.dispatch;
    if (client_left(connection) ? tw_dispatch_cancel(dispatch)
                                : tw_dispatch_expire(dispatch, now)) {
        tw_connection_resume(connection);
    }
}

static void inspect_client(tw_connection *connection, double now, double draining_since) {
    bool arriving = connection->phase == TW_PHASE_HEAD || connection->phase == TW_PHASE_BODY;
    if (now > deadline_of(connection, draining_since)) {
        tw_connection_hang_up(connection);
    } else if (arriving && client_left(connection)) {
        /* libmicrohttpd misses an end that comes with the last bytes. This has it read again. */
        shutdown(connection->socket, SHUT_RD);
    }
}

void tw_expire_connections(tw_connection_list *connections, double now, double draining_since) {
    for (tw_connection *each = LIST_FIRST(connections); each; each = LIST_NEXT(each, link)) {
        if (each->phase == TW_PHASE_WORK) {
            inspect_work(each, now);
        } else if (each->phase != TW_PHASE_RESUMED) {
            inspect_client(each, now, draining_since);
        }
    }
}

bool tw_evict_slowest_connection(tw_connection_list *connections, double now) {
    tw_connection *slowest = NULL;
    double earliest = now - EVICT_AFTER_SECONDS;
    for (tw_connection *each = LIST_FIRST(connections); each; each = LIST_NEXT(each, link)) {
        double since = waiting_since(each);
        if (since < earliest) {
            earliest = since;
            slowest = each;
        }
    }
    if (slowest) {
        tw_connection_hang_up(slowest);
    }
    return slowest != NULL;
}
