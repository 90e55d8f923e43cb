/* The request callback comes once for the head, once for each piece of the body, and then with
 * nothing until it has queued a response. */
#include "http/net/connection.h"

#include "http/clock.h"
#include "http/request/response_write.h"

#include <stdlib.h>

static void enter(tw_connection *connection, tw_connection_phase phase) {
    connection->phase = phase;
    connection->since = tw_now();
}

tw_connection *tw_connection_create(tw_service *service, const tw_inbox *inbox,
                                    struct MHD_Connection *handle) {
    tw_connection *connection = malloc(sizeof *connection);
    if (!connection) {
        return NULL;
    }
    *connection = (tw_connection){.service = service, .inbox = inbox, .handle = handle};
    connection->socket =
        MHD_get_connection_info(handle, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    tw_address_write(
        MHD_get_connection_info(handle, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr,
        connection->client);
    enter(connection, TW_PHASE_IDLE);
    return connection;
}

static void end_exchange(tw_connection *connection, bool sent) {
    if (connection->in_exchange) {
        connection->in_exchange = false;
        if (connection->exchange.status == 0) {
            connection->exchange.status = TW_STATUS_CLIENT_LEFT;
        }
        tw_exchange_end(&connection->exchange, connection->client, sent);
    }
}

void tw_connection_free(tw_connection *connection) {
    end_exchange(connection, false);
    free(connection);
}

/* Rejects a request that is still arriving. */
static void interrupt(tw_connection *connection) {
    tw_response_send_directly(&connection->exchange, connection->socket);
    shutdown(connection->socket, SHUT_WR);
    end_exchange(connection, true);
    connection->interrupted = true;
    enter(connection, TW_PHASE_CLOSING);
}

static void tell_step_is_over(void *owner) {
    tw_connection *connection = owner;
    tw_inbox_post(connection->inbox,
                  &(tw_message){.kind = TW_MESSAGE_STEP_OVER, .connection = connection});
}

void *tw_connection_on_url(void *unused, const char *url, struct MHD_Connection *handle) {
    (void)unused;
    tw_connection *connection =
        MHD_get_connection_info(handle, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
    if (!connection || connection->phase != TW_PHASE_IDLE) {
        return NULL;
    }
    tw_exchange_init(&connection->exchange, connection->service, handle);
    connection->exchange.dispatch.socket = connection->socket;
    connection->exchange.dispatch.wake = tell_step_is_over;
    connection->exchange.dispatch.owner = connection;
    connection->in_exchange = true;
    enter(connection, TW_PHASE_HEAD);
    /* The URL lies in the connection's own buffer, which is writable. */
    tw_exchange_check_url(&connection->exchange, url ? (char *)url : (char[]){""});
    return connection;
}

static bool take_head(tw_connection *connection, const char *method, const char *version) {
    if (!tw_exchange_check_head(&connection->exchange, method, version)) {
        interrupt(connection);
        return false;
    }
    enter(connection, TW_PHASE_BODY);
    return true;
}

static bool take_body(tw_connection *connection, const char *bytes, size_t count) {
    if (!tw_exchange_receive(&connection->exchange, bytes, count)) {
        interrupt(connection);
        return false;
    }
    return true;
}

static bool advance_request(tw_connection *connection) {
    if (atomic_load(&connection->exchange.dispatch.cancelled)) {
        return false;
    }
    if (tw_exchange_advance(&connection->exchange)) {
        enter(connection, TW_PHASE_RESPONSE);
        return tw_response_queue(&connection->exchange);
    }
    /* The lane may finish first, but it is this thread that resumes, so that comes after this. */
    MHD_suspend_connection(connection->handle);
    enter(connection, TW_PHASE_WORK);
    return true;
}

enum MHD_Result tw_connection_on_request(void *unused, struct MHD_Connection *handle,
                                         const char *path, const char *method, const char *version,
                                         const char *bytes, size_t *count, void **context) {
    (void)unused, (void)handle, (void)path;
    tw_connection *connection = *context;
    size_t received = *count;
    *count = 0;
    bool open = false;
    switch (connection ? connection->phase : TW_PHASE_CLOSING) {
    case TW_PHASE_HEAD:
        open = take_head(connection, method, version);
        break;
    case TW_PHASE_BODY:
        open = received > 0 ? take_body(connection, bytes, received) : advance_request(connection);
        break;
    case TW_PHASE_RESUMED:
        open = advance_request(connection);
        break;
    default:
        break;
    }
    return open ? MHD_YES : MHD_NO;
}

void tw_connection_on_end(void *unused, struct MHD_Connection *handle, void **context,
                          enum MHD_RequestTerminationCode ending) {
    (void)unused;
    tw_connection *connection = *context;
    if (!connection || !connection->in_exchange) {
        return;
    }
    bool completed = ending == MHD_REQUEST_TERMINATED_COMPLETED_OK;
    const union MHD_ConnectionInfo *queued =
        MHD_get_connection_info(handle, MHD_CONNECTION_INFO_HTTP_STATUS);
    bool malformed = connection->exchange.status == 0 && queued; /* by libmicrohttpd */
    if (malformed) {
        connection->exchange.status = queued->http_status;
        connection->interrupted = true;
    } else if (connection->phase == TW_PHASE_RESUMED) {
        connection->exchange.status = TW_STATUS_CLIENT_LEFT;
    }
    end_exchange(connection, completed || malformed);
    bool reusable = completed && connection->phase == TW_PHASE_RESPONSE;
    enter(connection, reusable ? TW_PHASE_IDLE : TW_PHASE_CLOSING);
}

void tw_connection_resume(tw_connection *connection) {
    enter(connection, TW_PHASE_RESUMED);
    MHD_resume_connection(connection->handle);
}

void tw_connection_hang_up(tw_connection *connection) {
    if (connection->phase == TW_PHASE_HEAD || connection->phase == TW_PHASE_BODY) {
        tw_response_reject(&connection->exchange.response, MHD_HTTP_REQUEST_TIMEOUT,
                           "The request came too slowly", "client-seconds",
                           connection->service->options.client_seconds, "seconds");
        interrupt(connection);
    }
    enter(connection, TW_PHASE_CLOSING);
    shutdown(connection->socket, SHUT_RDWR);
}
