#include "render/raster/image.h"

#include <assert.h>
#include <stdlib.h>
#include <wchar.h>

bool tw_image_init(int width, int height, tw_image *out, tw_error *error) {
    *out = (tw_image){NULL, width, height};
    out->pixels = reallocarray(NULL, tw_rect_area(tw_image_rect(out)), sizeof *out->pixels);
    return out->pixels || tw_fail_memory(error);
}

void tw_image_free(tw_image *image) {
    free(image->pixels);
    *image = (tw_image){0};
}

void tw_image_clear(tw_image *image, tw_color color) {
    static_assert(sizeof(wchar_t) == sizeof *image->pixels, "wmemset fills pixels");
    wmemset((wchar_t *)image->pixels, (wchar_t)tw_pixel_from_color(color),
            tw_rect_area(tw_image_rect(image)));
}

void tw_image_copy(tw_image *to, const tw_image *from, tw_rect area) {
    assert(to->width == from->width && to->height == from->height);
    for (int y = area.y; y < area.y + area.height; y++) {
        memcpy(tw_image_at(to, area.x, y), tw_image_at(from, area.x, y),
               (size_t)area.width * sizeof *to->pixels);
    }
}

bool tw_image_crop(const tw_image *image, tw_rect area, tw_image *out, tw_error *error) {
    if (!tw_image_init(area.width, area.height, out, error)) {
        return false;
    }
    for (int y = 0; y < area.height; y++) {
        memcpy(tw_image_at(out, 0, y), tw_image_at(image, area.x, area.y + y),
               (size_t)area.width * sizeof *out->pixels);
    }
    return true;
}

void tw_image_mix(tw_image *image, tw_rect area, const tw_image *crop, double fraction) {
    uint32_t factor = (uint32_t)(255 * tw_clamp(fraction, 0, 1) + 0.5);
    for (int y = 0; y < crop->height; y++) {
        uint32_t *to = tw_image_at(image, area.x, area.y + y);
        const uint32_t *from = tw_image_at(crop, 0, y);
        for (int x = 0; x < crop->width; x++) {
            to[x] = tw_pixel_scale(to[x], 255 - factor) + tw_pixel_scale(from[x], factor);
        }
    }
}

static bool same_word(const uint8_t *a, const uint8_t *b) {
    return memcmp(a, b, sizeof(uint64_t)) == 0;
}

tw_rect tw_row_difference(const void *a, const void *b, size_t pixel_size, tw_rect row) {
    const size_t word = sizeof(uint64_t);
    const uint8_t *one = a;
    const uint8_t *other = b;
    size_t first = 0;
    size_t end = (size_t)row.width * pixel_size;
    if (memcmp(one, other, end) == 0) {
        return (tw_rect){0};
    }
    while (one[first] == other[first]) {
        first += end - first >= word && same_word(one + first, other + first) ? word : 1;
    }
    while (one[end - 1] == other[end - 1]) {
        end -= end >= word && same_word(one + end - word, other + end - word) ? word : 1;
    }
    int left = (int)(first / pixel_size);
    return (tw_rect){row.x + left, row.y, (int)((end - 1) / pixel_size) - left + 1, 1};
}

tw_rect tw_image_difference(const tw_image *a, const tw_image *b, tw_rect area) {
    tw_rect found = {0};
    for (int y = area.y; y < area.y + area.height; y++) {
        tw_rect row = {area.x, y, area.width, 1};
        found = tw_rect_union(found,
                              tw_row_difference(tw_image_at(a, area.x, y),
                                                tw_image_at(b, area.x, y), sizeof *a->pixels, row));
    }
    return found;
}

static int min_int(int a, int b) {
    return a < b ? a : b;
}

static int max_int(int a, int b) {
    return a > b ? a : b;
}

tw_rect tw_rect_union(tw_rect a, tw_rect b) {
    if (tw_rect_is_empty(a) || tw_rect_is_empty(b)) {
        return tw_rect_is_empty(a) ? b : a;
    }
    int x = min_int(a.x, b.x);
    int y = min_int(a.y, b.y);
    return (tw_rect){x, y, max_int(a.x + a.width, b.x + b.width) - x,
                     max_int(a.y + a.height, b.y + b.height) - y};
}

tw_rect tw_rect_around(tw_box box, tw_rect within) {
    double left = tw_max(floor(box.min.x), within.x);
    double top = tw_max(floor(box.min.y), within.y);
    double right = tw_min(ceil(box.max.x), within.x + within.width);
    double bottom = tw_min(ceil(box.max.y), within.y + within.height);
    if (left >= right || top >= bottom) {
        return (tw_rect){0};
    }
    return (tw_rect){(int)left, (int)top, (int)(right - left), (int)(bottom - top)};
}

const uint32_t *tw_subimage_row(const tw_subimage *subimage, int y, uint32_t *scratch) {
    const uint32_t *row = tw_image_at(subimage->image, subimage->area.x, subimage->area.y + y);
    if (!subimage->under) {
        return row;
    }
    const uint32_t *under = tw_image_at(subimage->under, subimage->area.x, subimage->area.y + y);
    for (int x = 0; x < subimage->area.width; x++) {
        scratch[x] = row[x] == under[x] ? 0 : row[x];
    }
    return scratch;
}

uint32_t tw_pixel_from_color(tw_color color) {
    uint32_t alpha = color.a;
    return alpha << 24 | (color.r * alpha + 127) / 255 << 16 | (color.g * alpha + 127) / 255 << 8 |
           (color.b * alpha + 127) / 255;
}
