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
    const char *space = memchr(line, ' ', size);
    const char *body = space ? space + 1 : line + size;
    char *query = out->url = strndup(line, space ? (size_t)(space - line) : size);
    const char *path = strsep(&query, "?");
    out->request = (tw_request){.body = body,
                                .body_size = (size_t)(line + size - body),
                                .parameters = out->parameters,
                                .parameter_count = split_query(query, out->parameters)};
    return tw_route_find(path, strlen(path), &out->request.route, problem);
}

void request_line_free(request_line *line) {
    free(line->url);
}
