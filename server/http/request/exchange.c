#include "http/request/exchange.h"

#include "base/array.h"
#include "http/clock.h"
#include "http/protocol/gzip.h"

#include <stdlib.h>

void tw_exchange_init(tw_exchange *exchange, tw_service *service,
                      struct MHD_Connection *connection) {
    *exchange = (tw_exchange){
        .service = service,
        .connection = connection,
        .started = tw_now(),
        .body_limit = TW_LIMIT_COUNT,
        .target = {.name = "none", .format = ""},
        .dispatch = {.service = service, .response = &exchange->response},
    };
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

static bool client_has_it(const tw_exchange *exchange) {
    const char *tags = exchange->headers.values[TW_HEADER_IF_NONE_MATCH];
    return tags && tw_exchange_has_etag(exchange) && tw_etag_listed(&exchange->etag, tags);
}

/* Decides the status that the request gets unless it is rejected on the way. */
static void start_response(tw_exchange *exchange) {
    tw_response *response = &exchange->response;
    if (exchange->method == TW_HTTP_OPTIONS) {
        exchange->status = MHD_HTTP_NO_CONTENT;
        return;
    }
    exchange->status = MHD_HTTP_OK;
    const char *codings = exchange->headers.values[TW_HEADER_ACCEPT_ENCODING];
    response->wants_gzip = exchange->target.media.text && codings && tw_gzip_accepted(codings);
    if (tw_target_takes_documents(&exchange->target)) {
        if (client_has_it(exchange) && !exchange->headers.values[TW_HEADER_IF_MATCH]) {
            exchange->status = MHD_HTTP_NOT_MODIFIED;
            exchange->unsent_size =
                tw_size_cache_get(&exchange->service->sizes, &exchange->etag, response->wants_gzip);
            return;
        }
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

/* Preconditions count only if the response would be 200, and it takes the work to know that (RFC
 * 9110, 13.2). If-Match compares strongly, so none of our weak tags can satisfy it. */
static void apply_preconditions(tw_exchange *exchange) {
    const char *match = exchange->headers.values[TW_HEADER_IF_MATCH];
    const char *none_match = exchange->headers.values[TW_HEADER_IF_NONE_MATCH];
    if (match && strcmp(match, "*") != 0) {
        tw_problem_set(&exchange->response.problem, MHD_HTTP_PRECONDITION_FAILED,
                       "If-Match needs a strong ETag, and those of this service are weak.");
    } else if (client_has_it(exchange) ||
               (none_match && exchange->method == TW_HTTP_GET && strcmp(none_match, "*") == 0)) {
        exchange->status = MHD_HTTP_NOT_MODIFIED;
        exchange->unsent_size = exchange->response.body.size;
        tw_buffer_free(&exchange->response.body);
        exchange->response.gzipped = false;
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
    if (tw_response_rejected(&exchange->response)) {
        return true;
    }
    if (tw_exchange_has_etag(exchange)) {
        tw_size_cache_put(&exchange->service->sizes, &exchange->etag, exchange->response.wants_gzip,
                          exchange->response.body.size);
    }
    apply_preconditions(exchange);
    return true;
}

void tw_exchange_end(tw_exchange *exchange, const char *client, bool sent) {
    bool left = exchange->status == TW_STATUS_CLIENT_LEFT;
    bool bodiless = left || tw_exchange_is_head(exchange);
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
    tw_buffer_free(&exchange->response.notes);
    tw_headers_free(&exchange->headers);
    free(exchange->parameters);
}
