#include "render/artwork/paint.h"

#include "render/artwork/oklab.h"

/* In pixels. A picture zoomed further into a stroke shows no more of it. */
#define MAX_WIDTH 1e5

const char *const tw_line_cap_names[] = {"round", "butt", "square", NULL};
const char *const tw_line_join_names[] = {"round", "miter", "bevel", NULL};

static tw_color color_of(tw_ink ink, tw_color unset, tw_color current) {
    return ink.source == TW_INK_OWN
               ? ink.color
               : tw_color_fade(ink.source == TW_INK_CURRENT ? current : unset, ink.color.a / 255.0);
}

tw_draw_op tw_artwork_op(const tw_paint *paint, tw_color unset, tw_color current, double scale) {
    return (tw_draw_op){
        .kind = TW_DRAW_SHAPE,
        .fill = color_of(paint->fill, unset, current),
        .stroke = color_of(paint->stroke, unset, current),
        .width = tw_paint_has_stroke(paint) ? tw_min(paint->width * scale, MAX_WIDTH) : 0,
        .exact_stroke = true,
        .cap = (tw_line_cap)paint->cap,
        .join = (tw_line_join)paint->join,
        .miter_limit = paint->miter_limit,
        .fill_is_current = paint->fill.source == TW_INK_CURRENT,
        .stroke_is_current = paint->stroke.source == TW_INK_CURRENT,
        .transparency = 1 - paint->opacity};
}

static bool is_stroked(const tw_draw_op *op) {
    return op->stroke.a > 0 && op->width > 0;
}

/* Exact where the two are equal, so that what does not change is seen not to. */
static double blend(double a, double b, double u) {
    return a == b ? a : tw_lerp(a, b, u);
}

tw_draw_op tw_draw_op_blend(tw_draw_op from, tw_draw_op to, double u) {
    bool leaves = is_stroked(&from);
    bool arrives = is_stroked(&to);
    tw_draw_op op = arrives && (u >= 0.5 || !leaves) ? to : from;
    op.exact_stroke = from.exact_stroke || to.exact_stroke;
    op.fill = tw_color_mix_oklab(from.fill, to.fill, u);
    op.stroke = leaves && arrives ? tw_color_mix_oklab(from.stroke, to.stroke, u) : op.stroke;
    op.fill_is_current =
        (from.fill_is_current || from.fill.a == 0) && (to.fill_is_current || to.fill.a == 0);
    op.stroke_is_current =
        (from.stroke_is_current || !leaves) && (to.stroke_is_current || !arrives);
    op.width = blend(leaves ? from.width : 0, arrives ? to.width : 0, u);
    op.transparency = blend(from.transparency, to.transparency, u);
    return op;
}

tw_draw_op tw_draw_op_simplify(tw_draw_op op) {
    if (op.fill.a == 0 || !is_stroked(&op)) {
        op.fill = tw_color_fade(op.fill, 1 - op.transparency);
        op.stroke = tw_color_fade(op.stroke, 1 - op.transparency);
        op.transparency = 0;
    }
    return op;
}
