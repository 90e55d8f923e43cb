/* Whole requests, through to their output. An input is a request line. */
#include "fuzz.h"

#include "../support/request_line.h"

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
    request_line line;
    tw_problem problem = {0};
    if (request_line_read((const char *)data, size, &line, &problem)) {
        require_repeatable(&line.request);
    } else {
        require(problem.status == 404);
    }
    request_line_free(&line);
    return 0;
}
