/* CSS colours. Whatever parses is written as text that parses to the same colour. */
#include "fuzz.h"

#include "render/color/color_parse.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = fuzz_text(data, size);
    tw_color color;
    if (tw_color_parse(text, &color)) {
        tw_buffer written = {0};
        tw_color_write(color, &written);
        tw_buffer_add(&written, "", 1);
        tw_color again;
        require(tw_color_parse(written.data, &again));
        require(again.r == color.r && again.g == color.g && again.b == color.b);
        tw_buffer_free(&written);
    }
    free(text);
    return 0;
}
