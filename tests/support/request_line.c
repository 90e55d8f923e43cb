#include "request_line.h"

#include <stdlib.h>

static size_t split_query(char *query, tw_parameter *parameters) {
    size_t count = 0;
    for (; query && count < REQUEST_LINE_MAX_PARAMETERS; count++) {
        char *value = strsep(&query, "&");
        const char *name = strsep(&value, "=");
        parameters[count] = (tw_parameter){name, value, strlen(name), value ? strlen(value) : 0};
    }
    return count;
}

bool request_line_read(const char *line, size_t size, request_line *out, tw_problem *problem) {
    char *text = out->text = memcpy(calloc(size + 1, 1), line, size);
    for (char *at = text; (at = memmem(at, size - (size_t)(at - text), "¶", 2));) {
        *at++ = '\r';
        *at++ = '\n';
    }
    char *body = text + strcspn(text, " ");
    *body = '\0';
    body += body < text + size;
    char *query = text;
    const char *path = strsep(&query, "?");
    out->request = (tw_request){.body = body,
                                .body_size = (size_t)(text + size - body),
                                .parameters = out->parameters,
                                .parameter_count = split_query(query, out->parameters)};
    return tw_route_find(path, strlen(path), &out->request.route, problem);
}

void request_line_free(request_line *line) {
    free(line->text);
}
