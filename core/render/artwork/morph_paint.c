#include "render/artwork/morph_paint.h"

#include <assert.h>

static void take_ink(tw_ink ink, tw_color current, tw_optional_color *color) {
    if (ink.source != TW_INK_STYLE) {
        *color = (tw_optional_color){true, ink.source == TW_INK_OWN ? ink.color : current,
                                     ink.source == TW_INK_CURRENT};
    }
}

/* The keyframe looks as a layer would whose style had its changes. */
static tw_draw_op styled_op(const tw_morph_paint *on, const tw_paint *paint) {
    tw_style style = *on->layer->style;
    take_ink(paint->fill, tw_style_current_color(&style), &style.fill);
    take_ink(paint->stroke, tw_style_current_color(&style), &style.stroke);
    if (!isnan(paint->width)) {
        style.stroke_width = (tw_optional_number){true, paint->width};
    }
    tw_layer layer = *on->layer;
    layer.style = &style;
    tw_computed_style computed = tw_style_compute(on->animation, &layer, on->theme, false);
    return (tw_draw_op){.kind = TW_DRAW_SHAPE,
                        .fill = computed.fill,
                        .stroke = computed.stroke,
                        .width = computed.width,
                        .fill_is_current = style.fill.current,
                        .stroke_is_current = style.stroke.current,
                        .transparency = 1 - paint->opacity};
}

static tw_draw_op keyframe_op(const tw_morph_paint *on, size_t keyframe, size_t part) {
    const tw_outline_channel *channel = &on->layer->outline;
    assert(part < channel->keyframes[keyframe].part_count);
    const tw_paint *paint = &channel->sources[keyframe].paints[part];
    if (!paint->artwork) {
        return styled_op(on, paint);
    }
    const tw_style *style = on->layer->style;
    tw_draw_op op = tw_artwork_op(paint, style->fill.given ? style->fill.value : tw_color_hex(0),
                                  tw_style_current_color(style), on->scale);
    op.fill_is_current |= paint->fill.source == TW_INK_STYLE && style->fill.current;
    return op;
}

tw_draw_op tw_morph_paint_at(const tw_morph_paint *paint, const tw_frame *frame,
                             const tw_frame_part *part) {
    size_t start = frame->interval;
    tw_draw_op op;
    if (part->source == TW_NO_PART) {
        op = keyframe_op(paint, start + 1, part->target);
    } else if (part->target == TW_NO_PART) {
        op = keyframe_op(paint, start, part->source);
    } else {
        op = tw_draw_op_blend(keyframe_op(paint, start, part->source),
                              keyframe_op(paint, start + 1, part->target),
                              tw_clamp(frame->progress, 0, 1));
    }
    op.even_odd = true;
    return op;
}

bool tw_morph_fills_open_rings(const tw_layer *layer, const tw_frame *frame,
                               const tw_frame_part *part) {
    if (part->source == TW_NO_PART || part->target == TW_NO_PART) {
        return false;
    }
    const tw_keyframe_source *from = &layer->outline.sources[frame->interval];
    const tw_keyframe_source *to = from + 1;
    bool source_filled = !from->parts[part->source].unfilled;
    return source_filled == to->parts[part->target].unfilled &&
           (source_filled ? from->paints[part->source] : to->paints[part->target]).artwork;
}
