/* Pixels as cairo has them: premultiplied 0xAARRGGBB in the machine's byte order, row after row. */
#ifndef TW_RENDER_IMAGE_H
#define TW_RENDER_IMAGE_H

#include "base/vec.h"
#include "render/color/color.h"

typedef struct tw_image {
    uint32_t *pixels;
    int width, height;
} tw_image;

/* Empty if either side is 0. */
typedef struct tw_rect {
    int x, y, width, height;
} tw_rect;

/* The pixels are left unset. */
bool tw_image_init(int width, int height, tw_image *out, tw_error *error);
void tw_image_free(tw_image *image);

static inline uint32_t *tw_image_at(const tw_image *image, int x, int y) {
    return image->pixels + (size_t)y * (size_t)image->width + (size_t)x;
}

static inline tw_rect tw_image_rect(const tw_image *image) {
    return (tw_rect){0, 0, image->width, image->height};
}

void tw_image_clear(tw_image *image, tw_color color);

/* Both images are of one size. */
void tw_image_copy(tw_image *to, const tw_image *from, tw_rect area);

/* A copy of `area` as an image of its own. */
bool tw_image_crop(const tw_image *image, tw_rect area, tw_image *out, tw_error *error);

/* Moves the pixels of `area` by `fraction` of the way to those of `crop`, which is of that size or
 * {0}. */
void tw_image_mix(tw_image *image, tw_rect area, const tw_image *crop, double fraction);

/* The bounding rectangle of the differences within `area`. */
tw_rect tw_image_difference(const tw_image *a, const tw_image *b, tw_rect area);

/* The same for one row of pixels of any size. `a` and `b` point at the row's first. */
tw_rect tw_row_difference(const void *a, const void *b, size_t pixel_size, tw_rect row);

static inline bool tw_rect_is_empty(tw_rect rect) {
    return rect.width <= 0 || rect.height <= 0;
}

static inline size_t tw_rect_area(tw_rect rect) {
    return (size_t)rect.width * (size_t)rect.height;
}

tw_rect tw_rect_union(tw_rect a, tw_rect b);

static inline tw_rect tw_rect_intersection(tw_rect a, tw_rect b) {
    int x = a.x > b.x ? a.x : b.x;
    int y = a.y > b.y ? a.y : b.y;
    int right = a.x + a.width < b.x + b.width ? a.x + a.width : b.x + b.width;
    int bottom = a.y + a.height < b.y + b.height ? a.y + a.height : b.y + b.height;
    return (tw_rect){x, y, right > x ? right - x : 0, bottom > y ? bottom - y : 0};
}

/* The pixels of `within` that the box touches. */
tw_rect tw_rect_around(tw_box box, tw_rect within);

/* A part of an image, to be encoded. */
typedef struct tw_subimage {
    const tw_image *image;
    tw_rect area;
    const tw_image *under; /* unless NULL, pixels that are the same there become transparent */
} tw_subimage;

/* Row `y` of the subimage, from its top. It may be built in `scratch`, which holds a row. */
const uint32_t *tw_subimage_row(const tw_subimage *subimage, int y, uint32_t *scratch);

uint32_t tw_pixel_from_color(tw_color color);

/* Multiplies all four channels by factor/255, rounding, two at a time. */
static inline uint32_t tw_pixel_scale(uint32_t pixel, uint32_t factor) {
    const uint32_t lanes = 0x00ff00ff;
    uint32_t even = (pixel & lanes) * factor + 0x00800080;
    uint32_t odd = (pixel >> 8 & lanes) * factor + 0x00800080;
    return ((even + (even >> 8 & lanes)) >> 8 & lanes) | ((odd + (odd >> 8 & lanes)) & ~lanes);
}

/* Porter and Duff's "over". */
static inline uint32_t tw_pixel_over(uint32_t over, uint32_t under) {
    return over + tw_pixel_scale(under, 255 - (over >> 24));
}

static inline tw_color tw_pixel_color(uint32_t pixel) {
    uint32_t alpha = pixel >> 24;
    if (alpha == 255) {
        return tw_color_hex(pixel);
    }
    if (alpha == 0) {
        return (tw_color){0};
    }
    return (tw_color){(uint8_t)(((pixel >> 16 & 255) * 255 + alpha / 2) / alpha),
                      (uint8_t)(((pixel >> 8 & 255) * 255 + alpha / 2) / alpha),
                      (uint8_t)(((pixel & 255) * 255 + alpha / 2) / alpha), (uint8_t)alpha};
}

#endif
