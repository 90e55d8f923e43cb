/* The encoders, with large pictures of any texture. An input is a format's number, 1 for a clear
 * background, and the recipe of a PNG. That becomes a car which fills the canvas. Every such
 * request is valid, so it must be answered. */
#include "fuzz.h"

#include "../support/request_line.h"
#include "base/array.h"
#include "render/base64.h"

#include <limits.h>
#include <stdlib.h>

/* A car's bitmap is no larger. */
#define MAX_SIDE 1024

static const char *const formats[] = {"png", "gif", "apng", "webp", "svg"};

static tw_buffer request_for(char *text) {
    const char *format = formats[fuzz_number(&text, TW_COUNT(formats))];
    const char *background = fuzz_number(&text, 2) ? "transparent" : "white";
    png_recipe recipe = fuzz_recipe(&text, MAX_SIDE);
    int width = (recipe.width + 1) / 2;
    int height = (recipe.height + 1) / 2;
    tw_buffer line = {0};
    tw_buffer_printf(&line,
                     "/v1/motion.%s {\"path\":\"M0 0H3\",\"steps\":1,\"time\":0,\"width\":%d,"
                     "\"height\":%d,\"view\":[0,0,%d,%d],\"background\":\"%s\",\"style\":{"
                     "\"marks\":[],\"car_anchor\":[0,0],\"car_size\":%d,"
                     "\"car\":\"data:image/png;base64,",
                     format, width, height, width, height, background, width);
    tw_buffer file = png_from_recipe(recipe);
    tw_base64_write(file.data, file.size, &line);
    tw_buffer_text(&line, "\"}}");
    tw_buffer_free(&file);
    return line;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = fuzz_text(data, size);
    tw_buffer written = request_for(text);
    request_line line;
    require(request_line_read(written.data, written.size, &line, &(tw_problem){0}));
    fuzz_outcome outcome = fuzz_ask_within(&line.request, 1e7, LONG_MAX);
    require(outcome.problem.status == 0);
    tw_buffer_free(&outcome.body);
    request_line_free(&line);
    tw_buffer_free(&written);
    free(text);
    return 0;
}
