#include "http/request/exchange.h"

#include "base/array.h"
#include "http/clock.h"
#include "http/protocol/gzip.h"

#include <stdlib.h>

/* A proxy may send "http://host/path". */
static const char *without_authority(const char *url) {
    const char *mark = url[0] == '/' ? NULL : strstr(url, "://");
    return mark ? mark + 3 + strcspn(mark + 3, "/?") : url;
}

void tw_exchange_begin(tw_exchange *exchange, tw_service *service,
                       struct MHD_Connection *connection, const char *url) {
    *exchange = (tw_exchange){
        .service = service,
        .connection = connection,
        .started = tw_now(),
        .target = {.name = "none", .format = ""},
        .dispatch = {.service = service, .response = &exchange->response},
    };
    url = without_authority(url);
    exchange->etag = tw_etag_for(service->etag_seed, url);
    /* The path that libmicrohttpd decodes would end at a %00. */
    size_t length = strcspn(url, "?");
    memcpy(exchange->path, url,
           length < sizeof exchange->path ? length : sizeof exchange->path - 1);
    exchange->path_length = MHD_http_unescape(exchange->path);
}

static enum MHD_Result add_parameter(void *context, enum MHD_ValueKind kind, const char *name,
                                     size_t name_length, const char *value, size_t value_length) {
    (void)kind;
    tw_exchange *exchange = context;
    if (name_length > 0 || value) { /* "a=1&&b=2" has two */
        exchange->parameters[exchange->dispatch.request.parameter_count++] =
            (tw_parameter){name, value, name_length, value_length};
    }
    return MHD_YES;
}

/* They point into the connection's own memory, which lasts as long as the request. */
static void collect_parameters(tw_exchange *exchange) {
    int count =
        MHD_get_connection_values_n(exchange->connection, MHD_GET_ARGUMENT_KIND, NULL, NULL);
    if (count <= 0) {
        return;
    }
    exchange->parameters = tw_array_create((size_t)count, sizeof *exchange->parameters);
    if (!exchange->parameters) {
        tw_response_reject_memory(&exchange->response);
        return;
    }
    exchange->dispatch.request.parameters = exchange->parameters;
    MHD_get_connection_values_n(exchange->connection, MHD_GET_ARGUMENT_KIND, add_parameter,
                                exchange);
}

/* The client's If-None-Match, where it applies; else "". */
static const char *tags_held(const tw_exchange *exchange) {
    const char *tags = exchange->method == TW_HTTP_GET && exchange->target.cacheable
                           ? tw_exchange_header(exchange, MHD_HTTP_HEADER_IF_NONE_MATCH)
                           : NULL;
    return tags ? tags : "";
}

/* Decides the status that the request gets unless it is refused on the way. */
static void start_response(tw_exchange *exchange) {
    tw_response *response = &exchange->response;
    if (exchange->method == TW_HTTP_OPTIONS) {
        exchange->status = MHD_HTTP_NO_CONTENT;
        return;
    }
    if (tw_etag_listed(&exchange->etag, tags_held(exchange))) {
        exchange->status = MHD_HTTP_NOT_MODIFIED;
        return;
    }
    exchange->status = MHD_HTTP_OK;
    const char *codings = tw_exchange_header(exchange, MHD_HTTP_HEADER_ACCEPT_ENCODING);
    response->wants_gzip = exchange->target.media.text && codings && tw_gzip_accepted(codings);
    if (tw_target_takes_documents(&exchange->target)) {
        exchange->dispatch.request.route = exchange->target.route;
        collect_parameters(exchange);
        return;
    }
    tw_target_write(&exchange->target, exchange->service, &response->body);
    if (response->body.failed) {
        tw_response_reject_memory(response);
    } else {
        tw_response_compress(response);
    }
}

bool tw_exchange_advance(tw_exchange *exchange) {
    if (exchange->status == 0 && !tw_response_rejected(&exchange->response)) {
        start_response(exchange);
    }
    if (exchange->status != MHD_HTTP_OK) {
        return true;
    }
    if (tw_target_takes_documents(&exchange->target) && !tw_dispatch_advance(&exchange->dispatch)) {
        return false;
    }
    /* "*" matches any answer, so it takes the work to know that there is one. */
    if (strcmp(tags_held(exchange), "*") == 0) {
        exchange->status = MHD_HTTP_NOT_MODIFIED;
        tw_buffer_free(&exchange->response.body);
        exchange->response.gzipped = false;
    }
    return true;
}

void tw_exchange_end(tw_exchange *exchange, const char *client, bool sent) {
    bool left = exchange->status == TW_STATUS_CLIENT_LEFT;
    bool bodiless = left || strcmp(exchange->method_name, MHD_HTTP_METHOD_HEAD) == 0;
    tw_access_record record = {
        .client = client,
        .method = exchange->method_name,
        .path = exchange->path,
        .path_length = exchange->path_length,
        .route = exchange->target.name,
        .format = exchange->target.format,
        .status = exchange->status,
        .bytes_in = exchange->bytes_in,
        .bytes_out = bodiless ? 0 : exchange->response.body.size,
        .seconds = tw_now() - exchange->started,
        .cut_short = !sent && !left,
    };
    tw_service_record(exchange->service, &record);
    tw_buffer_free(&exchange->response.body);
    tw_dispatch_release(&exchange->dispatch, 0);
    free(exchange->parameters);
}
