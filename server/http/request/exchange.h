/* One request and its response. It belongs to one network thread throughout. */
#ifndef TW_HTTP_REQUEST_EXCHANGE_H
#define TW_HTTP_REQUEST_EXCHANGE_H

#include "http/protocol/etag.h"
#include "http/request/headers.h"
#include "http/routes.h"
#include "http/work/dispatch.h"

typedef enum tw_http_method {
    TW_HTTP_UNKNOWN,
    TW_HTTP_OTHER, /* a standard method that no route takes */
    TW_HTTP_GET,   /* HEAD too: libmicrohttpd leaves out the body */
    TW_HTTP_POST,
    TW_HTTP_OPTIONS,
} tw_http_method;

typedef struct tw_exchange {
    tw_service *service;
    struct MHD_Connection *connection;
    double started;

    size_t target_length;
    char path[256]; /* decoded; no route is this long, so a longer one is cut */
    size_t path_length;
    tw_etag etag;
    char method_name[16];
    tw_http_method method;
    tw_headers headers;
    tw_target target;
    tw_parameter *parameters;
    size_t bytes_in;
    double declared_size; /* by Content-Length; else 0 */
    tw_limit body_limit;  /* TW_LIMIT_COUNT until the body shows which applies */

    tw_dispatch dispatch;
    tw_response response;
    size_t unsent_size; /* for a 304, that of the body that it stands for; 0 if unknown */
    unsigned status;    /* 0 until it is known */
} tw_exchange;

void tw_exchange_init(tw_exchange *exchange, tw_service *service,
                      struct MHD_Connection *connection);

/* Takes the request target as the client sent it. A fault is told once the head is whole, since the
 * method decides the form of the response. */
void tw_exchange_check_url(tw_exchange *exchange, char *url);

/* Finds the target, and rejects the request if the head is at fault. False if the body should not
 * even be read: the rejection is then to be sent at once. */
bool tw_exchange_check_head(tw_exchange *exchange, const char *method, const char *version);

/* Takes a piece of the body. False, with the request rejected, once there is too much of it. */
bool tw_exchange_receive(tw_exchange *exchange, const char *bytes, size_t count);

/* Works toward the response, once the request is whole. Returns as tw_dispatch_advance does. */
bool tw_exchange_advance(tw_exchange *exchange);

/* Records the request and frees all that it holds. */
void tw_exchange_end(tw_exchange *exchange, const char *client, bool sent);

static inline bool tw_exchange_has_etag(const tw_exchange *exchange) {
    return exchange->method == TW_HTTP_GET && exchange->target.cacheable;
}

static inline bool tw_exchange_is_head(const tw_exchange *exchange) {
    return strcmp(exchange->method_name, MHD_HTTP_METHOD_HEAD) == 0;
}

#endif
