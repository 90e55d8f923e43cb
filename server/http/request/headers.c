/* libmicrohttpd 1.0 refuses most malformed heads by itself. Earlier versions accept any name, end a
 * line at a NUL, and append a folded line to the name rather than the value. A proxy that reads
 * such a head otherwise would disagree with us on where the body ends (RFC 9112, 11.2). */
#include "http/request/headers.h"

#include <ctype.h>
#include <stdint.h>
#include <strings.h>

#define CRLF_LENGTH ((size_t)2)

static const char *const header_names[TW_HEADER_COUNT] = {
    [TW_HEADER_ACCEPT_ENCODING] = MHD_HTTP_HEADER_ACCEPT_ENCODING,
    [TW_HEADER_AUTHORIZATION] = MHD_HTTP_HEADER_AUTHORIZATION,
    [TW_HEADER_CONTENT_ENCODING] = MHD_HTTP_HEADER_CONTENT_ENCODING,
    [TW_HEADER_CONTENT_LENGTH] = MHD_HTTP_HEADER_CONTENT_LENGTH,
    [TW_HEADER_HOST] = MHD_HTTP_HEADER_HOST,
    [TW_HEADER_IF_MATCH] = MHD_HTTP_HEADER_IF_MATCH,
    [TW_HEADER_IF_NONE_MATCH] = MHD_HTTP_HEADER_IF_NONE_MATCH,
    [TW_HEADER_ORIGIN] = MHD_HTTP_HEADER_ORIGIN,
    [TW_HEADER_PREFLIGHT_METHOD] = MHD_HTTP_HEADER_ACCESS_CONTROL_REQUEST_METHOD,
    [TW_HEADER_TRANSFER_ENCODING] = MHD_HTTP_HEADER_TRANSFER_ENCODING,
};

typedef struct header_reader {
    tw_headers *headers;
    tw_problem *problem;
    const char *line_end; /* of the previous line */
    bool contiguous;
} header_reader;

static bool is_token(const char *text) {
    const char *c = text;
    while (*c && (isalnum((unsigned char)*c) || strchr("-!#$%&'*+.^_`|~", *c))) {
        c++;
    }
    return c > text && !*c;
}

/* The old parser works in place, so each part of a sound head starts just after the one before. A
 * NUL leaves a wider gap, and folding moves the name. Only the addresses are compared. */
static bool follows(const char *end, const char *start, size_t max_gap) {
    return (uintptr_t)start - (uintptr_t)end <= max_gap;
}

static bool add_line(tw_headers *headers, size_t header, const char *value) {
    size_t length = strlen(value);
    while (length > 0 && isblank((unsigned char)value[length - 1])) {
        length--;
    }
    const char *earlier = headers->values[header];
    headers->line_counts[header]++;
    if (!earlier && !value[length]) {
        headers->values[header] = value;
        return true;
    }
    tw_buffer *copy = &headers->copies[header];
    if (copy->size > 0) {
        copy->size--; /* the terminator */
    } else if (earlier) {
        tw_buffer_text(copy, earlier);
    }
    tw_buffer_printf(copy, "%s%.*s%c", earlier ? ", " : "", (int)length, value, '\0');
    headers->values[header] = copy->failed ? NULL : copy->data;
    return !copy->failed;
}

static enum MHD_Result read_line(void *context, enum MHD_ValueKind kind, const char *name,
                                 const char *value) {
    (void)kind;
    header_reader *reader = context;
    reader->contiguous = reader->contiguous && follows(reader->line_end, name, CRLF_LENGTH);
    reader->line_end = value + strlen(value);
    if (!is_token(name) || strchr(value, '\r')) {
        tw_problem_set(reader->problem, MHD_HTTP_BAD_REQUEST,
                       "The header \"%.80s\" is malformed; a name has no spaces or separators, and "
                       "a value no carriage return.",
                       name);
        return MHD_NO;
    }
    for (size_t i = 0; i < TW_HEADER_COUNT; i++) {
        if (strcasecmp(name, header_names[i]) == 0 && !add_line(reader->headers, i, value)) {
            tw_problem_no_memory(reader->problem);
            return MHD_NO;
        }
    }
    return MHD_YES;
}

bool tw_headers_read(struct MHD_Connection *connection, tw_request_line line, tw_headers *headers,
                     tw_problem *problem) {
    tw_problem fault;
    fault.status = 0;
    header_reader reader = {
        .headers = headers,
        .problem = &fault,
        .line_end = line.version + strlen(line.version),
        .contiguous = follows(line.method + strlen(line.method), line.version,
                              line.target_length + 2 * strlen(" ")),
    };
    MHD_get_connection_values(connection, MHD_HEADER_KIND, read_line, &reader);
    if (fault.status != 0) {
        *problem = fault;
        return false;
    }
    size_t size =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_REQUEST_HEADER_SIZE)->header_size;
    bool intact =
        MHD_get_version()[0] != '0' ||
        (reader.contiguous && follows(reader.line_end, line.method + size, 2 * CRLF_LENGTH));
    if (!intact || !is_token(line.method)) {
        tw_problem_set(problem, MHD_HTTP_BAD_REQUEST,
                       "The request's head has a folded line, a NUL, a stray space or a malformed "
                       "method.");
        return false;
    }
    return true;
}

void tw_headers_free(tw_headers *headers) {
    for (size_t i = 0; i < TW_HEADER_COUNT; i++) {
        tw_buffer_free(&headers->copies[i]);
    }
}
