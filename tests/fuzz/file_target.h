/* What the targets for file readers share. A seed is one line, so ^ stands for a line end. */
#ifndef TW_TESTS_FUZZ_FILE_TARGET_H
#define TW_TESTS_FUZZ_FILE_TARGET_H

#include "fuzz.h"

#include <jansson.h>
#include <stdlib.h>

static inline fuzz_outcome fuzz_post_file(const char *path, const char *body, size_t size) {
    static const tw_parameter steps = {"steps", "2", 5, 1};
    tw_request request = {
        .body = body, .body_size = size, .parameters = &steps, .parameter_count = 1};
    require(tw_route_find(path, strlen(path), &request.route, &(tw_problem){0}));
    return fuzz_ask(&request);
}

/* The plain document must give what the file gives. */
static inline void fuzz_file(const char *prefix, const uint8_t *data, size_t size) {
    tw_buffer file = {0};
    tw_buffer_text(&file, prefix);
    for (size_t i = 0; i < size; i++) {
        tw_buffer_add(&file, data[i] == '^' ? (const uint8_t *)"\n" : data + i, 1);
    }
    fuzz_outcome plain = fuzz_post_file("/v1/document", file.data, file.size);
    if (plain.problem.status == 0) {
        json_t *answer = json_loadb(plain.body.data, plain.body.size,
                                    JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL, NULL);
        char *document = json_dumps(json_object_get(answer, "document"), JSON_REAL_PRECISION(17));
        require(document);
        fuzz_outcome direct = fuzz_post_file("/v1/motion.csv", file.data, file.size);
        fuzz_outcome again = fuzz_post_file("/v1/motion.csv", document, strlen(document));
        require(direct.problem.stopped || again.problem.stopped ||
                (direct.problem.status == again.problem.status &&
                 (direct.problem.status != 0 ||
                  (direct.body.size == again.body.size &&
                   memcmp(direct.body.data, again.body.data, direct.body.size) == 0))));
        json_decref(answer);
        free(document);
        tw_buffer_free(&direct.body);
        tw_buffer_free(&again.body);
    }
    tw_buffer_free(&plain.body);
    tw_buffer_free(&file);
}

#endif
