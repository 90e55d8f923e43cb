#include "render/raster/sprite_bitmap.h"

#include <assert.h>

/* Bilinear sampling of a bitmap of twice the resolution is close to averaging over each pixel. */
#define OVERSAMPLING 2

/* Clear pixels around the sprite, into which its edges fade. */
#define BORDER 2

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

bool tw_sprite_bitmap_paint(const tw_sprite_bitmap *bitmap, tw_transform transform, double opacity,
                            tw_rasterizer *rasterizer, tw_error *error) {
    tw_vec turn = tw_vec_scale(transform.rotation, 1 / bitmap->scale);
    cairo_matrix_t matrix = {
        turn.x, turn.y, -turn.y, turn.x, transform.translation.x, transform.translation.y};
    cairo_surface_t *source = tw_image_surface(&bitmap->image);
    cairo_t *cairo = rasterizer->cairo;
    cairo_save(cairo);
    cairo_transform(cairo, &matrix);
    cairo_set_source_surface(cairo, source, -bitmap->anchor.x, -bitmap->anchor.y);
    cairo_pattern_set_filter(cairo_get_source(cairo), CAIRO_FILTER_BILINEAR);
    cairo_paint_with_alpha(cairo, opacity);
    cairo_restore(cairo);
    cairo_surface_destroy(source);
    return tw_rasterizer_check(rasterizer, error);
}
