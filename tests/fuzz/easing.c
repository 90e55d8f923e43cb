/* Easing strings. Whatever parses has finite values in its stated range, and CSS that parses. */
#include "fuzz.h"

#include "timing/easing.h"

#include <math.h>
#include <stdlib.h>

#define STEPS 16

static void require_finite(const tw_easing *easing) {
    tw_range range = tw_easing_range(easing);
    double slack = 0.01 * (1 + range.max - range.min);
    for (int i = -STEPS; i <= 2 * STEPS; i++) {
        double y = tw_easing_at(easing, (double)i / STEPS);
        require(isfinite(y));
        require(i < 0 || i > STEPS || (y >= range.min - slack && y <= range.max + slack));
    }
}

static void require_css(const tw_easing *easing) {
    tw_buffer css = {0};
    tw_easing_write_css(easing, &css);
    tw_buffer_add(&css, "", 1);
    tw_easing *again = tw_easing_parse(css.data, NULL);
    require(again);
    tw_easing_free(again);
    tw_buffer_free(&css);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = fuzz_text(data, size);
    tw_error error = {0};
    tw_easing *easing = tw_easing_parse(text, &error);
    if (easing) {
        require_finite(easing);
        require_css(easing);
    } else {
        require(error.status != TW_OK && error.message[0]);
    }
    tw_easing_free(easing);
    free(text);
    return 0;
}
