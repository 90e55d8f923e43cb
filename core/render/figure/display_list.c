#include "render/figure/display_list.h"

#include "base/array.h"
#include "render/cars/sprite.h"

#include <stdlib.h>

void tw_display_list_add_element(tw_display_list *list, tw_verb verb, tw_vec at) {
    tw_path_element *elements = tw_array_grow(list->elements, &list->element_capacity,
                                              list->element_count + 1, sizeof *elements);
    if (!elements) {
        list->failed = true;
        return;
    }
    list->elements = elements;
    elements[list->element_count++] = (tw_path_element){at, verb};
}

void tw_display_list_add_op(tw_display_list *list, tw_draw_op op) {
    op.count = list->element_count - op.first;
    if (op.count == 0 || list->failed) {
        return;
    }
    tw_draw_op *ops = tw_array_grow(list->ops, &list->op_capacity, list->op_count + 1, sizeof *ops);
    if (!ops) {
        list->failed = true;
        return;
    }
    list->ops = ops;
    ops[list->op_count++] = op;
}

void tw_display_list_truncate(tw_display_list *list, size_t op_count) {
    if (op_count < list->op_count) {
        list->element_count = list->ops[op_count].first;
        list->op_count = op_count;
    }
}

double tw_draw_op_reach(const tw_draw_op *op) {
    if (op->sprite) {
        return op->sprite->radius;
    }
    double cap = op->cap == TW_CAP_SQUARE ? sqrt(2) : 1;
    return op->width / 2 * tw_max(cap, op->join == TW_JOIN_MITER ? op->miter_limit : 1);
}

tw_box tw_draw_op_bounds(const tw_display_list *list, const tw_draw_op *op) {
    tw_box box = tw_box_empty();
    for (size_t i = 0; i < op->count; i++) {
        box = tw_box_add(box, list->elements[op->first + i].at);
    }
    return tw_box_inflate(box, tw_draw_op_reach(op));
}

double tw_elements_length(const tw_path_element *elements, size_t count) {
    double length = 0;
    for (size_t i = 1; i < count; i++) {
        length += elements[i].verb == TW_VERB_MOVE
                      ? 0
                      : tw_vec_distance(elements[i - 1].at, elements[i].at);
    }
    return length;
}

void tw_display_list_free(tw_display_list *list) {
    free(list->ops);
    free(list->elements);
    *list = (tw_display_list){0};
}
