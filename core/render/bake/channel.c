#include "render/bake/channel.h"

#include "render/cars/sprite.h"

/* A third of a pixel then stands for about three levels of 255, in a colour or an opacity. */
#define COLOR_WEIGHT 0.1
#define OPACITY_WEIGHT (255 * COLOR_WEIGHT)
/* A thin line's width is seen as its darkness, so it is held closer than its place. */
#define WIDTH_WEIGHT 2

size_t tw_channel_size(const tw_draw_op *op, tw_channel channel) {
    bool sprite = op->kind == TW_DRAW_CAR;
    switch (channel) {
    case TW_CHANNEL_OUTLINE:
        return sprite || op->kind == TW_DRAW_TRAIL ? 0 : op->count;
    case TW_CHANNEL_POSITION:
    case TW_CHANNEL_ANGLE:
        return sprite;
    case TW_CHANNEL_LENGTH:
        return op->kind == TW_DRAW_TRAIL;
    case TW_CHANNEL_FILL:
    case TW_CHANNEL_STROKE:
        return sprite ? 0 : 2;
    case TW_CHANNEL_OPACITY:
        return 1;
    default:
        return !sprite;
    }
}

static tw_vec color_part(tw_color color, size_t index) {
    return index == 0 ? (tw_vec){color.r, color.g} : (tw_vec){color.b, 0};
}

tw_vec tw_channel_get(const tw_display_list *list, const tw_draw_op *op, tw_channel channel,
                      size_t index) {
    switch (channel) {
    case TW_CHANNEL_OUTLINE:
    case TW_CHANNEL_POSITION:
        return list->elements[op->first + index].at;
    case TW_CHANNEL_ANGLE:
        return (tw_vec){op->angle, 0};
    case TW_CHANNEL_LENGTH:
        return (tw_vec){op->length, 0};
    case TW_CHANNEL_FILL:
        return color_part(op->fill, index);
    case TW_CHANNEL_FILL_OPACITY:
        return (tw_vec){op->fill.a / 255.0, 0};
    case TW_CHANNEL_STROKE:
        return color_part(op->stroke, index);
    case TW_CHANNEL_STROKE_OPACITY:
        return (tw_vec){op->stroke.a / 255.0, 0};
    case TW_CHANNEL_WIDTH:
        return (tw_vec){op->width, 0};
    default:
        return (tw_vec){op->sprite ? op->opacity : 1 - op->transparency, 0};
    }
}

double tw_channel_weight(const tw_draw_op *op, tw_channel channel) {
    switch (channel) {
    case TW_CHANNEL_ANGLE:
        return op->sprite->radius / TW_DEGREES; /* as seen at the sprite's farthest corner */
    case TW_CHANNEL_FILL:
    case TW_CHANNEL_STROKE:
        return COLOR_WEIGHT;
    case TW_CHANNEL_FILL_OPACITY:
    case TW_CHANNEL_STROKE_OPACITY:
    case TW_CHANNEL_OPACITY:
        return OPACITY_WEIGHT;
    case TW_CHANNEL_WIDTH:
        return WIDTH_WEIGHT;
    default:
        return 1;
    }
}

bool tw_ops_compatible(const tw_display_list *list, const tw_draw_op *a, const tw_draw_op *b) {
    if (a->kind != b->kind || a->count != b->count || a->sprite != b->sprite ||
        a->even_odd != b->even_odd || a->cap != b->cap || a->join != b->join ||
        a->miter_limit != b->miter_limit || a->fill_is_current != b->fill_is_current ||
        a->stroke_is_current != b->stroke_is_current) {
        return false;
    }
    for (size_t i = 0; i < a->count; i++) {
        if (list->elements[a->first + i].verb != list->elements[b->first + i].verb) {
            return false;
        }
    }
    return true;
}
