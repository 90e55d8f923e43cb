/* A bitmap is turned by bilinear sampling, a vector of pixels at a time. cairo has that only pixel
 * by pixel, over the whole bounding box (tests/bench/raster.js). */
#include "render/raster/sprite_bitmap.h"

#include "base/simd.h"

#include <assert.h>

/* Bilinear sampling of a bitmap of twice the resolution is close to averaging over each pixel. */
#define OVERSAMPLING 2

/* Clear pixels around the sprite, into which its edges fade. */
#define BORDER 2

/* The pixels that are painted at once: a vector of them. */
#define SPAN 8

bool tw_sprite_paint(const tw_sprite *sprite, tw_transform transform, tw_rasterizer *rasterizer,
                     tw_error *error) {
    const tw_display_list *parts = &sprite->parts;
    for (size_t i = 0; i < parts->op_count; i++) {
        if (!tw_rasterizer_paint(rasterizer, parts, &parts->ops[i], transform, error)) {
            return false;
        }
    }
    return true;
}

static bool paint_image(const tw_image_file *image, tw_vec size, tw_rasterizer *rasterizer,
                        tw_error *error) {
    assert(image->decoded.pixels);
    cairo_surface_t *source = tw_image_surface(&image->decoded);
    cairo_t *cairo = rasterizer->cairo;
    /* A side that would shrink to nothing would leave cairo a matrix that it cannot invert. */
    size = (tw_vec){tw_max(size.x, 1), tw_max(size.y, 1)};
    cairo_translate(cairo, BORDER, BORDER);
    cairo_scale(cairo, size.x / image->width, size.y / image->height);
    cairo_set_source_surface(cairo, source, 0, 0);
    cairo_surface_destroy(source);
    cairo_pattern_set_extend(cairo_get_source(cairo), CAIRO_EXTEND_PAD);
    cairo_rectangle(cairo, 0, 0, image->width, image->height);
    cairo_fill(cairo);
    return tw_rasterizer_check(rasterizer, error);
}

static bool paint_parts(const tw_sprite *sprite, tw_transform transform, tw_rasterizer *rasterizer,
                        tw_error *error) {
    /* Oversampling makes up for the coarser antialiasing. */
    cairo_set_antialias(rasterizer->cairo, CAIRO_ANTIALIAS_FAST);
    return tw_sprite_paint(sprite, transform, rasterizer, error);
}

bool tw_sprite_bitmap_init(const tw_sprite *sprite, const tw_cancel *cancel, tw_sprite_bitmap *out,
                           tw_error *error) {
    tw_vec size = tw_box_size(sprite->box);
    double scale = tw_min(OVERSAMPLING, TW_SPRITE_BITMAP_MAX_SIDE / tw_max(size.x, size.y));
    size = tw_vec_scale(size, scale);
    *out = (tw_sprite_bitmap){
        .scale = scale,
        .anchor = tw_vec_mul_add((tw_vec){BORDER, BORDER}, sprite->box.min, -scale)};
    if (!tw_image_init((int)ceil(size.x) + 2 * BORDER, (int)ceil(size.y) + 2 * BORDER, &out->image,
                       error)) {
        return false;
    }
    tw_image_clear(&out->image, (tw_color){0});
    tw_rasterizer rasterizer;
    tw_transform transform = {{scale, 0}, out->anchor};
    bool painted = tw_rasterizer_init(&out->image, cancel, &rasterizer, error) &&
                   (sprite->image ? paint_image(sprite->image, size, &rasterizer, error)
                                  : paint_parts(sprite, transform, &rasterizer, error));
    tw_rasterizer_free(&rasterizer);
    return painted;
}

void tw_sprite_bitmap_free(tw_sprite_bitmap *bitmap) {
    tw_image_free(&bitmap->image);
}

/* `weight` 256ths of the way from one pixel to another, two channels at a time. */
static inline uint32_t mix_pixels(uint32_t from, uint32_t to, uint32_t weight) {
    const uint32_t lanes = 0x00ff00ff;
    uint32_t even = (from & lanes) * (256 - weight) + (to & lanes) * weight + 0x00800080;
    uint32_t odd = (from >> 8 & lanes) * (256 - weight) + (to >> 8 & lanes) * weight + 0x00800080;
    return (even >> 8 & lanes) | (odd & ~lanes);
}

/* Paints SPAN pixels. The first samples the bitmap at `at`, and each is a `step` further. */
static inline void paint_span(uint32_t *pixels, const tw_image *bitmap, tw_vec at, tw_vec step,
                              uint32_t opacity) {
    uint32_t offsets[SPAN];
    uint32_t rightward[SPAN];
    uint32_t downward[SPAN];
    uint32_t opacities[SPAN];
#pragma GCC unroll 1 /* leaves the loop to the vectoriser */
    for (int i = 0; i < SPAN; i++) {
        uint32_t u = (uint32_t)(int32_t)((float)(256 * at.x) + (float)i * (float)(256 * step.x));
        uint32_t v = (uint32_t)(int32_t)((float)(256 * at.y) + (float)i * (float)(256 * step.y));
        uint32_t inside = -(uint32_t)((u >> 8 < (uint32_t)bitmap->width - 1) &
                                      (v >> 8 < (uint32_t)bitmap->height - 1));
        offsets[i] = ((v >> 8) * (uint32_t)bitmap->width + (u >> 8)) & inside;
        rightward[i] = u & 255;
        downward[i] = v & 255;
        opacities[i] = opacity & inside;
    }
    uint32_t upper[SPAN][2];
    uint32_t lower[SPAN][2];
    for (int i = 0; i < SPAN; i++) {
        memcpy(upper[i], bitmap->pixels + offsets[i], sizeof *upper);
        memcpy(lower[i], bitmap->pixels + offsets[i] + bitmap->width, sizeof *lower);
    }
#pragma GCC unroll 1
    for (int i = 0; i < SPAN; i++) {
        uint32_t sample =
            mix_pixels(mix_pixels(upper[i][0], upper[i][1], rightward[i]),
                       mix_pixels(lower[i][0], lower[i][1], rightward[i]), downward[i]);
        pixels[i] = tw_pixel_over(tw_pixel_scale(sample, opacities[i]), pixels[i]);
    }
}

/* Narrows `range` to the x at which `at + x * step` is between 0 and `size`. */
static tw_range narrow(tw_range range, double at, double step, double size) {
    if (fabs(step) < 1e-9) {
        return at >= -1 && at <= size ? range : (tw_range){0};
    }
    double one = -at / step;
    double other = (size - at) / step;
    return (tw_range){tw_clamp(tw_min(one, other), range.min, range.max),
                      tw_clamp(tw_max(one, other) + 1, range.min, range.max)};
}

static inline void paint_row(const tw_sprite_bitmap *bitmap, tw_transform transform,
                             uint32_t opacity, const tw_coverage_mask *target, int y) {
    /* In the bitmap, where the centres of pixels are at whole numbers. */
    tw_vec step =
        tw_vec_scale((tw_vec){transform.rotation.x, -transform.rotation.y}, bitmap->scale);
    tw_vec offset = tw_vec_sub((tw_vec){0.5, y + 0.5}, transform.translation);
    tw_vec at = {bitmap->anchor.x - 0.5 + offset.x * step.x - offset.y * step.y,
                 bitmap->anchor.y - 0.5 + offset.x * step.y + offset.y * step.x};
    tw_range range = {0, target->image->width};
    range = narrow(range, at.x, step.x, bitmap->image.width - 1);
    range = narrow(range, at.y, step.y, bitmap->image.height - 1);

    /* The spans do not depend on the area, so neither does their rounding. */
    int left = target->area.x;
    int right = left + target->area.width;
    for (int x = (int)range.min; x < (int)range.max && x < right; x += SPAN) {
        uint32_t *pixels = tw_image_at(target->image, x, y);
        tw_vec first = tw_vec_mul_add(at, step, x);
        if (x >= left && x + SPAN <= right) {
            paint_span(pixels, &bitmap->image, first, step, opacity);
        } else if (x + SPAN > left) {
            int skipped = left > x ? left - x : 0;
            size_t size =
                (size_t)((right - x < SPAN ? right - x : SPAN) - skipped) * sizeof *pixels;
            uint32_t part[SPAN] = {0};
            memcpy(part + skipped, pixels + skipped, size);
            paint_span(part, &bitmap->image, first, step, opacity);
            memcpy(pixels + skipped, part + skipped, size);
        }
    }
}

TW_AVX2 static void paint_row_with_avx2(const tw_sprite_bitmap *bitmap, tw_transform transform,
                                        uint32_t opacity, const tw_coverage_mask *target, int y) {
    paint_row(bitmap, transform, opacity, target, y);
}

void tw_sprite_bitmap_paint(const tw_sprite_bitmap *bitmap, tw_transform transform, double opacity,
                            tw_rasterizer *rasterizer) {
    const tw_coverage_mask *target = &rasterizer->mask;
    bool avx2 = TW_HAS_AVX2();
    for (int y = target->area.y; y < target->area.y + target->area.height; y++) {
        (avx2 ? paint_row_with_avx2 : paint_row)(bitmap, transform, (uint32_t)(255 * opacity + 0.5),
                                                 target, y);
    }
}
