#include "http/net/event_loop.h"

#include "base/array.h"
#include "http/clock.h"
#include "http/net/timeouts.h"
#include "http/protocol/url.h"
#include "http/request/response_write.h"
#include "http/work/thread.h"

#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* A connection's memory holds its URL and this much for headers. libmicrohttpd clears all of it
 * for each request, so it is not free. */
#define HEADER_BYTES ((size_t)16 * 1024)

/* A drain has a stated end, which a client that keeps sending must not put off. */
#define DRAIN_LINGER_SECONDS 1.0

/* Without this, newer versions put off adding a connection, and our count of them would lag. */
#if MHD_VERSION >= 0x00097707
#define ONE_THREAD MHD_USE_NO_THREAD_SAFETY
#else
#define ONE_THREAD 0
#endif

struct tw_event_loop {
    tw_service *service;
    pthread_t thread;
    tw_inbox inbox;
    atomic_size_t load;
    /* The rest is the thread's own. */
    struct MHD_Daemon *daemon;
    tw_connection_list connections;
    tw_lingering lingering;
    double draining_since, next_tick, release_at; /* INFINITY for never */
};

static void linger(tw_event_loop *loop, int socket) {
    double now = tw_now();
    double patience =
        isinf(loop->draining_since) ? loop->service->options.client_seconds : DRAIN_LINGER_SECONDS;
    tw_lingering_add(&loop->lingering, socket, now, now + patience);
}

static void close_connection(tw_event_loop *loop, tw_connection *connection) {
    int unread = 0;
    if (connection->interrupted || (ioctl(connection->socket, FIONREAD, &unread) == 0 && unread)) {
        int copy = fcntl(connection->socket, F_DUPFD_CLOEXEC, 0);
        if (copy >= 0) {
            linger(loop, copy);
        }
    }
    LIST_REMOVE(connection, link);
    tw_connection_free(connection);
    atomic_fetch_sub(&loop->service->connections, 1);
    atomic_fetch_sub(&loop->load, 1);
}

static void on_connection(void *context, struct MHD_Connection *handle, void **socket_context,
                          enum MHD_ConnectionNotificationCode event) {
    tw_event_loop *loop = context;
    if (event == MHD_CONNECTION_NOTIFY_STARTED) {
        tw_connection *connection = tw_connection_create(loop->service, &loop->inbox, handle);
        if (connection) {
            LIST_INSERT_HEAD(&loop->connections, connection, link);
            atomic_fetch_add(&loop->service->connections, 1);
            atomic_fetch_add(&loop->load, 1);
        }
        *socket_context = connection;
    } else if (*socket_context) {
        close_connection(loop, *socket_context);
    }
}

static void reject_connection(tw_event_loop *loop, const tw_message *arrival) {
    tw_exchange exchange;
    tw_exchange_init(&exchange, loop->service, NULL);
    char start[sizeof "HEAD "] = ""; /* the request may not have arrived yet */
    recv(arrival->socket, start, sizeof start - 1, MSG_PEEK | MSG_DONTWAIT);
    if (strcmp(start, "HEAD ") == 0) {
        memcpy(exchange.method_name, start, strlen("HEAD"));
    }
    tw_response_reject(&exchange.response, MHD_HTTP_SERVICE_UNAVAILABLE,
                       "The service is too busy for another connection", "max-connections",
                       loop->service->options.max_connections, "connections");
    tw_response_send_directly(&exchange, arrival->socket);
    char client[INET6_ADDRSTRLEN];
    tw_address_write(&arrival->address.any, client);
    tw_exchange_end(&exchange, client, true);
    linger(loop, arrival->socket);
}

static void admit(tw_event_loop *loop, const tw_message *arrival) {
    double open = (double)atomic_load(&loop->service->connections);
    if (open < loop->service->options.max_connections ||
        tw_evict_slowest_connection(&loop->connections, tw_now())) {
        /* If this fails, it closes the socket. */
        MHD_add_connection(loop->daemon, arrival->socket, &arrival->address.any,
                           arrival->address_size);
    } else {
        reject_connection(loop, arrival);
    }
    atomic_fetch_sub(&loop->load, 1);
}

static void read_inbox(tw_event_loop *loop) {
    tw_message messages[64];
    size_t count = tw_inbox_take(&loop->inbox, messages, TW_COUNT(messages));
    for (size_t i = 0; i < count; i++) {
        if (messages[i].kind == TW_MESSAGE_ARRIVAL) {
            admit(loop, &messages[i]);
        } else if (messages[i].kind == TW_MESSAGE_STEP_OVER) {
            tw_connection_resume(messages[i].connection);
        } else {
            loop->draining_since = tw_now();
        }
    }
}

static bool has_clients(const tw_event_loop *loop) {
    return !LIST_EMPTY(&loop->connections) || loop->lingering.count > 0;
}

static int milliseconds_to_wait(const tw_event_loop *loop) {
    double wait = fmin(has_clients(loop) ? loop->next_tick : INFINITY, loop->release_at) - tw_now();
    MHD_UNSIGNED_LONG_LONG milliseconds = 0;
    if (MHD_get_timeout(loop->daemon, &milliseconds) == MHD_YES) {
        wait = fmin(wait, (double)milliseconds / 1000);
    }
    return isinf(wait) ? -1 : (int)ceil(fmax(0, wait) * 1000);
}

static void *serve(void *context) {
    tw_event_loop *loop = context;
    enum {
        DAEMON,
        INBOX,
        LINGERING
    };
    struct pollfd watches[LINGERING + TW_MAX_LINGERING] = {
        [DAEMON] = {MHD_get_daemon_info(loop->daemon, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd, POLLIN,
                    0},
        [INBOX] = {loop->inbox.reader, POLLIN, 0},
    };
    while (isinf(loop->draining_since) || has_clients(loop)) {
        tw_lingering_watch(&loop->lingering, watches + LINGERING);
        int ready = poll(watches, LINGERING + loop->lingering.count, milliseconds_to_wait(loop));
        double now = tw_now();
        tw_lingering_serve(&loop->lingering, watches + LINGERING, now);
        if (ready > 0 && watches[INBOX].revents) {
            read_inbox(loop);
        }
        MHD_run(loop->daemon);
        if (now >= loop->next_tick) {
            tw_expire_connections(&loop->connections, now, loop->draining_since);
            loop->next_tick = now + TW_TIMEOUT_TICK_SECONDS;
        }
        if (ready > 0) {
            loop->release_at = now + TW_IDLE_SECONDS;
        } else if (now >= loop->release_at) {
            tw_heap_release();
            loop->release_at = INFINITY;
        }
    }
    return NULL;
}

/* libmicrohttpd's own decoder differs between versions: 1.0 empties a value with a stray "%". */
static size_t unescape(void *unused, struct MHD_Connection *handle, char *text) {
    (void)unused, (void)handle;
    return tw_url_decode(text);
}

/* We accept and limit connections ourselves, since libmicrohttpd would say nothing to those that it
 * rejects. Its timeout is left for clients that fall silent in the middle of a large body. */
static struct MHD_Daemon *start_daemon(tw_event_loop *loop) {
    const tw_options *options = &loop->service->options;
    size_t memory = (size_t)options->max_url + HEADER_BYTES;
    unsigned silence = (unsigned)ceil(options->client_seconds) + 1;
    // clang-format off
    return MHD_start_daemon(
        MHD_USE_EPOLL | MHD_USE_NO_LISTEN_SOCKET | MHD_ALLOW_SUSPEND_RESUME | ONE_THREAD,
        0, NULL, NULL, tw_connection_on_request, NULL,
        MHD_OPTION_NOTIFY_CONNECTION, on_connection, loop,
        MHD_OPTION_URI_LOG_CALLBACK, tw_connection_on_url, NULL,
        MHD_OPTION_UNESCAPE_CALLBACK, unescape, NULL,
        MHD_OPTION_NOTIFY_COMPLETED, tw_connection_on_end, NULL,
        MHD_OPTION_CONNECTION_LIMIT, (unsigned)INT_MAX,
        MHD_OPTION_CONNECTION_MEMORY_LIMIT, memory,
        MHD_OPTION_CONNECTION_TIMEOUT, silence,
        MHD_OPTION_END);
    // clang-format on
}

static void free_loop(tw_event_loop *loop) {
    if (loop->daemon) {
        MHD_stop_daemon(loop->daemon);
    }
    tw_inbox_close(&loop->inbox);
    free(loop);
}

tw_event_loop *tw_event_loop_start(tw_service *service) {
    tw_event_loop *loop = malloc(sizeof *loop);
    if (!loop) {
        return NULL;
    }
    *loop = (tw_event_loop){.service = service, .draining_since = INFINITY, .release_at = INFINITY};
    if (!tw_inbox_open(&loop->inbox)) {
        free(loop);
        return NULL;
    }
    loop->daemon = start_daemon(loop);
    if (!loop->daemon || !tw_thread_start(&loop->thread, "network", serve, loop)) {
        free_loop(loop);
        return NULL;
    }
    return loop;
}

void tw_event_loop_adopt(tw_event_loop *loop, int socket, const tw_address *address,
                         socklen_t address_size) {
    atomic_fetch_add(&loop->load, 1);
    tw_inbox_post(&loop->inbox, &(tw_message){.kind = TW_MESSAGE_ARRIVAL,
                                              .socket = socket,
                                              .address = *address,
                                              .address_size = address_size});
}

size_t tw_event_loop_load(const tw_event_loop *loop) {
    return atomic_load(&loop->load);
}

void tw_event_loop_drain(tw_event_loop *loop) {
    tw_inbox_post(&loop->inbox, &(tw_message){.kind = TW_MESSAGE_DRAIN});
}

void tw_event_loop_join(tw_event_loop *loop) {
    pthread_join(loop->thread, NULL);
    free_loop(loop);
}
