#include "http/request/response_write.h"

#include "base/array.h"

#include <assert.h>
#include <math.h>
#include <time.h>

#define PAGE_POLICY                                                                                \
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "                \
    "img-src 'self' blob: data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
/* An SVG opened by itself may animate and show the PNG that it embeds, and do nothing else. */
#define SVG_POLICY "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
/* A day, which is the most that any browser honours. */
#define PREFLIGHT_SECONDS "86400"

typedef struct header_list {
    struct {
        const char *name, *value;
    } items[16 + TW_MAX_NOTES]; /* no response has more than a dozen, besides its notes */
    size_t count;
    char retry_after[16];
} header_list;

static void add(header_list *headers, const char *name, const char *value) {
    assert(headers->count < TW_COUNT(headers->items));
    headers->items[headers->count].name = name;
    headers->items[headers->count++].value = value;
}

static void add_cors(header_list *headers, const tw_exchange *exchange) {
    const tw_origins *origins = &exchange->service->options.origins;
    bool varies = tw_origins_vary(origins);
    const char *grant = tw_origins_grant(origins, exchange->headers.values[TW_HEADER_ORIGIN]);
    if (exchange->target.media.text) {
        add(headers, "Vary", varies ? "Accept-Encoding, Origin" : "Accept-Encoding");
    } else if (varies) {
        add(headers, "Vary", "Origin");
    }
    if (!grant) {
        return;
    }
    add(headers, "Access-Control-Allow-Origin", grant);
    if (exchange->status == MHD_HTTP_NO_CONTENT) {
        add(headers, "Access-Control-Allow-Methods", "GET, HEAD, POST, OPTIONS");
        add(headers, "Access-Control-Allow-Headers",
            "Authorization, Content-Type, If-None-Match, *");
        add(headers, "Access-Control-Max-Age", PREFLIGHT_SECONDS);
    } else if (exchange->method == TW_HTTP_GET || exchange->status != MHD_HTTP_OK ||
               exchange->response.notes.size > 0) {
        add(headers, "Access-Control-Expose-Headers",
            "Allow, ETag, Retry-After, Tweend-Note, WWW-Authenticate");
    }
}

static void add_for_rejection(header_list *headers, const tw_exchange *exchange) {
    add(headers, "Content-Type", "application/problem+json");
    add(headers, "Cache-Control", "no-store");
    if (exchange->status == MHD_HTTP_UNAUTHORIZED) {
        add(headers, "WWW-Authenticate", "Bearer");
    } else if (exchange->status == MHD_HTTP_METHOD_NOT_ALLOWED) {
        add(headers, "Allow", tw_target_methods(&exchange->target));
    } else if (exchange->status == MHD_HTTP_UNSUPPORTED_MEDIA_TYPE) {
        add(headers, "Accept-Encoding", "identity");
    } else if (exchange->status == MHD_HTTP_SERVICE_UNAVAILABLE) {
        snprintf(headers->retry_after, sizeof headers->retry_after, "%.0f",
                 fmax(1, ceil(exchange->response.retry_after)));
        add(headers, "Retry-After", headers->retry_after);
    }
}

static void add_for_content(header_list *headers, const tw_exchange *exchange) {
    const char *type = exchange->target.media.type;
    if (exchange->status == MHD_HTTP_OK) {
        add(headers, "Content-Type", type);
    }
    if (exchange->response.gzipped) {
        add(headers, "Content-Encoding", "gzip");
    }
    const tw_buffer *notes = &exchange->response.notes;
    for (size_t at = 0; at < notes->size; at += strlen(notes->data + at) + 1) {
        add(headers, "Tweend-Note", notes->data + at);
    }
    if (strstr(type, "image/svg")) {
        add(headers, "Content-Security-Policy", SVG_POLICY);
    } else if (exchange->target.asset) {
        add(headers, "Content-Security-Policy", PAGE_POLICY);
    }
    if (!exchange->target.cacheable) {
        add(headers, "Cache-Control", "no-store");
    } else if (exchange->method == TW_HTTP_GET) {
        /* Caches may keep it but must ask, so that an upgrade shows at once. */
        add(headers, "Cache-Control", "no-cache");
        add(headers, "ETag", exchange->etag.text);
    }
}

/* Settles the status and the body, and lists the headers that go with them. */
static bool compose(tw_exchange *exchange, header_list *headers) {
    tw_response *response = &exchange->response;
    headers->count = 0;
    if (tw_response_rejected(response)) {
        exchange->status = response->problem.status;
        tw_buffer_free(&response->body);
        tw_problem_write(&response->problem, &response->body);
        add_for_rejection(headers, exchange);
    } else if (exchange->status == MHD_HTTP_NO_CONTENT) {
        add(headers, "Allow", tw_target_methods(&exchange->target));
    } else {
        add_for_content(headers, exchange);
    }
    add_cors(headers, exchange);
    add(headers, "X-Content-Type-Options", "nosniff");
    return !response->body.failed;
}

// NOLINTNEXTLINE(readability-non-const-parameter): the signature is libmicrohttpd's
static ssize_t read_nothing(void *context, uint64_t position, char *out, size_t capacity) {
    (void)context, (void)position, (void)out, (void)capacity;
    return MHD_CONTENT_READER_END_OF_STREAM;
}

/* libmicrohttpd leaves out a 304's body, but states its size. If that is unknown it would choose
 * chunks, and send the last one all the same; so it is made to close the connection instead. */
static struct MHD_Response *create_message(const tw_exchange *exchange) {
    const tw_buffer *body = &exchange->response.body;
    if (exchange->status != MHD_HTTP_NOT_MODIFIED) {
        return MHD_create_response_from_buffer(body->size, body->data, MHD_RESPMEM_PERSISTENT);
    }
    uint64_t size = exchange->unsent_size > 0 ? exchange->unsent_size : MHD_SIZE_UNKNOWN;
    struct MHD_Response *message =
        MHD_create_response_from_callback(size, 1, read_nothing, NULL, NULL);
    if (message && size == MHD_SIZE_UNKNOWN) {
        MHD_set_response_options(message, MHD_RF_HTTP_1_0_COMPATIBLE_STRICT, MHD_RO_END);
    }
    return message;
}

bool tw_response_queue(tw_exchange *exchange) {
    header_list headers;
    if (!compose(exchange, &headers)) {
        return false;
    }
    if (atomic_load(&exchange->service->draining)) {
        add(&headers, "Connection", "close");
    }
    tw_dispatch_release(&exchange->dispatch, exchange->response.body.size);
    struct MHD_Response *message = create_message(exchange);
    if (!message) {
        return false;
    }
    bool queued = true;
    for (size_t i = 0; queued && i < headers.count; i++) {
        queued = MHD_add_response_header(message, headers.items[i].name, headers.items[i].value);
    }
    queued = queued && MHD_queue_response(exchange->connection, exchange->status, message);
    MHD_destroy_response(message);
    return queued;
}

void tw_response_send_directly(tw_exchange *exchange, int socket) {
    header_list headers;
    if (!compose(exchange, &headers)) {
        return;
    }
    const tw_buffer *body = &exchange->response.body;
    char date[sizeof "Sun, 06 Nov 1994 08:49:37 GMT"];
    struct tm parts;
    if (gmtime_r(&(time_t){time(NULL)}, &parts) &&
        strftime(date, sizeof date, "%a, %d %b %Y %H:%M:%S GMT", &parts)) {
        add(&headers, "Date", date);
    }
    tw_buffer text = {0};
    tw_buffer_printf(&text, "HTTP/1.1 %u %s\r\n", exchange->status,
                     MHD_get_reason_phrase_for(exchange->status));
    for (size_t i = 0; i < headers.count; i++) {
        tw_buffer_printf(&text, "%s: %s\r\n", headers.items[i].name, headers.items[i].value);
    }
    tw_buffer_printf(&text, "Content-Length: %zu\r\nConnection: close\r\n\r\n", body->size);
    tw_buffer_add(&text, body->data, tw_exchange_is_head(exchange) ? 0 : body->size);
    if (!text.failed) {
        /* It fits in the socket's buffer, unless the client has stopped reading. */
        send(socket, text.data, text.size, MSG_NOSIGNAL | MSG_DONTWAIT);
    }
    tw_buffer_free(&text);
}
