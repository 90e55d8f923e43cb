#include "render/layers/paint_shape.h"

#include "render/artwork/morph_paint.h"
#include "render/layers/paint_path_marks.h"

/* More lines from vertex to vertex than this cannot be followed, so every so many are skipped. */
#define MAX_MATCHES 200

typedef enum ring_kinds {
    CLOSED_RINGS = 1,
    OPEN_RINGS = 2,
    ALL_RINGS = CLOSED_RINGS | OPEN_RINGS,
} ring_kinds;

typedef struct frame_painter {
    const tw_layer_state *state;
    tw_outline_pose where;
    tw_display_list *list;
} frame_painter;

static void paint_rings(const frame_painter *on, tw_shape shape, ring_kinds kinds, tw_draw_op op) {
    tw_path_builder builder = tw_layer_builder(on->state, on->list, op);
    for (const tw_ring *ring = shape.rings; ring && ring < shape.rings + shape.ring_count; ring++) {
        if (!(kinds & (ring->closed ? CLOSED_RINGS : OPEN_RINGS))) {
            continue;
        }
        tw_builder_move(&builder, tw_outline_pose_apply(&on->where, ring->points[0]));
        /* A lone point is a line of no length, which is a dot. */
        for (size_t i = ring->count > 1; i < ring->count; i++) {
            tw_builder_line(&builder, tw_outline_pose_apply(&on->where, ring->points[i]));
        }
        if (ring->closed) {
            tw_builder_close(&builder);
        }
    }
    tw_builder_end(&builder);
}

/* One op can both fill and stroke only what is closed. */
static void paint_part(const frame_painter *on, const tw_frame *frame, const tw_frame_part *part,
                       tw_draw_op op) {
    tw_shape rings = {frame->shape.rings + part->first_ring, part->ring_count};
    const tw_shape *stroked = &part->strokes[0].shape;
    bool fills_open = tw_morph_fills_open_rings(on->state->layer, frame, part);
    bool shared =
        !fills_open && stroked->rings == rings.rings && stroked->ring_count == rings.ring_count;
    tw_draw_op fill = op;
    fill.width *= shared ? part->strokes[0].width : 0;
    paint_rings(on, rings, fills_open ? ALL_RINGS : CLOSED_RINGS, tw_draw_op_simplify(fill));
    for (size_t i = 0; i < TW_STROKES_PER_PART; i++) {
        tw_draw_op stroke = op;
        stroke.fill.a = 0;
        stroke.width *= part->strokes[i].width;
        paint_rings(on, part->strokes[i].shape, shared && i == 0 ? OPEN_RINGS : ALL_RINGS,
                    tw_draw_op_simplify(stroke));
    }
}

/* The outline has the part's own colour if the keyframes are painted. Otherwise it shifts from the
 * first keyframe to the last, which shows the direction of time. */
static tw_draw_op outlined(const tw_layer_state *state, double t, tw_draw_op own,
                           const tw_frame_look *look) {
    const tw_computed_style *computed = &state->computed;
    bool painted = state->layer->outline.painted;
    double duration = tw_morph_duration(state->layer->outline.morph);
    double u = duration > 0 ? tw_clamp(t / duration, 0, 1) : 0;
    tw_color color = !painted ? tw_color_mix(computed->color, computed->last_color, u)
                     : own.stroke.a > 0 && own.width > 0 ? own.stroke
                                                         : own.fill;
    tw_draw_op op =
        tw_stroked(tw_color_fade(color, painted || computed->stroke.a > 0 ? look->opacity : 0),
                   computed->width * look->width_factor);
    op.fill = painted || state->layer->style->fill.given
                  ? tw_color_fade(own.fill, tw_min(3 * look->wash, 1))
                  : tw_color_fade(color, look->wash);
    op.even_odd = true;
    return op;
}

void tw_paint_frame(const tw_layer_state *state, const tw_frame *frame, double t,
                    const tw_frame_look *look, tw_display_list *list) {
    const tw_render_context *render = state->render;
    frame_painter on = {state, tw_layer_outline_pose(state->layer, t), list};
    tw_morph_paint paint = {render->animation, state->layer, &render->theme, render->view.scale.x};
    for (const tw_frame_part *part = frame->parts; part < frame->parts + frame->part_count;
         part++) {
        tw_draw_op op = tw_morph_paint_at(&paint, frame, part);
        paint_part(&on, frame, part, look ? outlined(state, t, op, look) : op);
    }
}

void tw_paint_vertices(const tw_layer_state *state, const tw_shape *shape, double t,
                       tw_display_list *list) {
    tw_outline_pose where = tw_layer_outline_pose(state->layer, t);
    tw_path_builder builder = tw_layer_builder(state, list, tw_sample_dot(state));
    for (size_t i = 0, count = tw_shape_vertex_count(shape); i < count; i++) {
        tw_builder_point(&builder, tw_outline_pose_apply(&where, shape->rings->points[i]));
    }
    tw_builder_end(&builder);
}

void tw_builder_matches(const tw_shape *from, const tw_outline_pose *start, const tw_shape *to,
                        const tw_outline_pose *end, tw_path_builder *builder) {
    size_t stride = (tw_shape_vertex_count(from) - 1) / MAX_MATCHES + 1;
    for (size_t r = 0; r < from->ring_count; r++) {
        for (size_t i = 0; i < from->rings[r].count; i += stride) {
            tw_builder_segment(builder, tw_outline_pose_apply(start, from->rings[r].points[i]),
                               tw_outline_pose_apply(end, to->rings[r].points[i]));
        }
    }
}
