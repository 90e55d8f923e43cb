/* Colours in sRGB, eight bits a channel, not premultiplied. */
#ifndef TW_RENDER_COLOR_H
#define TW_RENDER_COLOR_H

#include "base/buffer.h"

#include <stdint.h>

typedef struct tw_color {
    uint8_t r, g, b, a;
} tw_color;

static inline tw_color tw_color_hex(uint32_t rgb) {
    return (tw_color){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb, 255};
}

/* From `a` at 0 to `b` at 1, channel by channel. */
tw_color tw_color_mix(tw_color a, tw_color b, double u);

/* Multiplies the alpha by `opacity`, which is from 0 to 1. */
tw_color tw_color_fade(tw_color color, double opacity);

/* Whether light marks show better on it than dark ones. */
bool tw_color_is_dark(tw_color color);

/* The colour for a speed, from the lowest at 0 to the highest at 1. */
tw_color tw_color_ramp(double u);

/* "#rrggbb", without the alpha. */
void tw_color_write(tw_color color, tw_buffer *out);

#endif
