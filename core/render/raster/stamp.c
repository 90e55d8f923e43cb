#include "render/raster/stamp.h"

/* Sampling a stamp of twice the resolution is close to averaging over each pixel. */
static const double oversampling = 2;

/* Clear pixels around the sprite, into which its edges fade. */
enum {
    BORDER = 2
};

bool tw_sprite_paint(const tw_sprite *sprite, tw_placement where, tw_brush *brush,
                     tw_error *error) {
    const tw_drawing *parts = &sprite->parts;
    for (size_t i = 0; i < parts->item_count; i++) {
        if (!tw_brush_paint(brush, parts, &parts->items[i], where, error)) {
            return false;
        }
    }
    return true;
}

static bool paint_image(const tw_car_image *image, tw_vec size, tw_brush *brush, tw_error *error) {
    cairo_surface_t *source = tw_car_image_decode(image);
    cairo_t *cairo = brush->cairo;
    /* A side that would shrink to nothing would leave cairo a matrix that it cannot invert. */
    size = (tw_vec){tw_max(size.x, 1), tw_max(size.y, 1)};
    cairo_translate(cairo, BORDER, BORDER);
    cairo_scale(cairo, size.x / image->width, size.y / image->height);
    cairo_set_source_surface(cairo, source, 0, 0);
    cairo_surface_destroy(source);
    cairo_pattern_set_extend(cairo_get_source(cairo), CAIRO_EXTEND_PAD);
    cairo_rectangle(cairo, 0, 0, image->width, image->height);
    cairo_fill(cairo);
    return tw_brush_check(brush, error);
}

static bool paint_parts(const tw_sprite *sprite, tw_placement where, tw_brush *brush,
                        tw_error *error) {
    /* Oversampling makes up for the coarser antialiasing. */
    cairo_set_antialias(brush->cairo, CAIRO_ANTIALIAS_FAST);
    return tw_sprite_paint(sprite, where, brush, error);
}

bool tw_stamp_create(const tw_sprite *sprite, const tw_budget *budget, tw_stamp *out,
                     tw_error *error) {
    tw_vec size = tw_box_size(sprite->box);
    double scale = tw_min(oversampling, TW_STAMP_MAX_SIDE / tw_max(size.x, size.y));
    size = tw_vec_scale(size, scale);
    *out = (tw_stamp){.scale = scale,
                      .anchor = tw_vec_step((tw_vec){BORDER, BORDER}, sprite->box.min, -scale)};
    if (!tw_image_create((int)ceil(size.x) + 2 * BORDER, (int)ceil(size.y) + 2 * BORDER,
                         &out->image, error)) {
        return false;
    }
    tw_image_clear(&out->image, (tw_color){0});
    tw_brush brush;
    tw_placement where = {{scale, 0}, out->anchor};
    bool painted = tw_brush_create(&out->image, budget, &brush, error) &&
                   (sprite->image ? paint_image(sprite->image, size, &brush, error)
                                  : paint_parts(sprite, where, &brush, error));
    tw_brush_free(&brush);
    return painted;
}

void tw_stamp_free(tw_stamp *stamp) {
    tw_image_free(&stamp->image);
}

bool tw_stamp_paint(const tw_stamp *stamp, tw_placement where, double opacity, tw_brush *brush,
                    tw_error *error) {
    tw_vec turn = tw_vec_scale(where.turn, 1 / stamp->scale);
    cairo_matrix_t matrix = {turn.x, turn.y, -turn.y, turn.x, where.shift.x, where.shift.y};
    cairo_surface_t *source = tw_image_surface(&stamp->image);
    cairo_t *cairo = brush->cairo;
    cairo_save(cairo);
    cairo_transform(cairo, &matrix);
    cairo_set_source_surface(cairo, source, -stamp->anchor.x, -stamp->anchor.y);
    cairo_pattern_set_filter(cairo_get_source(cairo), CAIRO_FILTER_BILINEAR);
    cairo_paint_with_alpha(cairo, opacity);
    cairo_restore(cairo);
    cairo_surface_destroy(source);
    return tw_brush_check(brush, error);
}
