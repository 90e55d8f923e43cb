/* Deciding from a request's head, and from the size of its body, whether to take it.
 *
 * An answer sent before the body has been read ends the connection. So a request that is merely
 * wrong has its body read and dropped, and only one that cannot be read is refused at once. */
#include "http/request/exchange.h"

#include <stdlib.h>
#include <strings.h>

/* More than a document has fields. libmicrohttpd 0.9.75 hangs if they overflow its memory. */
#define MAX_PARAMETERS 100

static tw_http_method method_called(const char *name) {
    if (strcmp(name, MHD_HTTP_METHOD_POST) == 0) {
        return TW_HTTP_POST;
    }
    if (strcmp(name, MHD_HTTP_METHOD_GET) == 0 || strcmp(name, MHD_HTTP_METHOD_HEAD) == 0) {
        return TW_HTTP_GET;
    }
    return strcmp(name, MHD_HTTP_METHOD_OPTIONS) == 0 ? TW_HTTP_OPTIONS : TW_HTTP_OTHER;
}

typedef struct framing {
    const char *length, *transfer_coding, *content_coding;
    int claims; /* headers that say where the body ends */
} framing;

static enum MHD_Result note_framing(void *context, enum MHD_ValueKind kind, const char *name,
                                    const char *value) {
    (void)kind;
    framing *body = context;
    if (strcasecmp(name, MHD_HTTP_HEADER_CONTENT_LENGTH) == 0) {
        body->length = value;
        body->claims++;
    } else if (strcasecmp(name, MHD_HTTP_HEADER_TRANSFER_ENCODING) == 0) {
        body->transfer_coding = value;
        body->claims++;
    } else if (strcasecmp(name, MHD_HTTP_HEADER_CONTENT_ENCODING) == 0) {
        body->content_coding = value;
    }
    return MHD_YES;
}

/* `extent` is "" if `size` is the whole body's, else "at least ". */
static bool check_size(tw_exchange *exchange, double size, const char *extent) {
    double limit = exchange->service->options.limits.max[TW_LIMIT_BODY];
    if (size <= limit) {
        return true;
    }
    char cause[80];
    snprintf(cause, sizeof cause, "The body has %s%.15g bytes", extent, size);
    tw_response_reject(&exchange->response, MHD_HTTP_CONTENT_TOO_LARGE, cause,
                       tw_limit_table[TW_LIMIT_BODY].flag, limit, "bytes");
    return false;
}

static bool check_framing(tw_exchange *exchange, const framing *body) {
    tw_problem *problem = &exchange->response.problem;
    if (body->claims > 1) {
        /* A proxy might believe the other one, and take part of the body for a request. */
        tw_problem_set(problem, MHD_HTTP_BAD_REQUEST,
                       "The request has %d Content-Length and Transfer-Encoding headers; send one.",
                       body->claims);
        return false;
    }
    if (body->transfer_coding && strcasecmp(body->transfer_coding, "chunked") != 0) {
        tw_problem_set(problem, MHD_HTTP_NOT_IMPLEMENTED,
                       "Transfer-Encoding is \"%.80s\"; only chunked is understood.",
                       body->transfer_coding);
        return false;
    }
    return !body->length || check_size(exchange, (double)strtoull(body->length, NULL, 10), "");
}

static bool check_token(tw_exchange *exchange) {
    const tw_token *token = &exchange->service->token;
    if (token->length == 0 || !exchange->target.guarded || exchange->method == TW_HTTP_OPTIONS) {
        return true;
    }
    const char *offered = tw_exchange_header(exchange, MHD_HTTP_HEADER_AUTHORIZATION);
    if (tw_token_accepts(token, offered)) {
        return true;
    }
    tw_problem_set(&exchange->response.problem, MHD_HTTP_UNAUTHORIZED,
                   "%s; send the header \"Authorization: Bearer <token>\".",
                   offered ? "The token is wrong" : "This service needs a token");
    return false;
}

static bool check_route(tw_exchange *exchange) {
    tw_problem *problem = &exchange->response.problem;
    bool found = tw_target_find(exchange->path, exchange->path_length, &exchange->target, problem);
    if (exchange->method == TW_HTTP_OPTIONS &&
        tw_exchange_header(exchange, MHD_HTTP_HEADER_ACCESS_CONTROL_REQUEST_METHOD)) {
        /* A preflight passes anywhere, so that the page can go on to read the real refusal. */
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

static void check_content_coding(tw_exchange *exchange, const char *coding) {
    if (coding && coding[0] && strcasecmp(coding, "identity") != 0) {
        tw_problem_set(&exchange->response.problem, MHD_HTTP_UNSUPPORTED_MEDIA_TYPE,
                       "Content-Encoding is \"%.80s\"; send the document as it is.", coding);
    }
}

bool tw_exchange_check_url(tw_exchange *exchange, const char *url) {
    double limit = exchange->service->options.max_url;
    if ((double)strlen(url) > limit) {
        char cause[80];
        snprintf(cause, sizeof cause, "The URL has %zu bytes, so POST the document instead",
                 strlen(url));
        tw_response_reject(&exchange->response, MHD_HTTP_URI_TOO_LONG, cause, "max-url", limit,
                           "bytes");
        return false;
    }
    size_t parameters = 0;
    for (const char *mark = strchr(url, '?'); mark; mark = strchr(mark + 1, '&')) {
        parameters++;
    }
    if (parameters > MAX_PARAMETERS) {
        tw_problem_set(&exchange->response.problem, MHD_HTTP_URI_TOO_LONG,
                       "The URL has %zu query parameters; it may have %d.", parameters,
                       MAX_PARAMETERS);
        return false;
    }
    return true;
}

bool tw_exchange_check_head(tw_exchange *exchange, const char *method) {
    memcpy(exchange->method_name, method, strnlen(method, sizeof exchange->method_name - 1));
    exchange->method = method_called(method);
    framing body = {0};
    MHD_get_connection_values(exchange->connection, MHD_HEADER_KIND, note_framing, &body);
    if (check_route(exchange)) {
        check_content_coding(exchange, body.content_coding);
    }
    return check_framing(exchange, &body);
}

bool tw_exchange_receive(tw_exchange *exchange, const char *bytes, size_t count) {
    exchange->bytes_in += count;
    if (!check_size(exchange, (double)exchange->bytes_in, "at least ")) {
        return false;
    }
    if (tw_response_rejected(&exchange->response)) {
        return true;
    }
    if (exchange->method == TW_HTTP_POST) {
        tw_dispatch_receive(&exchange->dispatch, bytes, count);
    } else {
        tw_problem_set(&exchange->response.problem, MHD_HTTP_BAD_REQUEST,
                       "This %s has a body; POST the document, or give it in the doc parameter.",
                       exchange->method_name);
    }
    return true;
}
