/* The absolute colours of CSS Color 4: names, hex, and the functions rgb() to color(). One outside
 * sRGB is clipped channel by channel, as browsers do. Whatever needs a page or a calculator
 * (currentcolor, system colours, var(), calc(), color-mix(), relative colours) is not read. */
#include "render/color/color_parse.h"

#include "base/array.h"
#include "base/number.h"
#include "base/vec.h"
#include "render/color/color_names.h"
#include "render/color/color_space.h"

#include <stdlib.h>
#include <strings.h>

#define SPACE " \t\n\r\f"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* Far outside every gamut, yet small enough that no conversion overflows. */
#define MAX_CHANNEL 1e9

typedef struct scanner {
    const char *at, *end;
} scanner;

/* CSS allows a comment wherever it allows white space. */
static void skip_space(scanner *in) {
    in->at += strspn(in->at, SPACE);
    while (in->at[0] == '/' && in->at[1] == '*') {
        const char *close = strstr(in->at + 2, "*/");
        in->at = close ? close + 2 + strspn(close + 2, SPACE) : in->end;
    }
}

static size_t word_length(const scanner *in) {
    return strspn(in->at, LETTERS "0123456789-");
}

static bool take(scanner *in, char wanted) {
    skip_space(in);
    if (*in->at != wanted) {
        return false;
    }
    in->at++;
    return true;
}

static bool take_word(scanner *in, const char *word) {
    size_t length = strlen(word);
    if (word_length(in) != length || strncasecmp(in->at, word, length) != 0) {
        return false;
    }
    in->at += length;
    return true;
}

static uint8_t to_byte(double fraction) {
    /* The extra 1e-9 rounds a true half up, though arithmetic may have left it just below. */
    return (uint8_t)(tw_clamp(fraction, 0, 1) * 255 + 0.5 + 1e-9);
}

static bool read_hex(scanner *in, tw_color *out) {
    size_t length = strspn(in->at, "0123456789abcdefABCDEF");
    if (length != 3 && length != 4 && length != 6 && length != 8) {
        return false;
    }
    size_t step = length <= 4 ? 1 : 2;
    uint8_t channels[4] = {0, 0, 0, 255};
    for (size_t i = 0; i < length / step; i++, in->at += step) {
        const char digits[] = {in->at[0], in->at[step - 1], '\0'};
        channels[i] = (uint8_t)strtoul(digits, NULL, 16);
    }
    *out = (tw_color){channels[0], channels[1], channels[2], channels[3]};
    return true;
}

static double take_angle_unit(scanner *in) {
    static const struct {
        const char *name;
        double degrees;
    } units[] = {{"deg", 1}, {"grad", 0.9}, {"rad", TW_DEGREES}, {"turn", 360}};
    for (size_t i = 0; i < TW_COUNT(units); i++) {
        if (take_word(in, units[i].name)) {
            return units[i].degrees;
        }
    }
    return 1;
}

/* `reference` is what 100% stands for, or 0 for a hue. */
static bool read_channel(scanner *in, double reference, double *out) {
    skip_space(in);
    if (take_word(in, "none")) {
        *out = 0;
        return true;
    }
    size_t length = tw_number_scan(in->at, (size_t)(in->end - in->at), out);
    if (length == 0) {
        return false;
    }
    in->at += length;
    *out = tw_clamp(*out, -MAX_CHANNEL, MAX_CHANNEL);
    if (reference == 0) {
        *out *= take_angle_unit(in);
    } else if (*in->at == '%') {
        in->at++;
        *out *= reference / 100;
        return true;
    }
    return strspn(in->at, LETTERS) == 0;
}

static bool read_arguments(scanner *in, const tw_color_space *space, tw_color *out) {
    tw_channels channels;
    if (!read_channel(in, space->reference[0], &channels.v[0])) {
        return false;
    }
    bool legacy_syntax = space->legacy_syntax && take(in, ',');
    if (!read_channel(in, space->reference[1], &channels.v[1]) ||
        (legacy_syntax && !take(in, ',')) ||
        !read_channel(in, space->reference[2], &channels.v[2])) {
        return false;
    }
    double alpha = 1;
    if (take(in, legacy_syntax ? ',' : '/') && !read_channel(in, 1, &alpha)) {
        return false;
    }
    if (legacy_syntax) {
        /* Only the legacy syntax clamps hsl()'s saturation to 100%. */
        channels.v[1] = tw_min(channels.v[1], space->reference[1]);
    }
    tw_channels rgb = space->to_srgb(channels);
    *out = (tw_color){to_byte(rgb.v[0]), to_byte(rgb.v[1]), to_byte(rgb.v[2]), to_byte(alpha)};
    return take(in, ')');
}

static bool read_color(scanner *in, tw_color *out) {
    if (take(in, '#')) {
        return read_hex(in, out);
    }
    size_t length = word_length(in);
    if (in->at[length] != '(') {
        in->at += length;
        return tw_color_named(in->at - length, length, out);
    }
    bool predefined = take_word(in, "color") && take(in, '(');
    skip_space(in);
    length = word_length(in);
    const tw_color_space *space = tw_color_space_named(in->at, length, predefined);
    in->at += length;
    return space && (predefined || take(in, '(')) && read_arguments(in, space, out);
}

bool tw_color_parse(const char *text, tw_color *out) {
    scanner in = {text, text + strlen(text)};
    tw_color color;
    if (!read_color(&in, &color)) {
        return false;
    }
    skip_space(&in);
    if (in.at != in.end) {
        return false;
    }
    *out = color;
    return true;
}
