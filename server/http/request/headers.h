/* A request's header fields: their syntax, and the values of those that the daemon reads. */
#ifndef TW_HTTP_REQUEST_HEADERS_H
#define TW_HTTP_REQUEST_HEADERS_H

#include "api/problem.h"

#include <microhttpd.h>

typedef enum tw_header {
    TW_HEADER_ACCEPT_ENCODING,
    TW_HEADER_AUTHORIZATION,
    TW_HEADER_CONTENT_ENCODING,
    TW_HEADER_CONTENT_LENGTH,
    TW_HEADER_HOST,
    TW_HEADER_IF_MATCH,
    TW_HEADER_IF_NONE_MATCH,
    TW_HEADER_ORIGIN,
    TW_HEADER_PREFLIGHT_METHOD,
    TW_HEADER_TRANSFER_ENCODING,
    TW_HEADER_COUNT,
} tw_header;

/* Start from {0}. */
typedef struct tw_headers {
    /* NULL if absent. Trimmed, and joined with ", " if there are several lines (RFC 9110, 5.3). */
    const char *values[TW_HEADER_COUNT];
    int line_counts[TW_HEADER_COUNT];
    tw_buffer copies[TW_HEADER_COUNT]; /* of values that libmicrohttpd does not hold in that form */
} tw_headers;

/* The request line's parts, as libmicrohttpd gave them. */
typedef struct tw_request_line {
    const char *method, *version;
    size_t target_length;
} tw_request_line;

/* False, with a 400, if the head is malformed in a way that libmicrohttpd lets through. */
bool tw_headers_read(struct MHD_Connection *connection, tw_request_line line, tw_headers *headers,
                     tw_problem *problem);

void tw_headers_free(tw_headers *headers);

#endif
