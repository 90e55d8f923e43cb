#include "render/artwork/oklab.h"

#include "base/vec.h"

static double linear_light(uint8_t level) {
    double v = level / 255.0;
    return v <= 0.04045 ? v / 12.92 : tw_pow((v + 0.055) / 1.055, 2.4);
}

tw_channels tw_color_to_oklab(tw_color color) {
    double r = linear_light(color.r);
    double g = linear_light(color.g);
    double b = linear_light(color.b);
    double l = tw_cbrt(0.4122215 * r + 0.5363325 * g + 0.0514460 * b);
    double m = tw_cbrt(0.2119035 * r + 0.6806995 * g + 0.1073970 * b);
    double s = tw_cbrt(0.0883025 * r + 0.2817188 * g + 0.6299787 * b);
    return (tw_channels){{0.2104543 * l + 0.7936178 * m - 0.0040720 * s,
                          1.9779985 * l - 2.4285922 * m + 0.4505937 * s,
                          0.0259040 * l + 0.7827718 * m - 0.8086758 * s}};
}

static uint8_t to_level(double v) {
    return (uint8_t)lround(255 * tw_clamp(v, 0, 1));
}

tw_color tw_color_mix_oklab(tw_color a, tw_color b, double u) {
    double alpha = tw_lerp(a.a, b.a, u);
    double weight = alpha > 0 ? u * b.a / alpha : b.a > 0; /* of b's colour */
    tw_color out = weight < 0.5 ? a : b;
    if (weight > 0 && weight < 1 && (a.r != b.r || a.g != b.g || a.b != b.b)) {
        tw_channels from = tw_color_to_oklab(a);
        tw_channels to = tw_color_to_oklab(b);
        for (int i = 0; i < 3; i++) {
            from.v[i] = tw_lerp(from.v[i], to.v[i], weight);
        }
        tw_channels rgb = tw_color_space_named("oklab", strlen("oklab"), false)->to_srgb(from);
        out = (tw_color){to_level(rgb.v[0]), to_level(rgb.v[1]), to_level(rgb.v[2]), 0};
    }
    out.a = to_level(alpha / 255);
    return out;
}
