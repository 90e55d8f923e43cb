#include "render/bake/key_text.h"

#include "base/array.h"
#include "render/bake/sampler.h"

#include <assert.h>

/* Enough for any coordinate inside the guard band, and few enough to hide the rounding. */
#define DIGITS 14
/* Smaller numbers would be written with an exponent, which SMIL does not have. */
#define MIN_PLAIN_NUMBER 1e-6
/* Up to this many seconds, five decimals of the span are a tenth of a millisecond or less. Seven
 * are all that a browser's single precision holds. */
#define SHORT_SPAN 10

void tw_write_decimal(tw_buffer *out, const char *before, double value, int decimals) {
    static const double units[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7};
    assert(decimals >= 0 && (size_t)decimals < TW_COUNT(units));
    double rounded = round(value * units[decimals]) / units[decimals];
    tw_buffer_text(out, before);
    tw_buffer_number(out, fabs(rounded) < MIN_PLAIN_NUMBER ? 0 : rounded, DIGITS);
}

void tw_write_handles(tw_buffer *out, const tw_key *key, const char *separator) {
    for (size_t i = 0; i < 2; i++) {
        tw_write_decimal(out, i > 0 ? separator : "", key->handles[i].x, 3);
        tw_write_decimal(out, separator, key->handles[i].y, 3);
    }
}

double tw_span_fraction(const tw_animation *animation, double t) {
    tw_range span = tw_animation_span(animation);
    return span.max > span.min ? tw_clamp((t - span.min) / (span.max - span.min), 0, 1) : 0;
}

int tw_span_decimals(const tw_animation *animation) {
    return tw_span_seconds(animation) <= SHORT_SPAN ? 5 : 7;
}
