#include "render/raster/raster.h"

#include "base/array.h"

#include <assert.h>
#include <stdlib.h>

bool tw_raster_init(tw_image *image, size_t layer_count, const tw_cancel *cancel, tw_raster *out,
                    tw_error *error) {
    *out = (tw_raster){.bitmaps = tw_array_create(layer_count, sizeof *out->bitmaps)};
    if (!out->bitmaps) {
        return tw_fail_memory(error);
    }
    out->layer_count = layer_count;
    return tw_rasterizer_init(image, cancel, &out->rasterizer, error);
}

void tw_raster_free(tw_raster *raster) {
    for (size_t i = 0; i < raster->layer_count; i++) {
        tw_sprite_bitmap_free(&raster->bitmaps[i]);
    }
    free(raster->bitmaps);
    tw_rasterizer_free(&raster->rasterizer);
    *raster = (tw_raster){0};
}

tw_rect tw_draw_op_rect(const tw_display_list *list, const tw_draw_op *op, tw_rect within) {
    /* Antialiasing spreads an edge by a pixel, and a magnified bitmap by one of its own. */
    double spread = 1 + (op->sprite ? 4 * op->sprite->radius / TW_SPRITE_BITMAP_MAX_SIDE : 0);
    return tw_rect_around(tw_box_inflate(tw_draw_op_bounds(list, op), spread), within);
}

static bool paint_car(tw_raster *raster, const tw_draw_op *car, tw_vec at, tw_error *error) {
    const tw_sprite *sprite = car->sprite;
    tw_transform transform = {tw_vec_from_angle(fmod(car->angle, 360) / TW_DEGREES), at};
    if (!sprite->image && car->opacity == 1) {
        return tw_sprite_paint(sprite, transform, &raster->rasterizer, error);
    }
    assert(sprite->layer < raster->layer_count);
    tw_sprite_bitmap *bitmap = &raster->bitmaps[sprite->layer];
    if (!bitmap->image.pixels &&
        !tw_sprite_bitmap_init(sprite, raster->rasterizer.cancel, bitmap, error)) {
        return false;
    }
    tw_sprite_bitmap_paint(bitmap, transform, car->opacity, &raster->rasterizer);
    return true;
}

bool tw_raster_paint(tw_raster *raster, const tw_display_list *list, tw_rect area,
                     tw_error *error) {
    bool going = true;
    for (size_t i = 0; going && i < list->op_count; i++) {
        const tw_draw_op *op = &list->ops[i];
        tw_rect touched = tw_draw_op_rect(list, op, area);
        if (tw_rect_is_empty(touched)) {
            continue;
        }
        tw_rasterizer_clip(&raster->rasterizer, touched);
        going = tw_cancel_check(raster->rasterizer.cancel, error) &&
                (op->sprite ? paint_car(raster, op, list->elements[op->first].at, error)
                            : tw_rasterizer_paint(&raster->rasterizer, list, op,
                                                  tw_transform_identity(), error));
    }
    return going;
}
