#include "api/write/output.h"

#include "base/number.h"

#include <math.h>

/* About a tenth of a millisecond of writing. */
#define SAMPLES_PER_CHECK 512

bool tw_output_spend(tw_output *out, size_t samples) {
    if (samples > out->samples_left) {
        return tw_fail(out->error, TW_TOO_LARGE, NULL, "The answer has too many samples");
    }
    out->samples_left -= samples;
    out->unchecked += samples;
    if (out->unchecked < SAMPLES_PER_CHECK) {
        return true;
    }
    out->unchecked = 0;
    return tw_buffer_check(out->buffer, out->error) && tw_cancel_check(out->cancel, out->error);
}

void tw_output_number(tw_output *out, const char *before, double value) {
    tw_output_text(out, before);
    if (isfinite(value)) {
        tw_buffer_number(out->buffer, value, out->digits);
    } else {
        tw_output_text(out, "null");
    }
}

void tw_output_bool(tw_output *out, const char *before, bool value) {
    tw_output_text(out, before);
    tw_output_text(out, value ? "true" : "false");
}

void tw_output_points(tw_output *out, const char *before, const tw_vec *points, size_t count) {
    tw_output_text(out, before);
    tw_output_text(out, "[");
    for (size_t i = 0; i < count; i++) {
        char *start = tw_buffer_reserve(out->buffer, 2 * TW_NUMBER_CAPACITY + 4);
        if (!start) {
            return;
        }
        char *at = start;
        *at = ',';
        at += i > 0;
        *at++ = '[';
        at = tw_number_write(at, points[i].x, out->digits);
        *at++ = ',';
        at = tw_number_write(at, points[i].y, out->digits);
        *at++ = ']';
        out->buffer->size += (size_t)(at - start);
    }
    tw_output_text(out, "]");
}
