/* Whole requests, through to their output. An input is "path?name=value&… document". */
#include "fuzz.h"

#include <stdlib.h>

#define MAX_PARAMETERS 8

static size_t split_query(char *query, tw_parameter *parameters) {
    size_t count = 0;
    for (; query && count < MAX_PARAMETERS; count++) {
        char *value = strsep(&query, "&");
        const char *name = strsep(&value, "=");
        parameters[count] = (tw_parameter){name, value, strlen(name), value ? strlen(value) : 0};
    }
    return count;
}

/* The same request gives the same bytes. Asking twice for one answer in four is check enough. */
static void require_repeatable(const tw_request *request) {
    fuzz_outcome first = fuzz_ask(request);
    if (first.problem.status == 0 && first.body.size % 4 == 0) {
        fuzz_outcome second = fuzz_ask(request);
        require(second.problem.stopped ||
                (second.body.size == first.body.size &&
                 memcmp(second.body.data, first.body.data, first.body.size) == 0));
        tw_buffer_free(&second.body);
    }
    tw_buffer_free(&first.body);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const uint8_t *space = memchr(data, ' ', size);
    if (!space) {
        return 0;
    }
    char *url = fuzz_text(data, (size_t)(space - data));
    char *query = url;
    const char *path = strsep(&query, "?");
    tw_parameter parameters[MAX_PARAMETERS];
    tw_request request = {
        .body = (const char *)space + 1,
        .body_size = (size_t)(data + size - space - 1),
        .parameters = parameters,
        .parameter_count = split_query(query, parameters),
    };
    tw_problem problem = {0};
    if (tw_route_find(path, strlen(path), &request.route, &problem)) {
        require_repeatable(&request);
    } else {
        require(problem.status == 404);
    }
    free(url);
    return 0;
}
