/* A client's connection, as libmicrohttpd takes it from one request to the next. */
#ifndef TW_HTTP_NET_CONNECTION_H
#define TW_HTTP_NET_CONNECTION_H

#include "http/net/inbox.h"
#include "http/request/exchange.h"

typedef enum tw_connection_phase {
    TW_PHASE_IDLE, /* until a request's first line is whole */
    TW_PHASE_HEAD,
    TW_PHASE_BODY,
    TW_PHASE_WORK, /* suspended, while a lane has its step */
    TW_PHASE_RESUMED,
    TW_PHASE_RESPONSE,
    TW_PHASE_CLOSING,
} tw_connection_phase;

typedef struct tw_connection {
    tw_service *service;
    const tw_inbox *inbox; /* of its network thread */
    struct MHD_Connection *handle;
    int socket;
    char client[INET6_ADDRSTRLEN];
    LIST_ENTRY(tw_connection) link;

    tw_connection_phase phase;
    double since;     /* when the phase began */
    bool interrupted; /* rejected in the middle of a request, so more may be on its way */
    bool in_exchange;
    tw_exchange exchange;
} tw_connection;

/* NULL if out of memory. */
tw_connection *tw_connection_create(tw_service *service, const tw_inbox *inbox,
                                    struct MHD_Connection *handle);
void tw_connection_free(tw_connection *connection);

/* Lets libmicrohttpd carry on, once the lane has finished with its step. */
void tw_connection_resume(tw_connection *connection);

/* Has libmicrohttpd close it. A request that was still arriving is told 408. */
void tw_connection_hang_up(tw_connection *connection);

/* libmicrohttpd's callbacks for a request, in the order in which it calls them. The connection's
 * socket context must be its tw_connection. */
void *tw_connection_on_url(void *unused, const char *url, struct MHD_Connection *handle);
enum MHD_Result tw_connection_on_request(void *unused, struct MHD_Connection *handle,
                                         const char *path, const char *method, const char *version,
                                         const char *bytes, size_t *count, void **context);
void tw_connection_on_end(void *unused, struct MHD_Connection *handle, void **context,
                          enum MHD_RequestTerminationCode ending);

#endif
