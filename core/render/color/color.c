#include "render/color/color.h"

#include "base/array.h"
#include "base/vec.h"

static uint8_t mix_channel(uint8_t a, uint8_t b, double u) {
    return (uint8_t)(tw_lerp(a, b, u) + 0.5);
}

tw_color tw_color_mix(tw_color a, tw_color b, double u) {
    return (tw_color){mix_channel(a.r, b.r, u), mix_channel(a.g, b.g, u), mix_channel(a.b, b.b, u),
                      mix_channel(a.a, b.a, u)};
}

tw_color tw_color_fade(tw_color color, double opacity) {
    color.a = mix_channel(0, color.a, opacity);
    return color;
}

bool tw_color_is_dark(tw_color color) {
    /* Luma, with the weights of BT.709. */
    return 0.2126 * color.r + 0.7152 * color.g + 0.0722 * color.b < 118;
}

tw_color tw_color_ramp(double u) {
    /* Lightness rises all the way, so the order survives greyscale and colour blindness. Both ends
     * stop short of black and white, so that the line shows on either. */
    static const uint32_t stops[] = {0x3f37c9, 0x8b2fc9, 0xd6338a, 0xf76b3c, 0xfbbf24};
    size_t last = TW_COUNT(stops) - 1;
    double place = tw_clamp(u, 0, 1) * (double)last;
    size_t below = (size_t)tw_min(place, (double)last - 1);
    return tw_color_mix(tw_color_hex(stops[below]), tw_color_hex(stops[below + 1]),
                        place - (double)below);
}

void tw_color_write(tw_color color, tw_buffer *out) {
    tw_buffer_printf(out, "#%02x%02x%02x", color.r, color.g, color.b);
}
