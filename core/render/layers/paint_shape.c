#include "render/layers/paint_shape.h"

/* More lines from vertex to vertex than this cannot be followed, so every so many are skipped. */
#define MAX_MATCHES 200

/* An unmatched part or hole starts or ends as a point, which a stroke would show as a dot. */
static bool has_vanished(const tw_layer_state *state, const tw_shape *shape, const tw_ring *ring) {
    double min_size = TW_DRAW_TOLERANCE / state->render->view.scale.x;
    for (size_t i = 1; i < ring->count; i++) {
        if (tw_vec_distance(ring->points[0], ring->points[i]) > min_size) {
            return false;
        }
    }
    return shape->ring_count > 1;
}

static void paint_rings(const tw_layer_state *state, const tw_shape *shape,
                        const tw_outline_pose *where, tw_draw_op op, bool closed,
                        tw_display_list *list) {
    tw_path_builder builder = tw_layer_builder(state, list, op);
    for (size_t r = 0; r < shape->ring_count; r++) {
        const tw_ring *ring = &shape->rings[r];
        if (ring->closed != closed || has_vanished(state, shape, ring)) {
            continue;
        }
        for (size_t i = 0; i < ring->count; i++) {
            tw_vec point = tw_outline_pose_apply(where, ring->points[i]);
            if (op.kind == TW_DRAW_DOTS) {
                tw_builder_point(&builder, point);
            } else if (i == 0) {
                tw_builder_move(&builder, point);
            } else {
                tw_builder_line(&builder, point);
            }
        }
        if (closed) {
            tw_builder_close(&builder);
        }
    }
    tw_builder_end(&builder);
}

void tw_paint_shape(const tw_layer_state *state, const tw_shape *shape, double t, tw_draw_op op,
                    tw_display_list *list) {
    tw_outline_pose where = tw_layer_outline_pose(state->layer, t);
    op.even_odd = true;
    paint_rings(state, shape, &where, op, true, list);
    op.fill.a = 0;
    paint_rings(state, shape, &where, op, false, list);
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
