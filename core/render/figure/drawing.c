#include "render/figure/drawing.h"

#include "base/array.h"
#include "render/cars/sprite.h"

#include <stdlib.h>

void tw_drawing_add_knot(tw_drawing *drawing, tw_verb verb, tw_vec at) {
    tw_knot *knots = tw_array_grow(drawing->knots, &drawing->knot_capacity, drawing->knot_count + 1,
                                   sizeof *knots);
    if (!knots) {
        drawing->failed = true;
        return;
    }
    drawing->knots = knots;
    knots[drawing->knot_count++] = (tw_knot){at, verb};
}

void tw_drawing_add_item(tw_drawing *drawing, tw_item item) {
    item.count = drawing->knot_count - item.first;
    if (item.count == 0 || drawing->failed) {
        return;
    }
    tw_item *items = tw_array_grow(drawing->items, &drawing->item_capacity, drawing->item_count + 1,
                                   sizeof *items);
    if (!items) {
        drawing->failed = true;
        return;
    }
    drawing->items = items;
    items[drawing->item_count++] = item;
}

void tw_drawing_truncate(tw_drawing *drawing, size_t item_count) {
    if (item_count < drawing->item_count) {
        drawing->knot_count = drawing->items[item_count].first;
        drawing->item_count = item_count;
    }
}

tw_box tw_item_bounds(const tw_drawing *drawing, const tw_item *item) {
    tw_box box = tw_box_empty();
    for (size_t i = 0; i < item->count; i++) {
        box = tw_box_add(box, drawing->knots[item->first + i].at);
    }
    return tw_box_grow(box, item->sprite ? item->sprite->radius : item->width / 2);
}

double tw_knots_length(const tw_knot *knots, size_t count) {
    double length = 0;
    for (size_t i = 1; i < count; i++) {
        length += knots[i].verb == TW_VERB_MOVE ? 0 : tw_vec_distance(knots[i - 1].at, knots[i].at);
    }
    return length;
}

void tw_drawing_free(tw_drawing *drawing) {
    free(drawing->items);
    free(drawing->knots);
    *drawing = (tw_drawing){0};
}
