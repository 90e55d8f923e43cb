/* Admission: decides from a request's head, and from the size of its body, whether to take it.
 *
 * A response sent before the body has been read ends the connection. So a request that is merely
 * wrong has its body read and dropped, and only one that cannot be read is rejected at once. */
#include "http/request/exchange.h"

#include "base/array.h"
#include "http/protocol/url.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

/* More than a document has fields. libmicrohttpd 0.9.75 hangs if they overflow its memory. */
#define MAX_PARAMETERS 100
/* As much of a body as tw_body_limit looks at. It is the API that checks a shorter one. */
#define SNIFFED_BYTES ((size_t)64 * 1024)

static tw_http_method method_called(const char *name) {
    static const struct {
        const char *name;
        tw_http_method method;
    } methods[] = {
        {"POST", TW_HTTP_POST},       {"GET", TW_HTTP_GET},     {"HEAD", TW_HTTP_GET},
        {"OPTIONS", TW_HTTP_OPTIONS}, {"PUT", TW_HTTP_OTHER},   {"DELETE", TW_HTTP_OTHER},
        {"PATCH", TW_HTTP_OTHER},     {"TRACE", TW_HTTP_OTHER}, {"CONNECT", TW_HTTP_OTHER},
    };
    for (size_t i = 0; i < TW_COUNT(methods); i++) {
        if (strcmp(name, methods[i].name) == 0) {
            return methods[i].method;
        }
    }
    return TW_HTTP_UNKNOWN;
}

/* Files and documents have different limits, and a body's first bytes show which it is. */
static bool check_size(tw_exchange *exchange) {
    const double *max = exchange->service->options.limits.max;
    const tw_buffer *start = &exchange->dispatch.document;
    double size = fmax(exchange->declared_size, (double)exchange->bytes_in);
    if (exchange->body_limit == TW_LIMIT_COUNT && start->size >= SNIFFED_BYTES &&
        size > fmin(max[TW_LIMIT_BODY], max[TW_LIMIT_FILE])) {
        exchange->body_limit = tw_body_limit(start->data, start->size);
    }
    bool known = exchange->body_limit != TW_LIMIT_COUNT;
    tw_limit limit = known ? exchange->body_limit : TW_LIMIT_BODY;
    if (size <= max[limit] || (!known && size <= max[TW_LIMIT_FILE])) {
        return true;
    }
    char cause[160];
    int length = snprintf(cause, sizeof cause, "The body has %s%.15g bytes",
                          exchange->declared_size > 0 ? "" : "at least ", size);
    if (!known) {
        snprintf(cause + length, sizeof cause - (size_t)length,
                 ", more than the %.15g that even a file may have (--%s)", max[TW_LIMIT_FILE],
                 tw_limit_table[TW_LIMIT_FILE].flag);
    }
    tw_response_reject(&exchange->response, MHD_HTTP_CONTENT_TOO_LARGE, cause,
                       tw_limit_table[limit].flag, max[limit], tw_limit_table[limit].meaning);
    return false;
}

/* Always false. */
static bool reject_malformed(tw_exchange *exchange, const char *detail) {
    tw_problem_set(&exchange->response.problem, MHD_HTTP_BAD_REQUEST, "%s", detail);
    return false;
}

/* RFC 9112, 3.2. The value is not used, but a proxy in front may have routed by it. */
static bool check_host(tw_exchange *exchange, bool http_1_0) {
    const char *host = exchange->headers.values[TW_HEADER_HOST];
    if (!host && http_1_0) {
        return true;
    }
    return (exchange->headers.line_counts[TW_HEADER_HOST] == 1 && host &&
            tw_url_is_host(host, strlen(host))) ||
           reject_malformed(exchange, "The request needs one Host header, with a host and port.");
}

/* RFC 9112, 6.1 and 6.3. Where the body's end is in doubt, a proxy may have chosen another, and
 * part of the body would be taken for the next request. */
static bool check_framing(tw_exchange *exchange, bool http_1_0) {
    const tw_headers *headers = &exchange->headers;
    const char *length = headers->values[TW_HEADER_CONTENT_LENGTH];
    const char *codings = headers->values[TW_HEADER_TRANSFER_ENCODING];
    if (headers->line_counts[TW_HEADER_CONTENT_LENGTH] > (codings ? 0 : 1)) {
        return reject_malformed(exchange, "Send one Content-Length header or Transfer-Encoding.");
    }
    if (!codings) {
        exchange->declared_size = length ? (double)strtoull(length, NULL, 10) : 0;
        return check_size(exchange);
    }
    if (http_1_0) {
        return reject_malformed(exchange, "HTTP/1.0 has no Transfer-Encoding.");
    }
    /* libmicrohttpd decides by the first line, which 0.9.75 does not trim. */
    const char *first = MHD_lookup_connection_value(exchange->connection, MHD_HEADER_KIND,
                                                    MHD_HTTP_HEADER_TRANSFER_ENCODING);
    if (strcasecmp(codings, "chunked") == 0 && strcasecmp(first, "chunked") == 0) {
        return true;
    }
    const char *comma = strrchr(codings, ',');
    bool ends_chunked = comma && strcasecmp(comma + 1 + strspn(comma + 1, " \t"), "chunked") == 0;
    tw_problem_set(&exchange->response.problem,
                   ends_chunked ? MHD_HTTP_NOT_IMPLEMENTED : MHD_HTTP_BAD_REQUEST,
                   "Transfer-Encoding is \"%.80s\"; only chunked is understood.", codings);
    return false;
}

static bool check_token(tw_exchange *exchange) {
    const tw_token *token = &exchange->service->token;
    if (token->length == 0 || !exchange->target.guarded || exchange->method == TW_HTTP_OPTIONS) {
        return true;
    }
    const char *offered = exchange->headers.values[TW_HEADER_AUTHORIZATION];
    if (tw_token_accepts(token, offered)) {
        return true;
    }
    tw_problem_set(&exchange->response.problem, MHD_HTTP_UNAUTHORIZED,
                   "%s; send the header \"Authorization: Bearer <token>\".",
                   offered ? "The token is wrong" : "This service needs a token");
    return false;
}

/* The target "*" means the service as a whole. */
static bool is_asterisk(const tw_exchange *exchange) {
    return exchange->path[0] == '*';
}

static bool check_route(tw_exchange *exchange) {
    tw_problem *problem = &exchange->response.problem;
    if (exchange->method == TW_HTTP_UNKNOWN) {
        tw_problem_set(problem, MHD_HTTP_NOT_IMPLEMENTED,
                       "The method is %s; the service takes GET, HEAD, POST and OPTIONS.",
                       exchange->method_name);
        return false;
    }
    bool found = tw_target_find(exchange->path, exchange->path_length, &exchange->target, problem);
    if (exchange->method == TW_HTTP_OPTIONS &&
        (exchange->headers.values[TW_HEADER_PREFLIGHT_METHOD] || is_asterisk(exchange))) {
        /* A preflight passes anywhere, so that the page can go on to read the real rejection. */
        *problem = (tw_problem){0};
        return true;
    }
    if (!check_token(exchange) || !found) {
        return false;
    }
    if (exchange->method == TW_HTTP_OTHER ||
        (exchange->method == TW_HTTP_POST && !tw_target_takes_documents(&exchange->target))) {
        tw_problem_set(problem, MHD_HTTP_METHOD_NOT_ALLOWED, "The method is %s; %s takes %s.",
                       exchange->method_name, exchange->path, tw_target_methods(&exchange->target));
        return false;
    }
    return true;
}

static void check_content_coding(tw_exchange *exchange) {
    const char *coding = exchange->headers.values[TW_HEADER_CONTENT_ENCODING];
    if (coding && coding[0] && strcasecmp(coding, "identity") != 0) {
        tw_problem_set(&exchange->response.problem, MHD_HTTP_UNSUPPORTED_MEDIA_TYPE,
                       "Content-Encoding is \"%.80s\"; send the document as it is.", coding);
    }
}

static bool check_url_size(tw_exchange *exchange, char *url) {
    char *query = strchr(url, '?');
    size_t parameters = 0;
    for (const char *mark = query; mark; mark = strchr(mark + 1, '&')) {
        parameters++;
    }
    double limit = exchange->service->options.max_url;
    if ((double)exchange->target_length > limit) {
        char cause[80];
        snprintf(cause, sizeof cause, "The URL has %zu bytes, so POST the document instead",
                 exchange->target_length);
        tw_response_reject(&exchange->response, MHD_HTTP_URI_TOO_LONG, cause, "max-url", limit,
                           "bytes");
    } else if (parameters > MAX_PARAMETERS) {
        tw_problem_set(&exchange->response.problem, MHD_HTTP_URI_TOO_LONG,
                       "The URL has %zu query parameters; it may have %d.", parameters,
                       MAX_PARAMETERS);
    } else {
        return true;
    }
    if (query) {
        query[1] = '\0'; /* libmicrohttpd splits the query next, and now finds it empty */
    }
    return false;
}

void tw_exchange_check_url(tw_exchange *exchange, char *url) {
    exchange->target_length = strlen(url);
    const char *local = tw_url_path_and_query(url);
    const char *path = local ? local : url;
    exchange->etag = tw_etag_for(exchange->service->etag_seed, path);
    /* The path that libmicrohttpd decodes would end at a %00. */
    size_t length = strcspn(path, "?");
    memcpy(exchange->path, path,
           length < sizeof exchange->path ? length : sizeof exchange->path - 1);
    if (length == 0) { /* as in "http://host" */
        exchange->path[0] = '/';
    }
    exchange->path_length = tw_url_decode(exchange->path);
    if (check_url_size(exchange, url) && !local) {
        reject_malformed(exchange, "The target must be a path or an http URL, with no spaces.");
    }
}

bool tw_exchange_check_head(tw_exchange *exchange, const char *method, const char *version) {
    memcpy(exchange->method_name, method, strnlen(method, sizeof exchange->method_name - 1));
    exchange->method = method_called(method);
    tw_request_line line = {method, version, exchange->target_length};
    bool http_1_0 = strcmp(version, MHD_HTTP_VERSION_1_0) == 0;
    if (!tw_headers_read(exchange->connection, line, &exchange->headers,
                         &exchange->response.problem) ||
        tw_response_rejected(&exchange->response) || !check_host(exchange, http_1_0)) {
        return false;
    }
    if (is_asterisk(exchange) && exchange->method != TW_HTTP_OPTIONS) {
        return reject_malformed(exchange, "Only OPTIONS may have the target *.");
    }
    if (check_route(exchange)) {
        check_content_coding(exchange);
    }
    return check_framing(exchange, http_1_0);
}

bool tw_exchange_receive(tw_exchange *exchange, const char *bytes, size_t count) {
    exchange->bytes_in += count;
    if (tw_response_rejected(&exchange->response)) {
        return check_size(exchange);
    }
    if (exchange->method == TW_HTTP_POST) {
        tw_dispatch_receive(&exchange->dispatch, bytes, count);
    } else {
        tw_problem_set(&exchange->response.problem, MHD_HTTP_BAD_REQUEST,
                       "This %s has a body; POST the document, or give it in the doc parameter.",
                       exchange->method_name);
    }
    return check_size(exchange);
}
