#include "render/layers/paint_shape.h"

#include "timing/motion.h"

/* More lines from vertex to vertex than this cannot be followed, so every so many are skipped. */
enum {
    MOST_MATCHES = 200
};

tw_placing tw_placing_at(const tw_actor *actor, double t) {
    const tw_layer *layer = actor->layer;
    if (!layer->motion) {
        return (tw_placing){.turn = {1, 0}};
    }
    tw_cursor cursor = {0};
    tw_sample on = tw_motion_seek(layer->motion, t, &cursor).at;
    return (tw_placing){tw_morph_centre(layer->morph, t),
                        tw_vec_unit(layer->orient ? on.heading / TW_DEGREES : 0),
                        tw_sample_point(on), on.s};
}

static tw_vec place(const tw_placing *where, tw_vec point) {
    return tw_vec_add(where->at, tw_vec_turn(tw_vec_sub(point, where->centre), where->turn));
}

/* A spare part or hole starts or ends as a point, which a stroke would show as a dot. */
static bool has_vanished(const tw_actor *actor, const tw_shape *shape, const tw_ring *ring) {
    double least = TW_SKETCH_TOLERANCE / actor->stage->view.scale.x;
    for (size_t i = 1; i < ring->count; i++) {
        if (tw_vec_distance(ring->points[0], ring->points[i]) > least) {
            return false;
        }
    }
    return shape->ring_count > 1;
}

static void paint_rings(const tw_actor *actor, const tw_shape *shape, const tw_placing *where,
                        tw_item item, bool closed, tw_drawing *drawing) {
    tw_sketch sketch = tw_actor_sketch(actor, drawing, item);
    for (size_t r = 0; r < shape->ring_count; r++) {
        const tw_ring *ring = &shape->rings[r];
        if (ring->closed != closed || has_vanished(actor, shape, ring)) {
            continue;
        }
        for (size_t i = 0; i < ring->count; i++) {
            tw_vec point = place(where, ring->points[i]);
            if (item.kind == TW_ITEM_DOTS) {
                tw_sketch_point(&sketch, point);
            } else if (i == 0) {
                tw_sketch_move(&sketch, point);
            } else {
                tw_sketch_line(&sketch, point);
            }
        }
        if (closed) {
            tw_sketch_close(&sketch);
        }
    }
    tw_sketch_end(&sketch);
}

void tw_paint_shape(const tw_actor *actor, const tw_shape *shape, double t, tw_item item,
                    tw_drawing *drawing) {
    tw_placing where = tw_placing_at(actor, t);
    item.even_odd = true;
    paint_rings(actor, shape, &where, item, true, drawing);
    item.fill.a = 0;
    paint_rings(actor, shape, &where, item, false, drawing);
}

void tw_sketch_matches(const tw_shape *from, const tw_placing *start, const tw_shape *to,
                       const tw_placing *end, tw_sketch *sketch) {
    size_t stride = (tw_shape_vertex_count(from) - 1) / MOST_MATCHES + 1;
    for (size_t r = 0; r < from->ring_count; r++) {
        for (size_t i = 0; i < from->rings[r].count; i += stride) {
            tw_sketch_segment(sketch, place(start, from->rings[r].points[i]),
                              place(end, to->rings[r].points[i]));
        }
    }
}
