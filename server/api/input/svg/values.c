#include "api/input/svg/values.h"

#include "base/array.h"
#include "base/number.h"

#include <string.h>
#include <strings.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
/* Browsers hold these numbers in single precision. Products of a few stay finite in double. */
#define MAX_NUMBER 3.4e38
#define PIXELS_PER_INCH 96.0

typedef struct unit {
    const char *name;
    double factor;
} unit;

static bool is_word(const char *text, size_t length, const char *word) {
    return strlen(word) == length && strncasecmp(text, word, length) == 0;
}

static bool next_quantity(const char **text, const unit *units, size_t unit_count, double *out) {
    const char *at = *text + strspn(*text, TW_SVG_SPACES);
    double number;
    /* A list may have no separators but signs, so the scan is bounded to keep it linear. */
    size_t length = tw_number_scan(at, strnlen(at, 128), &number);
    if (length == 0 || fabs(number) > MAX_NUMBER) {
        return false;
    }
    at += length;
    length = *at == '%' ? 1 : strspn(at, LETTERS);
    size_t i = 0;
    while (length > 0 && i < unit_count && !is_word(at, length, units[i].name)) {
        i++;
    }
    if (length > 0 && i == unit_count) {
        return false;
    }
    *out = length > 0 ? number * units[i].factor : number;
    at += length;
    *text = at + strspn(at, TW_SVG_SPACES ",");
    return true;
}

bool tw_svg_next_number(const char **text, double *out) {
    return next_quantity(text, NULL, 0, out);
}

bool tw_svg_next_length(const char **text, tw_svg_units units, double *out) {
    const unit lengths[] = {
        {"px", 1},
        {"%", units.whole / 100},
        {"em", units.em},
        {"ex", units.em / 2},
        {"rem", 16},
        {"in", PIXELS_PER_INCH},
        {"cm", PIXELS_PER_INCH / 2.54},
        {"mm", PIXELS_PER_INCH / 25.4},
        {"q", PIXELS_PER_INCH / 101.6},
        {"pt", PIXELS_PER_INCH / 72},
        {"pc", PIXELS_PER_INCH / 6},
    };
    return next_quantity(text, lengths, TW_COUNT(lengths), out);
}

double tw_svg_length(const char *text, tw_svg_units units, double fallback) {
    double length;
    return text && tw_svg_next_length(&text, units, &length) && !*text ? length : fallback;
}

int tw_svg_keyword(const char *text, const char *const *keywords) {
    for (int i = 0; text && keywords[i]; i++) {
        if (strcasecmp(text, keywords[i]) == 0) {
            return i;
        }
    }
    return -1;
}

/* Quarter turns are exact, so that upright edges stay upright. */
static tw_affine rotation(double degrees) {
    tw_vec turn = tw_vec_from_angle(fmod(degrees, 360) / TW_DEGREES);
    if (fmod(degrees, 90) == 0) {
        turn = (tw_vec){round(turn.x), round(turn.y)};
    }
    return (tw_affine){turn, {-turn.y, turn.x}, {0, 0}};
}

/* `v` has 0 past the `count` arguments. */
static bool transform_function(const char *name, size_t length, const double *v, size_t count,
                               tw_affine *out) {
    /* CSS has a form of some functions for each axis. */
    bool x_only = length > 1 && count == 1 && strchr("xX", name[length - 1]);
    bool y_only = length > 1 && count == 1 && strchr("yY", name[length - 1]);
    length -= x_only || y_only;
    tw_vec pair = y_only ? (tw_vec){0, v[0]} : (tw_vec){v[0], v[1]};
    if (is_word(name, length, "matrix") && count == 6) {
        *out = (tw_affine){{v[0], v[1]}, {v[2], v[3]}, {v[4], v[5]}};
    } else if (is_word(name, length, "rotate") && (count == 1 || count == 3)) {
        *out = tw_affine_about(rotation(v[0]), (tw_vec){v[1], v[2]});
    } else if (is_word(name, length, "translate") && count <= 2) {
        *out = tw_affine_shift(pair);
    } else if (is_word(name, length, "scale") && count <= 2) {
        tw_vec scale = {y_only ? 1 : v[0], x_only ? 1 : v[count - 1]};
        *out = tw_affine_scale_and_shift(scale, (tw_vec){0, 0});
    } else if (is_word(name, length, "skew") && count <= 2) {
        *out =
            (tw_affine){{1, tw_tan(pair.y / TW_DEGREES)}, {tw_tan(pair.x / TW_DEGREES), 1}, {0, 0}};
    } else {
        return false;
    }
    return true;
}

bool tw_svg_transform(const char *text, tw_affine *out) {
    static const unit units[] = {
        {"px", 1}, {"deg", 1}, {"grad", 0.9}, {"rad", TW_DEGREES}, {"turn", 360}};
    *out = tw_affine_identity();
    text += strspn(text, TW_SVG_SPACES);
    while (*text && strcasecmp(text, "none") != 0) {
        const char *name = text;
        size_t length = strspn(text, LETTERS);
        text += length + strspn(text + length, TW_SVG_SPACES);
        if (*text++ != '(') {
            return false;
        }
        double values[6] = {0};
        size_t count = 0;
        while (count < 6 && next_quantity(&text, units, TW_COUNT(units), &values[count])) {
            count++;
        }
        tw_affine next;
        if (count == 0 || *text++ != ')' ||
            !transform_function(name, length, values, count, &next)) {
            return false;
        }
        *out = tw_affine_compose(*out, next);
        text += strspn(text, TW_SVG_SPACES ",");
    }
    return true;
}

tw_vec tw_svg_origin(const char *text, tw_vec size, double em) {
    tw_vec origin = tw_vec_scale(size, 0.5);
    for (int i = 0; i < 2; i++) {
        tw_svg_units units = {i == 0 ? size.x : size.y, em};
        if (tw_svg_next_length(&text, units, i == 0 ? &origin.x : &origin.y)) {
            continue;
        }
        size_t length = strspn(text, LETTERS);
        origin.x = is_word(text, length, "left")    ? 0
                   : is_word(text, length, "right") ? size.x
                                                    : origin.x;
        origin.y = is_word(text, length, "top")      ? 0
                   : is_word(text, length, "bottom") ? size.y
                                                     : origin.y;
        text += length + strspn(text + length, TW_SVG_SPACES);
    }
    return origin;
}

bool tw_svg_view_box(const char *text, tw_box *out) {
    double v[4];
    for (size_t i = 0; i < TW_COUNT(v); i++) {
        if (!text || !tw_svg_next_length(&text, (tw_svg_units){0}, &v[i])) {
            return false;
        }
    }
    *out = (tw_box){{v[0], v[1]}, {v[0] + v[2], v[1] + v[3]}};
    return out->max.x > out->min.x && out->max.y > out->min.y;
}

tw_affine tw_svg_fit(tw_box view_box, tw_box viewport, const char *aspect) {
    aspect = aspect ? aspect : "";
    tw_vec from = tw_box_size(view_box);
    tw_vec to = tw_box_size(viewport);
    tw_vec scale = {to.x / from.x, to.y / from.y};
    if (!strstr(aspect, "none")) {
        scale.x = scale.y =
            strstr(aspect, "slice") ? tw_max(scale.x, scale.y) : tw_min(scale.x, scale.y);
    }
    tw_vec align = {strstr(aspect, "xMin")   ? 0
                    : strstr(aspect, "xMax") ? 1
                                             : 0.5,
                    strstr(aspect, "YMin")   ? 0
                    : strstr(aspect, "YMax") ? 1
                                             : 0.5};
    tw_vec shift = {viewport.min.x + align.x * to.x - (view_box.min.x + align.x * from.x) * scale.x,
                    viewport.min.y + align.y * to.y -
                        (view_box.min.y + align.y * from.y) * scale.y};
    return tw_affine_scale_and_shift(scale, shift);
}
