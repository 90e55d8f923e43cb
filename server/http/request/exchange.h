/* One request and its answer. It belongs to one network thread throughout. */
#ifndef TW_HTTP_REQUEST_EXCHANGE_H
#define TW_HTTP_REQUEST_EXCHANGE_H

#include "http/protocol/etag.h"
#include "http/routes.h"
#include "http/work/dispatch.h"

#include <microhttpd.h>

typedef enum tw_http_method {
    TW_HTTP_OTHER,
    TW_HTTP_GET, /* HEAD too: libmicrohttpd leaves out the body */
    TW_HTTP_POST,
    TW_HTTP_OPTIONS,
} tw_http_method;

typedef struct tw_exchange {
    tw_service *service;
    struct MHD_Connection *connection;
    double started;

    char path[256]; /* decoded; no route is this long, so a longer one is cut */
    size_t path_length;
    tw_etag etag;
    char method_name[16];
    tw_http_method method;
    tw_target target;
    tw_parameter *parameters;
    size_t bytes_in;

    tw_dispatch dispatch;
    tw_response response;
    unsigned status; /* 0 until it is known */
} tw_exchange;

/* `url` is as the client sent it. */
void tw_exchange_begin(tw_exchange *exchange, tw_service *service,
                       struct MHD_Connection *connection, const char *url);

/* False, with the answer refused, if the rest of the request should not be read. */
bool tw_exchange_check_url(tw_exchange *exchange, const char *url);

/* Finds the target, and refuses the answer if the head is at fault. False if the body should not
 * even be read: the refusal is then to be sent at once. */
bool tw_exchange_check_head(tw_exchange *exchange, const char *method);

/* Takes a piece of the body. False, with the answer refused, once there is too much of it. */
bool tw_exchange_receive(tw_exchange *exchange, const char *bytes, size_t count);

/* Works toward the answer, once the request is whole. Returns as tw_dispatch_advance does. */
bool tw_exchange_advance(tw_exchange *exchange);

/* Records the request and frees all that it holds. */
void tw_exchange_end(tw_exchange *exchange, const char *client, bool sent);

/* NULL if the request has no such header. */
static inline const char *tw_exchange_header(const tw_exchange *exchange, const char *name) {
    return MHD_lookup_connection_value(exchange->connection, MHD_HEADER_KIND, name);
}

#endif
