/* SVG files. What the reader makes of one must be sound as a path, a keyframe and a car. */
#include "fuzz.h"

#include "../support/request_line.h"

#include <jansson.h>
#include <stdlib.h>

static void ask(const char *route, json_t *document) {
    char *body = json_dumps(document, 0);
    json_decref(document);
    tw_buffer text = {0};
    tw_buffer_printf(&text, "%s %s", route, body);
    request_line line;
    tw_problem problem = {0};
    require(request_line_read(text.data, text.size, &line, &problem));
    fuzz_outcome outcome = fuzz_ask(&line.request);
    /* Only a limit may refuse the parts that the reader itself wrote. */
    require(outcome.problem.flag || !strstr(outcome.problem.pointer, "/parts"));
    tw_buffer_free(&outcome.body);
    request_line_free(&line);
    tw_buffer_free(&text);
    free(body);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    json_t *file = json_stringn((const char *)data, size);
    if (!file) {
        return 0;
    }
    switch (size % 4) {
    case 0:
        ask("/v1/path?steps=1", json_pack("{so}", "path", file));
        break;
    case 1:
        ask("/v1/path?steps=1", json_pack("{s{soss}}", "path", "file", file, "select", "a"));
        break;
    case 2:
        ask("/v1/document", json_pack("{s[os]}", "keyframes", file, "M0 0H9V9Z"));
        break;
    default:
        ask("/v1/motion.png?width=32&height=32&time=0",
            json_pack("{sss{so}}", "path", "M0 0H9", "style", "car", file));
    }
    return 0;
}
