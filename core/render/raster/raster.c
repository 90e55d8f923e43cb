#include "render/raster/raster.h"

#include "base/array.h"

#include <stdlib.h>

bool tw_raster_create(tw_image *image, size_t layer_count, const tw_budget *budget, tw_raster *out,
                      tw_error *error) {
    *out = (tw_raster){.stamps = tw_array_new(layer_count, sizeof *out->stamps)};
    if (!out->stamps) {
        return tw_fail_memory(error);
    }
    out->layer_count = layer_count;
    return tw_brush_create(image, budget, &out->brush, error);
}

void tw_raster_free(tw_raster *raster) {
    for (size_t i = 0; i < raster->layer_count; i++) {
        tw_stamp_free(&raster->stamps[i]);
    }
    free(raster->stamps);
    tw_brush_free(&raster->brush);
    *raster = (tw_raster){0};
}

tw_rect tw_item_rect(const tw_drawing *drawing, const tw_item *item, tw_rect within) {
    /* Antialiasing spreads an edge by a pixel, and a stretched stamp by one of its own. */
    double spread = 1 + (item->sprite ? 4 * item->sprite->radius / TW_STAMP_MAX_SIDE : 0);
    return tw_rect_around(tw_box_grow(tw_item_bounds(drawing, item), spread), within);
}

static bool paint_car(tw_raster *raster, const tw_item *car, tw_vec at, tw_error *error) {
    const tw_sprite *sprite = car->sprite;
    tw_placement where = {tw_vec_unit(fmod(car->angle, 360) / TW_DEGREES), at};
    if (!sprite->image && car->opacity == 1) {
        return tw_sprite_paint(sprite, where, &raster->brush, error);
    }
    tw_stamp *stamp = &raster->stamps[sprite->layer];
    return (stamp->image.pixels || tw_stamp_create(sprite, raster->brush.budget, stamp, error)) &&
           tw_stamp_paint(stamp, where, car->opacity, &raster->brush, error);
}

bool tw_raster_paint(tw_raster *raster, const tw_drawing *drawing, tw_rect area, tw_error *error) {
    const tw_placement as_it_is = {.turn = {1, 0}};
    bool going = true;
    for (size_t i = 0; going && i < drawing->item_count; i++) {
        const tw_item *item = &drawing->items[i];
        tw_rect touched = tw_item_rect(drawing, item, area);
        if (tw_rect_is_empty(touched)) {
            continue;
        }
        tw_brush_confine(&raster->brush, touched);
        going = tw_budget_check(raster->brush.budget, error) &&
                (item->sprite ? paint_car(raster, item, drawing->knots[item->first].at, error)
                              : tw_brush_paint(&raster->brush, drawing, item, as_it_is, error));
    }
    return going;
}
