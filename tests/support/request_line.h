/* A request written as one line: "path?name=value&… body". A "¶" stands for CR LF. */
#ifndef TW_TESTS_REQUEST_LINE_H
#define TW_TESTS_REQUEST_LINE_H

#include "api/api.h"

#define REQUEST_LINE_MAX_PARAMETERS 8

/* It points into itself, so it must not be moved. */
typedef struct request_line {
    tw_request request;
    tw_parameter parameters[REQUEST_LINE_MAX_PARAMETERS];
    char *text;
} request_line;

/* Fails with a 404 if there is no such route. The caller frees `out` whether or
 * not this succeeds. */
bool request_line_read(const char *line, size_t size, request_line *out, tw_problem *problem);
void request_line_free(request_line *line);

#endif
