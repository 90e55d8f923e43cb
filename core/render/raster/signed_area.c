/* Filling by accumulated signed area, as font rasterisers do (Levien, 2016: font-rs). An edge adds
 * to each pixel how much more of it lies below the edge than of the pixel above. Summing down the
 * columns, a vector of them at a time, then gives the exact coverage. Nothing is sorted, so a car
 * takes a fraction of cairo's time (tests/bench/raster.js).
 *
 * Where edges of overlapping subpaths share a pixel, their coverages add up. */
#include "render/raster/signed_area.h"

#include "base/array.h"
#include "base/simd.h"

#include <assert.h>
#include <stdlib.h>

/* Rows are padded to a whole number of vectors. */
#define SPAN 8

bool tw_signed_area_init(tw_box box, tw_signed_area *out, tw_error *error) {
    /* The margin is for rounding, and for the change that follows the last row. */
    int x = (int)floor(box.min.x - 1e-3);
    int y = (int)floor(box.min.y - 1e-3);
    int width = ((int)floor(box.max.x + 1e-3) - x + SPAN) / SPAN * SPAN;
    *out =
        (tw_signed_area){{x, y, width, (int)floor(box.max.y + 1e-3) - y + 1}, (size_t)width, NULL};
    out->changes =
        tw_array_create(out->stride * ((size_t)out->rect.height + 1), sizeof *out->changes);
    return out->changes || tw_fail_memory(error);
}

void tw_signed_area_free(tw_signed_area *fill) {
    free(fill->changes);
    *fill = (tw_signed_area){0};
}

/* The part of an edge within one pixel, which is so wide and on average so far below its top. */
static void add_piece(float *pixel, size_t stride, double width, double depth) {
    pixel[0] += (float)(width * (1 - depth));
    pixel[stride] += (float)(width * depth);
}

/* The part within one column. Its width is signed. */
static void add_to_column(float *column, size_t stride, double width, double top, double bottom) {
    int row = (int)top;
    float *pixel = column + (size_t)row * stride;
    if (bottom > row + 1) {
        double per_row = width / (bottom - top);
        for (; bottom > row + 1; top = ++row, pixel += stride) {
            add_piece(pixel, stride, per_row * (row + 1 - top), (top - row + 1) / 2);
        }
        width = per_row * (bottom - top);
    }
    add_piece(pixel, stride, width, (top + bottom) / 2 - row);
}

void tw_signed_area_add_edge(tw_signed_area *fill, tw_vec from, tw_vec to) {
    tw_vec corner = {fill->rect.x, fill->rect.y};
    double sign = from.x < to.x ? 1 : -1;
    tw_vec left = tw_vec_sub(sign > 0 ? from : to, corner);
    tw_vec right = tw_vec_sub(sign > 0 ? to : from, corner);
    assert(left.x >= 0 && right.x < fill->rect.width);
    assert(tw_min(left.y, right.y) >= 0 && tw_max(left.y, right.y) < fill->rect.height);
    if (right.x - left.x < 1e-9) {
        return;
    }
    double slope = (right.y - left.y) / (right.x - left.x);
    tw_vec at = left;
    for (int column = (int)left.x; column < right.x; column++) {
        double x = tw_min(column + 1, right.x);
        double y = left.y + slope * (x - left.x);
        add_to_column(fill->changes + column, fill->stride, sign * (x - at.x), tw_min(at.y, y),
                      tw_max(at.y, y));
        at = (tw_vec){x, y};
    }
}

static inline void paint_span(uint32_t *restrict pixels, const float *restrict sums, int count,
                              uint32_t paint) {
#pragma GCC unroll 1 /* leaves the loop to the vectoriser */
    for (int i = 0; i < count; i++) {
        int32_t coverage = (int32_t)(255 * fabsf(sums[i]) + 0.5F);
        uint32_t over = tw_pixel_scale(paint, (uint32_t)(coverage < 255 ? coverage : 255));
        pixels[i] = tw_pixel_over(over, pixels[i]);
    }
}

static inline void paint_rows(tw_signed_area *fill, uint32_t paint, tw_image *image, tw_rect area) {
    tw_rect within = tw_rect_intersection(fill->rect, area);
    size_t stride = fill->stride / SPAN * SPAN;
    float *sums = fill->changes;
    for (int y = fill->rect.y; within.width > 0 && y < within.y + within.height; y++) {
        if (y >= within.y) {
            paint_span(tw_image_at(image, within.x, y), sums + (within.x - fill->rect.x),
                       within.width, paint);
        }
        const float *next = sums + (size_t)(y + 1 - fill->rect.y) * stride;
        for (size_t i = 0; i < stride; i++) {
            sums[i] += next[i];
        }
    }
}

TW_AVX2 static void paint_rows_with_avx2(tw_signed_area *fill, uint32_t paint, tw_image *image,
                                         tw_rect area) {
    paint_rows(fill, paint, image, area);
}

void tw_signed_area_paint(tw_signed_area *fill, tw_color color, tw_image *image, tw_rect area) {
    (TW_HAS_AVX2() ? paint_rows_with_avx2 : paint_rows)(fill, tw_pixel_from_color(color), image,
                                                        area);
}
